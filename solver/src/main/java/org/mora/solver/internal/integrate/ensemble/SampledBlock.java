package org.mora.solver.internal.integrate.ensemble;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.mora.solver.internal.integrate.paths.InitialCondition;
import org.mora.solver.internal.integrate.paths.PathSource;

/** The samples of one block of {@link StationaryPaths}, and what became of the populations that were present. */
public final class SampledBlock implements PathSource.Visitor {
    private final StationaryPaths plan;
    private final double[] steady;
    private final int[] present;

    /** By channel, sample and path. */
    private final double[][][] record;

    /** By sample, variable and path: the last samples, as far back as the longest delay. */
    private final double[][][] ending;

    /** By variable and path, the least sample of a population that was present. */
    private final double[][] lowest;

    private final int paths;
    private int taken;

    SampledBlock(StationaryPaths plan, int paths) {
        this.plan = plan;
        InitialCondition origin = plan.request().origin();
        steady = origin.start();
        present = origin.presentPopulations();
        record = new double[plan.channels().length][plan.samples()][paths];
        double reach = Math.ceil(origin.model().longestLag() / (plan.step() * plan.stride()));
        ending = new double[(int) Math.min(plan.samples(), reach + 1)][steady.length][paths];
        lowest = new double[steady.length][paths];
        Arrays.stream(lowest).forEach(row -> Arrays.fill(row, Double.POSITIVE_INFINITY));
        this.paths = paths;
    }

    @Override
    public long visit(long step, double[][] state) {
        if (step < plan.burnIn()) {
            return plan.burnIn();
        }
        for (int c = 0; c < record.length; c++) {
            System.arraycopy(state[plan.channels()[c]], 0, record[c][taken], 0, paths());
        }
        int kept = taken++ - (plan.samples() - ending.length);
        for (int i = 0; kept >= 0 && i < steady.length; i++) {
            System.arraycopy(state[i], 0, ending[kept][i], 0, paths());
        }
        for (int i : present) {
            for (int path = 0; path < paths; path++) {
                lowest[i][path] = Math.min(lowest[i][path], state[i][path]);
            }
        }
        return step + plan.stride();
    }

    public int paths() {
        return paths;
    }

    /** Writes a channel's distance from the steady state along one path. */
    public void series(int channel, int path, double[] series) {
        double level = steady[plan.channels()[channel]];

        for (int k = 0; k < taken; k++) {
            series[k] = record[channel][k][path] - level;
        }
    }

    /** In how many paths one of these populations was at or below a level in some sample. */
    public int pathsDownTo(double level, int[] populations) {
        return (int) IntStream.range(0, paths)
                .filter(path -> Arrays.stream(populations).anyMatch(i -> lowest[i][path] <= level))
                .count();
    }

    /** A path's last states, oldest first, as far back as the longest delay. */
    public double[][] ending(int path) {
        return Arrays.stream(ending)
                .map(sample -> Arrays.stream(sample)
                        .mapToDouble(values -> values[path])
                        .toArray())
                .toArray(double[][]::new);
    }
}
