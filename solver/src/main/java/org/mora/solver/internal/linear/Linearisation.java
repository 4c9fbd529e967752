package org.mora.solver.internal.linear;

import java.util.Arrays;

/**
 * The linear equation x′(t) = Σ A_k x(t − τ_k), whose characteristic matrix is Δ(λ) = λI − Σ A_k exp(−λτ_k).
 *
 * @param delays τ_k, of which the first is zero and no other is
 * @param matrices A_k, each by rows
 */
public record Linearisation(int dimension, double[] delays, double[][] matrices) {
    /** Writes Δ(λ), by rows. */
    public void characteristic(double re, double im, double[] outRe, double[] outIm) {
        int n = dimension;
        Arrays.fill(outRe, 0, n * n, 0);
        Arrays.fill(outIm, 0, n * n, 0);
        for (int k = 0; k < delays.length; k++) {
            double size = k == 0 ? 1 : Math.exp(-re * delays[k]);
            double cos = k == 0 ? 1 : size * Math.cos(im * delays[k]);
            double sin = k == 0 ? 0 : size * Math.sin(im * delays[k]);
            for (int i = 0; i < n * n; i++) {
                outRe[i] -= matrices[k][i] * cos;
                outIm[i] += matrices[k][i] * sin;
            }
        }
        for (int i = 0; i < n; i++) {
            outRe[i * n + i] += re;
            outIm[i * n + i] += im;
        }
    }
}
