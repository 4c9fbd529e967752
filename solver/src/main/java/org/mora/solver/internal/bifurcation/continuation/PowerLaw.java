package org.mora.solver.internal.bifurcation.continuation;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.mora.solver.internal.Numbers;
import org.mora.solver.internal.numerics.Vectors;
import org.mora.solver.internal.numerics.path.PathPoint;

/**
 * An unknown whose distance from a bound, or whose reciprocal, is a smooth function of the place on a curve. That is
 * halved again and again, for Richardson's extrapolation.
 *
 * @param bound the value that it tends to, which may be infinite
 */
public record PowerLaw(int entry, double bound) implements Approach {
    /** A limit is sought within this share of the box: a few steps. */
    static final double REACH = 0.05;

    private static final int ORDER = 4;

    /** A hundred times the corrector's, since extrapolation amplifies its error. */
    private static final double TOLERANCE = 1e-10;

    /** Fractional powers converge slowly. This much is still invisible in any plot. */
    private static final double ACCEPTABLE = 1e-6;

    /** An estimate below this share of the last value is on its way to zero. */
    private static final double VANISHED = 1e-2;

    /** A tenth of a step, so that a curve of such points has the shape of the curve of their limits. */
    private static final double STRAY = 2e-3;

    private static final double CLOSER = 20;

    @Override
    public boolean infinite() {
        return Double.isInfinite(bound);
    }

    @Override
    public @Nullable Limit limit(
            EquilibriumFamily family, Function<EquilibriumFamily, Condition> conditions, double[] guess) {
        DefiningSystem system = new DefiningSystem(family, conditions.apply(family), guess, 0);
        double[] start = system.correctHolding(guess, entry);
        PathPoint<double[]> from = start == null ? null : system.tangent(start, Vectors.axis(guess.length, entry));
        return from == null ? null : limit(system, from, REACH);
    }

    /** Null unless there is a limit within a share of the box from the start. */
    @Nullable
    Limit limit(DefiningSystem system, PathPoint<double[]> from, double reach) {
        return Limit.of(system.frame(), from.point(), new Halving(system, from, reach), ORDER, TOLERANCE, ACCEPTABLE);
    }

    @Override
    public double stray() {
        return STRAY;
    }

    @Override
    public double[] closer(Frame frame, double[] point, double[] limit) {
        double[] guess = Vectors.between(limit, point, 1 / CLOSER);
        for (int i = frame.free(); i < guess.length && infinite(); i++) {
            guess[i] = point[i] * (Math.abs(point[i]) > CLOSER * frame.typical(i) ? CLOSER : 1);
        }
        return guess;
    }

    @Override
    public Trace.End lost() {
        return Trace.End.failed("beyond, the equilibrium does not approach a limit");
    }

    private final class Halving implements Limit.Sequence {
        private final DefiningSystem system;
        private final double[] start;
        private final double reach;
        private double[] last;

        /** The change that doubled the distance from the limit, or that would have. */
        private double[] chord;

        Halving(DefiningSystem system, PathPoint<double[]> from, double reach) {
            this.system = system;
            this.reach = reach;
            start = from.point();
            last = start;
            double change = infinite() ? start[entry] / 2 : bound - start[entry];
            chord = system.times(from.tangent(), change / from.tangent()[entry]);
            // On the way to infinity the free parameters are linear in the reciprocal, not in the variable.
            for (int axis = 0; axis < system.parameters() && infinite(); axis++) {
                chord[axis] *= 2;
            }
        }

        @Override
        public double @Nullable [] next() {
            double[] guess = last.clone();
            for (int i = 0; i < guess.length; i++) {
                guess[i] += chord[i] * (infinite() && i >= system.parameters() ? 2 : 0.5);
            }
            guess[entry] = infinite() ? 2 * last[entry] : (last[entry] + bound) / 2;
            double[] next = Numbers.allFinite(guess) ? system.correctHolding(guess, entry) : null;
            if (next == null || system.frame().distance(start, next) > reach) {
                return null;
            }
            chord = Vectors.chord(last, next);
            last = next;
            return next;
        }

        @Override
        public double remaining(double[] point) {
            return infinite() ? 1 / point[entry] : point[entry] - bound;
        }

        @Override
        public boolean isFarEnough(int level, double[] point) {
            return level >= ORDER;
        }

        @Override
        public void tidy(double[] estimate, double[] near) {
            for (int i = system.parameters(); i < estimate.length; i++) {
                boolean bounded = system.isPositive(i) || system.lowest(i) == 0;
                if (infinite()) {
                    estimate[i] = near[i];
                } else if (i == entry) {
                    estimate[i] = bound;
                } else if (bounded && estimate[i] < VANISHED * near[i]) {
                    estimate[i] = 0;
                }
            }
        }
    }
}
