package org.mora.solver.internal.integrate.sde;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mora.solver.internal.Numbers;
import org.mora.solver.internal.integrate.paths.PathFailure;
import org.mora.solver.internal.system.Layout;
import org.mora.solver.internal.system.Noise;

/** Notices cheaply that some path of a block has gone wrong, and says slowly what happened. */
final class PathMonitor {
    /** Beyond this, sums of squares could overflow. */
    private static final double LARGEST = 1e140;

    private static final double RUNAWAY = 1e12;
    private static final double LARGEST_CHANCE = 1 + 1e-12;

    private final DiffusionSource job;
    private final Layout layout;
    private final Stepper stepper;
    private final double[][] registers;
    private final int[] limited;
    private final int[] chances;
    private final double[] flags;

    PathMonitor(DiffusionSource job, Stepper stepper, int paths) {
        this.job = job;
        this.stepper = stepper;
        layout = job.model().layout();
        registers = stepper.registers();
        limited = stepper.limitedRegisters();
        chances = IntStream.range(0, limited.length)
                .filter(k -> layout.limits().get(k).chance())
                .map(k -> limited[k])
                .toArray();
        flags = new double[paths];
    }

    /** Takes a step, and flags the paths whose rates or chances are out of range. */
    void step() {
        stepper.evaluate();
        for (int k = 0; k < limited.length; k += 2) {
            Loops.flagNegative(flags, registers[limited[k]], registers[limited[Math.min(k + 1, limited.length - 1)]]);
        }
        for (int chance : chances) {
            Loops.flagAbove(flags, registers[chance], LARGEST_CHANCE);
        }
        stepper.advance();
    }

    /** Flags, NaN and infinity never go away, so it is enough to ask now and then. */
    boolean isAlarmed() {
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
    @Nullable
    PathFailure stepCarefully(long step, int firstPath) {
        double[][] before = new double[flags.length][layout.dimension()];
        for (int path = 0; path < flags.length; path++) {
            for (int i = 0; i < layout.dimension(); i++) {
                before[path][i] = registers[i][path];
            }
        }
        stepper.evaluate();
        for (int path = 0; path < flags.length; path++) {
            for (int k = 0; k < limited.length; k++) {
                Noise.Limit limit = layout.limits().get(k);
                double value = registers[limited[k]][path];
                if (!limit.allows(value)) {
                    boolean overflow = !Double.isFinite(value) && hasRunAway(before[path]);
                    return failure(
                            step,
                            firstPath + path,
                            before[path],
                            overflow ? blowUp("the state") : limit.complaint(value));
                }
            }
        }
        stepper.advance();
        for (int path = 0; path < flags.length; path++) {
            for (int i = 0; i < layout.dimension(); i++) {
                double value = registers[i][path];
                if (!(Math.abs(value) <= LARGEST)) {
                    String name = layout.variables().get(i);
                    boolean undefined = Double.isNaN(value) && !hasRunAway(before[path]);
                    return failure(
                            step, firstPath + path, before[path], undefined ? undefined(name, step) : blowUp(name));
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
        return name + " grows without bound. Either the model blows up, or the step of "
                + Numbers.show(job.scheme().step()) + " is too long for it: try a shorter one";
    }

    private String undefined(String name, long step) {
        boolean readsHistory = Arrays.stream(job.model().lags())
                .anyMatch(lag -> lag > step * job.scheme().step());
        return name + " becomes NaN in the next step. Look in its equation"
                + (layout.events().isEmpty() ? "" : ", in the events") + (readsHistory ? " and in the history" : "")
                + " for 0/0, or for a root, power or logarithm of a negative number; max(x, 0) keeps noise from causing one";
    }

    private PathFailure failure(long step, int path, double[] state, String cause) {
        return new PathFailure(
                step,
                "at t = " + Numbers.show(job.time(step)) + " in path " + (path + 1) + " ("
                        + Numbers.show(layout.variables(), state) + "), " + cause);
    }
}
