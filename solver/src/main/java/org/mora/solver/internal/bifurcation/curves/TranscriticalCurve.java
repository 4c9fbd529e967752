package org.mora.solver.internal.bifurcation.curves;

import java.util.Arrays;
import java.util.function.Function;
import java.util.function.Predicate;
import org.mora.solver.Boundaries;
import org.mora.solver.internal.bifurcation.continuation.BranchCondition;
import org.mora.solver.internal.bifurcation.continuation.Condition;
import org.mora.solver.internal.bifurcation.continuation.EquilibriumFamily;
import org.mora.solver.internal.bifurcation.continuation.Frame;
import org.mora.solver.internal.bifurcation.continuation.Limit;
import org.mora.solver.internal.bifurcation.continuation.Trace;
import org.mora.solver.internal.numerics.Vectors;

/** A root at zero, where two branches of equilibria cross. Pitchforks are included. */
final class TranscriticalCurve implements CurveKind {
    /** Ten times the largest error of a limit. */
    private static final double AT_LIMIT = 1e-5;

    /** As a population is halved, its effect on a smooth Jacobian halves too. One that keeps this share does not fade. */
    private static final double PERSISTENT = 0.9;

    /** An effect below this share of an entry does not matter. */
    private static final double NOTICEABLE = 1e-3;

    @Override
    public Boundaries.Kind kind() {
        return Boundaries.Kind.TRANSCRITICAL;
    }

    @Override
    public Section.Crossing crossing() {
        return Section.Crossing.ZERO;
    }

    @Override
    public int seed(Section.Step step, BoundarySet found) {
        return add(found, step.middle(), step.held(), step.moreStable(), step::contains) ? 1 : 0;
    }

    /** The prongs of a pitchfork turn back without any change of stability. */
    @Override
    public void seedAtTurn(Section.Step around, double[] turn, BoundarySet found) {
        add(found, turn, around.held(), around.from().point(), around::contains);
    }

    @Override
    public boolean seedAtEnd(Trace.End end, double[] last, int held, BoundarySet found) {
        Limit limit = end.limit();
        return end.reason() == Trace.Reason.VANISHED
                && limit != null
                && isSmooth(found.family(), limit)
                && add(
                        found,
                        limit.point(),
                        held,
                        limit.before(),
                        point -> found.frame().distance(point, limit.point()) < AT_LIMIT);
    }

    private boolean add(BoundarySet found, double[] near, int held, double[] beside, Predicate<double[]> expected) {
        Function<EquilibriumFamily, Condition> conditions = own -> new BranchCondition(own, 1 - held);
        double[] point =
                found.solve(conditions, Arrays.copyOf(near, found.frame().extra() + 1), held);
        return point != null && expected.test(point) && found.add(this, conditions, point, beside);
    }

    /** Whether the Jacobian has one limit, however the vanishing populations approach zero. */
    private static boolean isSmooth(EquilibriumFamily family, Limit limit) {
        Frame frame = family.frame();
        for (int i = frame.free(); i < frame.extra(); i++) {
            if (limit.point()[i] == 0 && limit.near()[i] != 0) {
                double[] jacobian = family.jacobian(limit.near());
                double[] near = effect(family, limit.near(), i);
                double[] far = effect(family, limit.before(), i);
                for (int k = 0; k < jacobian.length; k++) {
                    if (far[k] > 0 && near[k] > PERSISTENT * far[k] && near[k] > NOTICEABLE * Math.abs(jacobian[k])) {
                        return false;
                    }
                }
            }
        }
        return true;
    }

    /** How much each entry of the Jacobian changes when a population is doubled. */
    private static double[] effect(EquilibriumFamily family, double[] point, int entry) {
        double[] doubled = point.clone();
        doubled[entry] *= 2;
        return Arrays.stream(Vectors.chord(family.jacobian(point), family.jacobian(doubled)))
                .map(Math::abs)
                .toArray();
    }
}
