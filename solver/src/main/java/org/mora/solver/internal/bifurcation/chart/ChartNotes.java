package org.mora.solver.internal.bifurcation.chart;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.mora.solver.Chart;
import org.mora.solver.internal.steady.equilibria.ParameterBox;

/** Sums up the cells of a chart that a reader should not take at face value. */
final class ChartNotes {
    private static final int MOST_REASONS = 5;

    private final ParameterBox box;
    private final Map<String, Tally> tallies = new LinkedHashMap<>();
    private boolean anyPresent;

    private static final class Tally {
        private final Chart.Cell first;
        private long count;

        Tally(Chart.Cell first) {
            this.first = first;
        }
    }

    ChartNotes(ParameterBox box) {
        this.box = box;
    }

    void add(Chart.Cell cell) {
        anyPresent |= cell.state() != Chart.Verdict.ABSENT;
        if (cell.marginal() || cell.state() == Chart.Verdict.UNKNOWN) {
            boolean listed = cell.marginal() || tallies.size() < MOST_REASONS || tallies.containsKey(cell.reason());
            tallies.computeIfAbsent(
                            listed ? cell.reason() : "the computation failed for other reasons", key -> new Tally(cell))
                    .count++;
        }
    }

    List<String> sentences() {
        List<String> sentences = new ArrayList<>();
        tallies.forEach((reason, tally) -> sentences.add((tally.count == 1 ? "1 cell is " : tally.count + " cells are ")
                + (tally.first.marginal() ? "marginal" : "unknown") + (tally.count == 1 ? ", at " : ", the first at ")
                + box.show(tally.first.x(), tally.first.y()) + ": " + reason));
        if (!anyPresent) {
            sentences.add("the equilibrium is absent from every cell. Choose another, or change the ranges");
        }
        return sentences;
    }
}
