package org.mora.solver.internal.steady.roots;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.mora.solver.internal.Numbers;

/** A block's characteristic matrix Δ at one point at a time, with its inverse. Moving it allocates nothing. */
final class CharacteristicMatrix {
    static final double EPSILON = Math.ulp(1.0);

    final IrreducibleBlock block;
    final double[] re;
    final double[] im;
    final double[] inverseRe;
    final double[] inverseIm;
    final double[] derivativeRe;
    final double[] derivativeIm;
    final double[] termSizes;

    /** exp(−τ Re λ) for each delay. */
    final double[] weights;

    /** A positive multiple of the determinant. */
    double determinantRe;

    double determinantIm;

    /** The logarithmic derivative of the determinant, tr(Δ⁻¹Δ′). */
    double slopeRe;

    double slopeIm;

    /** The relative error that rounding leaves in the determinant. Near 1, the point is a root. */
    double noise;

    private final int n;
    private final @Nullable LagPolynomial polynomial;
    private final int[] pivotRows;
    private double weighedAt = Double.NaN;

    CharacteristicMatrix(IrreducibleBlock block) {
        this.block = block;
        n = block.n;
        polynomial = block.discrete ? new LagPolynomial(block) : null;
        re = new double[n * n];
        im = new double[n * n];
        inverseRe = new double[n * n];
        inverseIm = new double[n * n];
        derivativeRe = new double[n * n];
        derivativeIm = new double[n * n];
        termSizes = new double[n * n];
        weights = new double[block.delays.length];
        pivotRows = new int[n];
    }

    /** Returns false where the numbers overflow. */
    boolean moveTo(double x, double y) {
        evaluate(x, y);
        return invert();
    }

    /** Sets Δ, and leaves the inverse as it was. */
    void evaluate(double x, double y) {
        double[] delays = block.delays;
        if (x != weighedAt && polynomial == null) {
            weighedAt = x;
            for (int k = 0; k < delays.length; k++) {
                weights[k] = k == 0 ? 1 : Math.exp(-x * delays[k]);
            }
        }
        for (int i = 0; i < n * n; i++) {
            re[i] = 0;
            im[i] = 0;
            derivativeRe[i] = 0;
            derivativeIm[i] = 0;
            termSizes[i] = 0;
        }
        if (polynomial != null) {
            polynomial.addTo(this, x, y);
            return;
        }
        double modulus = Math.abs(x) + Math.abs(y);
        for (int k = 0; k < delays.length; k++) {
            double delay = delays[k];
            boolean real = k == 0 || y == 0;
            double cos = real ? weights[k] : weights[k] * Math.cos(y * delay);
            double sin = real ? 0 : weights[k] * Math.sin(y * delay);
            double size = weights[k] * (1 + modulus * delay);
            double slopeCos = -cos * delay;
            double slopeSin = -sin * delay;
            if (block.derivative[k]) {
                // The term is cos − i·sin, here times λ.
                double turned = x * cos + y * sin;
                double turnedSin = x * sin - y * cos;
                slopeCos = cos - turned * delay;
                slopeSin = sin - turnedSin * delay;
                cos = turned;
                sin = turnedSin;
                size *= modulus;
            }
            for (int e = block.first[k]; e < block.first[k + 1]; e++) {
                int at = block.row[e] * n + block.column[e];
                double a = block.value[e];
                re[at] -= a * cos;
                im[at] += a * sin;
                derivativeRe[at] -= a * slopeCos;
                derivativeIm[at] += a * slopeSin;
                termSizes[at] += Math.abs(a) * size;
            }
        }
        for (int at = 0; at < n * n; at += n + 1) {
            re[at] += x;
            im[at] += y;
            derivativeRe[at] += 1;
            termSizes[at] += modulus;
        }
    }

    /** Inverts the matrix last evaluated, by Gauss-Jordan elimination with row pivoting. */
    boolean invert() {
        for (int i = 0; i < n * n; i++) {
            inverseRe[i] = re[i];
            inverseIm[i] = im[i];
        }
        determinantRe = 1;
        determinantIm = 0;
        for (int k = 0; k < n; k++) {
            choosePivot(k);
            eliminate(k);
        }
        for (int k = n - 2; k >= 0; k--) {
            for (int i = 0; i < n && pivotRows[k] != k; i++) {
                swap(i * n + k, i * n + pivotRows[k]);
            }
        }
        double traceRe = 0;
        double traceIm = 0;
        double sensitivity = 0;
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                double a = inverseRe[i * n + j];
                double b = inverseIm[i * n + j];
                traceRe += a * derivativeRe[j * n + i] - b * derivativeIm[j * n + i];
                traceIm += a * derivativeIm[j * n + i] + b * derivativeRe[j * n + i];
                sensitivity += (Math.abs(a) + Math.abs(b)) * termSizes[j * n + i];
            }
        }
        slopeRe = traceRe;
        slopeIm = traceIm;
        noise = EPSILON * sensitivity;
        return Double.isFinite(noise + traceRe + traceIm);
    }

    /** The square of the inverse's Frobenius norm. */
    double inverseNormSquared() {
        double sum = 0;
        for (int i = 0; i < n * n; i++) {
            sum += inverseRe[i] * inverseRe[i] + inverseIm[i] * inverseIm[i];
        }
        return sum;
    }

    /** An estimate of the least singular value at a root, over the size of the terms. */
    double residual(double x, double y) {
        block.balance(x);
        if (!moveTo(x, y) || (n == 1 && re[0] == 0 && im[0] == 0)) {
            return 0;
        }
        double size = Numbers.modulus(x, y);
        for (int k = 0; k < weights.length; k++) {
            double squares = 0;
            for (int e = block.first[k]; e < block.first[k + 1]; e++) {
                squares += block.value[e] * block.value[e];
            }
            size += weights[k] * Math.sqrt(squares) * (block.derivative[k] ? Numbers.modulus(x, y) : 1);
        }
        return size == 0 ? 0 : 1 / (Math.sqrt(inverseNormSquared()) * size);
    }

    /** The same at a map's multiplier. */
    double polynomialResidual(double x, double y) {
        if (!moveTo(x, y) || (n == 1 && re[0] == 0 && im[0] == 0)) {
            return 0;
        }
        return 1
                / (Math.sqrt(inverseNormSquared())
                        * Arrays.stream(termSizes).max().orElseThrow());
    }

    private void choosePivot(int k) {
        int best = k;
        double largest = 0;
        for (int i = k; i < n; i++) {
            double size = Math.abs(inverseRe[i * n + k]) + Math.abs(inverseIm[i * n + k]);
            if (size > largest) {
                largest = size;
                best = i;
            }
        }
        pivotRows[k] = best;
        if (best != k) {
            for (int j = 0; j < n; j++) {
                swap(k * n + j, best * n + j);
            }
            determinantRe = -determinantRe;
            determinantIm = -determinantIm;
        }
        if (largest == 0) {
            // Exactly on a root: a pivot below the rounding error says the same, and can be divided by.
            for (int i = 0; i < n; i++) {
                inverseRe[k * n + k] += 0.01 * EPSILON * termSizes[i * n + k];
            }
        }
    }

    private void eliminate(int k) {
        double[] a = inverseRe;
        double[] b = inverseIm;
        int top = k * n;
        double scale = 1 / (Math.abs(a[top + k]) + Math.abs(b[top + k]));
        double unitRe = a[top + k] * scale;
        double unitIm = b[top + k] * scale;
        double turned = determinantRe * unitRe - determinantIm * unitIm;
        determinantIm = determinantRe * unitIm + determinantIm * unitRe;
        determinantRe = turned;
        scale /= unitRe * unitRe + unitIm * unitIm;
        a[top + k] = 1;
        b[top + k] = 0;
        for (int j = top; j < top + n; j++) {
            double real = (a[j] * unitRe + b[j] * unitIm) * scale;
            b[j] = (b[j] * unitRe - a[j] * unitIm) * scale;
            a[j] = real;
        }
        for (int start = 0; start < n * n; start += n) {
            double factorRe = a[start + k];
            double factorIm = b[start + k];
            if (start != top && (factorRe != 0 || factorIm != 0)) {
                a[start + k] = 0;
                b[start + k] = 0;
                for (int j = 0; j < n; j++) {
                    a[start + j] -= factorRe * a[top + j] - factorIm * b[top + j];
                    b[start + j] -= factorRe * b[top + j] + factorIm * a[top + j];
                }
            }
        }
    }

    private void swap(int i, int j) {
        double held = inverseRe[i];
        inverseRe[i] = inverseRe[j];
        inverseRe[j] = held;
        held = inverseIm[i];
        inverseIm[i] = inverseIm[j];
        inverseIm[j] = held;
    }
}
