package org.mora.solver.internal.integrate.dde;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.mora.solver.internal.Numbers;
import org.mora.solver.internal.system.BoundModel;
import org.mora.solver.internal.system.Kernel;
import org.mora.solver.internal.system.Layout;
import org.mora.solver.internal.system.Past;
import org.mora.solver.internal.system.Quantity;

/** A model's integrals, by adaptive Gauss-Kronrod quadrature on the pieces between the solution's discontinuities. */
final class DistributedDelays {
    private static final int MOST_PANELS = 8192;
    private static final int MOST_ROUNDS = 400;
    private static final double[] NODES = {
        0.9914553711208126,
        0.9491079123427585,
        0.8648644233597691,
        0.7415311855993945,
        0.5860872354676911,
        0.4058451513773972,
        0.20778495500789848,
        0
    };
    private static final double[] KRONROD = {
        0.022935322010529224,
        0.06309209262997856,
        0.10479001032225019,
        0.14065325971552592,
        0.1690047266392679,
        0.19035057806478542,
        0.20443294007529889,
        0.20948214108472782
    };
    private static final double[] GAUSS = {
        0, 0.1294849661688697, 0, 0.27970539148927664, 0, 0.3818300505051189, 0, 0.4179591836734694
    };

    private final Kernel[] limits;
    private final Kernel[] integrands;
    private final int[][] tapsInside;
    private final Discontinuities known;
    private final double tolerance;
    private final double[] arguments;
    private final double[] ends = new double[2];
    private final double[] sample = new double[1];
    private final double[] lastReads;
    private final double[] lowerReads;
    private final double[] upperReads;
    private final double[] lefts;
    private final double[] rights;
    private final double[] sums;
    private final double[] errors;
    private final double[] sizes;
    private int panels;
    private boolean converged;

    DistributedDelays(BoundModel model, Discontinuities known, double relativeTolerance) {
        List<Layout.Tap> taps = model.layout().taps();
        int count = taps.stream()
                .filter(tap -> tap.reach() == Layout.Reach.INTEGRAL)
                .mapToInt(tap -> tap.lag() + 1)
                .max()
                .orElse(0);
        limits = new Kernel[count];
        integrands = new Kernel[count];
        tapsInside = new int[count][];
        for (int k = 0; k < count; k++) {
            int integral = k;
            limits[k] = model.kernel(Quantity.INTEGRAL_LIMITS, k);
            integrands[k] = model.kernel(Quantity.INTEGRAND, k);
            tapsInside[k] = IntStream.range(0, taps.size())
                    .filter(i -> taps.get(i).reach() == Layout.Reach.INSIDE_INTEGRAL
                            && taps.get(i).lag() == integral)
                    .toArray();
        }
        this.known = known;
        tolerance = Math.max(0.3 * relativeTolerance, 1e-14);
        arguments = new double[model.dimension() + 1];
        lastReads = new double[taps.size()];
        lowerReads = new double[taps.size()];
        upperReads = new double[taps.size()];
        int room = count == 0 ? 0 : MOST_PANELS;
        lefts = new double[room];
        rights = new double[room];
        sums = new double[room];
        errors = new double[room];
        sizes = new double[room];
    }

    void sawRead(int tap, double time) {
        lastReads[tap] = time;
    }

    /** The delays at the ends of each integral, as they were at the last evaluation of each, which was at this time. */
    DoubleStream edgeDelays(double time) {
        return Arrays.stream(tapsInside)
                .flatMapToInt(Arrays::stream)
                .boxed()
                .flatMapToDouble(tap -> DoubleStream.of(time - lowerReads[tap], time - upperReads[tap]));
    }

    /** Whether the last value met the tolerance, or was NaN for a reason of the integrand's. */
    boolean converged() {
        return converged;
    }

    double value(int integral, double t, double[] x, Past past) {
        limits[integral].evaluate(t, x, past, ends);
        System.arraycopy(x, 0, arguments, 0, arguments.length - 1);
        converged = Numbers.allFinite(ends);
        if (!converged) {
            return Double.NaN;
        }
        cutAtDiscontinuities(integral, t, past);
        if (ends[0] == ends[1]) {
            return 0;
        }
        for (int panel = 0; panel < panels; panel++) {
            integrate(integral, panel, t, past);
        }
        for (int round = 0; round < MOST_ROUNDS && panels < MOST_PANELS; round++) {
            double allowed = tolerance * total(sizes);
            if (!(total(errors) > allowed)) {
                return Math.signum(ends[1] - ends[0]) * total(sums);
            }
            int count = panels;
            for (int panel = 0; panel < count && panels < MOST_PANELS; panel++) {
                if (errors[panel] * count > allowed) {
                    rights[panels] = rights[panel];
                    lefts[panels] = 0.5 * (lefts[panel] + rights[panel]);
                    rights[panel] = lefts[panels];
                    integrate(integral, panel, t, past);
                    integrate(integral, panels++, t, past);
                }
            }
        }
        converged = false;
        return Double.NaN;
    }

    /** The cuts are exact where the time read is linear in the variable of integration, and harmless elsewhere. */
    private void cutAtDiscontinuities(int integral, double t, Past past) {
        double low = Math.min(ends[0], ends[1]);
        double high = Math.max(ends[0], ends[1]);
        readsAt(integral, low, t, past, lowerReads);
        readsAt(integral, high, t, past, upperReads);
        lefts[0] = low;
        panels = 1;
        for (int tap : tapsInside[integral]) {
            double a = lowerReads[tap];
            double b = upperReads[tap];
            for (long i = known.after(Math.min(a, b));
                    known.time(i) < Math.max(a, b) && panels < MOST_PANELS / 2;
                    i++) {
                insertCut(low + (high - low) * (known.time(i) - a) / (b - a));
            }
        }
        System.arraycopy(lefts, 1, rights, 0, panels - 1);
        rights[panels - 1] = high;
    }

    private void insertCut(double cut) {
        int place = -Arrays.binarySearch(lefts, 0, panels, cut) - 1;
        if (place > 0) {
            System.arraycopy(lefts, place, lefts, place + 1, panels++ - place);
            lefts[place] = cut;
        }
    }

    private void readsAt(int integral, double s, double t, Past past, double[] times) {
        integrand(integral, s, t, past);
        for (int tap : tapsInside[integral]) {
            times[tap] = lastReads[tap];
        }
    }

    private void integrate(int integral, int panel, double t, Past past) {
        double half = 0.5 * (rights[panel] - lefts[panel]);
        double centre = lefts[panel] + half;
        double kronrod = 0;
        double gauss = 0;
        double size = 0;
        for (int k = 0; half > 0 && k < 2 * NODES.length - 1; k++) {
            int node = Math.min(k, 2 * NODES.length - 2 - k);
            double value = integrand(integral, centre + (k == node ? -half : half) * NODES[node], t, past);
            kronrod += KRONROD[node] * value;
            gauss += GAUSS[node] * value;
            size += KRONROD[node] * Math.abs(value);
        }
        sums[panel] = half * kronrod;
        errors[panel] = half * Math.abs(kronrod - gauss);
        sizes[panel] = half * size;
    }

    private double integrand(int integral, double s, double t, Past past) {
        arguments[arguments.length - 1] = s;
        integrands[integral].evaluate(t, arguments, past, sample);
        return sample[0];
    }

    private double total(double[] parts) {
        double sum = 0;
        for (int panel = 0; panel < panels; panel++) {
            sum += parts[panel];
        }
        return sum;
    }
}
