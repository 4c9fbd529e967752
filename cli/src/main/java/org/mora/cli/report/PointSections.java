package org.mora.cli.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mora.cli.figures.EquilibriumFigures;
import org.mora.cli.figures.TrajectoryFigures;
import org.mora.cli.output.Tables;
import org.mora.solver.Equilibria;
import org.mora.solver.Equilibrium;
import org.mora.solver.Model;
import org.mora.solver.Roots;
import org.mora.solver.Simulation;
import org.mora.solver.internal.TimeGrid;
import org.mora.solver.internal.bifurcation.Framing;
import org.mora.solver.internal.system.TimeDomain;

/** The sections about the model without noise, at its own parameters: the working point. */
final class PointSections {
    private static final int ROOTS = 12;
    private static final int MOST_COLUMNS = 6;
    private static final int MOST_NAMED = 5;

    private final Study study;
    private final Report report;
    private final Page page;
    private final Model model;
    private final TimeDomain time;
    private List<Roots.Root> timeScales = List.of();

    PointSections(Study study, Report report) {
        this.study = study;
        this.report = report;
        page = report.page;
        model = study.model();
        time = TimeDomain.of(model);
    }

    void model() {
        page.source(study.source().text());
        page.paragraph((study.changes().isEmpty() ? "" : "The command line sets " + Prose.list(study.changes()) + ". ")
                + "These parameters are the working point:");
        Map<String, String> values = new LinkedHashMap<>();
        model.parameters().forEach((name, value) -> values.put(name, "= " + Prose.number(value, 8)));
        page.values(values);
    }

    void equilibria() {
        Equilibria equilibria = Equilibria.of(model);
        List<Equilibrium> all = equilibria.all();
        List<String> shown = model.variables().stream().limit(MOST_COLUMNS).toList();
        List<List<String>> rows = new ArrayList<>();
        List<String> feasible = new ArrayList<>();
        for (Equilibrium equilibrium : all) {
            String stability = EquilibriumFigures.stability(equilibrium);
            List<String> row = new ArrayList<>(List.of(equilibrium.name()));
            Arrays.stream(equilibrium.state()).limit(MOST_COLUMNS).forEach(value -> row.add(Prose.number(value, 6)));
            row.add(stability);
            rows.add(row);
            if (equilibrium.feasible()) {
                feasible.add(equilibrium.name() + " (" + stability + ")");
            }
        }
        String found = feasible.isEmpty()
                ? "no feasible equilibrium"
                : feasible.size() > MOST_NAMED
                        ? feasible.size() + " feasible equilibria"
                        : (feasible.size() == 1 ? "one feasible equilibrium: " : "these feasible equilibria: ")
                                + Prose.list(feasible);
        report.finding(
                "Equilibria", "At the working point, " + study.where(model) + ", the search found " + found + ".");
        if (!rows.isEmpty()) {
            page.table(
                    Stream.of(List.of("name"), shown, List.of("stability"))
                            .flatMap(List::stream)
                            .toList(),
                    rows);
        }
        List<String> notes = new ArrayList<>(equilibria.notes());
        if (shown.size() < model.variables().size() && !all.isEmpty()) {
            notes.add("the file has all " + model.variables().size() + " variables");
            report.figures(() -> EquilibriumFigures.equilibria(model, all));
        }
        all.stream().filter(one -> !one.differentiable() || !one.isolated()).forEach(one -> notes.addAll(one.notes()));
        report.table("equilibria", Tables.equilibria(model.variables(), all, notes::add));
        report.notes(notes);
    }

    void roots(PlaneSections plane) {
        Equilibrium working = plane.working();
        Equilibrium standIn = working == null ? plane.standIn() : null;
        Equilibrium shown = working == null ? standIn : working;
        if (shown == null) {
            report.finding(
                    "Working point", plane.name() + " is absent at the working point, so it has no roots there.");
            return;
        }
        Roots roots = shown.rightmost(ROOTS);
        timeScales = roots.list();
        String opening = working == null
                ? plane.name() + " is absent at the working point. At " + study.where(shown.model()) + " it is "
                : "At the working point " + working.name() + " is ";
        report.finding("Working point", opening + behaviour(roots));
        report.figures(() -> EquilibriumFigures.roots(shown, roots));
        page.besideFigure(
                List.of(time.words().root() + " " + time.words().symbol(), "period", "multiplicity", "residual"),
                roots.list().stream()
                        .filter(root -> root.im() >= 0)
                        .map(root -> List.of(
                                Prose.root(root),
                                frequency(root) == 0 ? Prose.NO_VALUE : Prose.number(2 * Math.PI / frequency(root)),
                                Integer.toString(root.multiplicity()),
                                Prose.number(root.residual(), 1)))
                        .toList());
        report.notes(roots.notes());
        report.table("roots", Tables.roots(roots));
    }

    private double frequency(Roots.Root root) {
        return time.frequency(root.re(), root.im());
    }

    private String behaviour(Roots roots) {
        Roots.Root top = roots.list().get(0);
        String root = "its " + time.words().leadingRoot() + (top.im() == 0 ? " is " : "s are ") + Prose.root(top);
        String doubt = roots.confirmed() ? "." : ". The count of roots could not be confirmed.";
        if (roots.unstable() == 0 && roots.marginal()) {
            return "marginal: " + root + ", on the " + time.words().stabilityBoundary()
                    + ", so the roots do not decide its stability" + doubt;
        }
        double growth = time.growth(top.re(), top.im());
        if (Double.isInfinite(growth)) {
            return "stable: " + root + ", so small disturbances die faster than exponentially" + doubt;
        }
        return (roots.stable() ? "stable: " : "unstable: ") + root + ", so small disturbances "
                + (frequency(top) == 0
                        ? ""
                        : "oscillate with period " + Prose.number(2 * Math.PI / frequency(top), 3) + " and ")
                + (roots.stable() ? "halve" : "double") + " every " + Prose.number(Math.log(2) / Math.abs(growth), 3)
                + " " + time.words().units() + doubt;
    }

    void solution() {
        double to = Framing.duration(model, timeScales);
        List<Double> times = new ArrayList<>();
        List<double[]> states = new ArrayList<>();
        page.paragraph("The model without noise, at the working point, from its own start and history up to t = "
                + Prose.number(to) + ".");
        report.attempt(
                "Solution",
                () -> Simulation.of(model).progress(report.progress()).stream(
                        to, time.roundedUp(TimeGrid.defaultSpacing(0, to)), (t, state) -> {
                            times.add(t);
                            states.add(state.clone());
                        }));
        if (times.isEmpty()) {
            return;
        }
        double[][] columns = IntStream.range(0, model.variables().size())
                .mapToObj(i -> states.stream().mapToDouble(state -> state[i]).toArray())
                .toArray(double[][]::new);
        report.figures(() ->
                TrajectoryFigures.of(model, times.stream().mapToDouble(t -> t).toArray(), columns));
        report.table(
                "simulate",
                Tables.trajectory(
                        model.variables(),
                        rows -> IntStream.range(0, times.size())
                                .forEach(i -> rows.accept(times.get(i), states.get(i)))));
    }
}
