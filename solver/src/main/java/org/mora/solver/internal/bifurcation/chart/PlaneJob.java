package org.mora.solver.internal.bifurcation.chart;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.mora.solver.Chart;
import org.mora.solver.ComputationException;
import org.mora.solver.InvalidInputException;
import org.mora.solver.Range;
import org.mora.solver.internal.steady.equilibria.EquilibriumBranch;
import org.mora.solver.internal.steady.equilibria.EquilibriumChoice;
import org.mora.solver.internal.steady.equilibria.ParameterBox;
import org.mora.solver.internal.system.BoundModel;
import org.mora.solver.internal.work.Algorithm;
import org.mora.solver.internal.work.Job;
import org.mora.solver.internal.work.PieceSet;

/** A function of every cell of a plane, in tiles of consecutive cells. Stored checkpoints depend on the tiles' size. */
record PlaneJob<T>(Range x, Range y, EquilibriumChoice choice, CellFunction<T> function) implements Job<Tile<T>> {
    /** The first cell of a tile has no neighbour's roots to start from, so it costs as much as several. */
    private static final int SMALLEST_TILE = 16;

    /** So that the threads of one machine end at about the same time. */
    private static final int WANTED_TILES = 32;

    /** A cell and its value are some ten numbers, and each may hold a few words on why it is empty. */
    private static final int BYTES_PER_CELL = 256;

    /** For the message of a failure, or a long remark. */
    private static final int BYTES_PER_TILE = 4096;

    @Override
    public List<Algorithm> algorithms() {
        return Stream.concat(Stream.of(CellSweeper.ALGORITHM), function.algorithms().stream())
                .toList();
    }

    @Override
    public PieceSet<Tile<T>> pieces(BoundModel model) {
        ParameterBox box = new ParameterBox(model, x, y);
        return pieces(box, new EquilibriumBranch(box, choice));
    }

    PieceSet<Tile<T>> pieces(ParameterBox box, EquilibriumBranch branch) {
        int cells = x.count() * y.count();
        int size = Math.min(function.largestTile(), Math.max(SMALLEST_TILE, cells / WANTED_TILES));
        return new PieceSet<>(
                cells + " cells in tiles of " + size,
                (cells - 1) / size + 1,
                (long) size * BYTES_PER_CELL + BYTES_PER_TILE,
                index -> tile(box, branch, index * size, Math.min(size, cells - index * size)),
                Tile.codec(function.codec()));
    }

    private Tile<T> tile(ParameterBox box, EquilibriumBranch branch, int first, int size) {
        CellSweeper sweeper = new CellSweeper(box, branch);
        List<Chart.Cell> cells = new ArrayList<>(size);
        List<T> values = new ArrayList<>(size);
        try {
            for (int k = 0; k < size; k++) {
                CellAnalysis site = sweeper.visit(first + k);
                values.add(function.apply(box, site));
                cells.add(site.cell());
            }
        } catch (InvalidInputException | ComputationException e) {
            return new Tile<>(cells, values, Optional.of(e));
        }
        return new Tile<>(cells, values, Optional.empty());
    }
}
