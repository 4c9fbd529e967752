package org.mora.spectra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.mora.solver.Plane;
import org.mora.solver.Range;

class CoherenceMapTest {
    private static final Plane PLANE =
            Plane.of(Examples.scalar(0.5, 1, 1), new Range("tau", 0, 3, 13), new Range("b", -0.9, 2.1, 11));

    @Test
    void stableCellsMatchTheClosedFormAndOthersAreEmpty() {
        CoherenceMap.Grid grid =
                CoherenceMap.of(PLANE, "x").band(Band.absolute(0.2)).grid();
        assertThat(grid.cells()).hasSize(143);
        assertThat(grid.cell(2, 10)).extracting("x", "y").containsExactly(0.5, 2.1);
        for (CoherenceMap.Cell cell : grid.cells()) {
            double b = cell.y();
            if (b < -0.5 || (b > 0.5 && cell.x() > Math.acos(-0.5 / b) / Math.sqrt(b * b - 0.25))) {
                assertThat(List.of(cell.variance(), cell.peak(), cell.coherence()))
                        .containsOnly(OptionalDouble.empty());
                assertThat(cell.reason()).contains("unstable");
                continue;
            }
            LinearNoise single = Examples.theory(Examples.scalar(0.5, b, cell.x()));
            assertThat(cell.variance().orElseThrow())
                    .isCloseTo(Examples.scalarVariance(0.5, b, cell.x()), withinPercentage(1e-4));
            assertThat(cell.peak().orElseThrow()).isCloseTo(single.peak("x").orElseThrow(), within(1e-8));
            assertThat(cell.coherence().orElseThrow())
                    .isCloseTo(single.coherence("x", Band.absolute(0.2)).orElseThrow(), withinPercentage(1e-4));
        }
    }

    @Test
    void threadsAndStreamingChangeNothing() {
        List<CoherenceMap.Cell> streamed = new ArrayList<>();
        CoherenceMap.of(PLANE.threads(3), "x").stream(streamed::add);
        assertThat(streamed)
                .isEqualTo(CoherenceMap.of(PLANE.threads(1), "x").grid().cells());
    }

    @Test
    void aFailingCellIsEmptyAndNamed() {
        Plane plane =
                Plane.of(Examples.pipeline(1, 1), new Range("chance", 0.5, 1.5, 3), new Range("inflow", 1, 50, 2));
        CoherenceMap.Grid grid = CoherenceMap.of(plane, "y").size(2).grid();
        assertThat(grid.cell(1, 1).variance().orElseThrow()).isCloseTo(50, withinPercentage(1e-4));
        assertThat(grid.cell(2, 0).variance()).isEmpty();
        assertThat(grid.notes())
                .anyMatch(note -> note.contains("no value in 2 cells") && note.contains("a chance must be from 0 to 1"))
                .anyMatch(note -> note.contains("not small beside its mean in 2 cells"));
    }

    @Test
    void saysWhenNothingIsStable() {
        Plane plane = Plane.of(Examples.scalar(0, 1, 1), new Range("tau", 2, 3, 2), new Range("b", 1, 2, 2));
        assertThat(CoherenceMap.of(plane, "x").grid().notes()).anyMatch(note -> note.contains("stable in no cell"));
        assertThatThrownBy(() -> CoherenceMap.of(plane, "z")).hasMessageContaining("no variable 'z'");
    }
}
