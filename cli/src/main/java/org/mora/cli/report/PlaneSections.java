package org.mora.cli.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mora.cli.figures.AttractorFigures;
import org.mora.cli.figures.BoundaryFigures;
import org.mora.cli.figures.ChartFigures;
import org.mora.cli.output.AttractorTables;
import org.mora.cli.output.Tables;
import org.mora.cli.plot.Figure;
import org.mora.solver.Attractor;
import org.mora.solver.AttractorChart;
import org.mora.solver.Boundaries;
import org.mora.solver.Chart;
import org.mora.solver.ComputationException;
import org.mora.solver.Equilibria;
import org.mora.solver.Equilibrium;
import org.mora.solver.InvalidInputException;
import org.mora.solver.Plane;
import org.mora.solver.internal.Notes;
import org.mora.solver.internal.bifurcation.Framing;

/** The stability chart with its curves, and the places in it that the other sections are about. */
final class PlaneSections {
    /** The integrator's steps for the map of attractors, which take a second or two. */
    private static final long ATTRACTOR_STEPS = 1_400_000;

    private final Study study;
    private final Report report;
    private @Nullable Plane plane;
    private @Nullable InvalidInputException refusal;
    private @Nullable Chart chart;
    private @Nullable Boundaries boundaries;
    private @Nullable Equilibrium working;
    private @Nullable Equilibrium standIn;
    private boolean stable;

    /** A fault in the ranges or in --at is bad input, and is thrown here. A model that has no chart is not. */
    PlaneSections(Study study, Report report) {
        this.study = study;
        this.report = report;
        try {
            Framing.requireChartable(study.model());
        } catch (InvalidInputException e) {
            refusal = e;
            return;
        }
        plane = study.follow()
                .apply(Plane.of(study.model(), study.x(), study.y()).threads(study.threads()));
        Framing.requireChoice(plane);
    }

    Plane plane() {
        if (plane == null) {
            throw Objects.requireNonNull(refusal);
        }
        return plane;
    }

    /** The charted equilibrium at the working point; null if it is absent there. */
    @Nullable
    Equilibrium working() {
        if (working == null) {
            double[] place = study.place(study.model());
            working = chart != null && study.boxHoldsWorkingPoint()
                    ? Framing.followed(plane(), place[0], place[1]).orElse(null)
                    : Optional.of(study.pick().apply(Equilibria.of(study.model())))
                            .filter(Equilibrium::feasible)
                            .orElse(null);
        }
        return working;
    }

    /** A stable place in the box, if the working point is not stable and some part needs another. */
    @Nullable
    Equilibrium standIn() {
        return standIn;
    }

    /** Where the theory of small fluctuations can be had, if anywhere. */
    @Nullable
    Equilibrium stablePlace() {
        return stable ? working : standIn;
    }

    String name() {
        return chart == null ? "The equilibrium" : "The equilibrium " + chart.equilibrium();
    }

    void chart() {
        try {
            chart = plane().progress(report.progress()).chart();
        } finally {
            stable = isWorkingPointStable();
        }
        Chart cells = chart;
        report.finding("Stability", shares(cells));
        report.attempt("Boundaries", () -> curves(cells));
        if (!stable && (working == null || study.model().hasNoise())) {
            double[] place = study.place(study.model());
            report.attempt(
                    "Working point",
                    () -> standIn = Framing.stablePlace(cells, place[0], place[1])
                            .flatMap(cell -> Framing.followed(plane(), cell[0], cell[1]))
                            .orElse(null));
        }
        report.figures(() -> figures(cells));
        report.notes(cells.notes());
        report.table("chart", Tables.chart(cells));
        if (boundaries != null) {
            // The chart's notes have said which equilibrium is followed.
            report.notes(Notes.of(boundaries.notes()).without(Notes.Kind.CHOICE_OF_EQUILIBRIUM));
            report.table("boundaries", Tables.boundaries(boundaries));
        }
    }

    void attractors() {
        AttractorChart outcomes = plane().progress(report.progress()).attractors(ATTRACTOR_STEPS);
        Map<String, Long> counts = outcomes.cells().stream()
                .collect(Collectors.groupingBy(Attractor::label, TreeMap::new, Collectors.counting()));
        List<String> shares = counts.entrySet().stream()
                .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
                .map(entry -> entry.getKey() + " in "
                        + Prose.percent(
                                (double) entry.getValue() / outcomes.cells().size()))
                .toList();
        report.finding(
                "Attractors",
                "From the model's own history, the outcome is " + Prose.list(shares) + " of "
                        + outcomes.x().count() + " × " + outcomes.y().count() + " simulations.");
        report.figures(() -> {
            Figure figure = AttractorFigures.of(study.model(), outcomes);
            if (boundaries != null && chart != null) {
                BoundaryFigures.over(figure, boundaries, chart.equilibrium());
            }
            return List.of(marked(figure));
        });
        report.notes(outcomes.notes());
        report.table("attractors", AttractorTables.alone(outcomes));
    }

    private boolean isWorkingPointStable() {
        try {
            Equilibrium equilibrium = working();
            return equilibrium != null && equilibrium.rightmost(1).stable();
        } catch (InvalidInputException | ComputationException reportedWithTheRoots) {
            return false;
        }
    }

    private void curves(Chart cells) {
        Boundaries found = Framing.boundaries(plane().progress(report.progress()), working);
        boundaries = found;
        // A search that failed does not show that there are no curves.
        if (!found.curves().isEmpty() || found.failures().isEmpty()) {
            report.finding("Boundaries", new BoundaryProse(study, found, cells.equilibrium()).text());
        }
        if (!found.failures().isEmpty()) {
            int more = found.failures().size() - 1;
            report.failed(
                    "Boundaries",
                    "The curves are incomplete, though what is drawn is valid: "
                            + found.failures().get(0)
                            + (more == 0 ? "" : " (and " + more + " more such " + (more == 1 ? "place)" : "places)")));
        }
    }

    private List<Figure> figures(Chart cells) {
        List<Figure> figures = new ArrayList<>(ChartFigures.of(study.model(), cells));
        if (boundaries != null) {
            BoundaryFigures.over(figures.get(0), boundaries, cells.equilibrium());
        }
        figures.forEach(this::marked);
        // With noise, these stand beside the map of the peak frequency.
        if (!study.model().hasNoise()) {
            hopfFrequencies().ifPresent(figures::add);
        }
        return figures;
    }

    Optional<Figure> hopfFrequencies() {
        return Optional.ofNullable(boundaries).flatMap(curves -> BoundaryFigures.frequencies(study.model(), curves));
    }

    /** Adds the working point and its stand-in to a figure of the plane. */
    Figure marked(Figure figure) {
        if (study.boxHoldsWorkingPoint()) {
            double[] place = study.place(study.model());
            ChartFigures.mark(figure, "working point", place[0], place[1], true);
        }
        if (standIn != null) {
            double[] place = study.place(standIn.model());
            ChartFigures.mark(figure, "stable point used instead", place[0], place[1], false);
        }
        return figure;
    }

    private String shares(Chart cells) {
        Map<String, Long> counts = cells.cells().stream()
                .collect(Collectors.groupingBy(
                        cell -> cell.state() == Chart.Verdict.STABLE && cell.marginal()
                                ? "marginal"
                                : cell.state().name().toLowerCase(Locale.ROOT),
                        Collectors.counting()));
        List<String> shares = Stream.of("stable", "marginal", "unstable", "absent", "unknown")
                .filter(counts::containsKey)
                .map(state -> (state.equals("unknown") ? "of unknown stability" : state) + " in "
                        + Prose.percent((double) counts.getOrDefault(state, 0L)
                                / cells.cells().size()))
                .toList();
        return "Over " + Prose.box(study.x(), study.y()) + ", " + cells.equilibrium() + " is " + Prose.list(shares)
                + " of the "
                + study.x().count() + " × " + study.y().count() + " cells."
                + (study.boxHoldsWorkingPoint() ? "" : " The working point is outside this box.");
    }
}
