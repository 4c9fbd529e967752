package org.mora.solver.internal.bifurcation.chart;

import java.io.Serializable;
import java.util.List;
import org.mora.solver.internal.steady.equilibria.ParameterBox;
import org.mora.solver.internal.work.Algorithm;
import org.mora.solver.internal.work.Codec;

/**
 * What a sweep computes in each cell of a plane. A new kind of map is one record of its options that implements this,
 * and then runs on threads, through a checkpoint and on a cluster.
 */
public interface CellFunction<T> extends Serializable {
    /** For cells that take microseconds, so that handing a tile over costs little beside computing it. */
    int LARGEST_TILE = 1024;

    /** A function of its arguments alone. */
    T apply(ParameterBox box, CellAnalysis site);

    Codec<T> codec();

    /** Those that decide a value, beside the chart's own. */
    List<Algorithm> algorithms();

    /** The most cells in one piece of work. Stored checkpoints depend on it. */
    default int largestTile() {
        return LARGEST_TILE;
    }
}
