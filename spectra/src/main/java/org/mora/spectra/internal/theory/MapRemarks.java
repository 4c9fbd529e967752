package org.mora.spectra.internal.theory;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.mora.solver.internal.steady.equilibria.ParameterBox;
import org.mora.spectra.internal.theory.MapCell.Outcome;

/** Sums up the cells of a map that a reader should not take at face value. */
public final class MapRemarks {
    private final ParameterBox box;
    private final String variable;
    private final Map<Outcome, MapCell> firsts = new EnumMap<>(Outcome.class);
    private final Map<Outcome, Long> counts = new EnumMap<>(Outcome.class);

    public MapRemarks(ParameterBox box, String variable) {
        this.box = box;
        this.variable = variable;
    }

    public void add(MapCell cell) {
        firsts.putIfAbsent(cell.outcome(), cell);
        counts.merge(cell.outcome(), 1L, Long::sum);
    }

    public List<String> sentences() {
        if (firsts.keySet().equals(Set.of(Outcome.NOT_STABLE))) {
            return List.of("the equilibrium is stable in no cell, so the theory's map is empty");
        }
        List<String> sentences = new ArrayList<>();
        firsts.forEach((outcome, first) -> {
            long count = counts.getOrDefault(outcome, 0L);
            String where = "in " + count + (count == 1 ? " cell, at " : " cells, the first at ")
                    + box.show(first.x(), first.y());
            switch (outcome) {
                case FAILED -> sentences.add("the theory gives no value " + where + ": " + first.reason());
                case STILL -> sentences.add("no noise reaches " + variable + " " + where);
                case OUT_OF_RANGE ->
                    sentences.add("the standard deviation of " + variable + " is not small beside its mean " + where
                            + ". The linear theory holds there only at a larger size or with weaker noise");
                case COMPUTED, NOT_STABLE -> {}
            }
        });
        return sentences;
    }
}
