package org.mora.solver;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** What the paths of an {@link Ensemble} did, at each output time. Immutable and thread-safe. */
public interface EnsembleSummary {
    /** The paths at one time, in the model's units. An output may stand for a variable; it is NaN if some path gives it no value. */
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

        /** The share of the paths that have met the condition of {@link Ensemble#passage} by now. */
        default double passedShare() {
            throw new InvalidInputException("no passage was recorded. Ask for one with passage(condition)");
        }
    }

    /** The first time that a path meets a condition. */
    interface Passage {
        /** The share of the paths in which that happened before the end. */
        double probability();

        /** The lower end of Wilson's 95% interval. */
        double probabilityLow();

        double probabilityHigh();

        /** Empty unless more than half of the paths passed. */
        OptionalDouble medianTime();

        /** Empty unless all paths passed. */
        OptionalDouble meanTime();

        /** The mean with the end of the run in place of every later time: a lower bound on the mean time. */
        double restrictedMeanTime();

        /** The standard error of that. */
        double restrictedMeanError();
    }

    /** The values that a variable has at the end, over the paths. Values that no path has are left out. */
    interface Distribution {
        /** Rising: whole counts in the model's units, or the centres of bins. A population at zero has a value of its own. */
        double[] values();

        /** The share of the paths for each value. */
        double[] probabilities();

        /** Of a bin; zero if the values are exact. */
        double width();
    }

    /** The first time that a variable falls from above zero to zero or below. */
    interface Extinction extends Passage {
        /** The paths that fell but are above zero at the end, through immigration or delayed births. */
        int recovered();

        @Override
        double probability();

        @Override
        double probabilityLow();

        @Override
        double probabilityHigh();

        @Override
        OptionalDouble medianTime();

        @Override
        OptionalDouble meanTime();

        @Override
        double restrictedMeanTime();

        @Override
        double restrictedMeanError();
    }

    List<String> variables();

    /** The outputs that the rows hold: none, unless {@link Ensemble#withOutputs} asked for them. */
    default List<String> outputs() {
        return List.of();
    }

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

    /** Empty unless {@link Ensemble#passage} was asked for. */
    default Optional<Passage> passage() {
        return Optional.empty();
    }

    /** Of a variable or an output. Needs {@link Ensemble#distribution}. */
    default Distribution distribution(String name) {
        throw new InvalidInputException("the distribution at the end was not recorded. Ask for it with distribution()");
    }

    /** The method that was used, which is auto only for a map. */
    default Ensemble.Method method() {
        return Ensemble.Method.AUTO;
    }

    /** The method and the step in words, with the reasons for a choice. It ends the sentence "the paths were computed by …". */
    default String description() {
        return method().name();
    }

    /** The step that was used; zero for the jump process. */
    double step();

    /** Reasons to doubt the result, such as the bias of a step that was given, or clipping at zero. Usually empty. */
    List<String> warnings();
}
