package org.mora.cli.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The rows of a solution that a picture is drawn from. When they get too many, every other one is dropped. */
public final class DecimatedRows {
    /** 16 MB of doubles. */
    private static final int MOST_NUMBERS = 2_000_000;

    /** The default spacing gives up to this many rows, which are always kept whole. */
    private static final int FEWEST_ROWS = 2500;

    /** What a row takes beside its values, in doubles: its time, the array's header and a reference. */
    private static final int ROW_OVERHEAD = 4;

    private final int width;
    private final int mostRows;
    private final List<double[]> rows = new ArrayList<>();
    private long seen;
    private long stride = 1;

    public DecimatedRows(int width) {
        this.width = width;
        this.mostRows = Math.max(FEWEST_ROWS, MOST_NUMBERS / (width + ROW_OVERHEAD));
    }

    public void add(double time, double[] state) {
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
    public long stride() {
        return stride;
    }

    public double[] times() {
        return column(width);
    }

    public double[][] columns() {
        return IntStream.range(0, width).mapToObj(this::column).toArray(double[][]::new);
    }

    private double[] column(int index) {
        return rows.stream().mapToDouble(row -> row[index]).toArray();
    }
}
