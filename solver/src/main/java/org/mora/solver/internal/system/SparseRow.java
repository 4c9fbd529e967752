package org.mora.solver.internal.system;

import java.util.Arrays;
import java.util.SortedMap;

/**
 * A row in a sparse Gaussian elimination. Each entry carries a first-order bound on its rounding error (Wilkinson's
 * running error analysis), so that what should cancel is recognised in any units and at any ratio of rates.
 *
 * @param columns ascending
 */
record SparseRow(int[] columns, double[] values, double[] errors) {
    /** The error, as a share of its size, of a given entry, which a few operations on parameters have produced. */
    private static final double ROUNDING = 4 * Math.ulp(1.0);
    /** The bounds grow far faster than the errors in a large dense system, so no error counts as more than this share. */
    private static final double LARGEST_ERROR = 1e-6;

    static SparseRow of(SortedMap<Integer, RateTerms.Coefficient> entries) {
        SparseRow row = new SparseRow(new int[entries.size()], new double[entries.size()], new double[entries.size()]);
        int k = 0;
        for (var entry : entries.entrySet()) {
            row.columns[k] = entry.getKey();
            row.values[k] = entry.getValue().value();
            row.errors[k++] = ROUNDING * entry.getValue().size();
        }
        return row;
    }

    /** This row less the multiple of a pivot row that clears the pivot's first column. */
    SparseRow reducedBy(SparseRow pivot) {
        int cleared = Arrays.binarySearch(columns, pivot.columns[0]);
        if (cleared < 0) {
            return this;
        }
        double factor = values[cleared] / pivot.values[0];
        double factorError = (errors[cleared] + Math.abs(factor) * pivot.errors[0]) / Math.abs(pivot.values[0]);
        int most = columns.length + pivot.columns.length;
        SparseRow sum = new SparseRow(new int[most], new double[most], new double[most]);
        int count = 0;
        for (int i = 0, j = 0; i + j < most; ) {
            int own = i < columns.length ? columns[i] : Integer.MAX_VALUE;
            int other = j < pivot.columns.length ? pivot.columns[j] : Integer.MAX_VALUE;
            double error = own <= other ? errors[i] : 0;
            double kept = own <= other ? values[i++] : 0;
            double taken = 0;
            if (other <= own) {
                error += Math.abs(factor) * pivot.errors[j] + factorError * Math.abs(pivot.values[j]);
                taken = factor * pivot.values[j++];
            }
            error = Math.min(error, LARGEST_ERROR * (Math.abs(kept) + Math.abs(taken)));
            if (Math.abs(kept - taken) > error) {
                sum.columns[count] = Math.min(own, other);
                sum.values[count] = kept - taken;
                sum.errors[count++] = error;
            }
        }
        return new SparseRow(
                Arrays.copyOf(sum.columns, count), Arrays.copyOf(sum.values, count), Arrays.copyOf(sum.errors, count));
    }

    /** Scaled so that its first entry is 1. An entry that is within its error of a whole number becomes that number. */
    SparseRow normalised() {
        SparseRow row = new SparseRow(columns, new double[columns.length], new double[columns.length]);
        for (int k = 0; k < columns.length; k++) {
            double value = values[k] / values[0];
            row.errors[k] = (errors[k] + Math.abs(value) * errors[0]) / Math.abs(values[0]);
            row.values[k] = Math.abs(value - Math.rint(value)) <= row.errors[k] ? Math.rint(value) : value;
        }
        return row;
    }
}
