package org.mora.solver.internal.integrate.sde;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mora.solver.InvalidInputException;
import org.mora.solver.internal.Numbers;
import org.mora.solver.internal.TimeGrid;
import org.mora.solver.internal.integrate.paths.EventSchedule;
import org.mora.solver.internal.integrate.paths.InitialCondition;
import org.mora.solver.internal.integrate.paths.PathFailure;
import org.mora.solver.internal.integrate.paths.PathRequest;
import org.mora.solver.internal.integrate.paths.PathSource;
import org.mora.solver.internal.integrate.paths.Prehistory;
import org.mora.solver.internal.integrate.paths.Steps;
import org.mora.solver.internal.system.BlockProgram;
import org.mora.solver.internal.system.BoundModel;
import org.mora.solver.internal.system.Kernel;
import org.mora.solver.internal.system.Layout;
import org.mora.solver.internal.system.Noise;
import org.mora.solver.internal.system.Past;
import org.mora.solver.internal.system.Quantity;

/**
 * Paths of the Itô equation, in steps of one length.
 *
 * @param width the paths in each block but the last
 * @param reaches for each of the layout's arguments, the most steps that it reaches back to a computed state
 */
public record DiffusionSource(
        PathRequest request, Scheme scheme, double step, long steps, int width, long[] reaches, double bytesPerPath)
        implements PathSource {
    /** A run beyond these would take hours, and is more likely a slip in the step or the end. */
    private static final double MOST_STEPS = 1e10;

    private static final double MOST_STEPS_IN_ALL = 1e12;

    /** Wide blocks make the loops long, but there must be enough of them to share among threads. */
    private static final int WIDEST = 512;

    private static final int FEWEST_WIDE_BLOCKS = 8;

    static DiffusionSource of(PathRequest request, Scheme scheme, double step, double to) {
        InitialCondition origin = request.origin();
        int paths = request.paths();
        double duration = to - origin.from();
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
        new Prehistory(origin).requireValidReactions(step);
        long[] reaches = reaches(origin, step, steps);
        DiffusionSource draft = new DiffusionSource(request, scheme, step, steps, 1, reaches, 0);
        double bytes = Double.BYTES * (draft.valuesPerPath() + request.keptPerPath());
        int width = PathSource.narrowed(paths >= FEWEST_WIDE_BLOCKS * WIDEST ? WIDEST : WIDEST / 2, bytes);
        return new DiffusionSource(request, scheme, step, steps, Math.min(width, paths), reaches, bytes);
    }

    InitialCondition origin() {
        return request.origin();
    }

    double end() {
        return time(steps);
    }

    /** The factor from a noise source's amplitude to the standard deviation of its increment in one step. */
    double scale(int source) {
        return Math.sqrt(step) * model().layout().noise().scale(source, request.size());
    }

    /** The numbers of the noise terms that pass a test. */
    int[] terms(Predicate<Noise.Term> test) {
        List<Noise.Term> terms = model().layout().noise().terms();
        return IntStream.range(0, terms.size())
                .filter(k -> test.test(terms.get(k)))
                .toArray();
    }

    BoundModel model() {
        return origin().model();
    }

    @Override
    public double bytesPerBlock() {
        // An array's header and reference cost as much as three paths.
        return bytesPerPath * (width + 3);
    }

    @Override
    public double time(long index) {
        double from = origin().from();
        double time = from + index * step;
        return Numbers.tidy(time, Math.max(Math.abs(from), Math.abs(time)));
    }

    /** Nothing is interpolated across an event: a row takes the step on its own side. */
    @Override
    public Steps position(TimeGrid grid, long row) {
        Steps position = Steps.of(grid.time(row) - origin().from(), step);
        if (position.fraction() == 0 || model().layout().events().isEmpty()) {
            return position;
        }
        double event = new EventSchedule(origin(), end()).after(time(position.whole()));
        if (event > time(position.roundedUp())) {
            return position;
        }
        return new Steps(event <= grid.time(row) ? position.roundedUp() : position.whole(), 0);
    }

    @Override
    public @Nullable PathFailure run(int block, long lastStep, Visitor visitor) {
        return PathMonitor.run(this, block, lastStep, visitor);
    }

    /** How many steps of each remembered register must be kept. */
    Map<Integer, Long> depths(BlockProgram program) {
        double[] lags = model().lags();
        Map<Integer, Long> depths = new TreeMap<>();
        for (BlockProgram.Memory memory : program.memories()) {
            long reach = memory.reach() == Layout.Reach.CONSTANT ? reach(lags[memory.lag()]) : reaches[memory.lag()];
            depths.merge(memory.source(), reach + 1, Math::max);
        }
        return depths;
    }

    /** A delay that is longer than the run only ever reads the history. */
    long reach(double lag) {
        Steps length = Steps.of(lag, step);
        return length.whole() > steps ? 0 : length.roundedUp();
    }

    private double valuesPerPath() {
        BlockProgram program = model().equations().blockProgram(model().settings());
        double[] lags = model().lags();
        double values = program.registers() + 3.0 * model().dimension();
        for (long depth : depths(program).values()) {
            values += (double) depth;
        }
        for (Noise.Term term : model().layout().noise().terms()) {
            values += term.lag() == Noise.AT_ONCE ? 1 : reach(lags[term.lag()]) + 4.0;
        }
        return values + scheme.valuesPerPath(this);
    }

    private static long[] reaches(InitialCondition origin, double step, long steps) {
        List<Layout.Argument> arguments = origin.model().layout().arguments();
        long[] reaches = new long[arguments.size()];
        if (arguments.isEmpty()) {
            return reaches;
        }
        Kernel kernel = origin.model().kernel(Quantity.ARGUMENTS);
        double[] times = new double[reaches.length];
        for (long k = 0; k <= steps; k++) {
            double now = origin.from() + k * step;
            kernel.evaluate(now, origin.start(), Past.NONE, times);
            for (int j = 0; j < times.length; j++) {
                if (!(times[j] <= now + Steps.SLACK * step + 4 * Math.ulp(now))) {
                    throw new InvalidInputException("at t = " + Numbers.show(now) + " the model reads the time "
                            + arguments.get(j).text() + " = " + Numbers.show(times[j])
                            + ", which is not in the past; a delay must be zero or a positive number");
                }
                long back = Steps.of(Math.max(0, now - times[j]), step).roundedUp();
                if (back <= k) {
                    reaches[j] = Math.max(reaches[j], back);
                }
            }
        }
        return reaches;
    }
}
