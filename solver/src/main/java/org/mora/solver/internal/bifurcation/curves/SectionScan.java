package org.mora.solver.internal.bifurcation.curves;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.mora.solver.internal.bifurcation.continuation.CurveTracer;
import org.mora.solver.internal.bifurcation.continuation.DefiningSystem;
import org.mora.solver.internal.bifurcation.continuation.Frame;
import org.mora.solver.internal.bifurcation.continuation.Limit;
import org.mora.solver.internal.bifurcation.continuation.Trace;
import org.mora.solver.internal.numerics.Vectors;

/** Finds a point of each boundary that a section crosses, halving the steps in which several are crossed. */
final class SectionScan {
    /** After so many halvings a step is about 1e-8 of the box, where counts of roots become unreliable. */
    private static final int DEEPEST = 22;

    /** An equilibrium with a positive real root can have hundreds of Hopf curves, of which none borders on stability. */
    private static final int MOST_UNSTABLE_AT_A_SADDLE = 7;

    /** Not the middle, which symmetry could put exactly on a boundary. */
    private static final double OFF_MIDDLE = 0.493;

    /** A root that stays on the axis over this share of the box does not merely cross it. */
    private static final double MARGINAL_LENGTH = 1e-3;

    /** Within this share of an edge a parameter is often all but zero, and a marginal root no surprise. */
    private static final double EDGE_STRIP = 0.01;

    /** A step that may have jumped a gap is retraced in at least so many. */
    private static final int RETRACING_STEPS = 8;

    private final List<CurveKind> kinds;
    private final BoundarySet found;
    private final Frame frame;
    private final SearchReport report;
    private final Section section;
    private final DefiningSystem system;
    private final List<Section.Step> unexplained = new ArrayList<>();

    SectionScan(List<CurveKind> kinds, BoundarySet found, SearchReport report, Section section) {
        this.kinds = kinds;
        this.found = found;
        this.report = report;
        this.section = section;
        frame = found.frame();
        system = Section.system(found.family(), section.held(), section.start());
    }

    void run() {
        List<Section.Sample> samples = section.samples();
        end(section.trace().first(), samples.get(0).point());
        end(section.trace().last(), samples.get(samples.size() - 1).point());
        Section.Sample previous = null;
        for (int i = 0; i < samples.size() && !found.isFull(); i++) {
            Section.Sample sample = samples.get(i);
            if (sample.verdict() == Section.Verdict.COUNTED) {
                if (previous != null) {
                    resolve(step(previous, sample), 0);
                }
                previous = sample;
            } else if (sample.verdict() == Section.Verdict.UNCONFIRMED) {
                report.fail(
                        SearchReport.Topic.COUNT,
                        "the unstable roots could not be counted at " + frame.show(sample.point())
                                + ", so curves may be missing near there");
            } else if (i > 0
                    && samples.get(i - 1).verdict() == Section.Verdict.MARGINAL
                    && frame.distance(samples.get(i - 1).point(), sample.point()) > MARGINAL_LENGTH
                    && Math.abs(sample.point()[section.held()] - 0.5) < 0.5 - EDGE_STRIP) {
                report.note(
                        SearchReport.Topic.MARGINAL,
                        "a root stays on the imaginary axis over a whole region, as at " + frame.show(sample.point())
                                + ", and no curves are sought in it");
            }
            if (section.turnsAt(i)
                    && samples.get(i - 1).sign() == samples.get(i + 1).sign()
                    && found.includes(sample.point())) {
                Section.Step around = step(samples.get(i - 1), samples.get(i + 1));
                kinds.forEach(kind -> kind.seedAtTurn(around, sample.point(), found));
            }
        }
    }

    private Section.Step step(Section.Sample from, Section.Sample to) {
        return new Section.Step(system, section.held(), from, to);
    }

    private void end(Trace.End end, double[] last) {
        Limit limit = end.limit();
        if (end.reason() == Trace.Reason.FAILED) {
            report.fail(
                    SearchReport.Topic.BRANCH,
                    "an equilibrium could not be followed past " + frame.show(last)
                            + ", so curves may be missing near there: " + end.cause());
        } else if (end.reason() == Trace.Reason.OUT_OF_REACH && found.includes(last) && !isSeeded(end, last)) {
            report.note(end, "an equilibrium is not followed past " + frame.show(last) + ": " + end.cause());
        } else if (end.reason().isInfeasible()
                && limit != null
                && !frame.isOnEdge(limit.point())
                && found.includes(limit.before())
                && !isSeeded(end, last)) {
            report.fail(
                    SearchReport.Topic.FEASIBILITY,
                    "an equilibrium stops being feasible at " + frame.show(limit.point())
                            + ", but no curve could be followed from there");
        }
    }

    private boolean isSeeded(Trace.End end, double[] last) {
        return kinds.stream().anyMatch(kind -> kind.seedAtEnd(end, last, section.held(), found));
    }

    private void resolve(Section.Step step, int depth) {
        double[] from = step.from().point();
        double[] to = step.to().point();
        int change = step.change();
        Section.Crossing crossing = step.crossing();
        if ((crossing == Section.Crossing.PAIR && (change == 0 || change == found.rootsInPairs(from, to)))
                || !(found.includes(from) || found.includes(to))
                || found.isFull()) {
            return;
        }
        int fewer = Math.min(step.from().unstable(), step.to().unstable());
        boolean saddle = crossing == Section.Crossing.PAIR && !frame.isMap() && found.wantsAll() && fewer % 2 == 1;
        if (saddle && fewer > MOST_UNSTABLE_AT_A_SADDLE) {
            report.note(
                    SearchReport.Topic.SADDLE,
                    "Hopf curves are left out where an equilibrium has a positive real root and "
                            + (MOST_UNSTABLE_AT_A_SADDLE + 1) + " or more other unstable roots, as " + found.name(from)
                            + " has at " + frame.show(from) + ". Choose that equilibrium to get them all");
            return;
        }
        // A step that also crosses curves which are left out is halved first, or they would all be traced.
        boolean crowded = saddle && fewer + change > MOST_UNSTABLE_AT_A_SADDLE + 2;
        boolean simple = crossing == Section.Crossing.PAIR ? !crowded : change <= 1;
        if (simple && seed(crossing, step) >= Math.max(1, change)) {
            return;
        }
        double[] inside = depth < DEEPEST ? system.between(from, to, OFF_MIDDLE) : null;
        Section.Sample middle = inside == null ? null : Section.Sample.at(found.family(), found.finder(), inside);
        if (middle != null && middle.verdict() == Section.Verdict.COUNTED) {
            resolve(step(step.from(), middle), depth + 1);
            resolve(step(middle, step.to()), depth + 1);
            return;
        }
        if (!isExplained(step) && !breaksOff(from, to)) {
            unexplained.add(step);
        }
    }

    /** For the end of the search, by when a curve that could not be started in a step may have come through it. */
    void reportUnexplained() {
        unexplained.stream()
                .filter(step -> !isExplained(step))
                .findFirst()
                .ifPresent(step -> report.fail(
                        SearchReport.Topic.SEED,
                        "stability changes near " + frame.show(step.from().point())
                                + ", but no curve could be followed from there. The model may have a corner or a jump,"
                                + " or a multiple root"));
    }

    private boolean isExplained(Section.Step step) {
        return Arrays.stream(Section.Crossing.values())
                        .mapToInt(each -> seed(each, step))
                        .sum()
                >= Math.max(1, step.change());
    }

    /** The number of roots that cross in a step, by the first kind of curve that accounts for any. */
    private int seed(Section.Crossing crossing, Section.Step step) {
        int roots = 0;
        for (CurveKind kind : kinds) {
            roots = roots == 0 && kind.crossing() == crossing ? kind.seed(step, found) : roots;
        }
        return roots;
    }

    /** Whether a step has jumped a narrow gap in the branch. If so, the ends on both sides of it are dealt with. */
    private boolean breaksOff(double[] from, double[] to) {
        boolean broken = false;
        double width = frame.distance(from, to);
        for (double[][] ends : new double[][][] {{from, to}, {to, from}}) {
            double[] start = ends[0];
            Trace piece = CurveTracer.forBoundaries(system)
                    .onward(
                            start,
                            Vectors.chord(start, ends[1]),
                            width / RETRACING_STEPS,
                            point -> frame.distance(start, point) < width);
            Trace.Reason reason = piece.last().reason();
            if (reason == Trace.Reason.OUT_OF_REACH || reason.isInfeasible()) {
                end(piece.last(), piece.lastPoint());
                broken = true;
            }
        }
        return broken;
    }
}
