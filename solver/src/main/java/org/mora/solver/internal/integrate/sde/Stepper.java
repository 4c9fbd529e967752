package org.mora.solver.internal.integrate.sde;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.mora.solver.Ensemble;
import org.mora.solver.InvalidInputException;
import org.mora.solver.internal.integrate.paths.EventSchedule;
import org.mora.solver.internal.numerics.Normals;
import org.mora.solver.internal.system.BlockProgram;
import org.mora.solver.internal.system.BoundModel;

/**
 * Advances a block of paths. The predictor is an Euler-Maruyama step; the corrector keeps its noise and weights the
 * drift θ at the predicted point and 1 − θ at the old one.
 */
final class Stepper {
    private final BlockProgram program;
    private final double[][] registers;
    private final int paths;
    private final double step;
    private final double theta;
    private final boolean[] populations;
    private final int[] drifts;
    private final DelayLines delays;
    private final NoiseIncrements kicks;
    private final @Nullable Milstein milstein;
    private final double[][] sums;
    private final double[][] next;
    private final DiffusionSource job;
    private final EventSchedule timetable;
    private double nextEvent;
    private long taken;

    Stepper(DiffusionSource job, int paths, Normals normals) {
        BoundModel model = job.model();
        this.job = job;
        this.paths = paths;
        program = model.equations().blockProgram(model.settings());
        registers = new double[program.registers()][paths];
        step = job.scheme().step();
        theta = job.scheme().theta();
        populations = model.layout().populations();
        drifts = program.outputs(BlockProgram.Stage.DRIFT);
        delays = new DelayLines(job, program, registers, paths);
        milstein =
                job.scheme().method() == Ensemble.Method.MILSTEIN ? new Milstein(job, program, paths, normals) : null;
        kicks = new NoiseIncrements(job, program, paths, milstein == null ? normals : milstein);
        sums = new double[model.dimension()][paths];
        next = new double[model.dimension()][paths];
        for (int i = 0; i < model.dimension(); i++) {
            Arrays.fill(registers[i], job.origin().start()[i]);
        }
        timetable = new EventSchedule(job.origin(), job.time(job.steps()));
        nextEvent = timetable.first();
        fireEvents();
    }

    /** The first are the variables. */
    double[][] registers() {
        return registers;
    }

    int[] limitedRegisters() {
        return program.outputs(BlockProgram.Stage.LIMITED);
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
        move();
        if (nextEvent < Double.POSITIVE_INFINITY) {
            fireEvents();
        }
    }

    /** An event between two steps happens at the later one. */
    private void fireEvents() {
        for (; nextEvent <= job.time(taken) + 1e-9 * step; nextEvent = timetable.after(nextEvent)) {
            double[] x = new double[sums.length];
            for (int path = 0; path < paths; path++) {
                for (int i = 0; i < x.length; i++) {
                    x[i] = registers[i][path];
                }
                timetable.fire(nextEvent, x, (tap, time) -> {
                    throw new InvalidInputException("an event of " + job.model().name()
                            + " reads the past, which in an ensemble only the jump process (ssa) can do");
                });
                for (int i = 0; i < x.length; i++) {
                    registers[i][path] = x[i];
                }
            }
        }
    }

    private void move() {
        kicks.apply(taken, (1 - theta) * step, registers, sums);
        if (milstein != null) {
            milstein.correct(taken, registers, sums);
        }
        taken++;
        if (theta == 0) {
            for (int i = 0; i < sums.length; i++) {
                if (populations[i]) {
                    Loops.raiseToZero(sums[i]);
                }
            }
            swapIn(sums);
            return;
        }
        drift(theta * step);
        delays.moveTo(taken, true);
        program.run(BlockProgram.Stage.DRIFT, job.time(taken), registers, paths);
        drift(theta * step);
    }

    /** One variable's register may be another's drift, so none is replaced until all are done. */
    private void drift(double duration) {
        for (int i = 0; i < next.length; i++) {
            if (populations[i]) {
                Loops.stepAboveZero(next[i], sums[i], duration, registers[drifts[i]]);
            } else {
                Loops.step(next[i], sums[i], duration, registers[drifts[i]]);
            }
        }
        swapIn(next);
    }

    private void swapIn(double[][] state) {
        for (int i = 0; i < state.length; i++) {
            double[] old = registers[i];
            registers[i] = state[i];
            state[i] = old;
        }
    }
}
