package org.mora.solver.internal.bifurcation.curves;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.mora.solver.Boundaries;
import org.mora.solver.InvalidInputException;
import org.mora.solver.Progress;
import org.mora.solver.Range;
import org.mora.solver.internal.Notes;
import org.mora.solver.internal.Numbers;
import org.mora.solver.internal.bifurcation.continuation.Frame;
import org.mora.solver.internal.steady.equilibria.EquilibriumChoice;
import org.mora.solver.internal.steady.equilibria.ParameterBox;
import org.mora.solver.internal.system.BoundModel;
import org.mora.solver.internal.work.Pieces;

/** Finds every boundary in a box: equilibria along a grid of lines, a seed wherever they change, a curve through each seed. */
public final class BoundarySearch {
    /** Every kind of curve. A crossing of branches satisfies a fold's equations too, so it comes before. */
    private static final List<CurveKind> KINDS = List.of(
            new HopfCurve(), new TranscriticalCurve(), new FoldCurve(), new FlipCurve(), new FeasibilityCurve());

    private static final int FEWEST_LINES = 13;
    private static final int POINTS_PER_LINE = 8;
    private static final int MOST_LINES = 257;

    private BoundarySearch() {}

    private record Result(Range x, Range y, List<Curve> curves, List<String> failures, List<String> notes)
            implements Boundaries {}

    /** With the default choice, it finds the boundaries of every equilibrium. */
    public static Boundaries run(ParameterBox box, EquilibriumChoice choice, int threads, Progress progress) {
        check(box);
        PlaneEquilibria source = new PlaneEquilibria(box, choice);
        int points = Math.max(box.x().count(), box.y().count());
        SectionGrid grid =
                new SectionGrid(Math.max(FEWEST_LINES, Math.min(MOST_LINES, points / POINTS_PER_LINE + 1)), threads);
        Frame frame = grid.populate(box, source, part(progress, 0, 0.2));
        List<Section> sections = grid.trace(frame, source.wantsAll(), part(progress, 0.2, 0.6));

        SearchReport report = new SearchReport();
        Notes opening = source.notes();
        if (grid.isEmpty()) {
            report.note("no feasible equilibrium at which the model is differentiable was found in the box");
        } else if (sections.isEmpty()) {
            report.fail("no equilibrium could be followed across the box. Its equilibria are probably not isolated. If"
                    + " the model conserves a quantity, use that to eliminate a variable");
        }
        frame.stabilisation().notes(box).stream()
                .filter(note -> !opening.contains(note))
                .forEach(report::note);
        BoundarySet found = new BoundarySet(frame, source);
        List<SectionScan> scans = sections.stream()
                .map(section -> new SectionScan(KINDS, found, report, section))
                .toList();
        for (int i = 0; i < scans.size(); i++) {
            scans.get(i).run();
            progress.reached(0.6 + 0.3 * (i + 1) / sections.size());
        }
        found.boundaries().forEach(other -> KINDS.forEach(kind -> kind.seedFrom(other, found)));
        scans.forEach(SectionScan::reportUnexplained);
        found.report(report);

        List<Boundary> all = found.boundaries();
        List<TracedCurve> curves = new ArrayList<>();
        if (!all.isEmpty()) {
            Pieces.run(
                    all.size(),
                    threads,
                    i -> new TracedCurve(frame, all.get(i), all),
                    curves::add,
                    part(progress, 0.9, 1));
        }
        curves.sort(Comparator.comparing(TracedCurve::kind)
                .thenComparingDouble(curve -> box.share(0, curve.points().get(0).x()))
                .thenComparingDouble(curve -> box.share(1, curve.points().get(0).y())));
        curves.forEach(curve -> curve.report(report));
        progress.reached(1);
        return new Result(box.x(), box.y(), List.copyOf(curves), report.failures(), opening.and(report.notes()));
    }

    private static void check(ParameterBox box) {
        BoundModel model = box.model();
        for (Range range : box.ranges()) {
            if (model.isDiscrete()
                    && !Arrays.equals(
                            model.with(range.name(), range.from()).lags(),
                            model.with(range.name(), range.to()).lags())) {
                throw new InvalidInputException(
                        range.name()
                                + " changes a lag of the map, which is a whole number, so no curve runs along it. Make a chart instead");
            }
            if (range.from() == range.to()) {
                throw new InvalidInputException(
                        "the range of " + range.name() + " starts and ends at " + Numbers.show(range.from())
                                + ", but boundaries need a box with some width. Give two different ends");
            }
        }
    }

    private static Progress part(Progress whole, double from, double to) {
        return fraction -> whole.reached(from + (to - from) * fraction);
    }
}
