package org.mora.cli.output;

import java.util.List;
import org.mora.solver.AttractorChart;
import org.mora.solver.Chart;
import org.mora.solver.Range;

/** The tables of where a history leads. */
public final class AttractorTables {
    private AttractorTables() {}

    /** A stability chart with one more column, from attractors on the same grid. */
    public static Table chart(Chart chart, AttractorChart attractors) {
        List<String> axes = List.of(chart.x().name(), chart.y().name());
        return new Table(
                Tables.columns(List.of(), axes, "state", "unstable", "re", "im", "attractor", "marginal"), rows -> {
                    for (int k = 0; k < chart.cells().size(); k++) {
                        Tables.add(rows, chart.cells().get(k))
                                .add(attractors.cells().get(k).label());
                        Tables.addMarginal(rows, chart.cells().get(k)).endRow();
                    }
                });
    }

    public static Table alone(AttractorChart attractors) {
        Range x = attractors.x();
        Range y = attractors.y();
        return new Table(Tables.columns(List.of(), List.of(x.name(), y.name()), "attractor"), rows -> {
            for (int i = 0; i < x.count(); i++) {
                for (int j = 0; j < y.count(); j++) {
                    rows.add(x.value(i))
                            .add(y.value(j))
                            .add(attractors.cell(i, j).label())
                            .endRow();
                }
            }
        });
    }
}
