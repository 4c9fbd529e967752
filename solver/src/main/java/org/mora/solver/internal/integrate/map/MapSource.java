package org.mora.solver.internal.integrate.map;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.mora.solver.ComputationException;
import org.mora.solver.internal.TimeGrid;
import org.mora.solver.internal.integrate.paths.InitialCondition;
import org.mora.solver.internal.integrate.paths.PathFailure;
import org.mora.solver.internal.integrate.paths.PathSource;
import org.mora.solver.internal.integrate.paths.Steps;
import org.mora.solver.internal.system.BoundModel;
import org.mora.solver.internal.system.Generations;
import org.mora.solver.internal.system.Quantity;

/** The paths of a map with random variables. A step is a generation. */
public final class MapSource implements PathSource {
    private static final int WIDEST = 256;

    /** Blocks are narrowed until they hold about this many numbers. */
    private static final double NUMBERS_PER_BLOCK = 4e6;

    private final InitialCondition origin;
    private final long from;
    private final long steps;
    private final int paths;
    private final long seed;
    private final double[] moments;
    private final double numbersPerPath;
    private final int width;

    /** {@code keptPerPath} is how many numbers the visitor keeps for each path. */
    public MapSource(InitialCondition origin, TimeGrid grid, int paths, long seed, long keptPerPath) {
        Iterations.requireWhole(grid);
        this.origin = origin;
        this.paths = paths;
        this.seed = seed;
        from = (long) grid.from();
        steps = (long) grid.to() - from;
        BoundModel model = origin.model();
        moments = Generations.randomMoments(model);
        numbersPerPath =
                model.dimension() * (4 + Arrays.stream(model.lags()).max().orElse(0)) + (double) keptPerPath;
        width = (int) Math.max(1, Math.min(WIDEST, NUMBERS_PER_BLOCK / numbersPerPath));
    }

    @Override
    public int paths() {
        return paths;
    }

    @Override
    public int width() {
        return width;
    }

    @Override
    public long steps() {
        return steps;
    }

    @Override
    public double bytesPerBlock() {
        return Double.BYTES * numbersPerPath * width;
    }

    @Override
    public double time(long step) {
        return (double) (from + step);
    }

    @Override
    public Steps position(TimeGrid grid, long row) {
        return new Steps(Math.min(steps, row * (long) grid.every()), 0);
    }

    @Override
    public @Nullable PathFailure run(int block, long lastStep, Visitor visitor) {
        BoundModel model = origin.model();
        MapPath first = new MapPath(model, Quantity.RANDOM_NEXT, from, origin.start(), origin.steady());
        MapPath[] all = new MapPath[pathsIn(block)];
        Arrays.setAll(all, path -> new MapPath(first));
        RandomDraws draws = new RandomDraws(model.layout().randoms(), moments, seed, block);
        double[][] state = new double[model.dimension()][all.length];
        long wanted = 0;
        for (long step = 0; ; step++) {
            if (step == wanted) {
                for (int path = 0; path < all.length; path++) {
                    for (int i = 0; i < state.length; i++) {
                        state[i][path] = all[path].inputs()[i];
                    }
                }
                wanted = visitor.visit(step, state);
            }
            if (step >= lastStep) {
                return null;
            }
            if (Thread.currentThread().isInterrupted()) {
                throw new ComputationException("the computation was interrupted");
            }
            for (int path = 0; path < all.length; path++) {
                draws.fill(all[path].inputs());
                try {
                    all[path].step();
                } catch (ComputationException e) {
                    return new PathFailure(step, "in path " + (block * width + path + 1) + ", " + e.getMessage());
                }
            }
        }
    }
}
