package org.mora.solver.internal.system;

import org.ejml.data.DMatrixRMaj;
import org.mora.solver.InvalidInputException;

/** Numbers the state of a map with lags: the variables, and then each one's past as far back as it is read. */
public final class Companion {
    /** Dense algebra on a larger state takes minutes. */
    private static final int LARGEST = 1000;

    private final int[] depths;
    private final int[] offsets;

    /** Takes the longest lag of each variable. */
    public Companion(int[] depths) {
        this.depths = depths;
        offsets = new int[depths.length + 1];
        offsets[0] = depths.length;
        for (int j = 0; j < depths.length; j++) {
            offsets[j + 1] = offsets[j] + depths[j];
        }
    }

    public int size() {
        return offsets[depths.length];
    }

    public int depth(int variable) {
        return depths[variable];
    }

    public int index(int variable, int lag) {
        return lag == 0 ? variable : offsets[variable] + lag - 1;
    }

    /** The matrix that ages the past by one generation. The variables' own rows are left for the caller. */
    public DMatrixRMaj shifts() {
        if (size() > LARGEST) {
            throw new InvalidInputException("the map's variables and lags add up to " + size()
                    + ", but its linear analysis takes at most " + LARGEST + ". Shorten the lags, or simulate it");
        }
        DMatrixRMaj matrix = new DMatrixRMaj(size(), size());
        for (int j = 0; j < depths.length; j++) {
            for (int lag = 1; lag <= depths[j]; lag++) {
                matrix.set(index(j, lag), index(j, lag - 1), 1);
            }
        }
        return matrix;
    }

    /** Writes an integer power of a complex number. Products keep a tiny imaginary part exact, as an angle would not. */
    public static void power(double re, double im, int exponent, double[] out) {
        double x = 1;
        double y = 0;
        for (int bit = Integer.highestOneBit(exponent); bit > 0; bit >>= 1) {
            double squareRe = x * x - y * y;
            double squareIm = 2 * x * y;
            boolean set = (exponent & bit) != 0;
            x = set ? squareRe * re - squareIm * im : squareRe;
            y = set ? squareRe * im + squareIm * re : squareIm;
        }
        out[0] = x;
        out[1] = y;
    }
}
