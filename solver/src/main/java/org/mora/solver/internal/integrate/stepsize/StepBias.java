package org.mora.solver.internal.integrate.stepsize;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.mora.solver.internal.Numbers;
import org.mora.solver.internal.integrate.paths.Engine;
import org.mora.solver.internal.integrate.paths.InitialCondition;
import org.mora.solver.internal.numerics.Vectors;
import org.mora.solver.internal.system.BoundModel;

/**
 * The bias of a step in an ensemble's means and standard deviations, each as a share of that standard deviation. It is
 * Richardson's estimate from {@link CoupledRuns}. Only a difference that sampling cannot explain counts.
 */
public final class StepBias {
    /** The bias over its difference from that at half the step, for errors of first and of second order. */
    private static final double FIRST_ORDER = 2;

    private static final double SECOND_ORDER = 4.0 / 3;

    /** One measurement in about this many takes chance for a bias somewhere. */
    private static final double FALSE_ALARMS = 100;

    /** A spread that rests on fewer paths than this, as when nearly all have died out, is not judged. */
    private static final double FEWEST_EFFECTIVE_PATHS = 5;

    /** Just after a certain start, a spread's relative error is the same at every step. So it counts as this share of what it will be. */
    private static final double OF_LATER_SPREAD = 0.1;

    /** A spread that has died away counts as this share of what it was. */
    private static final double OF_LARGEST_SPREAD = 1e-4;

    /** A variable whose spread is below the first share of its size has no noise, and is held to the second instead. */
    private static final double NO_SPREAD = 1e-10;

    private static final double WITHOUT_SPREAD = 1e-2;

    /** Near a blow-up no step is short enough, so marks count only up to this share of the time to a failure. */
    private static final double BEFORE_FAILURE = 0.8;

    /** A failure within this many steps, or one that moves with the step, may come from the step. */
    private static final int UNSTABLE_STEPS = 100;

    /** Differences between coupled paths are local up to this many of the fastest time scale, or of steps. */
    private static final double LOCAL_TIMES = 2;

    private static final int LOCAL_STEPS = 8;

    /** They accumulate if they later grow by more than this factor. */
    private static final double ACCUMULATION = 3;

    private final Trial trial;
    private final CoupledRuns runs;
    private final double step;
    private final int judged;
    private final double meanFactor;
    private final double threshold;
    private final boolean interpolates;

    private Worst worst = new Worst(0, "", false, 0);
    private double doubt;
    private double divergence;
    private double fewest = Double.POSITIVE_INFINITY;

    /** The largest bias, and where it is. */
    public record Worst(double bias, String variable, boolean ofSpread, double time) {
        /** As in "the sd of x at t = 5 by about 30% of that sd". */
        public String describe() {
            return "the " + (ofSpread ? "sd" : "mean") + " of " + variable + " at t = " + Numbers.show(time, 4)
                    + (bias > 10 ? " by more than 10 times" : " by about " + Numbers.show(100 * bias, 2) + "% of")
                    + " the true sd";
        }
    }

    private StepBias(Trial trial, CoupledRuns runs, double step, double meanFactor, boolean interpolates) {
        this.trial = trial;
        this.runs = runs;
        this.step = step;
        this.meanFactor = meanFactor;
        this.interpolates = interpolates;
        double last = BEFORE_FAILURE * Math.min(runs.coarseFailure, runs.fineFailure);
        judged = (int)
                Arrays.stream(runs.marks).filter(mark -> mark * step < last).count();
        BoundModel model = trial.request().origin().model();
        double tests = 2.0 * runs.marks.length * model.dimension();
        // The normal quantile, widened as Student's is.
        double normal = Math.sqrt(2 * Math.log(FALSE_ALARMS * tests / 10));
        threshold = normal * (1 + (normal * normal + 1) / (4 * trial.paths()));
        int[] jumps = model.layout().noise().largestJumps(model.dimension());
        for (int i = 0; i < jumps.length && judged > 0; i++) {
            judge(i, jumps[i]);
        }
    }

    /**
     * Compares the step with half of it.
     *
     * @param interpolates whether rows may fall between steps, whose error then counts too
     */
    public static StepBias of(Trial trial, Engine engine, double step, boolean interpolates) {
        boolean secondOrder = engine.profile().orElseThrow().errorConstant() == 0;
        return new StepBias(
                trial,
                new CoupledRuns(trial, engine, engine, step, 2),
                step,
                secondOrder ? SECOND_ORDER : FIRST_ORDER,
                interpolates && trial.request().origin().events().isEmpty());
    }

    /** Compares two methods at one step. */
    public static StepBias between(Trial trial, Engine worse, Engine better, double step) {
        return new StepBias(trial, new CoupledRuns(trial, worse, better, step, 1), step, 1, false);
    }

    public Worst worst() {
        return worst;
    }

    /** The largest bias that sampling error could have hidden. */
    double doubt() {
        return doubt;
    }

    /** How far apart the two runs' typical path gets, in standard deviations, if that builds up over the run; else 0. */
    double divergence() {
        return divergence;
    }

    /** The least count that a changing population had, in its largest jumps. */
    public double fewest() {
        return fewest;
    }

    /** Conditional events per time unit. */
    double firingRate() {
        return runs.firings / trial.span();
    }

    public boolean failed() {
        return Math.min(runs.coarseFailure, runs.fineFailure) < Double.POSITIVE_INFINITY;
    }

    /** Whether a shorter step might avoid the failure. */
    boolean isUnstable() {
        double first = Math.min(runs.coarseFailure, runs.fineFailure);
        return failed()
                && (first < UNSTABLE_STEPS * step
                        || first < BEFORE_FAILURE * Math.max(runs.coarseFailure, runs.fineFailure));
    }

    private void judge(int i, int largestJump) {
        double[] spreads = new double[judged];
        DoubleSummaryStatistics range = new DoubleSummaryStatistics();
        for (int m = 0; m < judged; m++) {
            spreads[m] = Math.sqrt(mean(squaredDeviations(runs.fine[m][i])));
            Arrays.stream(runs.fine[m][i]).forEach(range);
        }
        if (largestJump > 0 && range.getMin() < range.getMax()) {
            fewest = Math.min(fewest, range.getMin() * trial.request().size() / largestJump);
        }
        double size = Math.max(Math.abs(range.getMin()), Math.abs(range.getMax()));
        double largest = Vectors.largest(spreads);
        double floor = largest > NO_SPREAD * size
                ? Math.max(OF_LARGEST_SPREAD * largest, NO_SPREAD * size)
                : WITHOUT_SPREAD * size;
        double local = Math.max(LOCAL_STEPS * step, LOCAL_TIMES / trial.rates().fastest());
        double[] gaps = new double[2];
        for (int m = judged - 1; m >= 0 && size > 0; m--) {
            floor = Math.max(floor, OF_LATER_SPREAD * spreads[m]);
            double gap = judge(i, m, Math.max(spreads[m], floor));
            int phase = runs.marks[m] * step <= local ? 0 : 1;
            gaps[phase] = Math.max(gaps[phase], gap);
        }
        divergence = Math.max(divergence, gaps[1] > ACCUMULATION * gaps[0] ? gaps[1] : 0);
    }

    /** Returns the median distance between the coupled paths. */
    private double judge(int i, int m, double scale) {
        double[] differences = Vectors.chord(runs.fine[m][i], runs.coarse[m][i]);
        double ofMean =
                meanFactor * significantMean(differences) + (interpolates ? significantMean(runs.sags[m][i]) : 0);
        note(ofMean / scale, i, false, m);
        doubt = Math.max(doubt, meanFactor * threshold * error(differences) / scale);

        double[] coarse = squaredDeviations(runs.coarse[m][i]);
        double[] fine = squaredDeviations(runs.fine[m][i]);
        double coarseVariance = mean(coarse);
        double fineVariance = mean(fine);
        if (Math.max(coarseVariance, fineVariance) > 0) {
            // What each path adds to the logarithm of the variances' ratio.
            double[] shares = new double[fine.length];
            Arrays.setAll(
                    shares,
                    k -> (coarse[k] == 0 ? 0 : coarse[k] / coarseVariance)
                            - (fine[k] == 0 ? 0 : fine[k] / fineVariance));
            double reach = threshold * error(shares);
            double factor = meanFactor == 1 ? 1 : FIRST_ORDER;
            if (Math.abs(Math.log(coarseVariance / fineVariance)) > reach
                    && effectivePaths(Vectors.moved(coarse, 1, fine)) >= FEWEST_EFFECTIVE_PATHS) {
                note(factor * Math.abs(Math.sqrt(coarseVariance) - Math.sqrt(fineVariance)) / scale, i, true, m);
            }
            doubt = Math.max(doubt, factor * reach / 2 * Math.sqrt(fineVariance) / scale);
        }
        return Arrays.stream(differences).map(Math::abs).sorted().toArray()[differences.length / 2] / scale;
    }

    private void note(double bias, int i, boolean ofSpread, int m) {
        if (bias > worst.bias()) {
            InitialCondition origin = trial.request().origin();
            worst = new Worst(
                    bias,
                    origin.model().variables().get(i),
                    ofSpread,
                    origin.from() + Math.min(trial.span(), runs.marks[m] * step));
        }
    }

    private double significantMean(double[] values) {
        double size = Math.abs(mean(values));
        return size > threshold * error(values) ? size : 0;
    }

    /** Kish's effective size of a sample with these weights. */
    private static double effectivePaths(double[] weights) {
        Vectors.divide(weights, mean(weights) * weights.length);
        return 1 / Vectors.dot(weights, weights);
    }

    private static double error(double[] values) {
        return Math.sqrt(mean(squaredDeviations(values)) / (values.length - 1));
    }

    private static double[] squaredDeviations(double[] values) {
        double mean = mean(values);
        double[] squares = new double[values.length];
        for (int k = 0; k < values.length; k++) {
            squares[k] = (values[k] - mean) * (values[k] - mean);
        }
        return squares;
    }

    private static double mean(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value - values[0];
        }
        return values[0] + sum / values.length;
    }
}
