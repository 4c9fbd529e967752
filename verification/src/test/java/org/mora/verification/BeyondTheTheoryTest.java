package org.mora.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mora.models.Models;
import org.mora.solver.ComputationException;
import org.mora.solver.Ensemble;
import org.mora.solver.Equilibria;
import org.mora.solver.Equilibrium;
import org.mora.solver.InvalidInputException;
import org.mora.solver.Model;
import org.mora.solver.Plane;
import org.mora.solver.Range;
import org.mora.spectra.Band;
import org.mora.spectra.LinearNoise;

/** Simulated fluctuations where the equilibrium is unstable, or the paths leave it. Tolerances are four errors. */
class BeyondTheTheoryTest {
    /** The normal form of a Hopf point. The squared radius r has a density proportional to exp((m·r − r²/2)/s²). */
    private static final String HOPF = "param m = 1, s = 0.3;state x = 0, y = 0;noise V, W;let g = m - x^2 - y^2;"
            + "x' = g*x - 2*y + s*V;y' = 2*x + g*y + s*W";

    private static Model model(String text) {
        return Models.parse("test", text.replace(';', '\n'));
    }

    private static Equilibrium near(String text, double x) {
        return Equilibria.of(model(text)).near(Map.of("x", x));
    }

    private static SimulatedNoise.Moments moments(Equilibrium start) {
        return SimulatedNoise.create().paths(64).moments(start, Band.DEFAULT, 0);
    }

    private static void assertEstimates(Estimate estimate, double exact, double largestShare) {
        assertThat(estimate.error()).isLessThan(largestShare * exact);
        assertThat(estimate.value()).isCloseTo(exact, within(4 * estimate.error()));
    }

    private static double varianceOfHopf(double m, double s) {
        double weight = 0;
        double moment = 0;
        for (double r = 0.5e-4; r < 6; r += 1e-4) {
            double density = Math.exp((m * r - r * r / 2) / (s * s));
            weight += density;
            moment += r * density;
        }
        return moment / weight / 2;
    }

    /** Two cells are marginal or all but so, where the linear theory would need endless paths. */
    @Test
    void aMapSpansAHopfCurve() {
        List<SimulatedNoise.Cell> cells = new ArrayList<>();
        for (Range m : List.of(new Range("m", -0.5, 0.5, 3), new Range("m", -1e-7, -1e-7, 1))) {
            SimulatedNoise.create()
                    .seed(2)
                    .map(Plane.of(model(HOPF), m, new Range("s", 0.3, 0.3, 1)), "x", Band.DEFAULT, cells::add);
        }
        assertThat(cells).hasSize(4).allSatisfy(cell -> {
            assertEstimates(cell.variance().orElseThrow(), varianceOfHopf(cell.x(), 0.3), 0.02);
            assertEstimates(cell.peak().orElseThrow(), 2, 0.05);
        });
    }

    /** The phase diffuses at the rate s²/m, so the peak is a Lorentzian of that full width, to terms in s²/m². */
    @Test
    void aNoisyCycleHasTheWidthOfItsPhaseDiffusion() {
        Equilibrium centre = near(HOPF.replace("s = 0.3", "s = 0.15"), 0);
        SimulatedNoise.Moments moments = moments(centre);
        assertEstimates(moments.variance("x"), varianceOfHopf(1, 0.15), 0.001);
        assertEstimates(moments.quality("x").orElseThrow(), 2 / 0.0225, 0.12);
        assertEstimates(moments.coherence("x").orElseThrow(), 0.994 * 2 / Math.PI * Math.atan(0.2 / 0.01125), 0.005);
        assertThat(moments.notes()).hasSize(1);
    }

    /** Faint noise takes 60 periods to carry the paths to the cycle, whose peak is then too narrow to measure. */
    @Test
    void aSlowEscapeIsLeftOutAndALineHasNoQuality() {
        List<SimulatedNoise.Cell> cells = new ArrayList<>();
        Plane point = Plane.of(model(HOPF), new Range("m", 0.05, 0.05, 1), new Range("s", 1e-5, 1e-5, 1));
        List<String> notes = SimulatedNoise.create().paths(16).map(point, "x", Band.DEFAULT, cells::add);
        // The step's bias exceeds a sampling error that is all but zero.
        assertThat(cells.get(0).variance().orElseThrow().value()).isCloseTo(0.025, within(2.5e-5));
        assertThat(cells.get(0).quality()).isEmpty();
        assertThat(notes).anyMatch(note -> note.contains("narrower than the paths can resolve"));
    }

    /** The reference cycle at this point has the period 24.096, and passes close to extinction. */
    @Test
    void pathsThatDieOutAreCountedAndLeftOut() {
        Plane plane = Plane.of(Models.load("holling3"), new Range("tau", 0.3, 0.3, 1), new Range("a", 6, 7, 2));
        List<SimulatedNoise.Cell> cells = new ArrayList<>();
        List<String> notes = SimulatedNoise.create()
                .size(1000)
                .method(Ensemble.Method.PREDICTOR_CORRECTOR)
                .map(plane, "v", Band.DEFAULT, cells::add);
        assertThat(cells.get(0).peak().orElseThrow().value()).isCloseTo(2 * Math.PI / 24.096, within(0.01));
        assertThat(cells.get(1).variance()).isEmpty();
        assertThat(notes)
                .anyMatch(note -> note.contains("a = 7: v died out in 64 of 64"))
                .anyMatch(note -> note.contains("paths in which nothing died out"));
    }

    @Test
    void whatHasNoLastingFluctuationsIsRefused() {
        assertThatThrownBy(() -> moments(near("state x = 0;noise W;x' = x + W", 0)))
                .isInstanceOf(ComputationException.class)
                .hasMessageContaining("no lasting fluctuations");
        assertThatThrownBy(() -> moments(near("state x = 0;noise W;x' = x - x^3 + x*W", 0)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("noise vanishes");
        assertThatThrownBy(() -> moments(near("state x = 0;noise W;x' = x - x^3 + (2 + sin(t))*W", 0)))
                .hasMessageContaining("depends on the time");
    }

    /** Two wells, two wells with a delay, a large cycle beside a stable centre, and a map; then the same when they hold. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            state x = 2;noise W;x' = 4*x - x^3 + 1.5*W                                                    | 2 | true
            state x = 1;noise W;x' = -x + tanh(2*x(t - 1)) + 0.45*W                                       | 1 | true
            state x = 0, y = 0;noise W;let r = x^2 + y^2;let g = r - r^2 - 0.2;x' = g*x - y;y' = x + g*y + 0.2*W | 0 | true
            state x = 1;random A ~ normal(0, 0.4);next x = tanh(3*x) + A                                  | 1 | true
            state x = 2;noise W;x' = 4*x - x^3 + 0.5*W                                                    | 2 | false
            state x = 0;noise W;x' = -x(t - 1.4) + 3*W                                                    | 0 | false
            state x = 0;noise W;x' = -x - x^3 + 2*W                                                       | 0 | false
            state x = 1;random A ~ normal(0, 0.1);next x = tanh(3*x) + A                                  | 1 | false
            """)
    void pathsThatLeaveTheBasinAreReported(String text, double x, boolean leave) {
        assertThat(moments(near(text, x)).notes().stream().anyMatch(note -> note.contains("basin")))
                .isEqualTo(leave);
    }

    /** The number under way at the start is random, and must not count as a fluctuation. */
    @Test
    void eachPathKeepsItsOwnConservedTotal() {
        Equilibrium endemic = Equilibria.of(model("state S = 0.5, I = 0.1;S + I -> 2 I at 3*S*I;I -> S at I after 1"))
                .preferred();
        SimulatedNoise.Moments moments = SimulatedNoise.create().size(1e4).moments(endemic, Band.DEFAULT, 0);
        LinearNoise theory = LinearNoise.at(endemic).size(1e4);
        assertEstimates(moments.variance("I"), theory.variance("I"), 0.02);
        assertEstimates(moments.fano("S").orElseThrow(), theory.fano("S").orElseThrow(), 0.02);
        assertThat(moments.notes()).noneMatch(note -> note.contains("basin"));
    }
}
