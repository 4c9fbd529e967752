package org.mora.solver.internal.integrate.paths;

import org.mora.solver.InvalidInputException;
import org.mora.solver.internal.Numbers;
import org.mora.solver.internal.TimeGrid;
import org.mora.solver.internal.system.BoundModel;

/** Paths that move in steps of one length. */
public interface SteppedSource extends PathSource {
    /** A run beyond these would take hours, and is more likely a slip in the step or the end. */
    double MOST_STEPS = 1e10;

    double MOST_STEPS_IN_ALL = 1e12;

    double step();

    /** The steps that reach the end. Refuses too many, and a history whose reactions make no sense. */
    static long checkedSteps(PathRequest request, double step, double to) {
        int paths = request.paths();
        double duration = to - request.origin().from();
        if (!(duration / step <= MOST_STEPS)) {
            throw new InvalidInputException(
                    "a step of " + Numbers.show(step) + " needs " + Numbers.show(duration / step, 2)
                            + " steps to reach t = " + Numbers.show(to) + "; choose a longer step or a shorter run");
        }
        long steps = Steps.of(duration, step).roundedUp();
        if ((double) steps * paths > MOST_STEPS_IN_ALL) {
            throw new InvalidInputException(paths + " paths of " + steps + " steps make "
                    + Numbers.show((double) steps * paths, 2) + " steps, and the limit is "
                    + Numbers.show(MOST_STEPS_IN_ALL) + "; choose fewer paths, a longer step or a shorter run");
        }
        new Prehistory(request.origin()).requireValidReactions(step);
        return steps;
    }

    default InitialCondition origin() {
        return request().origin();
    }

    default BoundModel model() {
        return origin().model();
    }

    default double end() {
        return time(steps());
    }

    /** A delay that is longer than the run only ever reads the history. */
    default long reach(double lag) {
        Steps length = Steps.of(lag, step());
        return length.whole() > steps() ? 0 : length.roundedUp();
    }

    @Override
    default double time(long index) {
        double from = origin().from();
        double time = from + index * step();
        return Numbers.tidy(time, Math.max(Math.abs(from), Math.abs(time)));
    }

    /** Nothing is interpolated across an event: a row takes the step on its own side. */
    @Override
    default Steps position(TimeGrid grid, long row) {
        Steps position = Steps.of(grid.time(row) - origin().from(), step());
        if (position.fraction() == 0 || model().layout().events().isEmpty()) {
            return position;
        }
        double event = new EventSchedule(origin(), end()).after(time(position.whole()));
        if (event > time(position.roundedUp())) {
            return position;
        }
        return new Steps(event <= grid.time(row) ? position.roundedUp() : position.whole(), 0);
    }
}
