package org.mora.solver.internal.integrate.sde;

import java.util.Arrays;
import org.mora.solver.internal.integrate.paths.PathSource;
import org.mora.solver.internal.numerics.Normals;
import org.mora.solver.internal.system.BlockProgram;
import org.mora.solver.internal.system.BoundModel;

/** A block of paths that step together: their registers, their past and their events. A scheme moves it. */
public final class PathBlock {
    final DiffusionSource job;
    final BlockProgram program;
    final int paths;

    /** The first are the variables. */
    final double[][] registers;

    private final boolean[] populations;
    private final int[] drifts;
    private final DelayLines delays;
    private final TrackedBlock tracked;
    private final Runnable stepper;

    private long taken;

    PathBlock(DiffusionSource job, int paths, Normals normals) {
        this(job, 0, paths, normals, (step, state) -> -1);
    }

    PathBlock(DiffusionSource job, int index, int paths, Normals normals, PathSource.Visitor visitor) {
        BoundModel model = job.model();
        this.job = job;
        this.paths = paths;
        program = model.equations().blockProgram(model.settings());
        registers = new double[program.registers()][paths];
        populations = model.layout().populations();
        drifts = program.outputs(BlockProgram.Stage.DRIFT);
        delays = new DelayLines(job, program, registers, paths);
        stepper = job.scheme().stepper(this, normals);
        for (int i = 0; i < model.dimension(); i++) {
            Arrays.fill(registers[i], job.origin().start()[i]);
        }
        tracked = new TrackedBlock(this, index, visitor);
    }

    double step() {
        return job.step();
    }

    /** The steps that are finished. */
    long taken() {
        return taken;
    }

    /** Room for each variable of each path. */
    double[][] newState() {
        return new double[populations.length][paths];
    }

    /** Works out the drift, the noise's amplitudes and the rates at the present state. */
    void evaluate() {
        double now = job.time(taken);
        delays.moveTo(taken, false);
        program.run(BlockProgram.Stage.DRIFT, now, registers, paths);
        program.run(BlockProgram.Stage.NOISE, now, registers, paths);
        program.run(BlockProgram.Stage.LIMITED, now, registers, paths);
    }

    /** Takes the step that {@link #evaluate} prepared. */
    void advance() {
        boolean watched = tracked.isActive();
        if (watched) {
            tracked.beforeStep();
        }
        stepper.run();
        taken++;
        if (watched) {
            tracked.afterStep();
        }
    }

    /** Within a step, works out the drift with the present state taken as that at the step's end. */
    void evaluateDriftAtEnd() {
        delays.moveTo(taken + 1, true);
        program.run(BlockProgram.Stage.DRIFT, job.time(taken + 1), registers, paths);
    }

    /** Works out the drift, and perhaps the noise, with the present state taken as that of a time within the step. */
    void evaluateWithin(double elapsed, boolean withNoise) {
        double time = job.time(taken) + elapsed;
        delays.moveWithin(taken, elapsed);
        program.run(BlockProgram.Stage.DRIFT, time, registers, paths);
        if (withNoise) {
            program.run(BlockProgram.Stage.NOISE, time, registers, paths);
        }
    }

    /** Makes a state the present one, with no population below zero. Its rows are exchanged, not copied. */
    void accept(double[][] state) {
        for (int i = 0; i < state.length; i++) {
            if (populations[i]) {
                Loops.raiseToZero(state[i]);
            }
        }
        swapIn(state);
    }

    /** Accepts a state plus the drift over a duration, in one pass. It goes by the scratch, since a variable may be another's drift. */
    void acceptWithDrift(double[][] state, double duration, double[][] scratch) {
        for (int i = 0; i < state.length; i++) {
            if (populations[i]) {
                Loops.stepAboveZero(scratch[i], state[i], duration, registers[drifts[i]]);
            } else {
                Loops.step(scratch[i], state[i], duration, registers[drifts[i]]);
            }
        }
        swapIn(scratch);
    }

    /** A copy of one path's variables. */
    double[] state(int path) {
        double[] x = new double[populations.length];
        for (int i = 0; i < x.length; i++) {
            x[i] = registers[i][path];
        }
        return x;
    }

    private void swapIn(double[][] state) {
        for (int i = 0; i < state.length; i++) {
            double[] old = registers[i];
            registers[i] = state[i];
            state[i] = old;
        }
    }
}
