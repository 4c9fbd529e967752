package org.mora.solver.internal.integrate.map;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.mora.solver.InvalidInputException;
import org.mora.solver.Progress;
import org.mora.solver.Simulation;
import org.mora.solver.Trajectory;
import org.mora.solver.Work;
import org.mora.solver.internal.Numbers;
import org.mora.solver.internal.Require;
import org.mora.solver.internal.TimeGrid;
import org.mora.solver.internal.integrate.dde.WorkDone;
import org.mora.solver.internal.integrate.paths.InitialCondition;
import org.mora.solver.internal.system.BoundModel;
import org.mora.solver.internal.system.Generations;
import org.mora.solver.internal.system.OutputRows;
import org.mora.solver.internal.system.Quantity;

/** The deterministic orbit of a map: kept whole, or passed on as rows. */
public final class Iterations {
    static final int STEPS_PER_REPORT = 1 << 16;

    /** 1.6 GB of values. */
    private static final double MOST_KEPT = 2e8;

    private Iterations() {}

    private record Iterates(List<String> variables, double start, double end, double[] values, Work work)
            implements Trajectory {
        @Override
        public double[] at(double time) {
            Generations.whole("the time", Require.between("the time", time, start, end));
            int first = (int) ((time - start) * variables.size());
            return Arrays.copyOfRange(values, first, first + variables.size());
        }

        @Override
        public double at(double time, String variable) {
            return at(time)[Require.known("variable", variable, variables)];
        }
    }

    public static Trajectory whole(BoundModel model, double from, double to, Progress progress) {
        TimeGrid grid = new TimeGrid(from, to, 1);
        requireWhole(grid);
        int n = model.dimension();
        if ((to - from + 1) * n > MOST_KEPT) {
            throw new InvalidInputException(
                    Numbers.show(to - from) + " generations are too many to keep; stream them instead");
        }
        double[] values = new double[(int) ((to - from + 1) * n)];
        Work work = sampled(
                model,
                grid,
                false,
                progress,
                (time, state) -> System.arraycopy(state, 0, values, (int) ((time - from) * n), n));
        return new Iterates(model.variables(), from, to, values, work);
    }

    public static Work sampled(
            BoundModel model, TimeGrid grid, boolean withOutputs, Progress progress, Simulation.Rows rows) {
        OutputRows outputs = withOutputs ? new OutputRows(model) : null;
        requireWhole(grid);
        long from = (long) grid.from();
        long to = (long) grid.to();
        MapPath path = new MapPath(InitialCondition.declared(model, grid.from()), Quantity.DRIFT);
        double[] row = new double[model.dimension()];
        long[] lastNonzero = new long[row.length];
        Arrays.fill(lastNonzero, Long.MIN_VALUE);
        long due = from;
        while (true) {
            for (int i = 0; i < row.length; i++) {
                lastNonzero[i] = path.inputs()[i] == 0 ? lastNonzero[i] : path.time();
            }
            if (path.time() == due) {
                System.arraycopy(path.inputs(), 0, row, 0, row.length);
                double time = (double) due;
                rows.accept(
                        time,
                        outputs == null
                                ? row
                                : outputs.row(row, (kernel, out) -> kernel.evaluate(time, row, path, out)));
                if (due == to) {
                    break;
                }
                due = Math.min(to, due + (long) grid.every());
            }
            path.step();
            if (path.time() % STEPS_PER_REPORT == 0) {
                progress.reached((double) (path.time() - from) / (to - from));
            }
        }
        progress.reached(1);
        return new WorkDone("iteration", to - from, 0, to - from, path.eventsFired(), vanished(model, lastNonzero, to));
    }

    private static List<String> vanished(BoundModel model, long[] lastNonzero, long to) {
        return IntStream.range(0, lastNonzero.length)
                .filter(i -> lastNonzero[i] > Long.MIN_VALUE && lastNonzero[i] < to - 1)
                .mapToObj(
                        i -> model.variables().get(i) + " is exactly zero from generation " + (lastNonzero[i] + 1)
                                + ". If it only fell below 1e-308, the smallest number that can be held, the true orbit may recover")
                .toList();
    }

    static void requireWhole(TimeGrid grid) {
        Generations.whole("the start time", grid.from());
        Generations.whole("the end time", grid.to());
        Generations.whole("the spacing of the output", grid.every());
    }
}
