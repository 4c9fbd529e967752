package org.mora.cli.figures;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.mora.cli.plot.Drawing;
import org.mora.cli.plot.Figure;
import org.mora.models.Models;
import org.mora.solver.Equilibria;
import org.mora.solver.Equilibrium;
import org.mora.solver.Model;
import org.mora.solver.Plane;
import org.mora.solver.Range;
import org.mora.spectra.Band;
import org.mora.spectra.CoherenceMap;

class FiguresTest {
    private static final Range TAU = new Range("tau", 0.2, 2, 10);
    private static final Range B = new Range("b", 0.5, 2, 7);

    private static Model model(String text) {
        return Models.parse("test", text.replace(';', '\n'));
    }

    /** Stable for b·tau < π/2. */
    private static Model delayed() {
        return model("param b = 1, tau = 0.5, half = b / 2, s = 3;state x = 1;noise W;x' = -b * x(t - tau) + s * W");
    }

    @Test
    void mapsPutEachCellInItsPlace() throws IOException {
        Plane plane = Plane.of(delayed(), TAU, B);
        BufferedImage states =
                Drawing.of(ChartFigures.of(delayed(), plane.chart())).map();
        BufferedImage variance = Drawing.of(CoherenceFigures.of(
                        delayed(), CoherenceMap.of(plane, "x").grid(), "x", 1, Band.DEFAULT))
                .map();
        for (int i = 0; i < TAU.count(); i++) {
            for (int j = 0; j < B.count(); j++) {
                boolean stable = TAU.value(i) * B.value(j) < Math.PI / 2;
                int row = B.count() - 1 - j;
                assertThat(states.getRGB(i, row) == states.getRGB(0, B.count() - 1))
                        .isEqualTo(stable);
                assertThat(variance.getRGB(i, row) != 0).isEqualTo(stable);
            }
        }
    }

    @Test
    void everyMapStatesItsBandAndOnlyTheFixedParameters() {
        CoherenceMap.Grid grid = CoherenceMap.of(Plane.of(delayed(), TAU, B), "x")
                .band(Band.absolute(0.25))
                .grid();
        assertThat(CoherenceFigures.of(delayed(), grid, "x", 1, Band.absolute(0.25)))
                .hasSize(3)
                .allSatisfy(figure ->
                        assertThat(String.join(" ", Drawing.of(figure).texts())).contains("test: s = 3; band ±0.25"));
    }

    @Test
    void aHopfCurveChangesItsLookWithItsCoefficient() {
        // The normal form, whose first Lyapunov coefficient has the sign of c.
        Model model = model(
                "param m = -1, c = -1;state x = 0, y = 0;let r = x^2 + y^2;x' = m*x - y + c*x*r;y' = x + m*y + c*y*r");
        Function<Range, List<String>> texts = c -> Drawing.of(BoundaryFigures.of(
                                model,
                                Plane.of(model, new Range("m", -1, 1, 10), c).boundaries())
                        .get(0))
                .texts();
        assertThat(String.join("|", texts.apply(new Range("c", -2, -1, 10))))
                .contains("supercritical")
                .doesNotContain("subcritical");
        assertThat(String.join("|", texts.apply(new Range("c", -1, 2, 10))))
                .contains("supercritical", "subcritical", "generalised Hopf");
    }

    @Test
    void unstableRootsLookDifferent() {
        Equilibrium equilibrium = Equilibria.of(delayed().with("tau", 2)).preferred();
        Drawing drawing = Drawing.of(
                EquilibriumFigures.roots(equilibrium, equilibrium.rightmost(6)).get(0));
        // Four stable roots, and the legend's sample.
        assertThat(drawing.elements("circle").size()
                        + drawing.elements("path").stream()
                                .filter(path -> path.getAttribute("d").contains("C"))
                                .count())
                .isEqualTo(5);
        assertThat(drawing.texts()).contains("stable root", "unstable root");
    }

    @Test
    void variablesOfDifferentMagnitudesGetTheirOwnPanels() {
        Model model = model("state a = 1, b = 1, c = 1;a' = 0;b' = 0;c' = 0");
        List<Figure> figures =
                TrajectoryFigures.of(model, new double[] {0, 1}, new double[][] {{1, 2}, {1e4, 0}, {3, 1}});
        assertThat(figures).hasSize(2);
        assertThat(Drawing.of(figures.get(0)).texts()).contains("a, c");
    }
}
