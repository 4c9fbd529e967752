package org.mora.cli.internal.model;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.mora.solver.Model;
import org.mora.solver.Range;

/** The parameters that have one value throughout a sweep, for a caption or a record of the result. */
public final class FixedParameters {
    private FixedParameters() {}

    /** Leaves out those that are swept, and those that are derived from one. */
    public static Map<String, Double> of(Model model, List<Range> swept) {
        Map<String, Double> fixed = new LinkedHashMap<>(model.parameters());
        for (Range range : swept) {
            for (double value : new double[] {range.from(), range.to()}) {
                Map<String, Double> moved = model.with(range.name(), value).parameters();
                fixed.entrySet().removeIf(entry -> !entry.getValue().equals(moved.get(entry.getKey())));
            }
        }
        return fixed;
    }
}
