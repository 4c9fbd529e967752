package org.mora.solver.internal.numerics.path;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mora.solver.internal.numerics.RealLu;
import org.mora.solver.internal.numerics.Vectors;

class PathFollowerTest {
    private static final double NO_SAG = Double.POSITIVE_INFINITY;

    /** Any equations, with the free parameters bounded by ±1. */
    private record Equations(int parameters, UnaryOperator<double[]> residual) implements ArrayProblem {
        @Override
        public double lowest(int index) {
            return -1;
        }

        @Override
        public double highest(int index) {
            return 1;
        }

        @Override
        public double[] scale(double[] near) {
            return Arrays.stream(near).map(any -> 1).toArray();
        }

        private RealLu bordered(double[] point, double[] direction) {
            int size = point.length;
            RealLu lu = new RealLu(size);
            for (int column = 0; column < size; column++) {
                double[] ahead = residual.apply(Vectors.moved(point, 1e-8, Vectors.axis(size, column)));
                double[] behind = residual.apply(Vectors.moved(point, -1e-8, Vectors.axis(size, column)));
                for (int row = 0; row < size; row++) {
                    lu.row(row)[column] = row < size - 1 ? (ahead[row] - behind[row]) / 2e-8 : direction[column];
                }
            }
            lu.factor();
            return lu;
        }

        @Override
        public double[] correct(double[] guess, double[] direction) {
            return new NewtonCorrector(1e-13, 1e-10, 0)
                    .solve(
                            (point, fresh) -> {
                                double[] step = Arrays.copyOf(residual.apply(point), point.length);
                                bordered(point, direction).solve(step, 0);
                                double length = Vectors.length(step);
                                return length < 1
                                        ? new NewtonCorrector.Update<>(Vectors.moved(point, -1, step), length, length)
                                        : null;
                            },
                            guess);
        }

        @Override
        public double[] correctHolding(double[] guess, int index) {
            return correct(guess, Vectors.axis(guess.length, index));
        }

        @Override
        public PathPoint<double[]> tangent(double[] solution, double[] side) {
            RealLu lu = bordered(solution, side);
            double[] tangent = Vectors.axis(solution.length, solution.length - 1);
            lu.solve(tangent, 0);
            return lu.isSingular() ? null : new PathPoint<>(solution, tangent, lu.determinantSign());
        }
    }

    private final List<double[]> points = new ArrayList<>();

    private PathEnd<double[]> follow(Equations equations, double longest, double sag, double corner, double... start) {
        points.add(start);
        return new PathFollower<>(equations, new StepControl(longest, longest, 1e-9, 0.3, sag, corner, 1000))
                .follow(equations.tangent(start, Vectors.axis(start.length, 0)), (from, to) -> {
                    points.add(to.point());
                    return PathObserver.Verdict.CONTINUE;
                });
    }

    @Test
    void itPassesBothFoldsOfAnSAndEndsOnTheBound() {
        Equations cubic = new Equations(1, z -> new double[] {z[1] * z[1] * z[1] - z[1] - 6 * z[0]});
        PathEnd<double[]> end = follow(cubic, 0.1, NO_SAG, 0, -1, -2);
        assertThat(end.reason()).isEqualTo(PathEnd.Reason.BOUND);
        assertThat(end.last().point()[0]).isEqualTo(1);
        assertThat(end.last().point()[1]).isCloseTo(2, within(1e-12));
        assertThat(points.stream().map(point -> point[1]).toList()).isSorted();
        assertThat(points).anyMatch(point -> Math.abs(point[1]) < 0.1);
    }

    /** The helix (cos 9h, sin 9h, 2h)/2 leaves the cube through its top. */
    @Test
    void threeFreeParametersKeepTheirChordsWithinTheSag() {
        Equations helix = new Equations(3, z ->
                new double[] {z[1] - Math.cos(9 * z[3]) / 2, z[2] - Math.sin(9 * z[3]) / 2, z[0] - z[3]});
        PathEnd<double[]> end = follow(helix, 1, 1e-4, 0, 0, 0.5, 0, 0);
        assertThat(end.coordinate()).isZero();
        assertThat(end.last().point())
                .containsExactly(new double[] {1, Math.cos(9) / 2, Math.sin(9) / 2, 1}, within(1e-12));
        double widest = 0;
        for (int i = 1; i < points.size(); i++) {
            double[] middle = Vectors.between(points.get(i - 1), points.get(i), 0.5);
            widest = Math.max(widest, 0.5 - Math.hypot(middle[1], middle[2]));
        }
        assertThat(widest).isBetween(2e-5, 1e-4);
    }

    /** In ε + qx − x³ the branch from q = −1 bends onto x = √q, however small ε is; straight on lies another sheet. */
    @ParameterizedTest
    @ValueSource(doubles = {1e-4, 1e-6, 1e-8, 1e-10, -1e-7})
    void itKeepsToItsSheetBesideACusp(double imperfection) {
        Equations cusp = new Equations(1, z -> new double[] {imperfection + z[0] * z[1] - z[1] * z[1] * z[1]});
        double[] end = follow(cusp, 0.37, NO_SAG, 0, -1, imperfection).last().point();
        assertThat(end).containsExactly(new double[] {1, Math.signum(imperfection)}, within(1e-4));
    }

    @Test
    void itGoesStraightThroughATrueCrossing() {
        Equations crossing = new Equations(1, z -> new double[] {(z[1] - z[0] * z[0]) * (z[1] + 2 * z[0])});
        assertThat(follow(crossing, 0.37, NO_SAG, 0, -1, 1).last().point())
                .containsExactly(new double[] {1, 1}, within(1e-12));
    }

    @Test
    void aCornerIsPassedButAJumpIsNot() {
        Equations bent = new Equations(1, z -> new double[] {z[1] - Math.max(0, z[0] - 0.1)});
        assertThat(follow(bent, 0.3, NO_SAG, 1e-4, -1, 0).last().point())
                .containsExactly(new double[] {1, 0.9}, within(1e-12));
        Equations broken = new Equations(1, z -> new double[] {z[1] - (z[0] < 0.1 ? 0 : 1)});
        PathEnd<double[]> end = follow(broken, 0.3, NO_SAG, 1e-4, -1, 0);
        assertThat(end.reason()).isEqualTo(PathEnd.Reason.STALLED);
        assertThat(end.last().point()[0]).isCloseTo(0.1, within(1e-6));
    }

    @Test
    void aClosedPathIsNoProperEnd() {
        Equations circle = new Equations(1, z -> new double[] {z[0] * z[0] + z[1] * z[1] - 0.25});
        assertThat(follow(circle, 0.1, NO_SAG, 0, 0, 0.5).reason()).isEqualTo(PathEnd.Reason.TOO_MANY_STEPS);
    }
}
