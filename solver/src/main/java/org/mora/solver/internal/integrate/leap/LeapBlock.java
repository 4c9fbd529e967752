package org.mora.solver.internal.integrate.leap;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mora.solver.internal.integrate.paths.ConditionTracker;
import org.mora.solver.internal.integrate.paths.EventSchedule;
import org.mora.solver.internal.integrate.paths.PathFailure;
import org.mora.solver.internal.integrate.paths.PathSource;
import org.mora.solver.internal.integrate.paths.Steps;
import org.mora.solver.internal.integrate.paths.VariableHistory;
import org.mora.solver.internal.numerics.Normals;
import org.mora.solver.internal.system.Kernel;
import org.mora.solver.internal.system.Noise;
import org.mora.solver.internal.system.Quantity;

/** A block of leaping paths, with all that they share: kernels, normal numbers, their past and their events. */
final class LeapBlock {
    final LeapSource source;
    final PathSource.Visitor visitor;
    final Kernel limits;
    final Noise.Limit[] ranges;
    final VariableHistory history;
    final EventSchedule events;
    final @Nullable ConditionTracker tracker;
    final ContinuousPart continuous;
    final @Nullable ImplicitLeap implicit;

    /** For each variable, the most individuals by which one reaction changes it. */
    final int[] largestJumps;

    /** By part of the step, motion and path. The motions are the channels, their products from the history, and the noises. */
    final double[][][] draws;

    private final int index;
    private final Normals normals;
    private final int[] motions;

    LeapBlock(LeapSource source, int index, PathSource.Visitor visitor) {
        this.source = source;
        this.index = index;
        this.visitor = visitor;
        int paths = source.pathsIn(index);
        limits = source.model().kernel(Quantity.LIMITED);
        ranges = source.model().layout().limits().toArray(Noise.Limit[]::new);
        history = new VariableHistory(source, source.reaches(), paths);
        events = new EventSchedule(source.origin(), source.end());
        tracker = ConditionTracker.of(source.request(), index, paths, visitor);
        continuous = new ContinuousPart(source.model());
        implicit = source.implicit() ? new ImplicitLeap(source) : null;
        largestJumps =
                source.model().layout().noise().largestJumps(source.model().dimension());
        normals = source.request().normals(index);
        int channels = source.channels().length;
        draws = new double[source.parts().length][2 * channels + continuous.sources()][paths];
        motions = IntStream.range(0, draws[0].length)
                .filter(k -> k < channels || k >= 2 * channels || source.channels()[k - channels].isDelayed())
                .toArray();
    }

    @Nullable
    PathFailure run(long lastStep) {
        LeapPath[] paths = new LeapPath[source.pathsIn(index)];
        Arrays.setAll(paths, k -> new LeapPath(this, k, index * source.width() + k));
        visitor.begin(k -> paths[k]);
        double[][] state = new double[source.model().dimension()][paths.length];
        double nextEvent = events.first();
        long wanted = 0;
        for (long step = 0; ; step++) {
            double now = source.time(step);
            // An event between two steps happens at the later one.
            for (; nextEvent <= now + Steps.SLACK * source.step(); nextEvent = events.after(nextEvent)) {
                for (LeapPath path : paths) {
                    path.fire(nextEvent);
                }
            }
            for (int k = 0; k < paths.length; k++) {
                String trouble = paths[k].trouble();
                if (trouble != null) {
                    return new PathFailure(step - 1, trouble);
                }
                for (int i = 0; i < state.length; i++) {
                    state[i][k] = paths[k].state()[i];
                }
            }
            history.add(state);
            wanted = step == wanted ? visitor.visit(step, state) : wanted;
            if (step >= lastStep) {
                return null;
            }
            draw(now);
            double end = source.time(step + 1);
            for (int k = 0; k < paths.length && (k == 0 || paths[k - 1].trouble() == null); k++) {
                paths[k].leap(step, now, end);
            }
            PathFailure.stopIfInterrupted();
        }
    }

    private void draw(double now) {
        int channels = source.channels().length;
        for (int part = 0; part < draws.length; part++) {
            for (int k : motions) {
                boolean delivered = k >= channels
                        && k < 2 * channels
                        && now
                                > source.origin().from()
                                        + source.channels()[k - channels]
                                                .reaction()
                                                .lag();
                if (!delivered) {
                    normals.increment(k, source.parts()[part], draws[part][k]);
                }
            }
        }
    }
}
