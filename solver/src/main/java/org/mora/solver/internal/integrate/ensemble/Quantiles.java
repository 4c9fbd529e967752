package org.mora.solver.internal.integrate.ensemble;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.mora.solver.internal.work.Codecs;

/**
 * The distribution of each variable at chosen steps, in memory that does not grow with the paths. The values of the
 * first paths are the edges of a histogram, whose bins are then about equally likely, whatever the scale and the tails.
 * Later paths are only counted, so the order in which they come changes nothing.
 */
final class Quantiles {
    /** A bin then holds about 0.2% of the paths. */
    static final int FEWEST_EDGES = 512;

    private final int dimension;
    /** By mark and variable. */
    private final Histogram[] cells;

    /** The edges are the values of this many first paths. */
    Quantiles(int marks, int dimension, int edges) {
        this.dimension = dimension;
        cells = new Histogram[marks * dimension];
        Arrays.setAll(cells, cell -> new Histogram(edges));
    }

    /** Thread-safe. The first paths must all come before any other. */
    void record(int mark, int firstPath, double[][] state) {
        for (int i = 0; i < dimension; i++) {
            cells[mark * dimension + i].add(firstPath, state[i]);
        }
    }

    /** Takes whole paths, each with its values by mark and then by variable. */
    void record(int firstPath, List<double[]> paths) {
        double[] values = new double[paths.size()];
        for (int cell = 0; cell < cells.length; cell++) {
            for (int path = 0; path < values.length; path++) {
                values[path] = paths.get(path)[cell];
            }
            cells[cell].add(firstPath, values);
        }
    }

    void save(DataOutput out) throws IOException {
        for (Histogram cell : cells) {
            cell.save(out);
        }
    }

    void restore(DataInput in) throws IOException {
        for (Histogram cell : cells) {
            cell.restore(in);
        }
    }

    /** Interpolates between the two nearest ranks, like NumPy's and R's default. */
    double at(int mark, int variable, double level, int paths) {
        Histogram histogram = cells[mark * dimension + variable];
        double rank = level * (paths - 1);
        double below = histogram.ranked((int) rank).value();
        return below
                + (rank - Math.floor(rank))
                        * (histogram.ranked((int) Math.ceil(rank)).value() - below);
    }

    /** The largest share of the paths by which the rank of any quantile at this level can be off. */
    double error(double level, int paths) {
        double rank = level * (paths - 1);
        return Arrays.stream(cells)
                        .mapToInt(cell -> Math.max(
                                cell.ranked((int) rank).doubt(),
                                cell.ranked((int) Math.ceil(rank)).doubt()))
                        .max()
                        .orElse(0)
                / (double) paths;
    }

    private record Ranked(double value, int doubt) {}

    private static final class Histogram {
        private final double[] edges;
        /** Place 2k counts the later paths between edges k − 1 and k, and place 2k + 1 those equal to edge k. */
        private final int[] counts;

        private int known;
        private double lowest = Double.POSITIVE_INFINITY;
        private double highest = Double.NEGATIVE_INFINITY;

        Histogram(int size) {
            edges = new double[size];
            counts = new int[2 * size + 1];
        }

        synchronized void add(int firstPath, double[] values) {
            if (firstPath < edges.length) {
                System.arraycopy(values, 0, edges, firstPath, values.length);
                known += values.length;
                if (known == edges.length) {
                    Arrays.sort(edges);
                }
                return;
            }
            for (double value : values) {
                int found = Arrays.binarySearch(edges, value);
                counts[found >= 0 ? 2 * found + 1 : 2 * (-found - 1)]++;
                lowest = Math.min(lowest, value);
                highest = Math.max(highest, value);
            }
        }

        synchronized void save(DataOutput out) throws IOException {
            Codecs.DOUBLES.write(edges, out);
            Codecs.INTS.write(counts, out);
            out.writeInt(known);
            out.writeDouble(lowest);
            out.writeDouble(highest);
        }

        synchronized void restore(DataInput in) throws IOException {
            System.arraycopy(Codecs.DOUBLES.read(in), 0, edges, 0, edges.length);
            System.arraycopy(Codecs.INTS.read(in), 0, counts, 0, counts.length);
            known = in.readInt();
            lowest = in.readDouble();
            highest = in.readDouble();
        }

        /** The value with this many below it. Within a bin the values are taken as evenly spread. */
        synchronized Ranked ranked(int rank) {
            int left = rank;
            for (int k = 0; ; k++) {
                int inside = counts[2 * k];
                if (left < inside || k == edges.length) {
                    double from = k == 0 ? lowest : edges[k - 1];
                    double to = k == edges.length ? highest : edges[k];
                    return new Ranked(from + (to - from) * (left + 1) / (inside + 1), inside);
                }
                left -= inside + counts[2 * k + 1] + 1;
                if (left < 0) {
                    return new Ranked(edges[k], 0);
                }
            }
        }
    }
}
