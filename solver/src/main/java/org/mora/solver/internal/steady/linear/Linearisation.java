package org.mora.solver.internal.steady.linear;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;
import org.mora.solver.internal.Numbers;
import org.mora.solver.internal.system.Companion;

/**
 * The linear equation x′(t) = Σ A_k x(t − τ_k), whose characteristic matrix is Δ(λ) = λI − Σ A_k exp(−λτ_k).
 *
 * For a map the left side is x(t + 1), and exp(λ) takes the place of λ in λI.
 *
 * @param delays τ_k, of which the first is zero and no other is
 * @param matrices A_k, each by rows
 * @param neutral for a neutral equation, B_k in further terms B_k x′(t − τ_k), with B_0 zero; otherwise empty
 * @param accuracy the relative error to allow for in the matrices
 * @param resolution a distributed delay appears as the nodes of a quadrature rule, which holds for |λ| up to this
 * @param refiner gives the same equation at a higher resolution
 * @param conserved the totals whose roots at zero are to be left out
 * @param tails sharper bounds on the terms of distributed delays, if there are any
 */
public record Linearisation(
        int dimension,
        double[] delays,
        double[][] matrices,
        double[][] neutral,
        double accuracy,
        double resolution,
        @Nullable DoubleFunction<Linearisation> refiner,
        boolean discrete,
        ConservedModes conserved,
        @Nullable TailBounds tails) {
    static final double ROUNDING = 1e-14;

    /** An equation with point delays, known to rounding. */
    public Linearisation(int dimension, double[] delays, double[][] matrices) {
        this(
                dimension,
                delays,
                matrices,
                new double[0][],
                ROUNDING,
                Double.POSITIVE_INFINITY,
                null,
                false,
                ConservedModes.NONE,
                null);
    }

    /** The same equation, accurate for |λ| up to this if a few thousand nodes allow. */
    public Linearisation resolving(double modulus) {
        return refiner == null || modulus <= resolution ? this : refiner.apply(modulus);
    }

    /** The map with the same right side. */
    public Linearisation asMap() {
        return new Linearisation(
                dimension, delays, matrices, neutral, accuracy, resolution, null, true, ConservedModes.NONE, null);
    }

    /** The same equation, known to conserve these totals. A map keeps their multipliers at 1, and so is marginal. */
    public Linearisation conserving(ConservedModes totals) {
        if (discrete || (totals.count() == 0 && conserved.count() == 0)) {
            return this;
        }
        DoubleFunction<Linearisation> finer = refiner;
        return new Linearisation(
                dimension,
                delays,
                matrices,
                neutral,
                accuracy,
                resolution,
                finer == null ? null : modulus -> finer.apply(modulus).conserving(totals),
                discrete,
                totals,
                tails);
    }

    public boolean isFinite() {
        for (double[] matrix : matrices) {
            if (!Numbers.allFinite(matrix)) {
                return false;
            }
        }
        return neutral.length == 0 || Arrays.stream(neutral).allMatch(Numbers::allFinite);
    }

    /** Writes Δ(λ), by rows. */
    public void characteristic(double re, double im, double[] outRe, double[] outIm) {
        int n = dimension;
        Arrays.fill(outRe, 0, n * n, 0);
        Arrays.fill(outIm, 0, n * n, 0);
        if (discrete) {
            characteristicOfMap(re, im, outRe, outIm);
            return;
        }
        for (int k = 0; k < delays.length; k++) {
            double size = k == 0 ? 1 : Math.exp(-re * delays[k]);
            double cos = k == 0 ? 1 : size * Math.cos(im * delays[k]);
            double sin = k == 0 ? 0 : size * Math.sin(im * delays[k]);
            for (int i = 0; i < n * n; i++) {
                outRe[i] -= matrices[k][i] * cos;
                outIm[i] += matrices[k][i] * sin;
            }
            for (int i = 0; i < n * n && neutral.length > 0; i++) {
                outRe[i] -= neutral[k][i] * (re * cos + im * sin);
                outIm[i] += neutral[k][i] * (re * sin - im * cos);
            }
        }
        for (int i = 0; i < n; i++) {
            outRe[i * n + i] += re;
            outIm[i * n + i] += im;
        }
    }

    private void characteristicOfMap(double re, double im, double[] outRe, double[] outIm) {
        int n = dimension;
        double modulus = Math.exp(re);
        double cos = Math.cos(im);
        double sin = Math.sin(im);
        double[] shift = new double[2];
        for (int k = 0; k < delays.length; k++) {
            Companion.power(cos / modulus, -sin / modulus, (int) delays[k], shift);
            for (int i = 0; i < n * n; i++) {
                outRe[i] -= matrices[k][i] * shift[0];
                outIm[i] -= matrices[k][i] * shift[1];
            }
        }
        for (int i = 0; i < n; i++) {
            outRe[i * n + i] += modulus * cos;
            outIm[i * n + i] += modulus * sin;
        }
    }
}
