package org.mora.solver;

import java.util.List;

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
    }

    List<String> variables();

    List<Row> rows();

    int paths();

    /** How many single paths the rows hold. */
    int samplePaths();

    /** The step that was used. */
    double step();

    /** Reasons to doubt the result, such as a step that is long beside the model's rates. Usually empty. */
    List<String> warnings();
}
