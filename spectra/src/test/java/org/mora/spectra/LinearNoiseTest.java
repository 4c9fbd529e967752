package org.mora.spectra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.mora.spectra.Examples.linear;
import static org.mora.spectra.Examples.oscillator;
import static org.mora.spectra.Examples.pipeline;
import static org.mora.spectra.Examples.scalar;
import static org.mora.spectra.Examples.theory;

import java.util.List;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.assertj.core.data.Percentage;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mora.solver.Model;
import org.mora.solver.ModelBuilder;
import org.mora.solver.Variable;

class LinearNoiseTest {
    private static final Percentage NINE_DIGITS = withinPercentage(1e-7);

    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-6, 0.01, 0.5, 1, 1.5, 1.57, 1.5707})
    void noisyDelayHasItsKnownVariance(double tau) {
        assertThat(theory(scalar(0, 1, tau)).variance("x"))
                .isCloseTo((1 + Math.sin(tau)) / (2 * Math.cos(tau)), NINE_DIGITS);
    }

    @ParameterizedTest
    @CsvSource({
        "1,0.9,100",
        "1,-0.9,100",
        "1,0.999,300",
        "100,50,1",
        "1e5,1,1",
        "1,2,1.2",
        "1e-9,2e-9,1e9",
        "1e9,2e9,1e-9"
    })
    void longDelaysAndAnyUnitOfTime(double a, double b, double tau) {
        assertThat(theory(scalar(a, b, tau)).variance("x")).isCloseTo(Examples.scalarVariance(a, b, tau), NINE_DIGITS);
    }

    @Test
    void keepsSixDigitsWhereRipplesAreTooManyForNine() {
        assertThat(theory(scalar(1e4, 5e3, 1)).variance("x"))
                .isCloseTo(Examples.scalarVariance(1e4, 5e3, 1), withinPercentage(1e-4));
    }

    @Test
    void autocovarianceSolvesTheDelayEquation() {
        double tau = 1.2;
        double variance = (1 + Math.sin(tau)) / (2 * Math.cos(tau));
        LinearNoise theory = theory(scalar(0, 1, tau));
        for (double lag : new double[] {0, 1e-5, 0.3, tau}) {
            double expected = variance * Math.cos(lag) - Math.sin(lag) / 2;
            assertThat(theory.covariance("x", "x", lag)).isCloseTo(expected, within(1e-8));
            assertThat(theory.covariance("x", "x", -lag)).isCloseTo(expected, within(1e-8));
            // C′(t) = −C(t − τ), from C(τ) = 1/2.
            double next = 0.5 - variance * Math.sin(lag) + (1 - Math.cos(lag)) / 2;
            assertThat(theory.covariance("x", "x", tau + lag)).isCloseTo(next, within(1e-8));
        }
        assertThat(theory.covariance("x", "x", 1e7)).isCloseTo(0, within(1e-8));
    }

    @Property(tries = 15, seed = "3")
    void covariancesSolveLyapunovsEquationInAnyUnits(@ForAll @IntRange(min = 1, max = 6) int n, @ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[] unit = random.doubles(n, -9, 9).map(e -> Math.pow(10, e)).toArray();
        double[][] a = new double[n][n];
        double[][] b = new double[n][2];
        DMatrixRMaj operator = new DMatrixRMaj(n * n, n * n);
        DMatrixRMaj forcing = new DMatrixRMaj(n * n, 1);
        for (int i = 0; i < n; i++) {
            b[i] = random.doubles(2, -1, 1).toArray();
            for (int j = 0; j <= i; j++) {
                // A skew part and a negative diagonal are always stable.
                a[j][i] = random.nextDouble(-3, 3);
                a[i][j] = i == j ? -random.nextDouble(0.001, 0.3) : -a[j][i];
            }
        }
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                forcing.set(i * n + j, -b[i][0] * b[j][0] - b[i][1] * b[j][1]);
                for (int k = 0; k < n; k++) {
                    operator.add(i * n + j, k * n + j, a[i][k]);
                    operator.add(i * n + j, i * n + k, a[j][k]);
                }
            }
        }
        DMatrixRMaj expected = new DMatrixRMaj(n * n, 1);
        assertThat(CommonOps_DDRM.solve(operator, forcing, expected)).isTrue();
        for (int i = 0; i < n; i++) {
            b[i][0] *= unit[i];
            b[i][1] *= unit[i];
            for (int j = 0; j < n; j++) {
                a[i][j] *= unit[i] / unit[j];
            }
        }
        LinearNoise theory = theory(linear(a, b));
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                double scale = Math.sqrt(expected.get(i * n + i) * expected.get(j * n + j));
                assertThat(theory.covariance("x" + i, "x" + j) / (unit[i] * unit[j]))
                        .isCloseTo(expected.get(i * n + j), within(1e-9 * scale));
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"1e-6,1", "0.01,1e6", "0.3,1e-6", "0.7,1", "0.7071,1", "0.7072,1", "50,1"})
    void oscillatorPeaksWhereItShould(double zeta, double w) {
        LinearNoise theory = theory(oscillator(zeta, w));
        assertThat(theory.variance("x0")).isCloseTo(1 / (4 * zeta * w * w * w), NINE_DIGITS);
        double peak = w * Math.sqrt(Math.max(0, 1 - 2 * zeta * zeta));
        assertThat(theory.peak("x0").orElseThrow()).isCloseTo(peak, within(1e-9 * peak));
        assertThat(theory.peak("x1").orElseThrow()).isCloseTo(w, NINE_DIGITS);
    }

    @Test
    void findsTheHighestToothOfAComb() {
        // The first zero of the derivative of |iω + 1 + 0.9 exp(−100iω)|², by bisection.
        double low = 0.02;
        double high = 0.04;
        for (int i = 0; i < 60; i++) {
            double w = (low + high) / 2;
            boolean rising = w - 90.9 * Math.sin(100 * w) - 90 * w * Math.cos(100 * w) < 0;
            low = rising ? w : low;
            high = rising ? high : w;
        }
        assertThat(theory(scalar(1, 0.9, 100)).peak("x").orElseThrow()).isCloseTo(low, NINE_DIGITS);
        assertThat(theory(scalar(1, -0.9, 100)).peak("x")).hasValue(0);
    }

    @Test
    void findsAFaintResonanceThatIsNotTheRightmost() {
        // x0 has its own noise and a trace of the oscillator (x1, x2); x3 is slower still, and apart.
        double damping = 2e-7;
        double trace = 1e-6;
        double[][] a = {{-1, trace, 0, 0}, {0, 0, 1, 0}, {0, -9, -damping, 0}, {0, 0, 0, -1e-8}};
        LinearNoise theory = theory(linear(a, new double[][] {{1, 0}, {0, 0}, {0, 1}, {0, 0}}));
        double passed = trace * trace / (18 * damping) * (1 + damping) / (10 + damping);
        assertThat(theory.variance("x0") - 0.5).isCloseTo(passed, withinPercentage(2));
        assertThat(theory.peak("x0").orElseThrow()).isCloseTo(0, within(0.0));
        a[0][1] = 3 * trace;
        assertThat(theory(linear(a, new double[][] {{1, 0}, {0, 0}, {0, 1}, {0, 0}}))
                        .peak("x0")
                        .orElseThrow())
                .isCloseTo(3, NINE_DIGITS);
    }

    @Test
    void bandsAreRelativeOrAbsoluteAndStopAtZero() {
        LinearNoise red = theory(scalar(2, 0, 0));
        assertThat(red.coherence("x", Band.DEFAULT)).hasValue(0);
        for (double width : new double[] {1e-9, 0.1, 50, 1e7, 1e300}) {
            assertThat(red.coherence("x", Band.absolute(width)).orElseThrow())
                    .isCloseTo(2 / Math.PI * Math.atan(width / 2), NINE_DIGITS);
        }
        LinearNoise ringing = theory(oscillator(0.1, 2));
        double expected = velocityShareBelow(1.1, 0.1) - velocityShareBelow(0.9, 0.1);
        assertThat(ringing.coherence("x1", Band.relative(0.1)).orElseThrow()).isCloseTo(expected, NINE_DIGITS);
        assertThat(ringing.coherence("x1", Band.absolute(0.2)).orElseThrow()).isCloseTo(expected, NINE_DIGITS);
    }

    @ParameterizedTest
    @CsvSource({"0,1", "0.7,1", "0.7,0.4", "30,0.9"})
    void linkedNoiseFollowsIndividualsAcrossTheDelay(double tau, double chance) {
        LinearNoise theory = theory(pipeline(tau, chance)).size(10);
        assertThat(theory.variance("x")).isCloseTo(0.3, NINE_DIGITS);
        assertThat(theory.variance("y")).isCloseTo(1.2 * chance, NINE_DIGITS);
        assertThat(theory.cv2("x").orElseThrow()).isCloseTo(1 / 30.0, NINE_DIGITS);
        for (double lag : new double[] {-1, 0, tau / 2, tau, tau + 0.4, tau + 3}) {
            // The covariance is the mean number of individuals that are in x now and in y later.
            double since = Math.max(0, lag - tau);
            double expected = 0.3 * chance * 2 / 1.5 * (Math.exp(-0.5 * since) - Math.exp(-2 * since));
            assertThat(theory.covariance("x", "y", lag)).isCloseTo(expected, within(1e-9));
            assertThat(theory.covariance("y", "x", -lag)).isCloseTo(expected, within(1e-9));
        }
    }

    @Test
    void sizeScalesOnlyTheNoiseOfReactions() {
        ModelBuilder model = Model.builder("mixed");
        Variable x = model.variable("x", 1);
        model.reaction(s -> 5).gives(x);
        model.reaction(x).takes(x);
        LinearNoise theory = theory(model.noise(x, "W", s -> 0.2).build());
        assertThat(theory.size(100).variance("x")).isCloseTo(0.05 + 0.02, NINE_DIGITS);
        assertThat(theory.mean("x")).isCloseTo(5, NINE_DIGITS);
    }

    @Test
    void aFollowerHasANegativePhaseInTheoryAndEstimate() {
        LinearNoise theory = theory(linear(new double[][] {{-1, 0}, {3, -2}}, new double[][] {{1, 0}, {0, 1}}));
        assertThat(theory.power("x0", 2)).isCloseTo(0.2, NINE_DIGITS);
        assertThat(theory.phase("x0", "x1", 2).orElseThrow()).isCloseTo(-Math.PI / 4, within(1e-10));
        assertThat(theory.coherence("x0", "x1", 2).orElseThrow()).isCloseTo(1.8 / 2.8, NINE_DIGITS);
        double[] leader = IntStream.range(0, 64)
                .mapToDouble(i -> Math.sin(i * Math.PI / 4))
                .toArray();
        double[] follower = IntStream.range(0, 64)
                .mapToDouble(i -> Math.sin((i - 1) * Math.PI / 4))
                .toArray();
        assertThat(Welch.segment(32).estimate(leader, follower).phase(0, 1, 4).orElseThrow())
                .isCloseTo(-Math.PI / 4, within(1e-10));
    }

    @Test
    void variablesThatNoiseMissesAreExactlyStill() {
        // x0 is upstream of the noise; x4 gets it by two routes that cancel.
        double[][] a = {{-0.1, 0, 0, 0, 0}, {70, -1, 0, 0, 0}, {0, 0.3, -3, 0, 0}, {0, 0.7, 0, -3, 0}, {0, 0, 7, -3, -1}
        };
        LinearNoise theory = theory(linear(a, new double[][] {{}, {1}, {}, {}, {}}));
        for (String still : List.of("x0", "x4")) {
            assertThat(theory.variance(still)).isZero();
            assertThat(theory.power(still, 0.5)).isZero();
            assertThat(theory.covariance(still, "x1", 1)).isZero();
            assertThat(List.of(
                            theory.peak(still),
                            theory.cv2(still),
                            theory.coherence(still, Band.DEFAULT),
                            theory.coherence(still, "x1", 0.5),
                            theory.phase(still, "x1", 0.5),
                            theory.correlation(still, "x1")))
                    .containsOnly(OptionalDouble.empty());
        }
        assertThat(theory.correlation("x2", "x3").orElseThrow()).isCloseTo(1, NINE_DIGITS);
    }

    /** An antiderivative of (4ζ/π) r² / ((1 − r²)² + 4ζ²r²), with r the frequency over the natural one. */
    private static double velocityShareBelow(double r, double zeta) {
        double d = Math.sqrt(1 - zeta * zeta);
        double logarithm = Math.log((r * r - 2 * d * r + 1) / (r * r + 2 * d * r + 1));
        return (Math.atan2(2 * zeta * r, 1 - r * r) + zeta / (2 * d) * logarithm) / Math.PI;
    }
}
