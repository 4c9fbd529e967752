package org.mora.solver.internal.bifurcation.chart;

import java.util.Map;

/** The first of some cells that share a remark, and how many they are. */
public record CellTally<C>(C first, long count) {
    /** Counts a cell under its key. */
    public static <K, C> void add(Map<K, CellTally<C>> tallies, K key, C cell) {
        tallies.merge(key, new CellTally<>(cell, 1), (known, one) -> new CellTally<>(known.first, known.count + 1));
    }
}
