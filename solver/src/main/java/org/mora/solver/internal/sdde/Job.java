package org.mora.solver.internal.sdde;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.mora.solver.InvalidInputException;
import org.mora.solver.internal.Numbers;
import org.mora.solver.internal.system.BlockProgram;
import org.mora.solver.internal.system.BoundModel;
import org.mora.solver.internal.system.Kernel;
import org.mora.solver.internal.system.Layout;
import org.mora.solver.internal.system.Noise;
import org.mora.solver.internal.system.Past;
import org.mora.solver.internal.system.Quantity;

/**
 * Paths to compute, cut into blocks. The cut depends on nothing but the job, and a block on nothing but the job and
 * its index, so blocks can run anywhere and in any order.
 *
 * @param width the paths in each block but the last
 * @param reaches for each of the layout's arguments, the most steps that it reaches back to a computed state
 */
record Job(
        Origin origin,
        Scheme scheme,
        long steps,
        int paths,
        long seed,
        int width,
        long[] reaches,
        double bytesPerPath) {
    private static final double MOST_STEPS = 1e10;
    private static final int WIDEST = 512;
    private static final int FEWEST_WIDE_BLOCKS = 8;
    private static final double BYTES_PER_BLOCK = 24 << 20;

    /** The observed values are the numbers that an observer keeps for each path. */
    static Job of(Origin origin, Scheme scheme, double duration, int paths, long seed, long observedValues) {
        if (!(duration / scheme.step() <= MOST_STEPS)) {
            throw new InvalidInputException("a step of " + Numbers.show(scheme.step()) + " needs "
                    + Numbers.show(duration / scheme.step(), 2) + " steps to reach t = " + Numbers.show(duration)
                    + "; choose a longer step or a shorter run");
        }
        long steps = Steps.of(duration, scheme.step()).roundedUp();
        new Prehistory(origin).requireValidReactions(scheme.step());
        long[] reaches = reaches(origin, scheme.step(), steps);
        Job draft = new Job(origin, scheme, steps, paths, seed, 1, reaches, 0);
        double bytes = Double.BYTES * (draft.valuesPerPath() + observedValues);
        int width = paths >= FEWEST_WIDE_BLOCKS * WIDEST ? WIDEST : WIDEST / 2;
        while (width > 1 && width * bytes > BYTES_PER_BLOCK) {
            width /= 2;
        }
        return new Job(origin, scheme, steps, paths, seed, Math.min(width, paths), reaches, bytes);
    }

    BoundModel model() {
        return origin.model();
    }

    int blocks() {
        return (paths - 1) / width + 1;
    }

    int pathsIn(int block) {
        return Math.min(width, paths - block * width);
    }

    /** As many of the threads as the heap has room for. */
    int affordable(int threads, double otherBytesPerBlock) {
        // An array's header and reference cost as much as three paths.
        double needed = bytesPerPath * (width + 3) + otherBytesPerBlock;
        double room = 0.6 * Runtime.getRuntime().maxMemory();
        if (needed > room || bytesPerPath / Double.BYTES > Integer.MAX_VALUE / 2.0) {
            throw new InvalidInputException("the past that the delays reach and the output need "
                    + Numbers.show(needed / 1e6, 2) + " MB, which is more than Java may use here; choose a longer step,"
                    + " fewer rows or fewer sample paths, or a larger heap (-Xmx)");
        }
        return (int) Math.min(threads, room / needed);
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
        Steps length = Steps.of(lag, scheme.step());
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
        return values;
    }

    private static long[] reaches(Origin origin, double step, long steps) {
        List<Layout.Argument> arguments = origin.model().layout().arguments();
        long[] reaches = new long[arguments.size()];
        if (arguments.isEmpty()) {
            return reaches;
        }
        Kernel kernel = origin.model().kernel(Quantity.ARGUMENTS);
        double[] times = new double[reaches.length];
        for (long k = 0; k <= steps; k++) {
            double now = k * step;
            kernel.evaluate(now, origin.start(), Past.NONE, times);
            for (int j = 0; j < times.length; j++) {
                if (!(times[j] <= now + 1e-9 * step + 4 * Math.ulp(now))) {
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
