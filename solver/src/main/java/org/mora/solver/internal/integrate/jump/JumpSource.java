package org.mora.solver.internal.integrate.jump;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.mora.solver.internal.TimeGrid;
import org.mora.solver.internal.integrate.paths.ConditionTracker;
import org.mora.solver.internal.integrate.paths.PathFailure;
import org.mora.solver.internal.integrate.paths.PathRequest;
import org.mora.solver.internal.integrate.paths.PathSource;
import org.mora.solver.internal.integrate.paths.Steps;

/** Exact paths of a model's reactions. Its steps are only the times at which they are seen, and change no path. */
record JumpSource(PathRequest request, ReactionNetwork network, TimeGrid times, int width, double bytesPerBlock)
        implements PathSource {
    @Override
    public long steps() {
        return times.rows() - 1;
    }

    @Override
    public double time(long step) {
        return times.time(step);
    }

    @Override
    public Steps position(TimeGrid grid, long row) {
        return new Steps(row, 0);
    }

    @Override
    public boolean reportsFalls() {
        return true;
    }

    @Override
    public @Nullable PathFailure run(int block, long lastStep, Visitor visitor) {
        JumpPath[] running = new JumpPath[pathsIn(block)];
        ConditionTracker tracker = ConditionTracker.of(request, block, running.length, visitor);
        Arrays.setAll(running, k -> new JumpPath(network, request.seed(), block * width + k, k, visitor, tracker));
        double[] visited = {times.from()};
        visitor.begin(k -> running[k].pastAt(visited[0]));
        double[][] state = new double[network.origin().start().length][running.length];
        for (long step = 0, seen = -1; step > seen && step <= lastStep; step = visitor.visit(step, state)) {
            double time = times.time(step);
            visited[0] = time;
            for (int k = 0; k < running.length; k++) {
                String trouble = running[k].advance(time);
                if (trouble != null) {
                    reportFalls(running, visitor);
                    return new PathFailure(seen, trouble);
                }
                for (int i = 0; i < state.length; i++) {
                    state[i][k] = running[k].state()[i];
                }
            }
            seen = step;
            if (step == lastStep) {
                reportFalls(running, visitor);
            }
        }
        return null;
    }

    private void reportFalls(JumpPath[] running, Visitor visitor) {
        for (int k = 0; k < running.length; k++) {
            for (int i = 0; i < network.origin().start().length; i++) {
                visitor.fell(i, k, running[k].fall(i));
            }
        }
    }
}
