package org.mora.solver.internal.integrate.dde.stepper;

import java.util.Arrays;
import org.mora.solver.internal.Numbers;
import org.mora.solver.internal.integrate.dde.past.DelayedSystem;
import org.mora.solver.internal.integrate.dde.past.StepStore;

/**
 * An explicit Runge-Kutta step from a tableau. A step that is longer than a delay is repeated until it agrees with what
 * it read of itself.
 */
final class ExplicitStepper implements Stepper {
    private static final int MOST_ITERATIONS = 12;
    private static final int MOST_FIXED_ITERATIONS = 200;

    /** The share of the step over which the interpolant's defect builds up its error. */
    private static final double DEFECT_WEIGHT = 0.25;

    /** A step that is pinned to a delay stays within the stability limit, so stiffness shows at a smaller step × rate. */
    private static final double PINNED_STIFFNESS = 0.3;

    /** It counts only if the solution itself is this much slower than its fastest rate. */
    private static final double SEPARATION = 100;

    private final Tableau tableau;
    private final DelayedSystem system;
    private final StepStore store;
    private final Tolerance tolerance;

    private final double shortestDelay;
    private final int n;
    private final int count;

    /** For each variable, the first stage's rate and then each other stage's less the first, which spares rounding. */
    private final double[] slopes;

    private final double[] stage;
    private final double[] stageRate;
    private final double[] polynomials;
    private double stiffness;
    private double turning;

    ExplicitStepper(Tableau tableau, DelayedSystem system, StepStore store, Tolerance tolerance, double shortestDelay) {
        this.tableau = tableau;
        this.system = system;
        this.store = store;
        this.tolerance = tolerance;

        this.shortestDelay = shortestDelay;
        n = tolerance.absolute().length;
        count = Tableau.wholeGroups(tableau.nodes().length);
        slopes = new double[n * count];
        stage = new double[n];
        stageRate = new double[n];
        polynomials = new double[n * store.width()];
    }

    @Override
    public String name() {
        return tableau.name();
    }

    @Override
    public int errorOrder() {
        return tableau.order();
    }

    @Override
    public boolean suitsOtherKind() {

        return stiffness > tableau.stiffAbove() || (stiffness > PINNED_STIFFNESS && stiffness > SEPARATION * turning);
    }

    @Override
    public double attempt(
            double t, double end, double[] x, double[] rate, boolean smooth, double[] newX, double[] newRate) {
        double h = end - t;
        if (!(smooth && h > 1.001 * shortestDelay && store.guessOnward(t, h))) {
            store.guessLine(t, h, x, rate, 1);
        }
        // A weight of zero would not cancel a NaN that a failed attempt left behind.
        Arrays.fill(slopes, 0);
        for (int i = 0; i < n; i++) {
            slopes[i * count] = rate[i];
        }
        double lastChange = Double.POSITIVE_INFINITY;
        for (int iteration = 0;
                iteration < (tolerance.adaptive() ? MOST_ITERATIONS : MOST_FIXED_ITERATIONS);
                iteration++) {
            for (int s = 1; s < tableau.result(); s++) {
                evaluateStage(s, t, end, x, stage, stageRate);
            }
            evaluateStage(tableau.result(), t, end, x, newX, newRate);
            if (!Numbers.allFinite(newX) || !Numbers.allFinite(newRate)) {
                return Double.NaN;
            }
            double error = tolerance.adaptive() ? estimateError(h, x, newX, newRate) : 0;
            if (error > 1 && (!system.overlapped() || (iteration > 1 && error > lastChange))) {
                return error;
            }
            interpolate(t, end, x);
            double change = system.overlapped() ? change(t, h, x, newX) : 0;
            store.propose(t, h, polynomials);
            if (!Numbers.allFinite(polynomials)) {
                return Double.NaN;
            }
            if (tolerance.hasSettled(change, lastChange)) {
                return tolerance.adaptive() && error <= 1 ? Math.max(error, defect(t, h, x, newX)) : error;
            }
            if (tolerance.adaptive() && iteration > 1 && change > lastChange) {
                break;
            }
            lastChange = change;
        }
        stiffness = Double.POSITIVE_INFINITY;
        return DIVERGED;
    }

    private void evaluateStage(int s, double t, double end, double[] x, double[] state, double[] rate) {
        double node = tableau.nodes()[s];
        double[] weights = tableau.stages()[s];
        double h = end - t;
        for (int i = 0; i < n; i++) {
            state[i] = x[i] + h * (node * slopes[i * count] + weigh(weights, i));
        }
        system.derivative(node == 1 ? end : t + node * h, state, rate);
        for (int i = 0; i < n; i++) {
            slopes[i * count + s] = rate[i] - slopes[i * count];
        }
    }

    /** Written out for up to 16 stages, since setting up so short a loop costs more than its arithmetic. */
    private double weigh(double[] weights, int variable) {
        int base = variable * count;
        double sum = group(weights, 1, base);
        if (weights.length > 1 + Tableau.GROUP) {
            sum += group(weights, 1 + Tableau.GROUP, base);
            if (weights.length > 1 + 2 * Tableau.GROUP) {
                sum += group(weights, 1 + 2 * Tableau.GROUP, base);
            }
        }
        return sum;
    }

    private double group(double[] w, int s, int base) {
        double[] k = slopes;
        int at = base + s;
        return (w[s] * k[at] + w[s + 1] * k[at + 1])
                + (w[s + 2] * k[at + 2] + w[s + 3] * k[at + 3])
                + w[s + 4] * k[at + 4];
    }

    /** The last two stages are at the same time, so their difference also measures the fastest rate. */
    private double estimateError(double h, double[] x, double[] newX, double[] newRate) {
        double[][] rows = tableau.errors();
        double fine = 0;
        double crude = 0;
        double rateGap = 0;
        double stateGap = 0;
        double turn = 0;
        double speed = 0;
        for (int i = 0; i < n; i++) {
            double weight = 1 / tolerance.scale(i, x[i], newX[i]);
            fine = Math.max(fine, Math.abs(weigh(rows[0], i)) * weight);
            crude = rows.length == 1 ? 0 : Math.max(crude, Math.abs(weigh(rows[1], i)) * weight);
            rateGap = Math.max(rateGap, Math.abs(newRate[i] - stageRate[i]) * weight);
            stateGap = Math.max(stateGap, Math.abs(newX[i] - stage[i]) * weight);
            turn = Math.max(turn, Math.abs(slopes[i * count + tableau.result()]) * weight);
            speed = Math.max(speed, Math.abs(newRate[i]) * weight);
        }
        stiffness = h * rateGap / stateGap;
        turning = turn / speed;
        return fine == 0 ? 0 : h * fine / Numbers.modulus(1, 0.1 * crude / fine);
    }

    private void interpolate(double t, double end, double[] x) {
        for (int s = tableau.result() + 1; s < tableau.nodes().length; s++) {
            evaluateStage(s, t, end, x, stage, stageRate);
        }
        double h = end - t;
        double[][] powers = tableau.powers();
        for (int i = 0; i < n; i++) {
            int base = i * store.width();
            polynomials[base] = x[i];
            polynomials[base + 1] = h * slopes[i * count];
            for (int k = 0; k < powers.length; k++) {
                polynomials[base + 2 + k] = h * weigh(powers[k], i);
            }
        }
    }

    /** How far the new polynomials are from the ones that the stages read, at the middle and the end. */
    private double change(double t, double h, double[] x, double[] newX) {
        double change = 0;
        for (int i = 0; i < n; i++) {
            double middle = 0;
            for (int power = store.width() - 1; power >= 0; power--) {
                middle = 0.5 * middle + polynomials[i * store.width() + power];
            }
            double gap = Math.max(
                    Math.abs(middle - store.value(store.open(), i, t + h / 2)),
                    Math.abs(newX[i] - store.value(store.open(), i, t + h)));
            change = Math.max(change, gap / tolerance.scale(i, x[i], newX[i]));
        }
        return change;
    }

    /** Later steps read the interpolant, and the pair's own estimate says nothing of its error. */
    private double defect(double t, double h, double[] x, double[] newX) {
        double time = t + tableau.probe() * h;
        store.values(store.open(), time, stage);
        system.derivative(time, stage, stageRate);
        double defect = 0;
        for (int i = 0; i < n; i++) {
            defect = Math.max(
                    defect,
                    Math.abs(stageRate[i] - store.rate(store.open(), i, time)) / tolerance.scale(i, x[i], newX[i]));
        }
        return DEFECT_WEIGHT * h * defect;
    }
}
