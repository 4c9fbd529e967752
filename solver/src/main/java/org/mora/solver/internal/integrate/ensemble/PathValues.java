package org.mora.solver.internal.integrate.ensemble;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.mora.solver.internal.work.Codec;
import org.mora.solver.internal.work.Codecs;

/** What is kept of every path beside the statistics: its passage time, and then its values at the end. */
record PathValues(boolean passage, int endValues) {
    static PathValues of(EnsembleOptions options, int columns) {
        return new PathValues(options.passage != null, options.distribution ? columns : 0);
    }

    int count() {
        return firstEnd() + endValues;
    }

    int firstEnd() {
        return passage ? 1 : 0;
    }

    /** By value and path. Each is infinite until it is known. */
    double[][] empty(int paths) {
        double[][] values = new double[count()][paths];
        Arrays.stream(values).forEach(row -> Arrays.fill(row, Double.POSITIVE_INFINITY));
        return values;
    }

    /** It takes no bytes if nothing is kept, which is the layout of the earliest checkpoints. */
    Codec<List<double[]>> codec() {
        return count() == 0 ? Codec.of((values, out) -> {}, in -> List.of()) : Codecs.DOUBLES.list();
    }

    /** One of the values for all paths, from the blocks' lists one after another. */
    double[] gathered(List<double[]> blocks, int value) {
        return IntStream.range(0, blocks.size() / count())
                .mapToObj(block -> blocks.get(block * count() + value))
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }
}
