package org.mora.spectra.internal.theory;

import java.util.Arrays;
import org.mora.spectra.internal.theory.DrivenSystem.Entry;

/**
 * The transpose of Δ(iω) = iωI − Σ A_k exp(−iωτ_k), factorised at one frequency at a time without allocating. For a
 * map, exp(iω) takes the place of iω in iωI. Each thread needs its own.
 */
final class Resolvent {
    /** exp(−iωτ_k) for each delay. */
    final double[] shiftRe;

    final double[] shiftIm;

    private final DrivenSystem system;
    private final int n;

    /** L and U by rows, with the reciprocals of the pivots on the diagonal. */
    private final double[] re;

    private final double[] im;
    private final int[] swaps;
    private double omega;

    Resolvent(DrivenSystem system) {
        this.system = system;
        n = system.dimension();
        re = new double[n * n];
        im = new double[n * n];
        swaps = new int[n];
        shiftRe = new double[system.delays().length];
        shiftIm = new double[shiftRe.length];
        shiftRe[0] = 1;
    }

    DrivenSystem system() {
        return system;
    }

    double omega() {
        return omega;
    }

    void moveTo(double wanted) {
        double frequency = Math.abs(wanted) < system.lowest() ? Math.copySign(system.lowest(), wanted) : wanted;
        omega = frequency;
        double[] delays = system.delays();
        for (int k = 1; k < delays.length; k++) {
            shiftRe[k] = Math.cos(frequency * delays[k]);
            shiftIm[k] = -Math.sin(frequency * delays[k]);
        }
        Arrays.fill(re, 0);
        Arrays.fill(im, 0);
        // Rows are weighted by their variables' units, so that the choice of pivots does not depend on those.
        double[] units = system.units();
        for (Entry entry : system.couplings()) {
            double value = entry.value() * units[entry.column()];
            re[entry.column() * n + entry.row()] -= value * shiftRe[entry.delay()];
            im[entry.column() * n + entry.row()] -= value * shiftIm[entry.delay()];
        }
        double leadRe = system.discrete() ? Math.cos(frequency) : 0;
        double leadIm = system.discrete() ? Math.sin(frequency) : frequency;
        for (int i = 0; i < n; i++) {
            re[i * n + i] += leadRe * units[i];
            im[i * n + i] += leadIm * units[i];
        }
        for (int k = 0; k < n; k++) {
            pivot(k);
            eliminate(k);
        }
    }

    /** Writes a complex number with the argument of 1 / det Δ, which turns by π across each resonance. */
    void bearing(double[] out) {
        double x = 1;
        double y = 0;
        for (int k = 0; k < n; k++) {
            int at = k * n + k;
            double scale = (swaps[k] == k ? 1 : -1) / (Math.abs(x) + Math.abs(y));
            double next = (x * re[at] - y * im[at]) * scale;
            y = (x * im[at] + y * re[at]) * scale;
            x = next;
        }
        out[0] = x;
        out[1] = y;
    }

    /** Replaces a row vector v by v Δ⁻¹. */
    void solve(double[] vectorRe, double[] vectorIm) {
        double[] units = system.units();
        for (int i = 0; i < n; i++) {
            vectorRe[i] *= units[i];
            vectorIm[i] *= units[i];
        }
        for (int i = 0; i < n; i++) {
            double x = vectorRe[swaps[i]];
            double y = vectorIm[swaps[i]];
            vectorRe[swaps[i]] = vectorRe[i];
            vectorIm[swaps[i]] = vectorIm[i];
            for (int j = 0; j < i; j++) {
                x -= re[i * n + j] * vectorRe[j] - im[i * n + j] * vectorIm[j];
                y -= re[i * n + j] * vectorIm[j] + im[i * n + j] * vectorRe[j];
            }
            vectorRe[i] = x;
            vectorIm[i] = y;
        }
        for (int i = n - 1; i >= 0; i--) {
            double x = vectorRe[i];
            double y = vectorIm[i];
            for (int j = i + 1; j < n; j++) {
                x -= re[i * n + j] * vectorRe[j] - im[i * n + j] * vectorIm[j];
                y -= re[i * n + j] * vectorIm[j] + im[i * n + j] * vectorRe[j];
            }
            vectorRe[i] = x * re[i * n + i] - y * im[i * n + i];
            vectorIm[i] = x * im[i * n + i] + y * re[i * n + i];
        }
    }

    private void pivot(int k) {
        int best = k;
        double largest = 0;
        for (int i = k; i < n; i++) {
            double size = Math.abs(re[i * n + k]) + Math.abs(im[i * n + k]);
            if (size > largest) {
                largest = size;
                best = i;
            }
        }
        swaps[k] = best;
        if (best != k) {
            swapRows(re, k, best);
            swapRows(im, k, best);
        }
        int at = k * n + k;
        double scale = 1 / (re[at] * re[at] + im[at] * im[at]);
        re[at] *= scale;
        im[at] *= -scale;
    }

    private void swapRows(double[] matrix, int first, int second) {
        for (int j = 0; j < n; j++) {
            double held = matrix[first * n + j];
            matrix[first * n + j] = matrix[second * n + j];
            matrix[second * n + j] = held;
        }
    }

    private void eliminate(int k) {
        int top = k * n;
        for (int row = top + n; row < n * n; row += n) {
            double x = re[row + k] * re[top + k] - im[row + k] * im[top + k];
            double y = re[row + k] * im[top + k] + im[row + k] * re[top + k];
            re[row + k] = x;
            im[row + k] = y;
            if (x != 0 || y != 0) {
                for (int j = k + 1; j < n; j++) {
                    re[row + j] -= x * re[top + j] - y * im[top + j];
                    im[row + j] -= x * im[top + j] + y * re[top + j];
                }
            }
        }
    }
}
