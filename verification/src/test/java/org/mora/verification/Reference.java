package org.mora.verification;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.mora.solver.Model;

/** Values for holling3 that were computed without Mora, one table for each topic. */
public final class Reference {
    private Reference() {}

    /** The rows of a table, by column name. An empty cell is left out. */
    public static List<Map<String, Double>> rows(String topic) {
        try (InputStream in = Reference.class.getResourceAsStream("/reference/holling3-" + topic + ".csv")) {
            List<String> lines = new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .toList();
            String[] names = lines.get(0).split(",");
            List<Map<String, Double>> rows = new ArrayList<>();
            for (String line : lines.subList(1, lines.size())) {
                String[] cells = line.split(",");
                Map<String, Double> row = new LinkedHashMap<>();
                for (int i = 0; i < cells.length; i++) {
                    if (!cells[i].isEmpty()) {
                        row.put(names[i], Double.parseDouble(cells[i]));
                    }
                }
                rows.add(row);
            }
            return rows;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The model with those of its parameters that the row gives. */
    static Model at(Model model, Map<String, Double> row) {
        for (String name : model.parameters().keySet()) {
            model = row.containsKey(name) ? model.with(name, row.get(name)) : model;
        }
        return model;
    }
}
