package org.mora.solver.internal.integrate.map;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.mora.solver.ComputationException;
import org.mora.solver.internal.TimeGrid;
import org.mora.solver.internal.integrate.paths.PathFailure;
import org.mora.solver.internal.integrate.paths.PathRequest;
import org.mora.solver.internal.integrate.paths.PathSource;
import org.mora.solver.internal.integrate.paths.Steps;
import org.mora.solver.internal.system.BoundModel;
import org.mora.solver.internal.system.Condition;
import org.mora.solver.internal.system.Kernel;
import org.mora.solver.internal.system.Past;
import org.mora.solver.internal.system.Quantity;

/** The paths of a map with random variables. A step is a generation. */
record MapSource(PathRequest request, long steps, double[] moments, int width, double bytesPerBlock)
        implements PathSource {
    @Override
    public double time(long step) {
        return request.origin().from() + step;
    }

    @Override
    public Steps position(TimeGrid grid, long row) {
        return new Steps(Math.min(steps, row * (long) grid.every()), 0);
    }

    @Override
    public @Nullable PathFailure run(int block, long lastStep, Visitor visitor) {
        BoundModel model = request.origin().model();
        MapPath first = new MapPath(request.origin(), Quantity.RANDOM_NEXT);
        MapPath[] all = new MapPath[pathsIn(block)];
        Arrays.setAll(all, path -> new MapPath(first));
        RandomDraws draws = new RandomDraws(model.layout().randoms(), moments, request.seed(), block);
        double[][] state = new double[model.dimension()][all.length];
        visitor.begin(path -> all[path]);
        Condition passage = request.watched().passage();
        Kernel level = passage == null ? null : passage.level(model.settings());
        boolean[] passed = new boolean[all.length];
        double[] value = new double[1];
        long wanted = 0;
        for (long step = 0; ; step++) {
            for (int path = 0; passage != null && level != null && path < all.length; path++) {
                level.evaluate(time(step), all[path].inputs(), Past.NONE, value);
                if (!passed[path] && passage.holds(value[0])) {
                    passed[path] = true;
                    visitor.passed(path, time(step));
                }
            }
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
            PathFailure.stopIfInterrupted();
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
