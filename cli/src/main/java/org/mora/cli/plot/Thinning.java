package org.mora.cli.plot;

import java.util.BitSet;

/** Drops the points of a line that no eye could see. */
final class Thinning {
    private Thinning() {}

    /**
     * The indices to keep. Of each run of points within one column of the given width, these are the first, the lowest,
     * the highest and the last; of each gap, its first point.
     */
    static int[] keep(double[] x, double[] y, double columnWidth) {
        BitSet kept = new BitSet(x.length);
        int first = 0;
        while (first < x.length) {
            boolean gap = Double.isNaN(x[first] + y[first]);
            int low = first;
            int high = first;
            int next = first + 1;
            while (next < x.length
                    && Double.isNaN(x[next] + y[next]) == gap
                    && (gap || Math.abs(x[next] - x[first]) < columnWidth)) {
                low = y[next] < y[low] ? next : low;
                high = y[next] > y[high] ? next : high;
                next++;
            }
            kept.set(first);
            // Short runs stay whole, so that the steep parts of a smooth curve keep their shape.
            if (!gap) {
                kept.set(first, next - first <= 4 ? next : first);
                kept.set(low);
                kept.set(high);
                kept.set(next - 1);
            }
            first = next;
        }
        return kept.stream().toArray();
    }
}
