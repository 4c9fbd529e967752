package org.mora.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.HashSet;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mora.solver.Attractor;
import org.mora.solver.AttractorChart;
import org.mora.solver.Model;
import org.mora.solver.Plane;
import org.mora.solver.Range;

class AttractorTest {
    private static Model model(String text) {
        return OrbitTest.model(text);
    }

    private static List<String> labels(AttractorChart chart) {
        return chart.cells().stream().map(Attractor::label).toList();
    }

    @ParameterizedTest
    @CsvSource({
        "6, 0.05, extinction",
        "6, 0.3, periodic",
        "6, 0.6, coexistence",
        "6, 0.8, prey_only",
        "6.5, 0.3, extinction"
    })
    void thePapersPointsComeOut(double a, double tau, String label) {
        assertThat(Attractor.of(model("holling3").with("a", a).with("tau", tau)).label())
                .isEqualTo(label);
    }

    @ParameterizedTest
    @CsvSource({
        "mackey-glass, 2, steady",
        "mackey-glass, 14, periodic",
        "mackey-glass, 17, irregular",
        "hutchinson, 6, periodic",
        "hutchinson, 7.5, undecided"
    })
    void chaosAndDeepTroughsAreToldFromCyclesAndExtinction(String name, double tau, String label) {
        assertThat(Attractor.of(model(name).with("tau", tau)).label()).isEqualTo(label);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "state x = 1;x' = x^2 | UNBOUNDED",
                "state x = 1;x' = 1 | UNBOUNDED",
                "state x = 1e-18;x' = x * (1 - x) | EQUILIBRIUM",
                "state x = 1;x' = -x^2 | EXTINCTION",
                "state x = 1;x' = 2 * x * (1 - x(t - 1)) | EQUILIBRIUM",
                "state x = 2, y = 1;x' = x * (1 - y);y' = y * (x - 1) | PERIODIC",
                "state u = 0.5, v = 1;u' = u * (1 - u(t - 2));v' = v * (u - 2) | PERIODIC",
                "state u = 0.5, v = 0;u' = u * (1 - u - v);v' = v * (2 * u - 1) | EQUILIBRIUM",
                "state S = 0.9, I = 0.1, R = 0;S' = -3 * S * I;I' = 3 * S * I - I;R' = I | EQUILIBRIUM",
                "state S = 0.5, I = 0.1, R = 0.4;S' = I(t - 4) - 6 * S * I;I' = 6 * S * I - I;R' = I - I(t - 4) | EQUILIBRIUM",
                "state x = 1, y = 1, z = 1;x' = 10 * (y - x);y' = x * (28 - z) - y;z' = x * y - 8 * z / 3 | IRREGULAR",
                "state x = 1;x' = -sign(x(t - 1)) | PERIODIC",
                "state x = 1;x' = -sqrt(x) - 1 | UNDECIDED"
            })
    void knownFatesComeOut(String text, Attractor.Kind kind) {
        assertThat(Attractor.of(model(text)).kind()).isEqualTo(kind);
    }

    /** The catalogue's holling3 without its reactions: both variables are populations by their equations alone. */
    @Test
    void aRatioDependentCollapseIsExtinctionWithoutDeclaredPopulations() {
        Model model = model("state u = 16, v = 6;u' = 2 * u * (1 - u / 20) - 6 * v * exp(-v / u);"
                + "v' = 2 * exp(-0.05) * v(t - 0.05) * exp(-v(t - 0.05) / u(t - 0.05)) - v");
        assertThat(Attractor.of(model).kind()).isEqualTo(Attractor.Kind.EXTINCTION);
    }

    @Test
    void aRareInvaderIsWaitedFor() {
        Model model = model("state u = 0.5, v = 1e-60;u' = u * (1 - u - v);v' = v * (2 * u - 1);"
                + "equilibrium alone: u = 1, v = 0;equilibrium both: u = 0.5, v = 0.5");
        assertThat(Attractor.of(model).label()).isEqualTo("both");
    }

    @Test
    void slowSpiralsAreCalledOnTheRightSideOfTheHopfPoint() {
        for (double gap : new double[] {1e-2, 1e-4, 1e-6}) {
            for (double start : new double[] {20, 95}) {
                Model model = model("hutchinson").with("N", start);
                assertThat(Attractor.of(model.with("tau", Math.PI / 2 - gap)).label())
                        .isEqualTo("capacity");
                assertThat(Attractor.of(model.with("tau", Math.PI / 2 + gap)).label())
                        .isEqualTo("periodic");
            }
        }
    }

    /** The radius obeys r′ = r(m + r² − r⁴), so a cycle is reached from outside the unstable one, if there is one. */
    @Test
    void theBasinsOfASubcriticalHopfPointAreRight() {
        Model model = model(
                "param m = 0;state x = 1, y = 0;let q = x^2 + y^2;let g = m + q - q^2;x' = g * x - y;y' = g * y + x");
        AttractorChart chart = Plane.of(model, new Range("m", -0.302, 0.048, 36), new Range("x", 0.03, 1.43, 8))
                .attractors();
        for (int i = 0; i < 36; i++) {
            for (int j = 0; j < 8; j++) {
                double m = chart.x().value(i);
                boolean cycles = m > -0.25 && Math.pow(chart.y().value(j), 2) > 0.5 - Math.sqrt(0.25 + m);
                assertThat(chart.cell(i, j).label()).isEqualTo(cycles ? "periodic" : "E1");
            }
        }
    }

    @Test
    void aLinearEquationDecaysExactlyWhereItsRootsSay() {
        Model model = model("param a = 0, b = 0;state x = 1;x' = a * x + b * x(t - 1)");
        Plane plane = Plane.of(model, new Range("a", -3.01, 2, 15), new Range("b", -3, 2.03, 15));
        assertThat(labels(plane.attractors()))
                .isEqualTo(plane.chart().cells().stream()
                        .map(cell -> cell.unstable() == 0 ? "E1" : "unbounded")
                        .toList());
    }

    @Test
    void thePapersPlaneHasFourRegionsOnAnyNumberOfThreads() {
        Plane plane = Plane.of(model("holling3"), new Range("tau", 0, 1, 21), new Range("a", 0.5, 10, 20));
        List<String> labels = labels(plane.threads(1).attractors());
        assertThat(new HashSet<>(labels))
                .containsExactlyInAnyOrder("coexistence", "prey_only", "periodic", "extinction");
        assertThat(labels(plane.threads(3).attractors())).isEqualTo(labels);
        assertThat(plane.attractors(100_000).x().count()).isBetween(8, 20);
    }

    @Test
    void mapsAndEventsAreRefusedByName() {
        assertThatThrownBy(() -> Attractor.of(model("state x = 0.5;next x = 3 * x * (1 - x)")))
                .hasMessageContaining("is a map");
        assertThatThrownBy(() -> Attractor.of(model("state x = 1;x' = -x;when t = 900: x = 2")))
                .hasMessageContaining("has the event");
    }
}
