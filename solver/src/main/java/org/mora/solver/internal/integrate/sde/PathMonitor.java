package org.mora.solver.internal.integrate.sde;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mora.solver.internal.Numbers;
import org.mora.solver.internal.integrate.paths.PathFailure;
import org.mora.solver.internal.integrate.paths.PathSource;
import org.mora.solver.internal.system.BlockProgram;
import org.mora.solver.internal.system.Layout;
import org.mora.solver.internal.system.Noise;

/**
 * Runs a block and finds its first failure. Vectorised flags tell now and then whether some path has gone wrong; only
 * then is the block repeated from its seed, with a look at every path in every step.
 */
final class PathMonitor {
    /** Beyond this, sums of squares could overflow. */
    private static final double LARGEST = 1e140;

    /** A state this many times its start has blown up, so that a NaN there comes from an overflow. */
    private static final double RUNAWAY = 1e12;

    /** A chance may be above 1 by rounding, as in {@link Noise.Limit#allows}. */
    private static final double LARGEST_CHANCE = 1 + 1e-12;

    /** Looking at the flags costs about as much as a step. */
    private static final int STEPS_BETWEEN_CHECKS = 128;

    private final DiffusionSource job;
    private final Layout layout;
    private final int index;
    private final PathBlock block;
    private final double[][] registers;
    private final int[] limited;
    private final int[] chances;
    private final double[] flags;

    private PathMonitor(DiffusionSource job, int index, PathSource.Visitor visitor) {
        this.job = job;
        this.index = index;
        block = new PathBlock(job, index, job.pathsIn(index), job.request().normals(index), visitor);
        layout = job.model().layout();
        registers = block.registers;
        limited = block.program.outputs(BlockProgram.Stage.LIMITED);
        chances = IntStream.range(0, limited.length)
                .filter(k -> layout.limits().get(k).chance())
                .map(k -> limited[k])
                .toArray();
        flags = new double[block.paths];
    }

    /** Visits step 0 and goes on to the last step, unless a path fails. */
    static @Nullable PathFailure run(DiffusionSource job, int index, long lastStep, PathSource.Visitor visitor) {
        long sound = new PathMonitor(job, index, visitor).runUntilAlarm(lastStep, visitor);
        return sound < 0 ? null : new PathMonitor(job, index, (step, state) -> -1).replay(sound);
    }

    /** The last step at which all was well if there was an alarm, or else −1. */
    private long runUntilAlarm(long lastStep, PathSource.Visitor visitor) {
        long wanted = visitor.visit(0, registers);
        for (long sound = 0; sound < lastStep; sound += STEPS_BETWEEN_CHECKS) {
            long end = Math.min(lastStep, sound + STEPS_BETWEEN_CHECKS);
            for (long step = sound + 1; step <= end; step++) {
                step();
                if (step == wanted) {
                    wanted = visitor.visit(step, registers);
                }
            }
            if (isAlarmed()) {
                return sound;
            }
            PathFailure.stopIfInterrupted();
        }
        return -1;
    }

    private PathFailure replay(long sound) {
        for (long step = 0; step < sound; step++) {
            step();
        }
        for (long step = sound; step < sound + STEPS_BETWEEN_CHECKS; step++) {
            PathFailure failure = stepCarefully(step);
            if (failure != null) {
                return failure;
            }
        }
        return new PathFailure(
                sound,
                "a path failed after t = " + Numbers.show(job.time(sound))
                        + ", but not when it was repeated; the model's formulas must keep no state and draw no random numbers");
    }

    /** Takes a step, and flags the paths whose rates or chances are out of range. */
    private void step() {
        block.evaluate();
        for (int k = 0; k < limited.length; k += 2) {
            Loops.flagNegative(flags, registers[limited[k]], registers[limited[Math.min(k + 1, limited.length - 1)]]);
        }
        for (int chance : chances) {
            Loops.flagAbove(flags, registers[chance], LARGEST_CHANCE);
        }
        block.advance();
    }

    /** Flags, NaN and infinity never go away, so it is enough to ask now and then. */
    private boolean isAlarmed() {
        boolean alarmed = false;
        for (double flag : flags) {
            alarmed |= flag != 0;
        }
        for (int i = 0; i < layout.dimension(); i++) {
            for (double value : registers[i]) {
                alarmed |= !(Math.abs(value) <= LARGEST);
            }
        }
        return alarmed;
    }

    /** Takes a step while looking at every path. */
    private @Nullable PathFailure stepCarefully(long step) {
        double[][] before =
                IntStream.range(0, block.paths).mapToObj(block::state).toArray(double[][]::new);
        block.evaluate();
        for (int path = 0; path < flags.length; path++) {
            for (int k = 0; k < limited.length; k++) {
                Noise.Limit limit = layout.limits().get(k);
                double value = registers[limited[k]][path];
                if (!limit.allows(value)) {
                    boolean overflow = !Double.isFinite(value) && hasRunAway(before[path]);
                    return failure(step, path, before[path], overflow ? blowUp("the state") : limit.complaint(value));
                }
            }
        }
        block.advance();
        for (int path = 0; path < flags.length; path++) {
            for (int i = 0; i < layout.dimension(); i++) {
                double value = registers[i][path];
                if (!(Math.abs(value) <= LARGEST)) {
                    String name = layout.variables().get(i);
                    boolean undefined = Double.isNaN(value) && !hasRunAway(before[path]);
                    return failure(step, path, before[path], undefined ? undefined(name, step) : blowUp(name));
                }
            }
        }
        return null;
    }

    private boolean hasRunAway(double[] state) {
        return IntStream.range(0, state.length)
                .anyMatch(i -> Math.abs(state[i])
                        > RUNAWAY * (1 + Math.abs(job.origin().start()[i])));
    }

    private String blowUp(String name) {
        return name + " grows without bound. Either the model blows up, or the step of " + Numbers.show(job.step())
                + " is too long for it: try a shorter one";
    }

    private String undefined(String name, long step) {
        boolean readsHistory = Arrays.stream(job.model().lags()).anyMatch(lag -> lag > step * job.step());
        return name + " becomes NaN in the next step. Look in its equation"
                + (layout.events().isEmpty() ? "" : ", in the events") + (readsHistory ? " and in the history" : "")
                + " for 0/0, or for a root, power or logarithm of a negative number; max(x, 0) keeps noise from causing one";
    }

    private PathFailure failure(long step, int path, double[] state, String cause) {
        int number = index * job.width() + path;
        return new PathFailure(step, PathFailure.describe(job.time(step), number, layout.variables(), state, cause));
    }
}
