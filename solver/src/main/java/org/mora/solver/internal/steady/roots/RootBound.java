package org.mora.solver.internal.steady.roots;

import java.util.Arrays;
import java.util.function.DoublePredicate;
import org.mora.solver.internal.Numbers;
import org.mora.solver.internal.numerics.Bisection;

/**
 * Where a block has no roots: wherever its characteristic matrix is diagonally dominant in some scaling of the
 * variables, which is when the matrix of bounds on its entries is an M-matrix.
 */
final class RootBound {
    /** Beyond this, exp(−λτ) is too large to be squared. */
    private static final double LARGEST_EXPONENT = 300;

    /** More than a double has bits, since an edge may be far nearer to zero than the bracket's ends. */
    private static final int HALVINGS = 64;

    /** The first keeps rounding from making a matrix seem dominant; a bound by row sums must clear that in turn. */
    private static final double PADDING = 1 + 1e-12;

    private static final double ROW_PADDING = 1 + 1e-9;

    /**
     * A height only sets the length of a walk, so it is sought coarsely: raised by a factor, and by a share of the rate in
     * case it is zero; lowered by another, to a millionth at most; and given a margin, to end the walk clear of a root.
     */
    private static final double RAISING = 1.5;

    private static final double LEAST_RISE = 0.01;
    private static final double LOWERING = 0.7;
    private static final int MOST_LOWERINGS = 40;
    private static final double MARGIN = 1.01;

    private static final double[] NONE = new double[0];

    private final IrreducibleBlock block;
    private final int n;
    private final double line;
    private final double[] couplings;
    private final double[] ofDerivatives;
    private final double[] work;
    private double[][] tails = {};

    private RootBound(IrreducibleBlock block, double line) {
        this.block = block;
        this.line = line;
        n = block.n;
        couplings = block.couplings(line, false);
        ofDerivatives = block.isNeutral() ? block.couplings(line, true) : NONE;
        work = new double[n * n];
    }

    /** The furthest left that the characteristic matrix can be evaluated. */
    static double leftmost(IrreducibleBlock block) {
        return -LARGEST_EXPONENT / block.longestDelay();
    }

    /** A height that no root on or right of the line reaches. It is zero if there is no such root at all. */
    static double height(IrreducibleBlock block, double line) {
        return new RootBound(block, line).height();
    }

    /** A real part that no root exceeds, not left of the given one. */
    static double rightEdge(IrreducibleBlock block, double from) {
        DoublePredicate free = line -> new RootBound(block, line).isDominant(0);
        double high = Math.max(from, 0) + 2 * block.n * block.rate();
        while (!free.test(high) && high > 0 && Double.isFinite(high)) {
            high *= 2;
        }
        return Bisection.firstTrue(free, from, high, HALVINGS);
    }

    /**
     * Right of this, a neutral equation has finitely many roots, and keeps that under small changes of its delays. For
     * one neutral term it is the line that its chain of roots tends to. Minus infinity for other equations.
     */
    static double essentialEdge(IrreducibleBlock block) {
        if (!block.isNeutral() || new RootBound(block, leftmost(block)).neutralTermsContract()) {
            return Double.NEGATIVE_INFINITY;
        }
        return Bisection.firstTrue(
                line -> new RootBound(block, line).neutralTermsContract(), leftmost(block), -leftmost(block), HALVINGS);
    }

    private double height() {
        if (isDominant(0)) {
            return 0;
        }
        tails = block.tailBounds(line);
        double high = 0;
        for (int i = 0; i < n; i++) {
            double sum = 0;
            for (int j = 0; j < n; j++) {
                sum += couplings[i * n + j] * ROW_PADDING;
            }
            high = Math.max(high, Math.sqrt(Math.max(0, (sum - gap(i)) * (sum + gap(i)))));
        }
        while (block.isNeutral() && Double.isFinite(high) && !isDominant(high)) {
            high = RAISING * high + LEAST_RISE * block.rate();
        }
        for (int tries = 0;
                (n > 1 || tails.length > 0) && tries < MOST_LOWERINGS && isDominant(LOWERING * high);
                tries++) {
            high *= LOWERING;
        }
        return MARGIN * high;
    }

    private double gap(int variable) {
        return Math.max(line - block.diagonal[variable], 0);
    }

    private boolean isDominant(double height) {
        for (int i = 0; i < n; i++) {
            double distance = Numbers.modulus(gap(i), height);
            for (int j = i * n; j < (i + 1) * n; j++) {
                double neutral =
                        ofDerivatives.length == 0 ? 0 : ofDerivatives[j] * (distance + Math.abs(block.diagonal[i]));
                double atHeight = tails.length == 0 ? couplings[j] : tails[0][j] + tails[1][j] / height;
                work[j] = -PADDING * (Math.min(couplings[j], atHeight) + neutral);
            }
            work[i * n + i] += distance;
        }
        return hasPositivePivots();
    }

    private boolean neutralTermsContract() {
        Arrays.setAll(work, at -> (at % (n + 1) == 0 ? 1 : 0) - ofDerivatives[at]);
        return hasPositivePivots();
    }

    private boolean hasPositivePivots() {
        for (int k = 0; k < n; k++) {
            if (!(work[k * n + k] > 0)) {
                return false;
            }
            for (int i = k + 1; i < n; i++) {
                double factor = work[i * n + k] / work[k * n + k];
                for (int j = k + 1; j < n; j++) {
                    work[i * n + j] -= factor * work[k * n + j];
                }
            }
        }
        return true;
    }
}
