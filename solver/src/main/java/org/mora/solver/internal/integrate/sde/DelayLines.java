package org.mora.solver.internal.integrate.sde;

import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mora.solver.internal.integrate.paths.Prehistory;
import org.mora.solver.internal.integrate.paths.Steps;
import org.mora.solver.internal.system.BlockProgram;
import org.mora.solver.internal.system.Kernel;
import org.mora.solver.internal.system.Layout;
import org.mora.solver.internal.system.Past;
import org.mora.solver.internal.system.Quantity;

/** Keeps the past of a block's remembered registers, and puts the delayed values where the program reads them. */
final class DelayLines {
    private final DiffusionSource job;
    private final BlockProgram program;
    private final double[][] registers;
    private final int paths;
    private final int dimension;
    private final BlockProgram.Memory[] memories;
    private final int[] sources;
    /** By source register, then by step modulo the depth. */
    private final double[][][] rings;

    private final double[][] scratch;

    /** By source register, room for its values within a step. */
    private final double[][] spare;

    private final double[] lags;
    private final Steps[] lagSteps;
    private final double[] argumentTimes;
    private final @Nullable Kernel arguments;
    private final Prehistory prehistory;
    private final double[][] historyRegisters;
    private final boolean readsTime;
    private final double lastOfHistory;
    private double historyTime = Double.NaN;

    DelayLines(DiffusionSource job, BlockProgram program, double[][] registers, int paths) {
        this.job = job;
        this.program = program;
        this.registers = registers;
        this.paths = paths;
        Layout layout = job.model().layout();
        dimension = layout.dimension();
        memories = program.memories().toArray(BlockProgram.Memory[]::new);
        Map<Integer, Long> depths = job.depths(program);
        sources = depths.keySet().stream().mapToInt(Integer::intValue).toArray();
        rings = new double[registers.length][][];
        depths.forEach((source, depth) -> rings[source] = new double[Math.toIntExact(depth)][paths]);
        scratch = Arrays.stream(memories)
                .map(memory -> registers[memory.target()])
                .toArray(double[][]::new);
        spare = new double[registers.length][0];
        lags = job.model().lags();
        lagSteps =
                Arrays.stream(lags).mapToObj(lag -> Steps.of(lag, job.step())).toArray(Steps[]::new);
        argumentTimes = new double[layout.arguments().size()];
        arguments = argumentTimes.length == 0 ? null : job.model().kernel(Quantity.ARGUMENTS);
        prehistory = new Prehistory(job.origin());
        historyRegisters = new double[registers.length][1];
        lastOfHistory = Math.nextDown(job.origin().from());
        readsTime = job.model().structure().mayReadTime();
    }

    /**
     * Remembers the variables' registers as the state at a step, and fills in the delayed values.
     *
     * @param endOfStep whether a delay that reaches exactly to the start sees the history's side of a jump there
     */
    void moveTo(long step, boolean endOfStep) {
        double now = job.time(step);
        if (arguments != null) {
            arguments.evaluate(now, job.origin().start(), Past.NONE, argumentTimes);
        }
        for (int source : sources) {
            if (source < dimension) {
                System.arraycopy(registers[source], 0, slot(source, step), 0, paths);
            } else {
                registers[source] = slot(source, step);
            }
        }
        program.run(BlockProgram.Stage.SIGNALS, now, registers, paths);
        for (int m = 0; m < memories.length; m++) {
            BlockProgram.Memory memory = memories[m];
            boolean constant = memory.reach() == Layout.Reach.CONSTANT;
            double time = constant ? now - lags[memory.lag()] : argumentTimes[memory.lag()];
            Steps back = constant ? lagSteps[memory.lag()] : Steps.of(Math.max(0, now - time), job.step());
            long oldest = step - back.roundedUp();
            int source = memory.source();
            double share = back.fraction();
            double[] values = scratch[m];
            if (oldest < 0 || (endOfStep && back.whole() == step)) {
                Arrays.fill(values, beforeStart(source, Math.min(time, lastOfHistory)));
            } else if (share == 0) {
                values = slot(source, oldest);
            } else {
                Loops.blend(values, share, slot(source, oldest), 1 - share, slot(source, oldest + 1));
            }
            registers[memory.target()] = values;
        }
    }

    /** Fills in the delayed values for a time within a step, and remembers nothing. */
    void moveWithin(long step, double elapsed) {
        double now = job.time(step) + elapsed;
        if (arguments != null) {
            arguments.evaluate(now, job.origin().start(), Past.NONE, argumentTimes);
        }
        for (int source : sources) {
            if (source >= dimension) {
                registers[source] = spare[source] = spare[source].length == paths ? spare[source] : new double[paths];
            }
        }
        program.run(BlockProgram.Stage.SIGNALS, now, registers, paths);
        for (int m = 0; m < memories.length; m++) {
            BlockProgram.Memory memory = memories[m];
            int source = memory.source();
            double lag = memory.reach() == Layout.Reach.CONSTANT
                    ? lags[memory.lag()]
                    : Math.max(0, now - argumentTimes[memory.lag()]);
            double back = (lag - elapsed) / job.step();
            if (back > step) {
                Arrays.fill(scratch[m], beforeStart(source, Math.min(now - lag, lastOfHistory)));
            } else if (back <= 0) {
                Loops.blend(scratch[m], lag / elapsed, slot(source, step), 1 - lag / elapsed, registers[source]);
            } else {
                long whole = Math.min((long) Math.ceil(back), rings[source].length - 1L);
                double share = Math.max(0, whole - back);
                Loops.blend(scratch[m], 1 - share, slot(source, step - whole), share, slot(source, step - whole + 1));
            }
            registers[memory.target()] = scratch[m];
        }
    }

    private double[] slot(int source, long step) {
        double[][] ring = rings[source];
        return ring[(int) (step % ring.length)];
    }

    /** The history is read exactly, since interpolating across the start would smear a jump there. */
    private double beforeStart(int source, double time) {
        if (time != historyTime) {
            boolean changed = readsTime || Double.isNaN(historyTime);
            double[] state = prehistory.state(time);
            for (int i = 0; i < dimension; i++) {
                changed |= historyRegisters[i][0] != state[i];
                historyRegisters[i][0] = state[i];
            }
            if (changed) {
                program.run(BlockProgram.Stage.SIGNALS, time, historyRegisters, 1);
            }
            historyTime = time;
        }
        return historyRegisters[source][0];
    }
}
