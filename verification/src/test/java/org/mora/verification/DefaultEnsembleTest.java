package org.mora.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mora.models.Models;
import org.mora.solver.Ensemble;
import org.mora.solver.Ensemble.Method;
import org.mora.solver.EnsembleSummary;

/** Ensembles with no options, on models that a clipped diffusion with a step from the rates gets wrong. */
class DefaultEnsembleTest {
    private static final String GENE =
            "state G = 0, H = 1, M = 0; H -> G at 0.6*H; G -> H at 0.4*G; M -> at M; G -> G + M at G*";
    private static final String MATURING = "state X = 60;  -> X at 0.7*X after 1.5; X -> at X";
    private static final String DELAYED = "state x = 0; noise W; x' = -x(t - 1.55) + W";

    static Ensemble of(String text) {
        return Ensemble.of(Models.parse("model", text.replace(';', '\n')));
    }

    static EnsembleSummary.Row last(EnsembleSummary summary) {
        return summary.rows().get(summary.rows().size() - 1);
    }

    /** Within four standard errors and the default tolerance, for a distribution with tails no heavier than normal. */
    static void assertMoments(EnsembleSummary summary, String name, double mean, double sd) {
        double error = sd / Math.sqrt(summary.paths());
        assertThat(last(summary).mean(name)).isCloseTo(mean, within(5 * error));
        assertThat(last(summary).sd(name)).isCloseTo(sd, within((4 / Math.sqrt(2) + 1) * error));
    }

    static void assertShare(double share, double exact, int paths) {
        assertThat(share).isCloseTo(exact, within(4 * Math.sqrt(exact * (1 - exact) / paths)));
    }

    @Test
    void aDyingPopulationDies() {
        EnsembleSummary summary = of(MATURING).run(200, 200);
        assertThat(summary.method()).isEqualTo(Method.SSA);
        assertThat(last(summary).zeroShare("X")).isEqualTo(1);
    }

    /** Two independent jump simulations give 70% and 12.8. */
    @Test
    void predatorsDieOutInASmallSystem() {
        EnsembleSummary.Row end =
                last(Ensemble.of(Models.load("holling3")).size(10).paths(400).run(100, 100));
        assertShare(end.zeroShare("v"), 0.7, 400);
        assertThat(end.mean("u")).isCloseTo(12.8, within(4 * end.sd("u") / 20));
    }

    /** The telegraph model has mean 0.6ρ and variance 0.6ρ + 0.12ρ². */
    @ParameterizedTest
    @CsvSource({"10, SSA", "20000, LEAP", "1e7, LEAP"})
    void oneGeneStaysOneGene(double rate, Method method) {
        EnsembleSummary summary = of(GENE + rate).samplePaths(1000).run(15, 5);
        assertThat(summary.method()).isEqualTo(method);
        assertMoments(summary, "M", 0.6 * rate, Math.sqrt(0.6 * rate + 0.12 * rate * rate));
        for (int path = 0; path < 1000; path++) {
            assertThat(last(summary).sample(path, "G") + last(summary).sample(path, "H"))
                    .isEqualTo(1);
            assertThat(last(summary).sample(path, "M") % 1).isZero();
        }
    }

    /** P(0) is the hypergeometric function ₁F₁(0.6; 1; −10). */
    @ParameterizedTest
    @EnumSource(names = {"AUTO", "LEAP"})
    void theDistributionOfCountsIsExact(Method method) {
        EnsembleSummary.Distribution found = of(GENE + 10)
                .method(method)
                .tolerance(0.02)
                .paths(8000)
                .distribution()
                .run(12, 12)
                .distribution("M");
        assertThat(found.values()).startsWith(0, 1, 2, 3);
        assertThat(Arrays.stream(found.probabilities()).sum()).isCloseTo(1, within(1e-12));
        assertShare(found.probabilities()[0], 0.1180378, 8000);
    }

    @Test
    void aContinuousDistributionIsPutInBins() {
        EnsembleSummary.Distribution found = of("state x = 0; noise W; x' = W")
                .paths(8000)
                .distribution()
                .run(4, 4)
                .distribution("x");
        double[] values = found.values();
        assertThat(found.width()).isEqualTo(0.1);
        assertShare(
                IntStream.range(0, values.length)
                        .filter(k -> values[k] > 2)
                        .mapToDouble(k -> found.probabilities()[k])
                        .sum(),
                0.1586553,
                8000);
    }

    @Test
    void aMillionFallToAFewIndividuals() {
        EnsembleSummary summary =
                of("state X = 1e6, Y = 0; X -> Y at X").extinction().run(14, 14);
        double left = Math.exp(-14);
        assertThat(summary.method()).isEqualTo(Method.LEAP);
        assertThat(last(summary).mean("X")).isCloseTo(1e6 * left, within(5 * Math.sqrt(1e6 * left / 1000)));
        assertThat(last(summary).mean("X") + last(summary).mean("Y")).isCloseTo(1e6, within(1e-8));
        assertShare(summary.extinction("X").probability(), Math.exp(-1e6 * left), 1000);
    }

    /** A minor outbreak has the chance 1/R₀, and in a major one the final size solves z = 1 − exp(−2z). */
    @Test
    void oneCaseInALargePopulationOftenComesToNothing() {
        EnsembleSummary summary = of("state S = 999999, I = 1, R = 0; S -> I at 2*S*I/1e6; I -> R at I")
                .paths(400)
                .quantiles(0.75)
                .passage("R > 1000")
                .run(50, 50);
        assertShare(summary.passage().orElseThrow().probability(), 0.5, 400);
        assertThat(last(summary).quantile("R", 0.75)).isCloseTo(796_812, within(600.0));
    }

    /** The switch is a two-state chain, and x is M of the telegraph model without its Poisson noise, plus its own. */
    @Test
    void aGeneDrivesAnEquation() {
        EnsembleSummary summary =
                of("state G = 0, H = 1, x = 0; noise W; H -> G at 0.6*H; G -> H at 0.4*G; x' = 10*G - x + 2*W")
                        .run(15, 15);
        assertThat(summary.method()).isEqualTo(Method.LEAP);
        assertMoments(summary, "x", 6, Math.sqrt(12 + 2));
        assertShare(last(summary).zeroShare("G"), 0.4, 1000);
    }

    @Test
    void largeCountsTakeTheDiffusion() {
        EnsembleSummary summary =
                of("state X = 1; -> X at 2; X -> at X").size(1e8).run(3, 3);
        double left = Math.exp(-3);
        assertThat(summary.method()).isEqualTo(Method.PREDICTOR_CORRECTOR);
        assertMoments(summary, "X", 2 - left, Math.sqrt((2 + left) * (1 - left) / 1e8));
    }

    /** The variance is (1 + sin τ)/(2 cos τ) (Küchler and Mensch 1992). */
    @Test
    void aWeaklyDampedDelayHasItsSpread() {
        assertMoments(of(DELAYED).run(1000, 1000), "x", 0, Math.sqrt((1 + Math.sin(1.55)) / (2 * Math.cos(1.55))));
    }

    @ParameterizedTest
    @CsvSource({"1, 0.02, 500", "20, 0.1, 80"})
    void aLightlyDampedOscillatorHasItsSpread(double frequency, double damping, double to) {
        EnsembleSummary summary = of("state x = 0, v = 0; noise W; x' = v; v' = W - " + damping + "*v - x*"
                        + frequency * frequency)
                .run(to, to);
        assertMoments(summary, "x", 0, 1 / (frequency * Math.sqrt(2 * damping)));
    }

    /** In the limit, y is x/2 plus a unit normal, and x′ = −x/2 + W. */
    @ParameterizedTest
    @ValueSource(doubles = {1e4, 1e8})
    void aStiffEquationTakesLongStepsAndKeepsItsFastVariance(double rate) {
        EnsembleSummary summary = of("param k = " + rate
                        + "; state x = 4, y = 50; noise W, V; x' = y - x + W; y' = k*(x/2 - y) + sqrt(2*k)*V")
                .tolerance(0.03)
                .run(4, 0.5);
        double variance = 1 - Math.exp(-4);
        assertThat(summary.step()).isGreaterThan(0.01);
        assertMoments(summary, "x", 4 * Math.exp(-2), Math.sqrt(variance));
        assertMoments(summary, "y", 2 * Math.exp(-2), Math.sqrt(1 + variance / 4));
    }

    /** Each molecule is in A or B with even chances until it decays, at half of the rate in B. */
    @Test
    void stiffReactionsKeepTheirTotal() {
        EnsembleSummary summary = of("state A = 1, B = 0, C = 1; A -> B at 1e6*A; B -> A at 1e6*B; B -> C at B")
                .size(1e5)
                .tolerance(0.03)
                .run(2, 1);
        double share = Math.exp(-1) / 2;
        assertThat(summary.method()).isEqualTo(Method.IMPLICIT);
        assertMoments(summary, "A", share, Math.sqrt(share * (1 - share) / 1e5));
        assertThat(last(summary).mean("A")
                        + last(summary).mean("B")
                        + last(summary).mean("C"))
                .isCloseTo(2, within(1e-10));
    }

    /** The product starts from none, so counts stay whole. */
    @Test
    void stiffReactionsLeapWithWholeCounts() {
        EnsembleSummary summary = of("state A = 3000, B = 0, C = 0; A -> B at 1e5*A; B -> A at 1e5*B; B -> C at 0.01*B")
                .paths(400)
                .tolerance(0.05)
                .run(1, 0.5);
        double gone = 1 - Math.exp(-0.005);
        double share = (1 - gone) / 2;
        assertThat(summary.method()).isEqualTo(Method.LEAP);
        assertThat(summary.step()).isGreaterThan(1e-3);
        assertMoments(summary, "A", 3000 * share, Math.sqrt(3000 * share * (1 - share)));
        assertMoments(summary, "C", 3000 * gone, Math.sqrt(3000 * gone * (1 - gone)));
        assertThat(last(summary).mean("A")
                        + last(summary).mean("B")
                        + last(summary).mean("C"))
                .isCloseTo(3000, within(1e-9));
    }

    /** M follows the gene at once, so P is the telegraph model's product with ρ = 1000. */
    @Test
    void aGeneSwitchesAFastSupplyOnAndOff() {
        EnsembleSummary summary = of(GENE.replace("at M;", "at 1e4*M;").replace("M = 0", "M = 0, P = 0")
                        + "1e7; M -> M + P at M; P -> at P")
                .paths(200)
                .tolerance(0.05)
                .run(8, 8);
        assertThat(summary.step()).isGreaterThan(1e-3);
        assertMoments(summary, "P", 600, Math.sqrt(600 + 0.12e6));
    }

    /** Long implicit steps agree with each other on a wrong mean of y², which is 1. */
    @Test
    void aFastNoiseThatActsNonlinearlyIsResolved() {
        EnsembleSummary summary = of("state x = 0, y = 0; noise W, V; x' = y^2 + 0.1*W; y' = -4e4*y + sqrt(8e4)*V")
                .paths(200)
                .tolerance(0.1)
                .run(1, 1);
        assertThat(last(summary).mean("x")).isCloseTo(1, within(0.1 * (4 / Math.sqrt(200) + 0.1)));
    }

    /** The empty sites are Poisson with mean 2, to a few thousandths. */
    @Test
    void aCeilingThatOnlyTheRateKnowsIsRespected() {
        EnsembleSummary summary = of("state X = 4990; -> X at 0.5*X*(5000 - X); X -> at X")
                .paths(400)
                .run(1, 1);
        assertMoments(summary, "X", 4998, Math.sqrt(2));
    }

    /** Heun's steps are exact for this parabola, so any error is that of a line between them. */
    @Test
    void rowsBetweenStepsAreAsGoodAsTheSteps() {
        EnsembleSummary summary =
                of("state x = 0; noise W; x' = 2*t + 1e-6*W").tolerance(0.05).run(10, 0.013);
        assertThat(summary.step()).isGreaterThan(0.013);
        assertThat(summary.rows())
                .allSatisfy(row -> assertThat(row.mean("x"))
                        .isCloseTo(row.time() * row.time(), within(5e-6 * Math.sqrt(10.0 / 1000))));
    }

    @Test
    void theChoiceDependsOnNeitherThreadsNorRows() {
        Ensemble ensemble = of(GENE + 1e5).paths(200);
        assertThat(last(ensemble.threads(1).run(4, 4)).sd("M"))
                .isEqualTo(last(ensemble.threads(3).run(4, 0.37)).sd("M"));
    }

    /** At this size the noise is far below the step's error. */
    @ParameterizedTest
    @EnumSource(names = {"LEAP", "IMPLICIT"})
    void theDriftIsOfSecondOrder(Method method) {
        // x′ = x(t − 1) − x from the history 0 and the start 1 has x(2) = e⁻² + e⁻¹.
        Ensemble ensemble = of("state x = 1; history x = 0; -> x at x after 1; x -> at x")
                .method(method)
                .size(1e14)
                .paths(4);
        double[] logs = IntStream.of(8, 16, 32, 64)
                .mapToDouble(steps -> Math.log(
                        Math.abs(last(ensemble.step(1.0 / steps).run(2, 2)).mean("x") - Math.exp(-2) - Math.exp(-1))))
                .toArray();
        assertThat((3 * logs[0] + logs[1] - logs[2] - 3 * logs[3]) / (10 * Math.log(2)))
                .isCloseTo(2, within(0.15));
    }

    @Test
    void aGivenMethodSaysWhatClippingChanged() {
        EnsembleSummary summary =
                of(MATURING).method(Method.PREDICTOR_CORRECTOR).run(100, 10);
        assertThat(last(summary).mean("X")).isGreaterThan(0.3);
        assertThat(summary.warnings()).anyMatch(text -> text.matches("clipping at zero .* mean of X .* give 0\\. .*"));
    }

    /** Euler's variance for x′ = −x + W is 1/(2 − h), so the sd is 6.9% too large at h = 1/4. */
    @Test
    void aGivenStepSaysHowLargeItsBiasIs() {
        Ensemble ensemble =
                of("state x = 0; noise W; x' = -x + W").method(Method.EULER).paths(12_000);
        String warning = ensemble.step(0.25).run(20, 20).warnings().get(0);
        assertThat(warning).contains("the step of 0.25 biases the sd of x");
        // The first step's sd is further off: √h against √((1 − e^(−2h))/2), or 12.7%.
        assertThat(Double.parseDouble(warning.replaceAll(".*about (\\d+)%.*", "$1")))
                .isCloseTo(12.7, within(2.0));
        assertThat(ensemble.step(0.01).run(20, 20).warnings()).isEmpty();
    }

    @Test
    void aToleranceSetsTheStepOfAGivenMethod() {
        EnsembleSummary summary = of("state x = 1; noise W; x' = -x + 0.01*W")
                .method(Method.EULER)
                .paths(4000)
                .tolerance(0.1)
                .run(1, 1);
        double sd = 0.01 * Math.sqrt((1 - Math.exp(-2)) / 2);
        assertThat(Math.abs(Math.pow(1 - summary.step(), 1 / summary.step()) - Math.exp(-1)) / sd)
                .isBetween(0.02, 0.1);
    }

    @Test
    void roundingTheStartKeepsATotal() {
        EnsembleSummary.Row start = of((GENE + 10).replace("G = 0, H = 1", "G = 0.5, H = 0.5"))
                .paths(1)
                .run(1, 1)
                .rows()
                .get(0);
        assertThat(start.mean("G") + start.mean("H")).isEqualTo(1);
    }

    @ParameterizedTest
    @EnumSource(names = {"SSA", "LEAP"})
    void aRemovalByThePastIsPointedOut(Method method) {
        EnsembleSummary summary =
                of("state G = 0, H = 1, N = 0; H -> G at H; G -> H at G; G -> G + N at 8*G; N -> at 8*G(t - 1)")
                        .method(method)
                        .paths(50)
                        .run(100, 100);
        assertThat(summary.warnings())
                .singleElement()
                .asString()
                .contains("'N ->'", "were dropped", "not tied to the arrivals");
    }

    @Test
    void whatTheHistoryPutsUnderWayIsPointedOut() {
        assertThat(of("state S = 100, I = 0; S -> I at 0.1*S after 2")
                        .paths(10)
                        .run(5, 5)
                        .warnings())
                .singleElement()
                .asString()
                .contains("20 of I under way");
    }
}
