package org.mora.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mora.solver.internal.bifurcation.chart.PlaneSweep;

class ChartTest {
    @Test
    void countsTheUnstableRootsOfTheScalarEquation() {
        Chart chart = Plane.of(
                        StabilityModels.linear(-1, -1, 3), new Range("a", -3.01, 2, 40), new Range("b", -6, 4.03, 40))
                .chart();
        for (Chart.Cell cell : chart.cells()) {
            double a = cell.x();
            double b = cell.y();
            // The root at zero delay, and a pair for each crossing of the axis as the delay grows to 3.
            int expected = a + b > 0 ? 1 : 0;
            if (Math.abs(b) > Math.abs(a)) {
                double phase = b < 0 ? Math.acos(-a / b) : 2 * Math.PI - Math.acos(-a / b);
                expected += 2 * (int) Math.ceil((3 * Math.sqrt(b * b - a * a) - phase) / (2 * Math.PI));
            }
            assertThat(cell.unstable()).as("%s", cell).isEqualTo(expected);
            assertThat(cell.state()).isEqualTo(expected == 0 ? Chart.Verdict.STABLE : Chart.Verdict.UNSTABLE);
            assertThat(cell.re() - a).isCloseTo(b * Math.exp(-3 * cell.re()) * Math.cos(3 * cell.im()), within(1e-8));
        }
    }

    @Test
    void followsCoexistenceThroughItsBoundariesOnAnyNumberOfThreads() {
        Plane plane = Plane.of(StabilityModels.predatorPrey(), new Range("tau", 0, 1, 41), new Range("a", 0, 10, 41));
        Chart chart = plane.threads(1).chart();
        for (Chart.Cell cell : chart.cells()) {
            double[] exact = StabilityModels.coexistence(cell.y(), cell.x());
            assertThat(cell.state() == Chart.Verdict.ABSENT).as("%s", cell).isEqualTo(exact[0] < 0 || exact[1] < 0);
            if (cell.state() != Chart.Verdict.ABSENT) {
                assertThat(PlaneSweep.of(plane).stateAt(cell.x(), cell.y())).containsExactly(exact, within(1e-10));
            }
        }
        assertThat(chart.cell(12, 24).state()).isEqualTo(Chart.Verdict.UNSTABLE);
        assertThat(chart.cell(16, 22).re()).isCloseTo(-0.0521078587319, within(1e-8));
        assertThat(plane.threads(3).chart().cells()).isEqualTo(chart.cells());
    }

    @ParameterizedTest
    @ValueSource(doubles = {4, 0.2, 30})
    void followsTheEndemicStateWhereverTheModelsOwnParametersLie(double beta) {
        Plane plane = Plane.of(
                StabilityModels.epidemic().with("beta", beta),
                new Range("beta", 0.5, 3, 26),
                new Range("gamma", 0.5, 3, 26));
        for (Chart.Cell cell : plane.chart().cells()) {
            assertThat(cell.state() == Chart.Verdict.ABSENT).as("%s", cell).isEqualTo(cell.x() < cell.y());
            assertThat(cell.marginal()).as("%s", cell).isEqualTo(cell.x() == cell.y());
        }
    }

    @Test
    void staysOnItsBranchWhereAnotherCrossesIt() {
        Model model = StabilityModels.scalar(2, 1, 0, (x, p, q) -> (x - Math.exp(p)) * (1 + q * q - x))
                .build();
        for (Chart.Cell cell : Plane.of(model, new Range("p", 0, 2, 101), new Range("q", 0, 2, 101))
                .at(Map.of("x", 2.7))
                .chart()
                .cells()) {
            assertThat(cell.re()).as("%s", cell).isCloseTo(1 + cell.y() * cell.y() - Math.exp(cell.x()), within(1e-6));
        }
    }

    @Test
    void endsAtAFoldAndDoesNotJump() {
        Model model = StabilityModels.scalar(1, 0, 1, (x, p, q) -> p + q * x - x * x * x)
                .equilibrium("upper", s -> 1.1)
                .build();
        for (Chart.Cell cell : Plane.of(model, new Range("p", -2, 2, 41), new Range("q", 0.5, 2, 41))
                .chart()
                .cells()) {
            boolean exists = cell.x() > -2 * Math.pow(cell.y() / 3, 1.5);
            assertThat(cell.state()).as("%s", cell).isEqualTo(exists ? Chart.Verdict.STABLE : Chart.Verdict.ABSENT);
        }
    }

    @Test
    void findsTheBranchAgainBeyondAPole() {
        Model model = StabilityModels.scalar(1, 1, 1, (x, p, q) -> p - q * x).build();
        for (Chart.Cell cell : Plane.of(model, new Range("p", 1, 2, 3), new Range("q", -2, 2, 100))
                .chart()
                .cells()) {
            assertThat(cell.re()).as("%s", cell).isCloseTo(-cell.y(), within(1e-9));
        }
    }

    @Test
    void saysWhenTheBranchFoldsOverItself() {
        Model model = StabilityModels.scalar(1, 0, 1, (x, p, q) -> p + q * x - x * x * x)
                .build();
        assertThat(Plane.of(model, new Range("p", -2, 2, 5), new Range("q", -1, 2, 5))
                        .chart()
                        .notes())
                .anyMatch(note -> note.contains("folds over"));
    }

    @Test
    void marginalAndUnknownCellsAreNotedAndLoseNothing() {
        Model model = StabilityModels.scalar(1, -1, 0, (x, p, q) -> p * x + q * Math.abs(x))
                .equilibrium("rest", s -> 0)
                .build();
        Chart chart = Plane.of(model, new Range("p", -1, 1, 3), new Range("q", 0, 0.5, 2))
                .chart();
        assertThat(chart.cells()).extracting(Chart.Cell::unstable).containsExactly(0, -1, 0, -1, 1, -1);
        assertThat(chart.cell(0, 1).state()).isEqualTo(Chart.Verdict.UNKNOWN);
        assertThat(chart.cell(1, 0).marginal()).isTrue();
        assertThat(String.join("\n", chart.notes()))
                .contains("3 cells are unknown", "not differentiable", "1 cell is marginal, at p = 0, q = 0");
    }

    @Test
    void aRangeMayBeOnePoint() {
        Chart chart = Plane.of(StabilityModels.linear(0, -1, 1), new Range("tau", 2, 0, 5), new Range("b", -1, -1, 1))
                .chart();
        assertThat(chart.cells()).extracting(Chart.Cell::unstable).containsExactly(2, 0, 0, 0, 0);
    }

    @Test
    void refusesBadRanges() {
        Model model = StabilityModels.linear(0, -1, 1);
        Range b = new Range("b", -1, 0, 3);
        assertThatThrownBy(() -> Plane.of(model, new Range("tau", -1, 1, 3), b))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("at tau = -1");
        assertThatThrownBy(() -> Plane.of(model, b, b)).hasMessageContaining("both axes");
        assertThatThrownBy(() -> Plane.of(model, new Range("tua", 0, 1, 3), b)).hasMessageContaining("'tau'");
        assertThatThrownBy(() ->
                        Plane.of(model, new Range("tau", 0, 1, 3), b).at("top").chart())
                .hasMessageContaining("no equilibrium 'top'");
    }
}
