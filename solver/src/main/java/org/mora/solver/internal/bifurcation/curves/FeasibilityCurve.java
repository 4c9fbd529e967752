package org.mora.solver.internal.bifurcation.curves;

import java.util.Comparator;
import java.util.stream.IntStream;
import org.mora.solver.Boundaries;
import org.mora.solver.internal.bifurcation.continuation.Approach;
import org.mora.solver.internal.bifurcation.continuation.EquilibriumFamily;
import org.mora.solver.internal.bifurcation.continuation.ExponentialLaw;
import org.mora.solver.internal.bifurcation.continuation.Frame;
import org.mora.solver.internal.bifurcation.continuation.Limit;
import org.mora.solver.internal.bifurcation.continuation.PowerLaw;
import org.mora.solver.internal.bifurcation.continuation.Trace;
import org.mora.solver.internal.numerics.Vectors;

/** A population at zero, other than at a crossing of branches, or a variable at infinity. */
final class FeasibilityCurve implements CurveKind {
    /** The share of its typical size at which a vanishing population is held, if that is close to the curve. */
    private static final double LEVEL = 1e-4;

    @Override
    public Boundaries.Kind kind() {
        return Boundaries.Kind.FEASIBILITY;
    }

    @Override
    public boolean seedAtEnd(Trace.End end, double[] last, int held, BoundarySet found) {
        Frame frame = found.frame();
        Limit limit = end.limit();
        if (limit != null) {
            PowerLaw law = furthestAlong(frame, limit, end.reason() == Trace.Reason.ESCAPED);
            return found.isNearCurve(this, limit.point(), law.infinite())
                    || add(found, law, start(found.family(), law, limit, held), limit, held, limit.before());
        }
        ExponentialLaw law = ExponentialLaw.at(frame, last);
        Limit deep = law == null ? null : law.onLine(found.family(), last, held);
        return law != null
                && deep != null
                && (frame.isOnEdge(deep.point())
                        || found.isNearCurve(this, deep.point(), true)
                        || add(found, law, deep.near(), deep, held, last));
    }

    private boolean add(BoundarySet found, Approach approach, double[] start, Limit limit, int held, double[] beside) {
        Boundary boundary = new LimitCurve(found.family(), approach).trace(this, start, limit.point(), held);
        return boundary != null && found.keep(boundary.named(found.name(beside)));
    }

    private static PowerLaw furthestAlong(Frame frame, Limit limit, boolean infinite) {
        int entry = IntStream.range(frame.free(), frame.extra())
                .filter(i -> infinite || limit.point()[i] == 0)
                .boxed()
                .max(Comparator.comparingDouble(i -> Math.abs(limit.near()[i]) / frame.typical(i)))
                .orElseThrow();
        return new PowerLaw(entry, infinite ? Double.POSITIVE_INFINITY : 0);
    }

    private static double[] start(EquilibriumFamily family, PowerLaw law, Limit limit, int held) {
        double[] near = limit.near();
        int entry = law.entry();
        double[] guess =
                Vectors.between(limit.point(), near, LEVEL * family.frame().typical(entry) / near[entry]);
        double[] start =
                law.infinite() ? null : Section.system(family, held, near).correctHolding(guess, entry);
        return start == null || family.frame().distance(start, limit.point()) > law.stray() / 2 ? near : start;
    }
}
