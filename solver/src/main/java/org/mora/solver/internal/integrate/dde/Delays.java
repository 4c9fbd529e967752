package org.mora.solver.internal.integrate.dde;

import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import org.mora.solver.internal.integrate.dde.past.DelayedSystem;
import org.mora.solver.internal.integrate.dde.past.StepStore;
import org.mora.solver.internal.system.BoundModel;
import org.mora.solver.internal.system.Layout;

/** What a model's delays mean for the steps: which carry breakpoints, how far back they reach, what they allow. */
final class Delays {
    /** With delays that vary, nothing is forgotten until the past is this large. */
    private static final long FREELY_KEPT_BYTES = 4L << 20;

    /** And then the past is kept for this many times the longest delay seen. */
    private static final double SAFETY = 4;

    private final Map<Double, Integer> smoothing = new TreeMap<>();
    private final boolean varying;
    private final double shortest;
    private final double longest;
    private double shortestNeutral = Double.POSITIVE_INFINITY;

    Delays(BoundModel model) {
        Layout layout = model.layout();
        double[] lags = model.lags();
        varying = layout.has(Layout.Reach.VARYING) || layout.has(Layout.Reach.INTEGRAL);
        for (Layout.Tap tap : layout.taps()) {
            if (tap.reach() == Layout.Reach.CONSTANT && lags[tap.lag()] > 0) {
                smoothing.merge(lags[tap.lag()], tap.derivative() ? 0 : 1, Math::min);
                shortestNeutral = tap.derivative() ? Math.min(shortestNeutral, lags[tap.lag()]) : shortestNeutral;
            }
        }
        shortest = smoothing.keySet().stream().min(Double::compare).orElse(Double.POSITIVE_INFINITY);
        longest = smoothing.keySet().stream().max(Double::compare).orElse(0.0);
    }

    /** The constant delays and those at the ends of the integrals, each with the derivatives by which it smooths. */
    Map<Double, Integer> carriers(DoubleStream edges) {
        Map<Double, Integer> all = new TreeMap<>(smoothing);
        edges.filter(delay -> delay > 0 && Double.isFinite(delay)).forEach(delay -> all.putIfAbsent(delay, 2));
        return all;
    }

    /** A step longer than this may read itself. */
    double shortest() {
        return varying ? 0 : shortest;
    }

    double longestConstant() {
        return longest;
    }

    /** How far back the past must be kept. */
    double reach(DelayedSystem system, StepStore store) {
        if (varying && store.first() == 0 && store.bytes() < FREELY_KEPT_BYTES) {
            return Double.POSITIVE_INFINITY;
        }
        return Math.max(longest, SAFETY * system.longestDelay());
    }

    /** Reading itself costs a step several repeats, so one that is only a little longer than a delay is cut to it. */
    double limit(double step, boolean explicit) {
        return Math.min(
                shortestNeutral, explicit && !varying && step > shortest && step < 3 * shortest ? shortest : step);
    }
}
