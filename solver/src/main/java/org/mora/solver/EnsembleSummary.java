package org.mora.solver;

import java.util.List;
import java.util.OptionalDouble;

/** What the paths of an {@link Ensemble} did, at each output time. Immutable and thread-safe. */
public interface EnsembleSummary {
    /** The paths at one time, in the model's units. */
    interface Row {
        double time();

        double mean(String variable);

        /** The standard deviation over the paths, with divisor paths − 1; zero for a single path. */
        double sd(String variable);

        /** The share of the paths in which the variable is exactly zero. */
        double zeroShare(String variable);

        /** The value in one of the paths that {@link Ensemble#samplePaths} kept, numbered from 0. */
        double sample(int path, String variable);

        /** At one of the levels given to {@link Ensemble#quantiles}. */
        double quantile(String variable, double level);

        /** The share of the paths in which the variable has fallen to zero by now. Needs {@link Ensemble#extinction}. */
        double extinctShare(String variable);
    }

    /** The first time that a variable falls from above zero to zero or below. */
    interface Extinction {
        /** The share of the paths in which that happened before the end. */
        double probability();

        /** The lower end of Wilson's 95% interval. */
        double probabilityLow();

        double probabilityHigh();

        /** The paths that fell but are above zero at the end, through immigration or delayed births. */
        int recovered();

        /** Empty unless more than half of the paths fell. */
        OptionalDouble medianTime();

        /** Empty unless all paths fell. */
        OptionalDouble meanTime();

        /** The mean with the end of the run in place of every later time: a lower bound on the mean time. */
        double restrictedMeanTime();

        /** The standard error of that. */
        double restrictedMeanError();
    }

    List<String> variables();

    List<Row> rows();

    int paths();

    /** How many single paths the rows hold. */
    int samplePaths();

    /** The levels of the quantiles that the rows hold, rising. */
    List<Double> quantileLevels();

    /** Each quantile lies between the paths' exact ones at its level minus and plus this. */
    double quantileError();

    /** Whether {@link Ensemble#extinction} was asked for. */
    boolean hasExtinction();

    Extinction extinction(String variable);

    /** The step that was used; zero for the jump process. */
    double step();

    /** Reasons to doubt the result, such as a step that is long beside the model's rates. Usually empty. */
    List<String> warnings();
}
