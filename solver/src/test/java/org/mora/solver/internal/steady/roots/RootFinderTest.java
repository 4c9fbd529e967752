package org.mora.solver.internal.steady.roots;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mora.solver.InvalidInputException;
import org.mora.solver.Roots;
import org.mora.solver.internal.steady.linear.Linearisation;

class RootFinderTest {
    private static Linearisation scalar(double a, double b, double tau) {
        return new Linearisation(1, new double[] {0, tau}, new double[][] {{a}, {b}});
    }

    private static Roots rightmost(Linearisation equation, int count) {
        Roots roots = new RootFinder().rightmost(equation, count);
        assertThat(roots.confirmed()).as("%s", roots).isTrue();
        return roots;
    }

    private static void assertMatch(List<Roots.Root> roots, List<Complex> expected, double tolerance) {
        for (int i = 0; i < roots.size(); i++) {
            Complex root = new Complex(roots.get(i).re(), roots.get(i).im());
            assertThat(root.subtract(expected.get(i)).norm())
                    .as("root %d, %s against %s", i, root, expected.get(i))
                    .isLessThan(tolerance * (1 + root.norm()));
        }
    }

    /** Uncoupled scalar equations in coordinates that couple them all, each in its own unit. */
    private static Linearisation mixed(double[] a, double[] b, double[] tau, double unitRatio) {
        int n = a.length;
        double[] axis = new SplittableRandom(5).doubles(n, 0.5, 1.5).toArray();
        double norm = Arrays.stream(axis).map(value -> value * value).sum();
        double[] delays = DoubleStream.concat(
                        DoubleStream.of(0), Arrays.stream(tau).distinct())
                .toArray();
        double[][] matrices = new double[delays.length][n * n];
        for (int k = 0; k < n; k++) {
            int term = Arrays.stream(delays).boxed().toList().indexOf(tau[k]);
            for (int at = 0; at < n * n; at++) {
                int i = at / n;
                int j = at % n;
                double part = ((i == k ? 1 : 0) - 2 * axis[i] * axis[k] / norm)
                        * ((j == k ? 1 : 0) - 2 * axis[j] * axis[k] / norm)
                        * Math.pow(unitRatio, i % 3 - j % 3);
                matrices[0][at] += a[k] * part;
                matrices[term][at] += b[k] * part;
            }
        }
        return new Linearisation(n, delays, matrices);
    }

    @Property(tries = 300, seed = "1")
    void scalarEquationsAgreeWithLambertW(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double a = random.nextDouble(-5, 3);
        double b = (random.nextBoolean() ? 1 : -1) * Math.pow(10, random.nextDouble(-3, 1));
        double tau = Math.pow(10, random.nextDouble(-3, 1.5));
        List<Complex> exact = Lambert.roots(a, b, tau, 120);

        Roots roots = rightmost(scalar(a, b, tau), 7);
        assertThat(roots.list().size()).isBetween(7, 8);
        assertMatch(roots.list(), exact, 1e-10);
        assertThat(roots.unstable())
                .isEqualTo(exact.stream().filter(root -> root.getReal() > 0).count());

        double line = 0.5 * (exact.get(10).getReal() + exact.get(13).getReal()) + 1e-9;
        Roots right = new RootFinder().rightOf(scalar(a, b, tau), line);
        assertThat(right.confirmed()).isTrue();
        assertThat(right.list()).hasSize((int)
                exact.stream().filter(root -> root.getReal() > line).count());
        assertMatch(right.list(), exact, 1e-10);
    }

    @Property(tries = 60, seed = "2")
    void coupledEquationsInAnyUnitsHaveTheRootsOfTheirParts(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int n = random.nextInt(2, 6);
        assertRootsOfParts(
                random.doubles(n, -3, 1).toArray(),
                random.doubles(n, -4, 4).toArray(),
                random.doubles(n, 0.2, 4).toArray(),
                random.nextBoolean() ? 1e10 : 1);
    }

    @Test
    void fiftyVariables() {
        SplittableRandom random = new SplittableRandom(3);
        assertRootsOfParts(
                random.doubles(50, -3, 0).toArray(),
                random.doubles(50, -3, 2).toArray(),
                random.ints(50, 1, 4).asDoubleStream().toArray(),
                1e5);
    }

    private static void assertRootsOfParts(double[] a, double[] b, double[] tau, double unitRatio) {
        List<Complex> exact = IntStream.range(0, a.length)
                .mapToObj(k -> Lambert.roots(a[k], b[k], tau[k], 12))
                .flatMap(List::stream)
                .sorted(Comparator.comparingDouble(root -> -root.getReal()))
                .toList();
        Roots roots = rightmost(mixed(a, b, tau, unitRatio), 10);
        assertThat(roots.list().size()).isBetween(10, 11);
        assertMatch(roots.list(), exact, 1e-10);
        assertThat(roots.unstable())
                .isEqualTo(exact.stream().filter(root -> root.getReal() > 0).count());
    }

    @Test
    void aLongDelayHas56UnstableRoots() {
        Roots roots = rightmost(scalar(-1, -2, 100), 1);
        assertThat(roots.unstable()).isEqualTo(56);
        assertThat(roots.list()).hasSize(2);
        assertThat(roots.list().get(0).re()).isCloseTo(0.00685835, within(1e-8));
        assertThat(roots.list().get(1).im()).isCloseTo(-0.03110707, within(1e-8));
        assertThat(new RootFinder().rightOf(scalar(-1, -2, 100), 0).list()).hasSize(56);
    }

    @ParameterizedTest
    @CsvSource({
        "-1,-2,1e-9",
        "-1,1e-6,1e-9",
        "-1,-2,1e4",
        "-1,0.5,1e4",
        "-1e10,-2e10,1e-10",
        "-1e-10,-2e-10,1e10",
        "-200,1,1",
        "300,1,1",
        "-1,1e4,1"
    })
    void extremeDelaysAndRates(double a, double b, double tau) {
        Roots roots = rightmost(scalar(a, b, tau), 6);
        assertThat(roots.list().size()).isBetween(6, 7);
        List<Complex> exact = Lambert.roots(a, b, tau, 3000);
        assertMatch(roots.list(), exact, 1e-11 * Math.min(1, Math.abs(a)));
        assertThat(roots.list()).allMatch(root -> root.residual() < 1e-12);
        assertThat(roots.unstable())
                .isEqualTo(exact.stream().filter(root -> root.getReal() > 0).count());
    }

    @Test
    void aDelayOutsideEveryLoopAddsNoRoots() {
        Roots roots = rightmost(
                new Linearisation(2, new double[] {0, 50}, new double[][] {{-1, 0, 0, -1}, {0, 1, 0, 0}}), 10);
        assertThat(roots.list())
                .extracting(Roots.Root::re, Roots.Root::im, Roots.Root::multiplicity)
                .containsExactly(tuple(-1.0, 0.0, 2));
        assertThat(roots.notes()).singleElement().asString().contains("no more roots");
    }

    @Test
    void aDelayThatCancelsAddsNoRoots() {
        Linearisation equation =
                new Linearisation(2, new double[] {0, 1}, new double[][] {{-1, 0, 0, -1}, {1, -1, 1, -1}});
        Roots roots = rightmost(equation, 10);
        assertThat(roots.list()).extracting(Roots.Root::multiplicity).containsExactly(2);
        assertThat(roots.list().get(0).re()).isCloseTo(-1, within(1e-12));
        assertThat(roots.notes()).singleElement().asString().contains("no other root");
    }

    @Test
    void theBranchPointIsADoubleRoot() {
        Roots.Root root = rightmost(scalar(0, -1 / Math.E, 1), 3).list().get(0);
        assertThat(root.multiplicity()).isEqualTo(2);
        assertThat(root.re()).isCloseTo(-1, within(1e-12));
        assertThat(root.im()).isZero();
    }

    @Test
    void rootsBesideTheBranchPointAreToldApart() {
        for (double gap : new double[] {1e-4, 1e-7, 1e-10, -1e-10, -1e-7, -1e-4}) {
            double b = -(1 + gap) / Math.E;
            Roots roots = rightmost(scalar(0, b, 1), 4);
            assertMatch(roots.list(), Lambert.roots(0, b, 1, 3), 1e-9);
        }
    }

    @Test
    void identicalPartsGiveMultipleRoots() {
        Roots roots = rightmost(
                mixed(new double[] {0, 0, 0, -3}, new double[] {-2, -2, -2, 0.01}, new double[] {1, 1, 1, 1}, 1), 4);
        assertThat(roots.list()).extracting(Roots.Root::multiplicity).containsExactly(3, 3, 3, 3);
        assertMatch(roots.list(), Lambert.roots(0, -2, 1, 3), 1e-12);
        assertThat(roots.unstable()).isEqualTo(6);
    }

    @Test
    void anOrdinaryEquationHasOnlyItsEigenvalues() {
        // (λ + 1)³(λ − 2), as a companion matrix.
        double[] companion = {0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 2, 5, 3, -1};
        Roots roots = rightmost(new Linearisation(4, new double[] {0}, new double[][] {companion}), 10);
        assertThat(roots.list()).extracting(Roots.Root::multiplicity).containsExactly(1, 3);
        assertMatch(roots.list(), List.of(new Complex(2), new Complex(-1)), 1e-12);
    }

    @Test
    void aThousandDelays() {
        double[] delays = IntStream.rangeClosed(0, 1000)
                .mapToDouble(k -> k == 0 ? 0 : 1 + (k - 0.5) / 1000)
                .toArray();
        double[][] matrices = IntStream.rangeClosed(0, 1000)
                .mapToObj(k -> new double[] {k == 0 ? 0 : -2e-3})
                .toArray(double[][]::new);
        Roots roots = rightmost(new Linearisation(1, delays, matrices), 6);
        assertThat(roots.unstable()).isEqualTo(2);
        assertThat(roots.list()).hasSize(6);
        for (Roots.Root root : roots.list()) {
            // The sum is a geometric series.
            Complex z = new Complex(root.re(), root.im());
            Complex sum = z.multiply(-1.5)
                    .exp()
                    .multiply(z.multiply(0.5).sinh())
                    .divide(z.multiply(5e-4).sinh());
            assertThat(z.add(sum.multiply(2e-3)).norm()).isLessThan(1e-11);
        }
    }

    @Test
    void rootsOnTheAxisAreMarginal() {
        for (Linearisation equation : List.of(scalar(0, -1, Math.PI / 2), scalar(-1, 1, 3))) {
            Roots roots = rightmost(equation, 2);
            assertThat(roots.marginal()).isTrue();
            assertThat(roots.stable()).isFalse();
            assertThat(roots.unstable()).isZero();
        }
        assertThat(rightmost(scalar(0, -1, Math.PI / 2 + 1e-11), 2).unstable()).isEqualTo(2);
        assertThat(rightmost(scalar(0, -1, Math.PI / 2 - 1e-11), 2).stable()).isTrue();
        assertThat(rightmost(scalar(2, -2, 3), 1).unstable()).isEqualTo(1);
    }

    @Test
    void aCountThatCannotBeFinishedIsNotConfirmed() {
        Roots roots = new RootFinder().rightmost(scalar(-1, -2, 1e8), 2);
        assertThat(roots.confirmed()).isFalse();
        assertThat(roots.notes()).anyMatch(note -> note.contains("could not be confirmed"));
    }

    @Test
    void aLineWithCountlessRootsIsRefused() {
        assertThatThrownBy(() -> new RootFinder().rightOf(scalar(-1, -2, 100), -1))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("too many roots");
    }
}
