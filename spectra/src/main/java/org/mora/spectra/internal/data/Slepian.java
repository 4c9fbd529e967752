package org.mora.spectra.internal.data;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.mora.solver.internal.numerics.Bisection;
import org.mora.solver.internal.numerics.RandomStreams;
import org.mora.solver.internal.numerics.Vectors;

/** Discrete prolate spheroidal sequences: the top eigenvectors of a tridiagonal matrix (Slepian 1978). */
final class Slepian {
    /** Leaves the shift so near its eigenvalue, beside the gap to the next, that each iteration gains several digits. */
    private static final int HALVINGS = 48;

    private static final int INVERSE_ITERATIONS = 4;

    private final double[] diagonal;

    /** Entry i joins rows i − 1 and i. */
    private final double[] beside;

    private final double[] pivots;

    private Slepian(int n, double bandwidth) {
        diagonal = new double[n];
        beside = new double[n];
        pivots = new double[n];
        double cosine = Math.cos(2 * Math.PI * bandwidth / n);
        Arrays.setAll(diagonal, i -> Math.pow((n - 1) / 2.0 - i, 2) * cosine);
        Arrays.setAll(beside, i -> i * (double) (n - i) / 2);
    }

    /** The best concentrated tapers, with unit energy and either sign. */
    static List<double[]> tapers(int length, double bandwidth, int count) {
        Slepian matrix = new Slepian(length, bandwidth);
        return IntStream.range(0, count).mapToObj(matrix::eigenvector).toList();
    }

    /** Bisection on the count of larger eigenvalues, then inverse iteration. */
    private double[] eigenvector(int rank) {
        int n = diagonal.length;
        double bound = (double) n * n;
        factor(Bisection.firstTrue(shift -> factor(shift) <= rank, -bound, bound, HALVINGS));
        double[] vector = RandomStreams.forSurrogates(rank).doubles(n).toArray();
        for (int pass = 0; pass < INVERSE_ITERATIONS; pass++) {
            for (int i = 1; i < n; i++) {
                vector[i] -= beside[i] / pivots[i - 1] * vector[i - 1];
            }
            vector[n - 1] /= pivots[n - 1];
            for (int i = n - 2; i >= 0; i--) {
                vector[i] = (vector[i] - beside[i + 1] * vector[i + 1]) / pivots[i];
            }
            Vectors.divide(
                    vector, Math.sqrt(Arrays.stream(vector).map(v -> v * v).sum()));
        }
        return vector;
    }

    /** Factors the shifted matrix, and returns how many eigenvalues lie above the shift. */
    private int factor(double shift) {
        int above = 0;
        double pivot = 1;
        for (int i = 0; i < pivots.length; i++) {
            pivot = diagonal[i] - shift - beside[i] * beside[i] / pivot;
            pivot = pivot == 0 ? -Math.ulp(shift + 1) : pivot;
            pivots[i] = pivot;
            above += pivot > 0 ? 1 : 0;
        }
        return above;
    }
}
