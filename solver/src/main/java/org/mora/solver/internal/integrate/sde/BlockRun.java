package org.mora.solver.internal.integrate.sde;

import org.jspecify.annotations.Nullable;
import org.mora.solver.ComputationException;
import org.mora.solver.internal.Numbers;
import org.mora.solver.internal.integrate.paths.PathFailure;
import org.mora.solver.internal.integrate.paths.PathSource;
import org.mora.solver.internal.numerics.RandomStreams;

/** Runs one block of a job's paths. */
final class BlockRun {
    private static final int STEPS_BETWEEN_CHECKS = 128;

    private BlockRun() {}

    /** Visits step 0 and goes on to the last step, unless a path fails. */
    static @Nullable PathFailure run(DiffusionSource job, int index, long lastStep, PathSource.Visitor visitor) {
        long suspect = runUntilAlarm(job, index, lastStep, visitor);
        return suspect < 0 ? null : replay(job, index, suspect);
    }

    /** The last step at which all was well if there was an alarm, or else −1. */
    private static long runUntilAlarm(DiffusionSource job, int index, long lastStep, PathSource.Visitor visitor) {
        Stepper stepper = new Stepper(job, job.pathsIn(index), RandomStreams.forBlock(job.seed(), index));
        PathMonitor watchdog = new PathMonitor(job, stepper, job.pathsIn(index));
        long wanted = visitor.visit(0, stepper.registers());
        for (long sound = 0; sound < lastStep; sound += STEPS_BETWEEN_CHECKS) {
            long end = Math.min(lastStep, sound + STEPS_BETWEEN_CHECKS);
            for (long step = sound + 1; step <= end; step++) {
                watchdog.step();
                if (step == wanted) {
                    wanted = visitor.visit(step, stepper.registers());
                }
            }
            if (watchdog.isAlarmed()) {
                return sound;
            }
            if (Thread.currentThread().isInterrupted()) {
                throw new ComputationException("the computation was interrupted");
            }
        }
        return -1;
    }

    /** The same seed gives the same paths, so the failure can be found without slowing the runs that have none. */
    private static PathFailure replay(DiffusionSource job, int index, long sound) {
        Stepper stepper = new Stepper(job, job.pathsIn(index), RandomStreams.forBlock(job.seed(), index));
        PathMonitor watchdog = new PathMonitor(job, stepper, job.pathsIn(index));
        for (long step = 0; step < sound; step++) {
            watchdog.step();
        }
        for (long step = sound; step < sound + STEPS_BETWEEN_CHECKS; step++) {
            PathFailure failure = watchdog.stepCarefully(step, index * job.width());
            if (failure != null) {
                return failure;
            }
        }
        return new PathFailure(
                sound,
                "a path failed after t = " + Numbers.show(job.time(sound))
                        + ", but not when it was repeated; the model's formulas must keep no state and draw no random numbers");
    }
}
