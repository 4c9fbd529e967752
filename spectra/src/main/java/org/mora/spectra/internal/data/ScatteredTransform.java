package org.mora.spectra.internal.data;

import java.util.Arrays;

/**
 * The Fourier sums Σ v_j exp(−2πi k x_j) of values at any places, to about twelve digits: each value is spread over
 * a grid as a Gaussian, which is divided out after an FFT (Greengard and Lee 2004).
 */
final class ScatteredTransform {
    private static final int REACH = 14;

    /** The Gaussian is exp(−SHARPNESS·d²) at d grid points; this balances its cut-off against aliasing. */
    private static final double SHARPNESS = 0.75 * Math.PI / REACH;

    private final int size;
    private final double[] grid;
    private final double[] bell = new double[2 * REACH];
    private final double[] gains;
    private final SplitRadixFft fft;

    ScatteredTransform(int bins) {
        size = Math.max(64, 2 * Integer.highestOneBit(4 * (bins - 1) - 1));
        grid = new double[size + 2 * REACH];
        gains = new double[bins];
        fft = new SplitRadixFft(size);
        Arrays.setAll(bell, j -> Math.exp(-SHARPNESS * (j - REACH) * (j - REACH)));
        Arrays.setAll(
                gains, k -> Math.sqrt(SHARPNESS / Math.PI) * Math.exp(Math.pow(Math.PI * k / size, 2) / SHARPNESS));
    }

    /** The places are {@code rate} times the time since the first. */
    void apply(double[] times, double rate, double[] values, double[] re, double[] im) {
        Arrays.fill(grid, 0);
        for (int i = 0; i < values.length; i++) {
            double turns = (times[i] - times[0]) * rate;
            double place = (turns - Math.floor(turns)) * size;
            int first = (int) Math.ceil(place);
            double ahead = first - place;
            double height = values[i] * Math.exp(SHARPNESS * ahead * (2 * REACH - ahead));
            double ratio = Math.exp(-2 * SHARPNESS * ahead);
            for (int j = 0; j < bell.length; j++) {
                grid[first + j] += height * bell[j];
                height *= ratio;
            }
        }
        // Grid point p is stored at p + REACH; those beyond either end wrap around.
        for (int j = 0; j < REACH; j++) {
            grid[size + j] += grid[j];
            grid[REACH + j] += grid[size + REACH + j];
        }
        fft.realForward(grid, REACH);
        for (int k = 0; k < gains.length; k++) {
            re[k] = gains[k] * grid[REACH + 2 * k];
            im[k] = k == 0 ? 0 : gains[k] * grid[REACH + 2 * k + 1];
        }
    }
}
