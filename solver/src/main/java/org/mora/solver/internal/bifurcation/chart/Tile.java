package org.mora.solver.internal.bifurcation.chart;

import java.util.List;
import java.util.Optional;
import org.mora.solver.Chart;
import org.mora.solver.internal.work.Codec;
import org.mora.solver.internal.work.Codecs;

/** A run of cells with what was computed in each. A failure ends it early. */
record Tile<T>(List<Chart.Cell> cells, List<T> values, Optional<RuntimeException> failure) {
    static <T> Codec<Tile<T>> codec(Codec<T> value) {
        return Codec.of(
                (tile, out) -> {
                    ChartCell.CODEC.list().write(tile.cells, out);
                    value.list().write(tile.values, out);
                    Codecs.FAILURE.optional().write(tile.failure, out);
                },
                in -> new Tile<>(
                        ChartCell.CODEC.list().read(in),
                        value.list().read(in),
                        Codecs.FAILURE.optional().read(in)));
    }
}
