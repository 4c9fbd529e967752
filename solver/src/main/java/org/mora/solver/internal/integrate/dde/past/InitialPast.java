package org.mora.solver.internal.integrate.dde.past;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoublePredicate;
import org.mora.solver.internal.Numbers;
import org.mora.solver.internal.numerics.Bisection;
import org.mora.solver.internal.system.BoundModel;
import org.mora.solver.internal.system.Kernel;
import org.mora.solver.internal.system.Layout;
import org.mora.solver.internal.system.Past;
import org.mora.solver.internal.system.Quantity;

/** The history before the start, and the places where it is not smooth. */
public final class InitialPast implements Past {
    /** The history is a formula, so its switches are sought by sampling. A briefer pulse than this share is missed. */
    private static final int SAMPLES = 1024;

    private static final int MOST_BREAKS = 10_000;

    private final Kernel values;
    private final Kernel rates;
    private final List<Layout.Switch> switches;
    private final double from;
    private final double[] start;
    private final double[] sides;
    private final double[] result;
    private boolean holding;
    private boolean switched;
    private double cachedTime = Double.NaN;
    private double cachedAnchor;
    private boolean cachedRate;

    public InitialPast(BoundModel model, double from, double[] start) {
        values = model.kernel(Quantity.HISTORY);
        rates = model.layout().isNeutral() ? model.kernel(Quantity.HISTORY_RATE) : values;
        switches = model.layout().switches();
        this.from = from;
        this.start = start.clone();
        sides = new double[switches.size()];
        result = new double[start.length];
        Arrays.fill(sides, Double.NaN);
        evaluate(values, from, false);
    }

    /** The value at a time on the smooth piece that holds the anchor, continued beyond that piece where it can be. */
    double at(int variable, double time, double anchor, boolean rate) {
        if (time != cachedTime || anchor != cachedAnchor || rate != cachedRate) {
            Kernel kernel = rate ? rates : values;
            if (switched) {
                evaluate(kernel, anchor, false);
            }
            evaluate(kernel, time, switched);
            if (!Numbers.allFinite(result)) {
                evaluate(kernel, anchor, false);
            }
            cachedTime = time;
            cachedAnchor = anchor;
            cachedRate = rate;
        }
        return result[variable];
    }

    /** Whether samples from a time to the start differ. */
    public boolean variesSince(double earliest) {
        evaluate(values, earliest, false);
        double[] first = result.clone();
        for (int k = 1; k < SAMPLES && earliest < from && Arrays.equals(first, result); k++) {
            evaluate(values, earliest + (from - earliest) * k / SAMPLES, false);
        }
        return !Arrays.equals(first, result);
    }

    /** Records the jumps and corners between a time and the start, and then the start itself. */
    public void findBreaks(double earliest, int doublings, Discontinuities found) {
        for (int window = doublings; switched && window >= 0; window--) {
            double reach = Math.scalb(from - earliest, window);
            double low = from - reach;
            double high = window == 0 ? from : from - reach / 2;
            for (int k = 0; k < SAMPLES && found.size() < MOST_BREAKS; k++) {
                double end = k == SAMPLES - 1 ? high : low + (high - low) * (k + 1) / SAMPLES;
                findBreaksBetween(low + (high - low) * k / SAMPLES, end, found);
            }
        }
        double slack = Discontinuities.slack(from, from - earliest);
        boolean continuous = true;
        for (int i = 0; i < start.length; i++) {
            continuous &= at(i, from, from - slack, false) == start[i];
        }
        found.add(from, continuous ? 1 : 0, 0, slack);
    }

    private void findBreaksBetween(double begin, double end, Discontinuities found) {
        double slack = Discontinuities.slack(from, from - begin);
        double low = begin;
        while (low < end && found.size() < MOST_BREAKS) {
            evaluate(values, low, false);
            double[] before = sides.clone();
            DoublePredicate changed = time -> orderOfChange(before, time) != Discontinuities.SMOOTH;
            if (!changed.test(end)) {
                return;
            }
            double high = Bisection.firstTrueWithin(changed, low, end, slack / 16);
            if (high < from - slack) {
                found.add(high, orderOfChange(before, high), 0, slack);
            }
            low = high;
        }
    }

    private int orderOfChange(double[] before, double time) {
        evaluate(values, time, false);
        int order = Discontinuities.SMOOTH;
        for (int k = 0; k < sides.length; k++) {
            Layout.Shape shape = switches.get(k).shape();
            if (Math.abs(SmoothBands.branch(shape, sides[k]) - SmoothBands.branch(shape, before[k])) > 0) {
                order = Math.min(order, SmoothBands.order(shape));
            }
        }
        return order;
    }

    private void evaluate(Kernel kernel, double time, boolean hold) {
        holding = hold;
        kernel.evaluate(time, start, this, result);
        cachedTime = Double.NaN;
    }

    @Override
    public double read(int tap, double time) {
        return Double.NaN;
    }

    @Override
    public double side(int index, double value) {
        switched = true;
        if (!holding) {
            sides[index] = value;
        }
        return sides[index];
    }
}
