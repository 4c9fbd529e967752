package org.mora.solver.internal.integrate.lyapunov;

import java.util.Arrays;
import java.util.List;
import org.mora.solver.ComputationException;
import org.mora.solver.InvalidInputException;
import org.mora.solver.LyapunovExponent;
import org.mora.solver.internal.Numbers;
import org.mora.solver.internal.Require;
import org.mora.solver.internal.integrate.dde.IntegrationOptions;
import org.mora.solver.internal.integrate.dde.SteeredRun;
import org.mora.solver.internal.numerics.GramSchmidt;
import org.mora.solver.internal.numerics.Vectors;
import org.mora.solver.internal.system.BoundModel;
import org.mora.solver.internal.system.Layout;
import org.mora.solver.internal.system.Needs;

/**
 * Benettin's method, as Farmer applied it to delay equations (Physica D 4, 1982): small changes are integrated with the
 * solution, and their recent pasts are made orthonormal again and again. The logarithms of their growth add up.
 */
public final class Exponents {

    public static final int MOST_EXPONENTS = 200;

    /** The logarithm of the growth or decay that is aimed for between two orthonormalisations. */
    private static final double STRETCH = 2;

    /** The first interval, as a share of the run. Intervals can double each time, so a short one costs little. */
    private static final double FIRST_INTERVAL = 1e-6;
    /** Each orthonormalisation rewrites the whole past, so there are at most a thousand in one delay. */
    private static final double LEAST_SHARE_OF_DELAY = 1e-3;
    /** In last places of the time, which leaves an interval's length four digits. */
    private static final double LEAST_INTERVAL = 1e4;
    /** A last interval may be this much longer than planned, which leaves no sliver after it. */
    private static final double OVERRUN = 1.001;
    /** A change is lost in the errors of the larger ones if it shrinks by this power of the tolerance in one delay. */
    private static final double LOST = 0.6;

    private final SteeredRun run;
    private final int n;
    private final int count;
    private final double[] weights;
    private final double[][] samples;
    private final double[] state;
    private final int points;
    private double interval;

    private Exponents(SteeredRun run, double[] start, int count) {
        this.run = run;
        this.count = count;
        n = start.length;
        weights = Arrays.stream(start)
                .map(size -> size == 0 ? 1 : 1 / Math.abs(size))
                .toArray();
        // Several samples for each wave of the most wavy change.
        points = 16 + 4 * count;
        samples = new double[count][n * (points + 1)];
        state = new double[n * (count + 1)];
    }

    public static List<LyapunovExponent> estimate(BoundModel model, IntegrationOptions options, int count, double to) {
        Require.between("the number of exponents", count, 1, MOST_EXPONENTS);
        Require.positive("the length of the run", to - options.from);
        double reach = new SteeredRun(model, options, to).reach();
        Needs.smoothness("Lyapunov exponents").check(model);
        if (reach == 0 && !model.layout().has(Layout.Reach.VARYING) && count > model.dimension()) {
            throw new InvalidInputException("without a delay there are only as many exponents as variables, "
                    + model.dimension() + "; ask for fewer");
        }
        BoundModel tangent = BoundModel.withDefaults(new TangentEquations(model, count, options.from, reach));
        return new Exponents(new SteeredRun(tangent, options, to), model.start(options.from), count)
                .measure(options, to);
    }

    private List<LyapunovExponent> measure(IntegrationOptions options, double to) {
        double span = to - options.from;
        double settled = options.from + BatchMeans.TRANSIENT_SHARE * span;
        requireLong(span);
        // The history is a formula and cannot be recombined, so it must first be left behind.
        run.advance(options.from + run.reach());
        interval = FIRST_INTERVAL * span;
        List<LyapunovExponent> estimates =
                BatchMeans.exponents(this::grow, run::time, settled, to, options.relativeTolerance);
        requireLong(span);

        double floor = estimates.get(0).value() + LOST * Math.log(options.relativeTolerance) / run.reach();
        return estimates.stream()
                .<LyapunovExponent>map(estimate ->
                        estimate.value() > floor ? estimate : new BatchMeans.Exponent(Double.NaN, Double.NaN))
                .toList();
    }

    private void requireLong(double span) {
        if (run.reach() > 0.5 * BatchMeans.TRANSIENT_SHARE * span) {
            throw new InvalidInputException(
                    "a run of " + Numbers.show(span) + " is too short for exponents when the delay reaches "
                            + Numbers.show(run.reach()) + "; run for hundreds of delays");
        }
    }

    private double[] grow(double end) {
        double[] logs = new double[count];
        while (run.time() < end) {
            boolean whole = run.time() + OVERRUN * interval < end;
            run.advance(whole ? run.time() + interval : end);
            double stretch = orthonormalise(logs);
            interval = whole ? interval * Math.max(0.5, Math.min(2, STRETCH / stretch)) : interval;
            interval = Math.max(interval, Math.max(LEAST_SHARE_OF_DELAY * run.reach(), LEAST_INTERVAL * Math.ulp(end)));
        }
        return logs;
    }

    /** Modified Gram-Schmidt on samples of the recent past. Returns the largest logarithm that it added. */
    private double orthonormalise(double[] logs) {
        for (int point = 0; point <= points; point++) {
            run.recall(run.reach() * point / points, state);
            double share = point == 0 ? 1 : 1 / Math.sqrt(points);
            for (int k = 0; k < count * n; k++) {
                samples[k / n][point * n + k % n] = share * weights[k % n] * state[n + k];
            }
        }
        double largest = 0;
        double[] parts = new double[count];
        for (int k = 0; k < count; k++) {
            double norm = GramSchmidt.ONCE.orthogonalise(samples[k], Arrays.asList(samples), k, parts);
            if (!(norm > 0 && Double.isFinite(norm))) {
                throw new ComputationException(
                        "at t = " + Numbers.show(run.time()) + " change number " + (k + 1)
                                + " has vanished or overflowed, so the solution does not have so many finite exponents. Ask for fewer");
            }
            int own = (k + 1) * n;
            for (int j = 0; j < k; j++) {
                run.combine(own, 1, (j + 1) * n, -parts[j], n);
            }
            run.combine(own, 1 / norm, own, 0, n);
            Vectors.divide(samples[k], norm);
            logs[k] += Math.log(norm);
            largest = Math.max(largest, Math.abs(Math.log(norm)));
        }
        run.resume();
        return largest;
    }
}
