package org.mora.solver.internal.integrate.paths;

import java.util.Arrays;
import java.util.List;
import org.mora.solver.InvalidInputException;
import org.mora.solver.internal.Numbers;
import org.mora.solver.internal.system.Kernel;
import org.mora.solver.internal.system.Layout;
import org.mora.solver.internal.system.Past;
import org.mora.solver.internal.system.Quantity;

/** The past of a block's variables at its steps, read one path at a time and interpolated linearly. */
public final class VariableHistory {
    private final double from;
    private final double step;
    private final Prehistory prehistory;
    private final int[] variables;

    /** By variable, step modulo the depth, and path. A variable whose past nothing reads has no steps. */
    private final double[][][] rings;

    private long latest = -1;

    public VariableHistory(SteppedSource source, long[] reaches, int paths) {
        from = source.origin().from();
        step = source.step();
        prehistory = new Prehistory(source.origin());
        variables = source.model().layout().taps().stream()
                .mapToInt(Layout.Tap::variable)
                .toArray();
        rings = Arrays.stream(depths(source, reaches))
                .mapToObj(depth -> new double[Math.toIntExact(depth)][paths])
                .toArray(double[][][]::new);
    }

    /** How many steps of each variable are kept. One is spare, for a delay that grows within a step. */
    public static long[] depths(SteppedSource source, long[] reaches) {
        double[] lags = source.model().lags();
        long[] depths = new long[source.model().dimension()];
        for (Layout.Tap tap : source.model().layout().taps()) {
            long reach = tap.reach() == Layout.Reach.CONSTANT ? source.reach(lags[tap.lag()]) : reaches[tap.lag()];
            depths[tap.variable()] = Math.max(depths[tap.variable()], reach + 2);
        }
        return depths;
    }

    /** For each of the layout's arguments, the most steps that it reaches back to a computed state. */
    public static long[] reaches(InitialCondition origin, double step, long steps) {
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

    /** Keeps the state of the next step, by variable and path. */
    public void add(double[][] state) {
        latest++;
        for (int i = 0; i < rings.length; i++) {
            if (rings[i].length > 0) {
                double[] slot = rings[i][(int) (latest % rings[i].length)];
                System.arraycopy(state[i], 0, slot, 0, slot.length);
            }
        }
    }

    /** A time after the latest step lies between that and the path's present. */
    public double read(int tap, double time, int path, double now, double[] present) {
        int variable = variables[tap];
        double position = (time - from) / step;
        if (time >= now) {
            return present[variable];
        }
        if (position < -Steps.SLACK || latest < 0) {
            return prehistory.read(tap, time);
        }
        double[][] ring = rings[variable];
        long before = Math.min(latest, Math.max(latest + 1 - ring.length, (long) position));
        double value = ring[(int) (before % ring.length)][path];
        double beyond = position - before;
        if (beyond <= Steps.SLACK) {
            return value;
        }
        return before == latest
                ? value + (present[variable] - value) * beyond / ((now - from) / step - before)
                : value + (ring[(int) ((before + 1) % ring.length)][path] - value) * beyond;
    }
}
