package org.mora.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The rows of a solution that a picture is drawn from. When they get too many, every other one is dropped. */
final class Sketch {
    private static final int MOST_NUMBERS = 2_000_000;

    private final int width;
    private final int mostRows;
    private final List<double[]> rows = new ArrayList<>();
    private long seen;
    private long stride = 1;

    Sketch(int width) {
        this.width = width;
        this.mostRows = Math.max(2500, MOST_NUMBERS / (width + 4));
    }

    void add(double time, double[] state) {
        if (seen++ % stride != 0) {
            return;
        }
        double[] row = Arrays.copyOf(state, width + 1);
        row[width] = time;
        rows.add(row);
        if (rows.size() > mostRows) {
            int kept = (rows.size() + 1) / 2;
            for (int i = 0; i < kept; i++) {
                rows.set(i, rows.get(2 * i));
            }
            rows.subList(kept, rows.size()).clear();
            stride *= 2;
        }
    }

    /** One row in this many is kept. */
    long stride() {
        return stride;
    }

    double[] times() {
        return column(width);
    }

    double[][] columns() {
        return IntStream.range(0, width).mapToObj(this::column).toArray(double[][]::new);
    }

    private double[] column(int index) {
        return rows.stream().mapToDouble(row -> row[index]).toArray();
    }
}
