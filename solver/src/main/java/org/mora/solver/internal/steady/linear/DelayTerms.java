package org.mora.solver.internal.steady.linear;

import java.util.Arrays;

/** The coefficients of a {@link Linearisation} that are not zero, in one term for each matrix. */
public class DelayTerms {
    public final int n;

    /** The delay of each term. The first is zero. */
    public final double[] delays;

    /** Whether each term multiplies a past derivative. */
    public final boolean[] derivative;

    /** The entries of term k are those from first[k] up to first[k + 1], column by column. */
    public final int[] first;

    public final int[] row;
    public final int[] column;
    public final double[] value;

    /** The first term once more, dense and by rows, for every λ to start from. */
    public final double[] undelayed;

    /** Whether the equation is a map. */
    public final boolean discrete;

    /** The whole equation. Unless it is neutral, term k has its delay k. */
    public DelayTerms(Linearisation equation) {
        this(equation, indices(equation.dimension()), indices(equation.delays().length), true);
    }

    /** The coefficients among some of the variables, with the delays in a given order. */
    protected DelayTerms(Linearisation whole, int[] members, int[] order, boolean keepEmpty) {
        n = members.length;
        discrete = whole.discrete();
        int size = whole.dimension();
        int entries = countEntries(whole.matrices(), size, members) + countEntries(whole.neutral(), size, members);
        row = new int[entries];
        column = new int[entries];
        value = new double[entries];
        int kinds = whole.neutral().length == 0 ? 1 : 2;
        double[] used = new double[kinds * order.length];
        first = new int[used.length + 1];
        derivative = new boolean[used.length];
        int terms = 0;
        for (int k : order) {
            for (int kind = 0; kind < kinds; kind++) {
                int end =
                        copyEntries(kind == 0 ? whole.matrices()[k] : whole.neutral()[k], size, members, first[terms]);
                if (keepEmpty || terms == 0 || end > first[terms]) {
                    derivative[terms] = kind == 1;
                    used[terms++] = whole.delays()[k];
                    first[terms] = end;
                }
            }
        }
        delays = terms == used.length ? used : Arrays.copyOf(used, terms);
        undelayed = new double[n * n];
        for (int e = 0; e < first[1]; e++) {
            undelayed[row[e] * n + column[e]] = value[e];
        }
    }

    protected static int[] indices(int count) {
        int[] indices = new int[count];
        for (int i = 0; i < count; i++) {
            indices[i] = i;
        }
        return indices;
    }

    private static int countEntries(double[][] matrices, int size, int[] members) {
        int entries = 0;
        for (double[] matrix : matrices) {
            for (int i : members) {
                for (int j : members) {
                    entries += matrix[i * size + j] == 0 ? 0 : 1;
                }
            }
        }
        return entries;
    }

    private int copyEntries(double[] matrix, int size, int[] members, int from) {
        int entry = from;
        for (int j = 0; j < n; j++) {
            for (int i = 0; i < n; i++) {
                double a = matrix[members[i] * size + members[j]];
                if (a != 0) {
                    row[entry] = i;
                    column[entry] = j;
                    value[entry++] = a;
                }
            }
        }
        return entry;
    }
}
