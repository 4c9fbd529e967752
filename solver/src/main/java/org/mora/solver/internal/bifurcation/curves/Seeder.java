package org.mora.solver.internal.bifurcation.curves;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.mora.solver.ComputationException;
import org.mora.solver.InvalidInputException;
import org.mora.solver.Roots;
import org.mora.solver.internal.numerics.Vectors;
import org.mora.solver.internal.steady.roots.RootFinder;

/** Finds a point of each boundary that a section crosses, halving the steps in which several are crossed. */
final class Seeder {
    private static final int DEEPEST = 22;
    /** An equilibrium with a positive real root can have hundreds of Hopf curves, of which none borders on stability. */
    private static final int MOST_UNSTABLE_AT_A_SADDLE = 7;

    private final Family family;
    private final Frame frame;
    private final Atlas atlas;
    private final Findings findings;
    private final Section section;
    private final Corrector corrector;
    private final RootFinder finder = new RootFinder();

    Seeder(Family family, Atlas atlas, Findings findings, Section section) {
        this.family = family;
        this.atlas = atlas;
        this.findings = findings;
        this.section = section;
        frame = family.frame();
        corrector = Section.corrector(family, section.held(), section.start());
    }

    void run() {
        List<Section.Sample> samples = section.samples();
        end(section.trace().first(), samples.get(0).point());
        end(section.trace().last(), samples.get(samples.size() - 1).point());
        Section.Sample previous = null;
        for (int i = 0; i < samples.size() && !atlas.isFull(); i++) {
            Section.Sample sample = samples.get(i);
            if (sample.verdict() == Section.Verdict.COUNTED) {
                if (previous != null) {
                    resolve(previous, sample, 0);
                }
                previous = sample;
            } else if (sample.verdict() == Section.Verdict.UNCONFIRMED) {
                findings.fail(
                        "count",
                        "the unstable roots could not be counted at " + frame.show(sample.point())
                                + ", so curves may be missing near there");
            } else if (i > 0
                    && samples.get(i - 1).verdict() == Section.Verdict.MARGINAL
                    && PlaneGeometry.planarDistance(samples.get(i - 1).point(), sample.point()) > 1e-3
                    && Math.abs(sample.point()[section.held()] - 0.5) < 0.49) {
                findings.note(
                        "marginal",
                        "a root stays on the imaginary axis over a whole region, as at " + frame.show(sample.point())
                                + ", and no curves are sought in it");
            }
            // The prongs of a pitchfork turn back without any change of stability.
            if (section.turnsAt(i)
                    && samples.get(i - 1).sign() == samples.get(i + 1).sign()
                    && atlas.includes(sample.point())) {
                double[] from = samples.get(i - 1).point();
                double[] to = samples.get(i + 1).point();
                atlas.branchPoint(sample.point(), section.held(), from, point -> isWithin(from, to, point));
            }
        }
    }

    private void end(Trace.End end, double[] last) {
        if (end.reason() == Trace.Reason.FAILED) {
            findings.fail(
                    "branch",
                    "an equilibrium could not be followed past " + frame.show(last)
                            + ", so curves may be missing near there: " + end.cause());
        }
        if (end.reason() == Trace.Reason.OUT_OF_REACH && atlas.includes(last) && !atlas.runaway(last, section.held())) {
            findings.note(end.cause(), "an equilibrium is not followed past " + frame.show(last) + ": " + end.cause());
        }
        Limit limit = end.limit();
        if (limit == null
                || end.reason() == Trace.Reason.EDGE
                || PlaneGeometry.edgeOf(limit.point()) >= 0
                || !atlas.includes(limit.before())) {
            return;
        }
        boolean infinite = end.reason() == Trace.Reason.ESCAPED;
        boolean found = !infinite
                && FeasibilityCurve.isSmooth(family, limit)
                && atlas.branchPoint(
                        limit.point(),
                        section.held(),
                        limit.before(),
                        point -> PlaneGeometry.planarDistance(point, limit.point()) < 1e-5);
        if (!found && !atlas.feasibility(limit, infinite, section.held())) {
            findings.fail(
                    "feasibility",
                    "an equilibrium stops being feasible at " + frame.show(limit.point())
                            + ", but no curve could be followed from there");
        }
    }

    private void resolve(Section.Sample from, Section.Sample to, int depth) {
        int change = Math.abs(from.unstable() - to.unstable());
        boolean throughZero = from.sign() != to.sign();
        // Only a real multiplier changes the count's parity, and it passes through 1 or −1.
        boolean flips = frame.isMap() && throughZero != (change % 2 == 1);
        if ((!throughZero && !flips && change == 2 * (change == 0 ? 0 : atlas.hopfCrossings(from.point(), to.point())))
                || !(atlas.includes(from.point()) || atlas.includes(to.point()))
                || atlas.isFull()) {
            return;
        }
        int fewer = Math.min(from.unstable(), to.unstable());
        boolean saddle = !throughZero && !frame.isMap() && atlas.wantsAll() && fewer % 2 == 1;
        if (saddle && fewer > MOST_UNSTABLE_AT_A_SADDLE) {
            findings.note(
                    "saddle",
                    "Hopf curves are left out where an equilibrium has a positive real root and "
                            + (MOST_UNSTABLE_AT_A_SADDLE + 1) + " or more other unstable roots, as "
                            + atlas.name(from.point()) + " has at " + frame.show(from.point())
                            + ". Choose that equilibrium to get them all");
            return;
        }
        // A step that also crosses curves which are left out is halved first, or they would all be traced.
        boolean crowded = saddle && fewer + change > MOST_UNSTABLE_AT_A_SADDLE + 2;
        boolean found = flips
                ? change == 1 && flip(from, to)
                : throughZero ? change <= 1 && zeroRoot(from, to) : !crowded && pairs(from, to, change) >= change;
        if (found) {
            return;
        }
        // Not the middle, which symmetry could put exactly on a boundary.
        double[] inside = depth < DEEPEST ? corrector.between(from.point(), to.point(), 0.493) : null;
        Section.Sample middle = inside == null ? null : Section.Sample.at(family, finder, inside);
        if (middle != null && middle.verdict() == Section.Verdict.COUNTED) {
            resolve(from, middle, depth + 1);
            resolve(middle, to, depth + 1);
        } else if (pairs(from, to, change) + (zeroRoot(from, to) ? 1 : 0) + (flip(from, to) ? 1 : 0)
                        < Math.max(1, change)
                && !breaksOff(from.point(), to.point())
                && !(throughZero && change <= 1 && foldsBeside(from.point(), to.point()))) {
            findings.fail(
                    "seed",
                    "stability changes near " + frame.show(from.point())
                            + ", but no curve could be followed from there. The model may have a corner or a jump, or a multiple root");
        }
    }

    /** Near a cusp a step can jump to another sheet, whose fold then lies beside the step rather than on it. */
    private boolean foldsBeside(double[] from, double[] to) {
        double width = Math.max(1e-3, PlaneGeometry.planarDistance(from, to));
        Predicate<double[]> near = point ->
                PlaneGeometry.planarDistance(from, point) <= width && PlaneGeometry.planarDistance(to, point) <= width;
        return atlas.hasFoldBeside(from, near)
                || atlas.fold(to, section.held(), from, near)
                || atlas.fold(from, section.held(), to, near);
    }

    /** Whether a step has jumped a narrow gap in the branch. If so, the ends on both sides of it are dealt with. */
    private boolean breaksOff(double[] from, double[] to) {
        boolean broken = false;
        double width = PlaneGeometry.planarDistance(from, to);
        for (double[][] ends : new double[][][] {{from, to}, {to, from}}) {
            double[] start = ends[0];
            double[] chord = Vectors.chord(start, ends[1]);
            Trace piece = new Tracer(corrector, 0.02, 1)
                    .onward(start, chord, width / 8, point -> PlaneGeometry.planarDistance(start, point) < width);
            Trace.Reason reason = piece.last().reason();
            if (reason == Trace.Reason.OUT_OF_REACH
                    || reason == Trace.Reason.VANISHED
                    || reason == Trace.Reason.ESCAPED) {
                end(piece.last(), piece.points().get(piece.points().size() - 1));
                broken = true;
            }
        }
        return broken;
    }

    private boolean zeroRoot(Section.Sample from, Section.Sample to) {
        double[] guess = Vectors.between(from.point(), to.point(), 0.5);
        double[] beside = (from.unstable() <= to.unstable() ? from : to).point();
        Predicate<double[]> within = point -> isWithin(from.point(), to.point(), point);
        return atlas.branchPoint(guess, section.held(), beside, within)
                || atlas.fold(guess, section.held(), beside, within);
    }

    private boolean flip(Section.Sample from, Section.Sample to) {
        return frame.isMap()
                && atlas.flip(
                        Vectors.between(from.point(), to.point(), 0.5),
                        section.held(),
                        point -> isWithin(from.point(), to.point(), point));
    }

    /** Starts from the unstable pairs nearest to the axis, and counts the roots that cross it within the step. */
    private int pairs(Section.Sample from, Section.Sample to, int change) {
        double[] unstable = (from.unstable() > to.unstable() ? from : to).point();
        List<Roots.Root> roots;
        try {
            roots = finder.rightOf(family.linearise(unstable), frame.isMap() ? 1 : 0)
                    .list();
        } catch (ComputationException | InvalidInputException e) {
            return 0;
        }
        List<double[]> crossings = new ArrayList<>();
        int crossed = 0;
        int tried = 0;
        for (int i = roots.size() - 1; i >= 0 && crossed < change && tried < change + 2; i--) {
            Roots.Root root = roots.get(i);
            if (root.im() > 0) {
                tried += 2;
                double[] point = atlas.hopf(
                        unstable, frame.isMap() ? Math.atan2(root.im(), root.re()) : root.im(), section.held());
                if (point != null
                        && isWithin(from.point(), to.point(), point)
                        && crossings.stream()
                                .noneMatch(other -> Math.abs(other[frame.extra()] / point[frame.extra()] - 1) < 1e-7)) {
                    crossings.add(point);
                    crossed += 2 * root.multiplicity();
                }
            }
        }
        return crossed;
    }

    private boolean isWithin(double[] from, double[] to, double[] point) {
        double[] scale = corrector.scale(from);
        double[] offset = Vectors.chord(Vectors.between(from, to, 0.5), Arrays.copyOf(point, from.length));
        return Vectors.length(offset, scale) <= 0.52 * Vectors.length(Vectors.chord(from, to), scale) + 1e-7;
    }
}
