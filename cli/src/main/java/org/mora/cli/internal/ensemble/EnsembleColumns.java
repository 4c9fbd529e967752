package org.mora.cli.internal.ensemble;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.mora.solver.EnsembleSummary;
import org.mora.solver.internal.Numbers;

/** The columns of an ensemble's summary. Scripts rely on their names and order, so new ones go last. */
public final class EnsembleColumns {
    private final List<String> names = new ArrayList<>();
    private final List<ToDoubleFunction<EnsembleSummary.Row>> values = new ArrayList<>();

    public EnsembleColumns(
            List<String> variables, List<String> outputs, List<Double> levels, boolean extinction, boolean passage) {
        add("t", EnsembleSummary.Row::time);
        for (String name : variables) {
            addMoments(name);
            add(name + "_zero", row -> row.zeroShare(name));
        }
        variables.forEach(name -> addQuantiles(name, levels));
        if (extinction) {
            variables.forEach(name -> add(name + "_extinct", row -> row.extinctShare(name)));
        }
        outputs.forEach(this::addMoments);
        outputs.forEach(name -> addQuantiles(name, levels));
        if (passage) {
            add("passed", EnsembleSummary.Row::passedShare);
        }
    }

    /** The variables, and then the outputs. */
    public static List<String> quantities(EnsembleSummary summary) {
        return Stream.concat(summary.variables().stream(), summary.outputs().stream())
                .toList();
    }

    public List<String> names() {
        return List.copyOf(names);
    }

    public double[] values(EnsembleSummary.Row row) {
        return values.stream().mapToDouble(value -> value.applyAsDouble(row)).toArray();
    }

    private void addMoments(String name) {
        add(name + "_mean", row -> row.mean(name));
        add(name + "_sd", row -> row.sd(name));
    }

    private void addQuantiles(String name, List<Double> levels) {
        levels.forEach(level -> add(name + "_q" + Numbers.show(100 * level, 12), row -> row.quantile(name, level)));
    }

    private void add(String name, ToDoubleFunction<EnsembleSummary.Row> value) {
        names.add(name);
        values.add(value);
    }
}
