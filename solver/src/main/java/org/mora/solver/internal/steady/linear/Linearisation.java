package org.mora.solver.internal.steady.linear;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;
import org.mora.solver.internal.Numbers;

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
}
