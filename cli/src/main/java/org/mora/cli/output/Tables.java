package org.mora.cli.output;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.mora.models.ModelSource;
import org.mora.solver.EnsembleSummary;

/** The table of each kind of result. Scripts rely on the names of these columns. */
public final class Tables {
    private Tables() {}

    public static Table catalogue(List<ModelSource> models) {
        return new Table(List.of("name", "description"), rows -> {
            for (ModelSource model : models) {
                rows.add(model.name()).add(model.description()).endRow();
            }
        });
    }

    /**
     * A deterministic solution.
     *
     * @param solution passes each time and state to its argument
     */
    public static Table trajectory(List<String> variables, Consumer<BiConsumer<Double, double[]>> solution) {
        return new Table(
                columns(List.of("t"), variables),
                rows -> solution.accept(
                        (time, state) -> rows.add(time).add(state).endRow()));
    }

    public static Table ensemble(EnsembleSummary summary) {
        return ensemble(summary.variables(), summary.rows()::forEach);
    }

    /**
     * An ensemble that may yet fail.
     *
     * @param ensemble passes each row to its argument
     */
    public static Table ensemble(List<String> variables, Consumer<Consumer<EnsembleSummary.Row>> ensemble) {
        List<String> columns = new ArrayList<>(List.of("t"));
        for (String variable : variables) {
            columns.addAll(List.of(variable + "_mean", variable + "_sd", variable + "_zero"));
        }
        return new Table(
                columns,
                rows -> ensemble.accept(row -> {
                    rows.add(row.time());
                    for (String variable : variables) {
                        rows.add(row.mean(variable)).add(row.sd(variable)).add(row.zeroShare(variable));
                    }
                    rows.endRow();
                }));
    }

    /** The model's own names between fixed ones. Where they clash the fixed name stays, since scripts rely on it. */
    private static List<String> columns(List<String> before, List<String> own, String... after) {
        Set<String> fixed = new HashSet<>(before);
        Collections.addAll(fixed, after);
        List<String> columns = new ArrayList<>(before);
        for (String name : own) {
            columns.add(Table.apart(name, fixed));
        }
        Collections.addAll(columns, after);
        return columns;
    }
}
