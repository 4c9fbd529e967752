package org.mora.solver.internal.bifurcation.curves;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mora.solver.Boundaries;
import org.mora.solver.ComputationException;
import org.mora.solver.InvalidInputException;
import org.mora.solver.Roots;
import org.mora.solver.internal.bifurcation.continuation.EquilibriumFamily;
import org.mora.solver.internal.bifurcation.continuation.Frame;
import org.mora.solver.internal.bifurcation.continuation.HopfCondition;
import org.mora.solver.internal.bifurcation.continuation.LyapunovCoefficient;
import org.mora.solver.internal.bifurcation.continuation.Trace;
import org.mora.solver.internal.system.TimeDomain;

/** A pair of roots on the imaginary axis; for a map, a Neimark-Sacker curve. */
final class HopfCurve implements CurveKind {
    /** A frequency that Newton's method has shrunk to a thousandth belongs to a double zero root, not to the pair. */
    private static final double LEAST_SQUARE = 1e-6;

    /** Within the corrector's noise of the highest frequency, a map's pair is a double multiplier at −1. */
    private static final double BELOW_HIGHEST = 1e-9;

    /** Solutions for one pair agree to this, even where the equations are ill-conditioned. */
    private static final double SAME_SQUARE = 1e-7;

    /** Frequencies to try beside a double root, as shares of the slowest rate there. */
    private static final double[] BESIDE_DOUBLE_ROOT = {0.1, 0.02, 0.004};

    @Override
    public Boundaries.Kind kind() {
        return Boundaries.Kind.HOPF;
    }

    @Override
    public Section.Crossing crossing() {
        return Section.Crossing.PAIR;
    }

    /** Starts from the unstable pairs nearest to the axis, with one to spare. */
    @Override
    public int seed(Section.Step step, BoundarySet found) {
        double[] unstable = step.lessStable();
        TimeDomain time = TimeDomain.of(found.frame().model());
        int extra = found.frame().extra();
        List<Roots.Root> roots;
        try {
            roots = found.finder()
                    .rightOf(found.family().linearise(unstable), time.marginalRe(0))
                    .list();
        } catch (ComputationException | InvalidInputException e) {
            return 0;
        }
        List<double[]> crossings = new ArrayList<>();
        int crossed = 0;
        int tried = 0;
        for (int i = roots.size() - 1; i >= 0 && crossed < step.change() && tried < step.change() + 2; i--) {
            Roots.Root root = roots.get(i);
            if (root.im() > 0) {
                tried += 2;
                double[] point = add(found, unstable, time.frequency(root.re(), root.im()), step.held());
                if (point != null
                        && step.contains(point)
                        && crossings.stream()
                                .noneMatch(other -> Math.abs(other[extra] / point[extra] - 1) < SAME_SQUARE)) {
                    crossings.add(point);
                    crossed += 2 * root.multiplicity();
                }
            }
        }
        return crossed;
    }

    /** A Hopf curve starts at each double root at 0 or, for a map, iπ, and may be too short for the grid to meet. */
    @Override
    public void seedFrom(Boundary other, BoundarySet found) {
        boolean flip = other.kind().crossing() == Section.Crossing.FLIP;
        if (!flip && other.kind().crossing() != Section.Crossing.ZERO) {
            return;
        }
        for (SpecialPoints.Mark mark : new SpecialPoints(found.family(), other).doubleRoots(flip ? Math.PI : 0)) {
            boolean known = found.endsAt(this, mark.point());
            for (int k = 0; k < BESIDE_DOUBLE_ROOT.length && !known; k++) {
                double offset = BESIDE_DOUBLE_ROOT[k] * found.family().slowestRate(mark.point());
                known = add(
                                found,
                                mark.point(),
                                flip ? Math.PI - offset : offset,
                                found.frame().extra())
                        != null;
            }
        }
    }

    /** Solves for a Hopf point that shares an entry with the guess, and returns it once its curve is known. */
    private double @Nullable [] add(BoundarySet found, double[] equilibrium, double omega, int held) {
        Frame frame = found.frame();
        double[] guess = Arrays.copyOf(equilibrium, frame.extra() + 1);
        guess[frame.extra()] = frame.squared(omega);
        double[] point = found.solve(own -> new HopfCondition(own, omega), guess, held);
        if (point == null
                || !(point[frame.extra()] > LEAST_SQUARE * guess[frame.extra()]
                        && point[frame.extra()] < frame.highestSquared() - BELOW_HIGHEST)) {
            return null;
        }
        return found.add(this, own -> new HopfCondition(own, frequency(frame, point)), point, point) ? point : null;
    }

    @Override
    public List<SpecialPoints.Mark> specialPoints(SpecialPoints locator, double[] l1, List<Boundary> all) {
        EquilibriumFamily family = locator.family();
        List<SpecialPoints.Mark> marks = locator.zeros(Boundaries.Kind.ZERO_HOPF, from -> {
            double unit = Math.abs(family.determinantRoot(from));
            return point -> {
                double ratio = family.determinantRoot(point) / unit;
                return Math.copySign(Math.pow(Math.abs(ratio), family.frame().dimension()), ratio);
            };
        });
        for (int i = 1; i < l1.length; i++) {
            if (l1[i - 1] * l1[i] < 0) {
                locator.mark(marks, i, Boundaries.Kind.GENERALISED_HOPF, point -> coefficient(family, point));
            } else if (i > 1 && l1[i - 1] == 0 && l1[i - 2] * l1[i] < 0) {
                marks.add(new SpecialPoints.Mark(i, Boundaries.Kind.GENERALISED_HOPF, locator.point(i - 1)));
            }
        }
        all.stream()
                .filter(other -> other.kind().equals(this))
                .forEach(other -> marks.addAll(locator.meetings(Boundaries.Kind.DOUBLE_HOPF, other)));
        return marks;
    }

    @Override
    public Boundaries.Kind kindOfEnd(Frame frame, Trace.Reason reason, double[] point) {
        boolean still = point[frame.extra()] == 0;
        if (reason == Trace.Reason.BOUND) {
            return still ? Boundaries.Kind.BOGDANOV_TAKENS : Boundaries.Kind.RESONANCE_1_2;
        }
        Boundaries.Kind usual = CurveKind.super.kindOfEnd(frame, reason, point);
        return still && usual == Boundaries.Kind.FEASIBILITY_LIMIT ? Boundaries.Kind.ZERO_FREQUENCY : usual;
    }

    @Override
    public double frequency(Frame frame, double[] point) {
        return frame.frequency(point[frame.extra()]);
    }

    @Override
    public double coefficient(EquilibriumFamily family, double[] point) {
        return LyapunovCoefficient.covers(family.frame().model().layout())
                ? LyapunovCoefficient.at(family, point)
                : Double.NaN;
    }

    @Override
    public void explainMissing(Frame frame, double[] withoutCoefficient, SearchReport report) {
        report.note(
                SearchReport.Topic.COEFFICIENT,
                LyapunovCoefficient.covers(frame.model().layout())
                        ? "the Lyapunov coefficient is left out at some " + (frame.isMap() ? "Neimark-Sacker" : "Hopf")
                                + " points, such as " + frame.show(withoutCoefficient)
                                + ": the model does not have three derivatives there, the roots are multiple or"
                                + " resonant, or an integral's delays depend on the state"
                        : "the Lyapunov coefficient is left out: Mora's formula does not cover state-dependent delays"
                                + " or neutral equations");
    }
}
