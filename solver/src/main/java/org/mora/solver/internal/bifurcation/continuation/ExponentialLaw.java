package org.mora.solver.internal.bifurcation.continuation;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.mora.solver.internal.Numbers;
import org.mora.solver.internal.numerics.Vectors;
import org.mora.solver.internal.numerics.path.PathPoint;

/**
 * A variable that behaves like exp(±1/s) at a distance s from a curve, as when an exponent of the model is swept. Its
 * depth L, the size of its logarithm, is multiplied again and again, and the points are extrapolated to 1/L = 0. Each is
 * solved for in units of its own size.
 */
public record ExponentialLaw(int entry, boolean infinite) implements Approach {
    /** How many times larger or smaller than is typical a variable must be. Beyond, rounding soon spoils the curve. */
    static final double EXTREME = 1e6;

    /** Another variable that is this deep is taken to be a power of this one. */
    private static final double CARRIED_ALONG = Math.log(100);

    /** Slow, so that a dozen points fit between the extreme and the deepest. */
    private static final double GROWTH = 1.25;

    /** A curve at this depth is within about 1/50 of its limit, and leaves room to extrapolate from it. */
    private static final double ANCHOR_DEPTH = 50;

    /** Products of two or three such values must not overflow, which exp does at 709. */
    private static final double DEEPEST = 250;

    private static final int ORDER = 7;
    private static final double TOLERANCE = 1e-9;

    /** A condition's own unknown, ω², vanishes too if its estimate is below this share of its last value. */
    private static final double VANISHED = 1e-4;

    /** Null unless some variable is extreme at the point. */
    public static @Nullable ExponentialLaw at(Frame frame, double[] point) {
        for (int i = frame.free(); i < frame.extra(); i++) {
            if (depth(frame, point, i) > Math.log(EXTREME)) {
                return new ExponentialLaw(i, Math.abs(point[i]) > frame.typical(i));
            }
        }
        return null;
    }

    /** A variable that may change its sign is not deep when it is small. */
    private static double depth(Frame frame, double[] point, int entry) {
        double logarithm = Math.log(Math.abs(point[entry]) / frame.typical(entry));
        return frame.isPopulation(entry) && point[entry] > 0 ? Math.abs(logarithm) : Math.max(0, logarithm);
    }

    /** The same curve, with each end at which a variable runs away joined to its limit, if that is near. */
    public static Trace completed(
            EquilibriumFamily family, Trace trace, Function<EquilibriumFamily, Condition> conditions) {
        List<double[]> points = new ArrayList<>(trace.points());
        Trace.End[] ends = {trace.first(), trace.last()};
        for (int side = 0; side < 2; side++) {
            double[] end = points.get(side * (points.size() - 1));
            ExponentialLaw law = ends[side].reason() == Trace.Reason.OUT_OF_REACH ? at(family.frame(), end) : null;
            Limit limit = law == null ? null : law.limit(family, conditions, end);
            if (law != null && limit != null && family.frame().distance(end, limit.point()) < PowerLaw.REACH) {
                points.add(side * points.size(), limit.point());
                ends[side] = Trace.End.at(new Limit(limit.point(), end, end), law);
            }
        }
        return new Trace(points, ends[0], ends[1]);
    }

    @Override
    public EquilibriumFamily sizedFor(EquilibriumFamily family, double[] point) {
        Frame frame = family.frame();
        double[] sizes = frame.typical().clone();
        for (int i = frame.free(); i < frame.extra(); i++) {
            if (depth(frame, point, i) > CARRIED_ALONG) {
                sizes[i - frame.free()] = Math.abs(point[i]);
            }
        }
        return new EquilibriumFamily(new Frame(frame.box(), sizes, frame.populations(), frame.stabilisation()));
    }

    @Override
    public @Nullable Limit limit(
            EquilibriumFamily family, Function<EquilibriumFamily, Condition> conditions, double[] guess) {
        return new Deepening(family, conditions, guess, 0).limit();
    }

    /** The limit along a line on which one parameter is held. Its {@code near} is deep enough to trace a curve from. */
    public @Nullable Limit onLine(EquilibriumFamily family, double[] point, int held) {
        Condition line = LinearCondition.holding(family.frame(), held, point);
        return new Deepening(family, any -> line, point, ANCHOR_DEPTH).limit();
    }

    @Override
    public double stray() {
        return Double.POSITIVE_INFINITY;
    }

    @Override
    public Trace.End lost() {
        return Trace.End.outOfReach("beyond, the equilibrium's limit could not be extrapolated");
    }

    private final class Deepening implements Limit.Sequence {
        private final EquilibriumFamily family;
        private final Frame frame;
        private final Function<EquilibriumFamily, Condition> conditions;
        private final double leastDepth;
        private double[] guess;

        Deepening(
                EquilibriumFamily family,
                Function<EquilibriumFamily, Condition> conditions,
                double[] guess,
                double leastDepth) {
            this.family = family;
            this.conditions = conditions;
            this.guess = guess;
            this.leastDepth = leastDepth;
            frame = family.frame();
        }

        @Nullable
        Limit limit() {
            double[] start = next();
            return start == null ? null : Limit.of(frame, start, this, ORDER, TOLERANCE, TOLERANCE);
        }

        @Override
        public double @Nullable [] next() {
            if (!Numbers.allFinite(guess) || !(depth(frame, guess, entry) < DEEPEST)) {
                return null;
            }
            EquilibriumFamily sized = sizedFor(family, guess);
            DefiningSystem system = new DefiningSystem(sized, conditions.apply(sized), guess, 0).prepare(guess);
            double[] point = system.correctHolding(guess, entry);
            PathPoint<double[]> at = point == null
                    ? null
                    : system.tangent(point, system.times(Vectors.axis(point.length, entry), point[entry]));
            if (at == null) {
                return null;
            }
            guess = deeper(at.point(), at.tangent());
            return point;
        }

        /** Deep variables go on as powers of each other, and all else as a linear function of 1/L. */
        private double[] deeper(double[] point, double[] tangent) {
            double distance =
                    (infinite ? 1 : -1) * (GROWTH - 1) * depth(frame, point, entry) * point[entry] / tangent[entry];
            double[] next = Vectors.moved(point, distance / GROWTH, tangent);
            for (int i = frame.free(); i < frame.extra(); i++) {
                if (depth(frame, point, i) > CARRIED_ALONG) {
                    next[i] = point[i] * Math.exp(distance * tangent[i] / point[i]);
                }
            }
            return next;
        }

        @Override
        public double remaining(double[] point) {
            return 1 / depth(frame, point, entry);
        }

        @Override
        public boolean isFarEnough(int level, double[] point) {
            return level > 1 && depth(frame, point, entry) >= leastDepth;
        }

        @Override
        public void tidy(double[] estimate, double[] near) {
            for (int i = frame.free(); i < estimate.length; i++) {
                if (i == frame.extra()) {
                    estimate[i] = estimate[i] < VANISHED * near[i] ? 0 : estimate[i];
                } else if (depth(frame, near, i) > CARRIED_ALONG) {
                    estimate[i] = Math.abs(near[i]) * EXTREME < frame.typical(i) ? 0 : near[i];
                }
            }
        }
    }
}
