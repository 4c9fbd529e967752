package org.mora.solver.internal.integrate.map;

import java.util.List;
import org.mora.solver.internal.TimeGrid;
import org.mora.solver.internal.integrate.paths.Engine;
import org.mora.solver.internal.integrate.paths.PathRequest;
import org.mora.solver.internal.system.BoundModel;
import org.mora.solver.internal.system.Generations;

/** Iterates a map, and draws its random variables anew in each generation. */
public record MapEngine() implements Engine {
    /** The paths of a block share one stream and one set of kernels. */
    private static final int WIDEST = 256;

    /** Blocks are narrowed until they hold about this many numbers. */
    private static final double NUMBERS_PER_BLOCK = 4e6;

    @Override
    public Prepared prepare(PathRequest request, TimeGrid grid, double step) {
        Iterations.requireWhole(grid);
        BoundModel model = request.origin().model();
        double numbersPerPath = model.dimension() * (4 + model.longestLag()) + (double) request.keptPerPath();
        int width = (int) Math.max(1, Math.min(WIDEST, NUMBERS_PER_BLOCK / numbersPerPath));
        long steps = (long) (grid.to() - grid.from());
        return new Prepared(
                new MapSource(
                        request, steps, Generations.randomMoments(model), width, Double.BYTES * numbersPerPath * width),
                0,
                List.of());
    }
}
