package org.mora.solver.internal.numerics;

/**
 * The LU factors of one complex matrix at a time. Nothing is allocated after it is made, and the matrix is left as it
 * was. Each thread needs its own.
 */
public interface ComplexLu {
    /** The one place that chooses how matrices of this size are factored. */
    static ComplexLu of(int n) {
        return new DenseComplexLu(n);
    }

    /**
     * Factors with row exchanges. A pivot no larger than the least is replaced by it, so that solving with a singular
     * matrix gives a long null vector, as in inverse iteration.
     *
     * @return whether every pivot was larger; if not, and the least is zero, no solution is finite
     */
    boolean factor(ComplexMatrix matrix, double leastPivot);

    /** Factors a diagonally dominant matrix, which needs no exchanges, so that pivot k comes from diagonal entry k. */
    void factorDominant(ComplexMatrix matrix);

    /** Replaces b by A⁻¹b. */
    void solve(double[] re, double[] im);

    /** Replaces the row b by bA⁻¹. Nothing is conjugated. */
    void solveTransposed(double[] re, double[] im);

    void invert(ComplexMatrix inverse);

    /** Writes a positive multiple of the determinant, which itself could overflow. */
    void determinantDirection(double[] out);

    /** Writes a positive multiple of one pivot. */
    void pivotDirection(int k, double[] out);
}
