package org.mora.cli.figures;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.mora.cli.output.Table;
import org.mora.cli.output.Tables;
import org.mora.cli.plot.Figure;
import org.mora.cli.plot.Ink;
import org.mora.solver.Model;
import org.mora.verification.internal.papers.Columns;
import org.mora.verification.internal.papers.Region;

/**
 * One figure of a paper: its panels, and its data by the names that their files end in.
 *
 * @param caption in Mora's words, with whatever differs from the paper
 */
public record Exhibit(String caption, List<Figure> panels, Map<String, Table> data) {
    /** An exhibit to be filled. */
    Exhibit(String caption) {
        this(caption, new ArrayList<>(), new LinkedHashMap<>());
    }

    void add(String name, Columns columns) {
        data.put(
                name,
                new Table(
                        columns.names(),
                        rows -> columns.rows().forEach(row -> rows.add(row).endRow())));
    }

    void add(String name, Region region) {
        data.put(name + "-chart", Tables.chart(region.chart()));
        data.put(name + "-boundaries", Tables.boundaries(region.boundaries()));
    }

    /** Adds a panel and the data of one noisy path. */
    void addPath(String name, String title, Model model, Columns path, Map<String, Ink> variables) {
        Figure figure = new Figure(title, "time t", "value / equilibrium value")
                .subtitle(Labels.setting(model))
                .size(540, 220);
        for (String variable : model.variables()) {
            Ink ink = variables.get(variable);
            if (ink != null) {
                figure.line(variable, path.first(), path.column(variable + "_relative"), ink);
            }
        }
        panels.add(figure);
        add(name, path);
    }
}
