package org.mora.solver.internal.integrate.paths;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import org.mora.solver.ComputationException;
import org.mora.solver.internal.Numbers;
import org.mora.solver.internal.numerics.Bisection;
import org.mora.solver.internal.numerics.RandomStreams;
import org.mora.solver.internal.system.BoundModel;
import org.mora.solver.internal.system.Condition;
import org.mora.solver.internal.system.Kernel;
import org.mora.solver.internal.system.Layout;
import org.mora.solver.internal.system.Noise;
import org.mora.solver.internal.system.Past;
import org.mora.solver.internal.system.Quantity;

/**
 * Follows the conditions on a block's paths: it fires conditional events, and tells the visitor of first passages and
 * of falls to zero that steps could hide. Each condition has a level, which is positive where it holds. Between the
 * ends of a step a level is taken to be a {@link BrownianBridge}.
 */
public final class ConditionTracker {
    /** Events that set each other off more often than this at one time will never stop. */
    private static final int LONGEST_CASCADE = 100;

    /** Of a variable's size, for a level's gradient. It only sets the chance of a touch, so a few digits will do. */
    private static final double DIFFERENCE = 1e-6;

    private final BoundModel model;
    private final PathSource.Visitor visitor;
    private final UniformRandomProvider random;

    /** The conditions are these events, then the passage if there is one, then the falls of these variables. */
    private final int[] events;

    private final @Nullable Kernel passage;
    private final int[] falling;
    private final int firstFall;
    private final boolean[] crossing;
    private final Kernel triggers;
    private final Kernel[] effects;

    /** By path and condition. A first time that has been reported is NaN from then on. */
    private final double[][] levels;

    private final double[] now;
    private final double[] shifted;
    private final double[][] gradients;
    private final boolean[] met;
    private final double[] numbers;
    private final double[] after;

    private ConditionTracker(
            PathRequest request, int[] events, int[] falling, int block, int paths, PathSource.Visitor visitor) {
        model = request.origin().model();
        this.events = events;
        this.falling = falling;
        this.visitor = visitor;
        random = RandomStreams.forCrossings(request.seed(), block);
        Condition wanted = request.watched().passage();
        passage = wanted == null ? null : wanted.level(model.settings());
        firstFall = events.length + (wanted == null ? 0 : 1);
        int count = firstFall + falling.length;
        List<Layout.Event> all = model.layout().events();
        crossing = new boolean[count];
        for (int k = 0; k < firstFall; k++) {
            crossing[k] = k < events.length
                    ? all.get(events[k]).trigger() == Layout.Trigger.CROSSING
                    : Objects.requireNonNull(wanted).crossing();
        }
        triggers = model.kernel(Quantity.TRIGGERS);
        effects = Arrays.stream(events)
                .mapToObj(k -> model.kernel(Quantity.EFFECT, k))
                .toArray(Kernel[]::new);
        levels = new double[paths][count];
        now = new double[count];
        shifted = new double[count];
        gradients = new double[count][model.dimension()];
        for (int k = 0; k < falling.length; k++) {
            gradients[firstFall + k][falling[k]] = -1;
        }
        met = new boolean[count];
        numbers = new double[all.size() + 1];
        after = new double[model.dimension()];
    }

    /** Null if there is nothing to follow. */
    public static @Nullable ConditionTracker of(PathRequest request, int block, int paths, PathSource.Visitor visitor) {
        return isNeeded(request)
                ? new ConditionTracker(request, events(request), falling(request), block, paths, visitor)
                : null;
    }

    public static boolean isNeeded(PathRequest request) {
        return request.watched().passage() != null || events(request).length + falling(request).length > 0;
    }

    private static int[] events(PathRequest request) {
        List<Layout.Event> all = request.origin().events();
        return IntStream.range(0, all.size())
                .filter(k -> !EventSchedule.isTimed(all.get(k)))
                .toArray();
    }

    /** A population that only reactions change stops at zero, so the ends of steps show its fall. */
    private static int[] falling(PathRequest request) {
        Layout layout = request.origin().model().layout();
        Noise noise = layout.noise();
        return IntStream.range(
                        0, request.watched().falls() && !layout.has(Layout.Trait.DISCRETE) ? layout.dimension() : 0)
                .filter(i -> !layout.populations()[i]
                        || noise.terms().stream()
                                .anyMatch(term -> term.variable() == i
                                        && !noise.demographic().get(term.source())))
                .toArray();
    }

    /** No event fires for a condition that holds from the start, but a passage has then been made. */
    public void start(int index, TrackedPath path, double time) {
        double[] own = levels[index];
        evaluate(path, time, own);
        int k = events.length;
        if (passage != null && (crossing[k] ? own[k] == 0 : own[k] > 0)) {
            report(index, k, time);
        }
    }

    /** After a change of the state at one instant. */
    public void afterJump(int index, TrackedPath path, double time) {
        for (int round = 0; ; round++) {
            evaluate(path, time, now);
            for (int k = 0; k < met.length; k++) {
                met[k] = isCrossed(k, levels[index][k], now[k]);
                if (met[k] && k >= events.length) {
                    report(index, k, time);
                }
            }
            if (!fire(index, path, time)) {
                return;
            }
            if (round == LONGEST_CASCADE) {
                throw new ComputationException(
                        "at t = " + Numbers.show(time) + " ("
                                + Numbers.show(model.variables(), path.state())
                                + "), the events set each other off without end. Let one of them leave the others' conditions false");
            }
        }
    }

    /** After a step of the state. Events fire at its end. */
    public void afterStep(int index, TrackedPath path, double from, double to) {
        double[] own = levels[index];
        if (isFinished(own)) {
            return;
        }
        evaluate(path, to, now);
        differentiate(path, to);
        for (int k = 0; k < met.length; k++) {
            met[k] = false;
            if (crossing[k] ? Math.abs(own[k]) > 0 : own[k] <= 0) {
                double variance = path.variance(gradients[k]);
                met[k] = isCrossed(k, own[k], now[k]) || BrownianBridge.touches(own[k], now[k], variance, random);
                if (met[k] && k >= events.length) {
                    double share = BrownianBridge.firstTouch(Math.abs(own[k]), Math.abs(now[k]), variance, random);
                    report(index, k, from + (to - from) * (Double.isNaN(share) ? 1 : share));
                }
            }
        }
        if (fire(index, path, to)) {
            afterJump(index, path, to);
        }
    }

    /**
     * The first time up to a limit at which a condition changes while the state stands still, or else infinity.
     *
     * @param window a change that is undone within this time can be missed
     */
    public double nextChange(int index, TrackedPath path, double from, double limit, double window) {
        for (double start = from; start < limit && !isFinished(levels[index]); start += window) {
            double end = Math.min(limit, start + window);
            if (differs(index, path, end)) {
                return Bisection.firstTrueWithin(time -> differs(index, path, time), start, end, 0);
            }
        }
        return Double.POSITIVE_INFINITY;
    }

    private boolean differs(int index, TrackedPath path, double time) {
        evaluate(path, time, now);
        for (int k = 0; k < now.length; k++) {
            if (isCrossed(k, levels[index][k], now[k]) || isCrossed(k, now[k], levels[index][k])) {
                return true;
            }
        }
        return false;
    }

    private boolean isCrossed(int k, double before, double level) {
        return crossing[k] ? (before < 0 && level >= 0) || (before > 0 && level <= 0) : before <= 0 && level > 0;
    }

    private boolean isFinished(double[] own) {
        boolean finished = events.length == 0;
        for (double level : own) {
            finished &= Double.isNaN(level);
        }
        return finished;
    }

    private void report(int index, int k, double time) {
        levels[index][k] = Double.NaN;
        if (k < firstFall) {
            visitor.passed(index, time);
        } else {
            visitor.fell(falling[k - firstFall], index, time);
        }
    }

    /** Takes in the new levels, and applies the events that were met in the order written. */
    private boolean fire(int index, TrackedPath path, double time) {
        boolean fired = false;
        for (int k = 0; k < met.length; k++) {
            levels[index][k] = Double.isNaN(levels[index][k]) ? Double.NaN : now[k];
            if (met[k] && k < events.length) {
                effects[k].evaluate(time, path.state(), path, after);
                for (int i = 0; i < after.length; i++) {
                    after[i] = model.layout().populations()[i] ? Math.max(0, after[i]) : after[i];
                }
                path.jumpTo(after);
                visitor.fired();
                fired = true;
            }
        }
        return fired;
    }

    /** A condition that has no value does not hold. */
    private void evaluate(TrackedPath path, double time, double[] out) {
        double[] x = path.state();
        if (events.length > 0) {
            triggers.evaluate(time, x, path, numbers);
            for (int k = 0; k < events.length; k++) {
                out[k] = numbers[events[k]];
            }
        }
        if (passage != null) {
            passage.evaluate(time, x, Past.NONE, numbers);
            out[events.length] = numbers[0];
        }
        for (int k = 0; k < out.length; k++) {
            double level = k < firstFall ? out[k] : Double.MIN_NORMAL - x[falling[k - firstFall]];
            out[k] = Double.isNaN(level) ? Double.NEGATIVE_INFINITY : level;
        }
    }

    private void differentiate(TrackedPath path, double time) {
        double[] x = path.state();
        for (int i = 0; i < x.length && firstFall > 0; i++) {
            double value = x[i];
            double shift = DIFFERENCE * (value == 0 ? 1 : Math.abs(value));
            x[i] += shift;
            evaluate(path, time, shifted);
            x[i] = value;
            for (int k = 0; k < firstFall; k++) {
                gradients[k][i] = (shifted[k] - now[k]) / shift;
            }
        }
    }
}
