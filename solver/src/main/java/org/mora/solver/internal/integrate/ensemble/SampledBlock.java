package org.mora.solver.internal.integrate.ensemble;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.mora.solver.internal.integrate.paths.InitialCondition;
import org.mora.solver.internal.integrate.paths.PathSource;

/** The samples of one block of {@link StationaryPaths}, and what became of the populations that were present. */
public final class SampledBlock implements PathSource.Visitor {
    /** A population is extinct if it is zero in this many samples at the end, so that one that is resupplied is not. */
    private static final int SAMPLES_AT_ZERO = 16;

    private final StationaryPaths plan;
    private final double[] steady;
    private final int[] present;

    /** By channel, sample and path. */
    private final double[][][] record;

    /** By variable and path: how many of the latest samples were zero. */
    private final int[][] zeros;

    private final boolean[] touchedZero;
    private int taken;

    SampledBlock(StationaryPaths plan, int paths) {
        this.plan = plan;
        InitialCondition origin = plan.request().origin();
        steady = origin.start();
        present = origin.presentPopulations();
        record = new double[plan.channels().length][plan.samples()][paths];
        zeros = new int[steady.length][paths];
        touchedZero = new boolean[paths];
    }

    @Override
    public long visit(long step, double[][] state) {
        if (step < plan.burnIn()) {
            return plan.burnIn();
        }
        for (int c = 0; c < record.length; c++) {
            System.arraycopy(state[plan.channels()[c]], 0, record[c][taken], 0, paths());
        }
        taken++;
        for (int i : present) {
            for (int path = 0; path < touchedZero.length; path++) {
                zeros[i][path] = state[i][path] == 0 ? zeros[i][path] + 1 : 0;
                touchedZero[path] |= state[i][path] == 0;
            }
        }
        return step + plan.stride();
    }

    public int paths() {
        return touchedZero.length;
    }

    /** Writes a channel's distance from the steady state along one path. */
    public void series(int channel, int path, double[] series) {
        double level = steady[plan.channels()[channel]];

        for (int k = 0; k < taken; k++) {
            series[k] = record[channel][k][path] - level;
        }
    }

    /** In how many paths some population was zero in a sample. */
    public int pathsAtZero() {
        return (int)
                IntStream.range(0, paths()).filter(path -> touchedZero[path]).count();
    }

    /** In how many paths one of these variables has died out. */
    public int extinctions(int... variables) {
        return (int) IntStream.range(0, paths())
                .filter(path -> Arrays.stream(variables).anyMatch(i -> zeros[i][path] >= SAMPLES_AT_ZERO))
                .count();
    }
}
