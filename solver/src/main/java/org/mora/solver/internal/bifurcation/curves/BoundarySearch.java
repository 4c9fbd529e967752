package org.mora.solver.internal.bifurcation.curves;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.mora.solver.Boundaries;
import org.mora.solver.InvalidInputException;
import org.mora.solver.Progress;
import org.mora.solver.Range;
import org.mora.solver.internal.Numbers;
import org.mora.solver.internal.steady.equilibria.EquilibriumChoice;
import org.mora.solver.internal.steady.equilibria.ParameterBox;
import org.mora.solver.internal.system.BoundModel;
import org.mora.solver.internal.work.Pieces;

/** Finds every boundary in a box: equilibria along a mesh, a seed wherever they change, a curve through each seed. */
public final class BoundarySearch {
    private static final int FEWEST_LINES = 13;
    private static final int POINTS_PER_LINE = 8;
    private static final int MOST_LINES = 257;

    private BoundarySearch() {}

    private record Result(Range x, Range y, List<Curve> curves, List<String> failures, List<String> notes)
            implements Boundaries {}

    /** With the default choice, it finds the boundaries of every equilibrium. */
    public static Boundaries run(ParameterBox box, EquilibriumChoice choice, int threads, Progress progress) {
        BoundModel model = box.model();
        Range x = box.x();
        Range y = box.y();
        check(model, x, y);
        PlaneEquilibria source = new PlaneEquilibria(box, choice);
        int lines = Math.max(FEWEST_LINES, Math.min(MOST_LINES, Math.max(x.count(), y.count()) / POINTS_PER_LINE + 1));
        Mesh mesh = new Mesh(lines, threads);
        Frame frame = mesh.populate(model, x, y, source, part(progress, 0, 0.2));
        List<Section> sections = mesh.trace(frame, choice.equals(EquilibriumChoice.DEFAULT), part(progress, 0.2, 0.6));
        Findings findings = new Findings();
        source.notes().forEach(note -> findings.note(note, note));
        if (mesh.isEmpty()) {
            findings.note("empty", "no feasible equilibrium at which the model is differentiable was found in the box");
        } else if (sections.isEmpty()) {
            findings.fail(
                    "isolated",
                    "no equilibrium could be followed across the box. Its equilibria are probably not isolated. If the model conserves a quantity, use that to eliminate a variable");
        }
        Family family = new Family(frame);
        if (!frame.conservation().totals().isEmpty()) {
            String note = frame.conservation()
                    .totals()
                    .at(family.system(new double[] {0.513, 0.479}))
                    .describe(model.variables());
            findings.note(note, note);
        }
        Atlas atlas = new Atlas(family, source, findings);
        for (int i = 0; i < sections.size(); i++) {
            new Seeder(family, atlas, findings, sections.get(i)).run();
            progress.reached(0.6 + 0.3 * (i + 1) / sections.size());
        }
        seedFromDoubleZeros(family, atlas);

        List<Boundary> boundaries = atlas.boundaries();
        List<TracedCurve> curves = new ArrayList<>();
        if (!boundaries.isEmpty()) {
            Pieces.run(
                    boundaries.size(),
                    threads,
                    i -> new TracedCurve(frame, boundaries.get(i), boundaries),
                    curves::add,
                    part(progress, 0.9, 1));
        }
        curves.sort(Comparator.comparing(TracedCurve::kind)
                .thenComparingDouble(
                        curve -> Frame.share(x, curve.points().get(0).x()))
                .thenComparingDouble(
                        curve -> Frame.share(y, curve.points().get(0).y())));
        curves.forEach(curve -> curve.report(findings));
        progress.reached(1);
        return new Result(x, y, List.copyOf(curves), findings.failures(), findings.notes());
    }

    /** A Hopf curve starts at each double root at 0 or, for a map, iπ, and may be too short for the mesh to meet. */
    private static void seedFromDoubleZeros(Family family, Atlas atlas) {
        for (Boundary boundary : List.copyOf(atlas.boundaries())) {
            boolean flip = boundary.kind() == Boundaries.Kind.FLIP;
            if (!flip && boundary.kind() != Boundaries.Kind.FOLD && boundary.kind() != Boundaries.Kind.TRANSCRITICAL) {
                continue;
            }
            SpecialPoints special = new SpecialPoints(family, boundary);
            for (SpecialPoints.Mark mark : flip ? special.onFlipCurve() : special.onZeroRootCurve()) {
                if (mark.kind() == (flip ? Boundaries.Kind.RESONANCE_1_2 : Boundaries.Kind.BOGDANOV_TAKENS)
                        && !atlas.hopfEndsAt(mark.point())) {
                    double rate = family.slowestRate(mark.point());
                    int frequency = family.frame().extra();
                    for (double share : new double[] {0.1, 0.02, 0.004}) {
                        if (atlas.hopf(mark.point(), flip ? Math.PI - share * rate : share * rate, frequency) != null) {
                            break;
                        }
                    }
                }
            }
        }
    }

    private static void check(BoundModel model, Range x, Range y) {
        for (Range range : List.of(x, y)) {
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
