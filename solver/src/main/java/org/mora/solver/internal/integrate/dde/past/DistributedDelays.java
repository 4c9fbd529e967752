package org.mora.solver.internal.integrate.dde.past;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.mora.solver.internal.Numbers;
import org.mora.solver.internal.numerics.AdaptiveQuadrature;
import org.mora.solver.internal.numerics.GaussKronrod;
import org.mora.solver.internal.system.BoundModel;
import org.mora.solver.internal.system.Kernel;
import org.mora.solver.internal.system.Layout;
import org.mora.solver.internal.system.Past;
import org.mora.solver.internal.system.Quantity;

/** A model's integrals, by adaptive Gauss-Kronrod quadrature on the pieces between the solution's discontinuities. */
public final class DistributedDelays {
    private static final int MOST_PANELS = 8192;

    /** A convergent singularity as strong as s^−0.9 needs this many halvings, and a divergent one does not yet overflow. */
    private static final int MOST_ROUNDS = 400;

    /** The share of a step's tolerance that an integral may use up, and the least that rounding allows. */
    private static final double SHARE_OF_TOLERANCE = 0.3;

    private static final double LEAST_TOLERANCE = 1e-14;

    private final Kernel[] limits;
    private final Kernel[] integrands;
    private final int[][] tapsInside;
    private final Discontinuities known;
    private final double tolerance;
    private final double[] arguments;
    private final double[][] ranges;
    private final double[] sample = new double[1];
    private final double[] lastReads;
    private final double[] lowerReads;
    private final double[] upperReads;
    private final double[] cuts;
    private final Past past;
    private final AdaptiveQuadrature quadrature =
            new AdaptiveQuadrature(new GaussKronrod(this::integrand), MOST_PANELS);
    private final ToDoubleFunction<AdaptiveQuadrature> goal = this::bar;
    private int integral;
    private double now;
    private boolean converged;

    DistributedDelays(BoundModel model, Past past, Discontinuities known, double relativeTolerance) {
        List<Layout.Tap> taps = model.layout().taps();
        int count = model.layout().integrals();
        limits = new Kernel[count];
        integrands = new Kernel[count];
        tapsInside = new int[count][];
        ranges = new double[count][2];
        for (int k = 0; k < count; k++) {
            int part = k;
            limits[k] = model.kernel(Quantity.INTEGRAL_LIMITS, k);
            integrands[k] = model.kernel(Quantity.INTEGRAND, k);
            tapsInside[k] = IntStream.range(0, taps.size())
                    .filter(i -> taps.get(i).reach() == Layout.Reach.INSIDE_INTEGRAL
                            && taps.get(i).lag() == part)
                    .toArray();
        }
        this.past = past;
        this.known = known;
        tolerance = Math.max(SHARE_OF_TOLERANCE * relativeTolerance, LEAST_TOLERANCE);
        arguments = new double[model.dimension() + 1];
        lastReads = new double[taps.size()];
        lowerReads = new double[taps.size()];
        upperReads = new double[taps.size()];
        cuts = new double[count == 0 ? 0 : MOST_PANELS / 2];
    }

    void sawRead(int tap, double time) {
        lastReads[tap] = time;
    }

    /** The delays at the ends of each integral, as they were at the last evaluation of each, which was at this time. */
    public DoubleStream edgeDelays(double time) {
        return Arrays.stream(tapsInside)
                .flatMapToInt(Arrays::stream)
                .boxed()
                .flatMapToDouble(tap -> DoubleStream.of(time - lowerReads[tap], time - upperReads[tap]));
    }

    /** Whether the last value met the tolerance, or was NaN for a reason of the integrand's. */
    boolean converged() {
        return converged;
    }

    double value(int index, double t, double[] x) {
        // A limit may read another integral, so nothing that they share is set before it.
        double[] ends = ranges[index];
        limits[index].evaluate(t, x, past, ends);
        integral = index;
        now = t;
        System.arraycopy(x, 0, arguments, 0, arguments.length - 1);
        converged = Numbers.allFinite(ends);
        if (!converged) {
            return Double.NaN;
        }
        double high = Math.max(ends[0], ends[1]);
        int count = cutAtDiscontinuities(Math.min(ends[0], ends[1]), high);
        quadrature.clear();
        for (int k = 0; k < count; k++) {
            quadrature.add(cuts[k], k + 1 < count ? cuts[k + 1] : high);
        }
        converged = quadrature.refine(goal, MOST_ROUNDS);
        return converged ? Math.signum(ends[1] - ends[0]) * quadrature.value() : Double.NaN;
    }

    /** Until the errors' sum is small, each panel must keep to an equal share. */
    private double bar(AdaptiveQuadrature sums) {
        double allowed = tolerance * sums.size();
        return sums.error() > allowed ? allowed / sums.count() : Double.POSITIVE_INFINITY;
    }

    /**
     * Lists where the pieces begin, and returns how many there are. The cuts are exact where the time read is linear in
     * the variable of integration, and harmless elsewhere.
     */
    private int cutAtDiscontinuities(double low, double high) {
        readsAt(low, lowerReads);
        readsAt(high, upperReads);
        cuts[0] = low;
        int count = 1;
        for (int tap : tapsInside[integral]) {
            double a = lowerReads[tap];
            double b = upperReads[tap];
            for (long i = known.after(Math.min(a, b)); known.time(i) < Math.max(a, b) && count < cuts.length; i++) {
                double cut = low + (high - low) * (known.time(i) - a) / (b - a);
                int place = -Arrays.binarySearch(cuts, 0, count, cut) - 1;
                if (place > 0) {
                    System.arraycopy(cuts, place, cuts, place + 1, count++ - place);
                    cuts[place] = cut;
                }
            }
        }
        return count;
    }

    private void readsAt(double s, double[] times) {
        integrand(s);
        for (int tap : tapsInside[integral]) {
            times[tap] = lastReads[tap];
        }
    }

    private double integrand(double s) {
        arguments[arguments.length - 1] = s;
        integrands[integral].evaluate(now, arguments, past, sample);
        return sample[0];
    }
}
