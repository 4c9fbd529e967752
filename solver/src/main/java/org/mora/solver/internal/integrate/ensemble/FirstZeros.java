package org.mora.solver.internal.integrate.ensemble;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.mora.solver.internal.TimeGrid;
import org.mora.solver.internal.work.Codecs;

/** When each variable first falls to zero, in each path of a block. */
final class FirstZeros {
    /** By variable and path; NaN until the variable has been above zero, then infinite until it falls. */
    private final double[][] times;

    private final boolean[][] aboveAtEnd;

    FirstZeros(int dimension, int paths) {
        times = new double[dimension][paths];
        aboveAtEnd = new boolean[dimension][paths];
        Arrays.stream(times).forEach(row -> Arrays.fill(row, Double.NaN));
    }

    void write(DataOutput out) throws IOException {
        Codecs.DOUBLES.list().write(List.of(times), out);
        for (boolean[] row : aboveAtEnd) {
            for (boolean above : row) {
                out.writeBoolean(above);
            }
        }
    }

    static FirstZeros read(DataInput in) throws IOException {
        List<double[]> rows = Codecs.DOUBLES.list().read(in);
        FirstZeros falls = new FirstZeros(rows.size(), rows.get(0).length);
        rows.toArray(falls.times);
        for (boolean[] row : falls.aboveAtEnd) {
            for (int path = 0; path < row.length; path++) {
                row[path] = in.readBoolean();
            }
        }
        return falls;
    }

    void watch(double time, double[][] state) {
        for (int i = 0; i < times.length; i++) {
            for (int path = 0; path < times[i].length; path++) {
                if (state[i][path] > 0) {
                    times[i][path] = Double.isNaN(times[i][path]) ? Double.POSITIVE_INFINITY : times[i][path];
                } else if (times[i][path] == Double.POSITIVE_INFINITY) {
                    times[i][path] = time;
                }
            }
        }
    }

    /** Only the first fall counts. */
    void set(int variable, int path, double time) {
        times[variable][path] = times[variable][path] < time ? times[variable][path] : time;
    }

    void end(double[][] state) {
        for (int i = 0; i < times.length; i++) {
            for (int path = 0; path < times[i].length; path++) {
                aboveAtEnd[i][path] = state[i][path] > 0;
            }
        }
    }

    static FirstTimes passages(List<FirstZeros> blocks, int variable, TimeGrid grid, int paths) {
        DoubleStream.Builder fallen = DoubleStream.builder();
        int recovered = 0;
        for (FirstZeros block : blocks) {
            for (int path = 0; path < block.times[variable].length; path++) {
                if (block.times[variable][path] <= grid.to()) {
                    fallen.add(block.times[variable][path]);
                    recovered += block.aboveAtEnd[variable][path] ? 1 : 0;
                }
            }
        }
        return new FirstTimes(fallen.build().sorted().toArray(), paths, recovered, grid.to());
    }
}
