package org.mora.solver.internal.bifurcation.chart;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.mora.solver.Chart;
import org.mora.solver.internal.steady.equilibria.ParameterBox;

/** Sums up the cells of a chart that a reader should not take at face value. */
final class ChartNotes {
    /** A failure's message may quote numbers, and then every cell would have a note of its own. */
    private static final int MOST_REASONS = 5;

    private final Map<String, CellTally<Chart.Cell>> tallies = new LinkedHashMap<>();
    private boolean anyPresent;

    void add(Chart.Cell cell) {
        anyPresent |= cell.state() != Chart.Verdict.ABSENT;
        if (cell.marginal() || cell.state() == Chart.Verdict.UNKNOWN) {
            boolean listed = cell.marginal() || tallies.size() < MOST_REASONS || tallies.containsKey(cell.reason());
            CellTally.add(tallies, listed ? cell.reason() : "the computation failed for other reasons", cell);
        }
    }

    List<String> sentences(ParameterBox box) {
        List<String> sentences = new ArrayList<>();
        tallies.forEach(
                (reason, tally) -> sentences.add((tally.count() == 1 ? "1 cell is " : tally.count() + " cells are ")
                        + (tally.first().marginal() ? "marginal" : "unknown")
                        + (tally.count() == 1 ? ", at " : ", the first at ")
                        + box.show(tally.first().x(), tally.first().y()) + ": " + reason));
        if (!anyPresent) {
            sentences.add("the equilibrium is absent from every cell. Choose another, or change the ranges");
        }
        return sentences;
    }
}
