package org.mora.cli.output;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.mora.models.ModelSource;
import org.mora.solver.Boundaries;
import org.mora.solver.Chart;
import org.mora.solver.ComputationException;
import org.mora.solver.EnsembleSummary;
import org.mora.solver.Equilibrium;
import org.mora.solver.InvalidInputException;
import org.mora.solver.Range;
import org.mora.solver.Roots;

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

    /** A trajectory whose {@code solution} passes each time and state to its argument. */
    public static Table trajectory(List<String> variables, Consumer<BiConsumer<Double, double[]>> solution) {
        return new Table(
                columns(List.of("t"), variables),
                rows -> solution.accept(
                        (time, state) -> rows.add(time).add(state).endRow()));
    }

    public static Table ensemble(EnsembleSummary summary) {
        return EnsembleTables.summary(summary);
    }

    /** An equilibrium whose roots cannot be had gets empty cells, and a sentence goes to {@code notes}. */
    public static Table equilibria(List<String> variables, List<Equilibrium> equilibria, Consumer<String> notes) {
        return new Table(columns(List.of("name"), variables, "feasible", "unstable", "re", "im"), rows -> {
            for (Equilibrium equilibrium : equilibria) {
                double[] stability = stability(equilibrium, note -> notes.accept(equilibrium.name() + ": " + note));
                rows.add(equilibrium.name())
                        .add(equilibrium.state())
                        .add(equilibrium.feasible())
                        .add(stability)
                        .endRow();
            }
        });
    }

    private static double[] stability(Equilibrium equilibrium, Consumer<String> notes) {
        if (equilibrium.differentiable()) {
            try {
                Roots roots = equilibrium.rightmost(1);
                roots.notes().forEach(notes);
                if (roots.confirmed() && !roots.list().isEmpty()) {
                    Roots.Root rightmost = roots.list().get(0);
                    return new double[] {roots.unstable(), rightmost.re(), rightmost.im()};
                }
            } catch (InvalidInputException | ComputationException e) {
                notes.accept(String.valueOf(e.getMessage()));
            }
        }
        return new double[] {Double.NaN, Double.NaN, Double.NaN};
    }

    public static Table roots(Roots roots) {
        return new Table(List.of("re", "im", "multiplicity", "residual"), rows -> {
            for (Roots.Root root : roots.list()) {
                rows.add(root.re())
                        .add(root.im())
                        .add(root.multiplicity())
                        .add(root.residual())
                        .endRow();
            }
        });
    }

    public static Table chart(Chart chart) {
        return chart(chart.x(), chart.y(), chart.cells()::forEach);
    }

    /** A chart whose {@code sweep} passes each cell to its argument. */
    public static Table chart(Range x, Range y, Consumer<Consumer<Chart.Cell>> sweep) {
        return new Table(
                columns(List.of(), List.of(x.name(), y.name()), "state", "unstable", "re", "im", "marginal"),
                rows -> sweep.accept(cell -> addMarginal(add(rows, cell), cell).endRow()));
    }

    static Rows add(Rows rows, Chart.Cell cell) {
        rows.add(cell.x()).add(cell.y()).add(cell.state().name().toLowerCase(Locale.ROOT));
        return rows.add(cell.unstable() < 0 ? Double.NaN : cell.unstable())
                .add(cell.re())
                .add(cell.im());
    }

    static Rows addMarginal(Rows rows, Chart.Cell cell) {
        return cell.unstable() < 0 ? rows.add(Double.NaN) : rows.add(cell.marginal());
    }

    /** The curves are numbered from 1. */
    public static Table boundaries(Boundaries boundaries) {
        List<String> axes = List.of(boundaries.x().name(), boundaries.y().name());
        return new Table(columns(List.of("curve", "kind", "equilibrium"), axes, "omega", "l1"), rows -> {
            int number = 0;
            for (Boundaries.Curve curve : boundaries.curves()) {
                number++;
                for (Boundaries.Point point : curve.points()) {
                    rows.add(number).add(point.kind().label()).add(curve.equilibrium());
                    rows.add(point.x())
                            .add(point.y())
                            .add(point.omega())
                            .add(point.l1())
                            .endRow();
                }
            }
        });
    }

    /** The model's own names between fixed ones. Where they clash the fixed name stays, since scripts rely on it. */
    static List<String> columns(List<String> before, List<String> own, String... after) {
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
