package org.mora.solver.internal.roots;

import org.mora.solver.internal.Numbers;

/**
 * Where a block has no roots: wherever its characteristic matrix is diagonally dominant in some scaling of the
 * variables, which is when the matrix of bounds on its entries is an M-matrix.
 */
final class RootBound {
    private RootBound() {}

    /** A height that no root on or right of the line reaches. It is zero if there is no such root at all. */
    static double height(Block block, double line, double[] couplings) {
        int n = block.n;
        double[] work = new double[n * n];
        if (isDominant(block, line, 0, couplings, work)) {
            return 0;
        }
        double high = 0;
        for (int i = 0; i < n; i++) {
            double sum = 0;
            for (int j = 0; j < n; j++) {
                sum += couplings[i * n + j];
            }
            double gap = Math.max(line - block.diagonal[i], 0);
            sum *= 1 + 1e-9;
            high = Math.max(high, Math.sqrt(Math.max(0, (sum - gap) * (sum + gap))));
        }
        for (int tries = 0; n > 1 && tries < 40 && isDominant(block, line, 0.7 * high, couplings, work); tries++) {
            high *= 0.7;
        }
        return 1.01 * high;
    }

    /** A real part that no root exceeds, not left of the given one. */
    static double rightEdge(Block block, double from) {
        double[] work = new double[block.n * block.n];
        double low = from;
        double high = Math.max(from, 0) + 2 * block.n * block.rate();
        for (int i = 0; i < 80; i++) {
            double middle = 0.5 * (low + high);
            if (isDominant(block, middle, 0, block.couplings(middle), work)) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return high;
    }

    private static boolean isDominant(Block block, double line, double height, double[] couplings, double[] work) {
        int n = block.n;
        for (int i = 0; i < n * n; i++) {
            work[i] = -couplings[i] * (1 + 1e-12);
        }
        for (int i = 0; i < n; i++) {
            work[i * n + i] += Numbers.modulus(Math.max(line - block.diagonal[i], 0), height);
        }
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
