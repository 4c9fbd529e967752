package org.mora.solver.internal.integrate.sde;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.mora.solver.internal.integrate.paths.ConditionTracker;
import org.mora.solver.internal.integrate.paths.EventSchedule;
import org.mora.solver.internal.integrate.paths.PathSource;
import org.mora.solver.internal.integrate.paths.Steps;
import org.mora.solver.internal.integrate.paths.TrackedPath;
import org.mora.solver.internal.integrate.paths.VariableHistory;
import org.mora.solver.internal.system.BlockProgram;
import org.mora.solver.internal.system.Noise;

/** Shows the paths of a block one at a time, with their past and their noise, to events, conditions and visitors. */
final class TrackedBlock implements TrackedPath {
    private final PathBlock block;
    private final DiffusionSource job;
    private final @Nullable VariableHistory history;
    private final @Nullable ConditionTracker tracker;
    private final EventSchedule events;
    private final double[] x;

    /** The noise terms by source and lag, since those that share both move together. */
    private final int[][] groups;

    private final int[] variables;
    private final double[] scales;
    private final int[] amplitudeRegisters;

    /** By term and path, at the start of the last step. */
    private final double[][] amplitudes;

    private double nextEvent;
    private double now;
    private int path;

    TrackedBlock(PathBlock block, int index, PathSource.Visitor visitor) {
        this.block = block;
        job = block.job;
        history = job.request().needsWholePast() ? new VariableHistory(job, job.reaches(), block.paths) : null;
        tracker = ConditionTracker.of(job.request(), index, block.paths, visitor);
        events = new EventSchedule(job.origin(), job.end());
        x = new double[job.model().dimension()];
        List<Noise.Term> terms =
                tracker == null ? List.of() : job.model().layout().noise().terms();
        groups = terms.stream()
                .map(term -> List.of(term.source(), term.lag()))
                .distinct()
                .map(key -> job.terms(term -> key.equals(List.of(term.source(), term.lag()))))
                .toArray(int[][]::new);
        variables = terms.stream().mapToInt(Noise.Term::variable).toArray();
        scales = terms.stream().mapToDouble(term -> job.scale(term.source())).toArray();
        amplitudeRegisters = block.program.outputs(BlockProgram.Stage.NOISE);
        amplitudes = new double[terms.size()][block.paths];
        now = job.origin().from();
        nextEvent = events.first();
        visitor.begin(this::at);
        for (int k = 0; tracker != null && k < block.paths; k++) {
            tracker.start(k, at(k), now);
        }
        fireTimedEvents();
    }

    /** Whether steps need the two calls below. */
    boolean isActive() {
        return history != null || tracker != null || nextEvent < Double.POSITIVE_INFINITY;
    }

    void beforeStep() {
        for (int term = 0; term < amplitudes.length; term++) {
            System.arraycopy(block.registers[amplitudeRegisters[term]], 0, amplitudes[term], 0, block.paths);
        }
    }

    void afterStep() {
        double before = now;
        now = job.time(block.taken());
        for (int k = 0; tracker != null && k < block.paths; k++) {
            tracker.afterStep(k, at(k), before, now);
        }
        fireTimedEvents();
    }

    /** An event between two steps happens at the later one. */
    private void fireTimedEvents() {
        for (; nextEvent <= now + Steps.SLACK * job.step(); nextEvent = events.after(nextEvent)) {
            for (int k = 0; k < block.paths; k++) {
                events.fire(nextEvent, x, at(k));
                jumpTo(x);
                if (tracker != null) {
                    tracker.afterJump(k, this, now);
                }
            }
        }
        if (history != null) {
            history.add(block.registers);
        }
    }

    private TrackedPath at(int chosen) {
        path = chosen;
        for (int i = 0; i < x.length; i++) {
            x[i] = block.registers[i][path];
        }
        return this;
    }

    @Override
    public double read(int tap, double time) {
        return Objects.requireNonNull(history).read(tap, time, path, now, x);
    }

    @Override
    public double[] state() {
        return x;
    }

    @Override
    public void jumpTo(double[] after) {
        for (int i = 0; i < x.length; i++) {
            x[i] = after[i];
            block.registers[i][path] = after[i];
        }
    }

    @Override
    public double variance(double[] gradient) {
        double variance = 0;
        for (int[] group : groups) {
            double spread = 0;
            for (int term : group) {
                spread += gradient[variables[term]] * scales[term] * amplitudes[term][path];
            }
            variance += spread * spread;
        }
        return variance;
    }
}
