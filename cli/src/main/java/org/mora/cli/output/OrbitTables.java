package org.mora.cli.output;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.mora.solver.Model;
import org.mora.solver.Orbit;
import org.mora.solver.OrbitDiagram;

/** The tables of periodic orbits. */
public final class OrbitTables {
    private OrbitTables() {}

    public static Table orbit(Orbit orbit) {
        int count = orbit.multipliers().size();
        List<String> names = quantities(orbit.model(), count);
        double[] values = values(orbit, count);
        return new Table(List.of("quantity", "value"), rows -> {
            for (int k = 0; k < values.length; k++) {
                rows.add(names.get(k)).add(values[k]).endRow();
            }
        });
    }

    /** With columns for so many multipliers, unless no orbit has as many. */
    public static Table diagram(Model model, OrbitDiagram diagram, int multipliers) {
        int count = diagram.branches().stream()
                .flatMap(List::stream)
                .mapToInt(point -> point.orbit().multipliers().size())
                .max()
                .orElse(multipliers);
        List<String> after = new ArrayList<>(quantities(model, count));
        after.addAll(List.of("stable", "unstable"));
        List<String> columns = Tables.columns(
                List.of("branch", "kind"), List.of(diagram.range().name()), after.toArray(String[]::new));
        return new Table(columns, rows -> {
            for (int branch = 0; branch < diagram.branches().size(); branch++) {
                for (OrbitDiagram.Point point : diagram.branches().get(branch)) {
                    Orbit orbit = point.orbit();
                    rows.add(branch + 1)
                            .add(point.kind().label())
                            .add(point.parameter())
                            .add(values(orbit, count));
                    // At a bifurcation a multiplier is on the unit circle, so the orbit is neither.
                    if (point.kind() == OrbitDiagram.Kind.REGULAR && orbit.stabilityKnown()) {
                        rows.add(orbit.stable()).add(orbit.unstable()).endRow();
                    } else {
                        rows.add("").add("").endRow();
                    }
                }
            }
        });
    }

    private static List<String> quantities(Model model, int multipliers) {
        List<String> names = new ArrayList<>(List.of("period"));
        model.variables().forEach(name -> names.addAll(List.of("min_" + name, "max_" + name)));
        IntStream.rangeClosed(1, multipliers).forEach(k -> names.add("multiplier_" + k));
        names.addAll(List.of("error", "multiplier_error"));
        return names;
    }

    private static double[] values(Orbit orbit, int multipliers) {
        DoubleStream.Builder values = DoubleStream.builder().add(orbit.period());
        double[] minima = orbit.minima();
        double[] maxima = orbit.maxima();
        for (int i = 0; i < minima.length; i++) {
            values.add(minima[i]).add(maxima[i]);
        }
        for (int k = 0; k < multipliers; k++) {
            values.add(
                    k < orbit.multipliers().size() ? orbit.multipliers().get(k).modulus() : Double.NaN);
        }
        return values.add(orbit.error()).add(orbit.multiplierError()).build().toArray();
    }
}
