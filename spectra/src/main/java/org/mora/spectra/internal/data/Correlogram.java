package org.mora.spectra.internal.data;

import java.util.Arrays;
import org.mora.solver.InvalidInputException;
import org.mora.spectra.Detrend;

/**
 * Correlations at lags from zero up.
 *
 * @param values at [a][b][lag], of a now with b later; not finite where there is none
 */
record Correlogram(double[][][] values, long[] pairs) {
    private static final double MOST_PRODUCTS = 5e9;
    private static final int FEWEST_PAIRS = 3;

    /** For uneven times: each pair of samples counts at the nearest lag, which is normalised by its own pairs. */
    static Correlogram slotted(double[] times, double[][] series, double step, int lags) {
        int channels = series.length;
        if ((double) times.length * lags * channels * channels > MOST_PRODUCTS) {
            throw new InvalidInputException("with uneven times, " + lags + " lags of " + times.length
                    + " samples would take too long; ask for fewer lags or series");
        }
        double[][] centred = Arrays.stream(series)
                .map(values -> Trends.residuals(Detrend.CONSTANT, times, values))
                .toArray(double[][]::new);
        double[][][] sums = new double[channels][channels][lags + 1];
        double[][] early = new double[channels][lags + 1];
        double[][] late = new double[channels][lags + 1];
        long[] pairs = new long[lags + 1];
        for (int i = 0; i < times.length; i++) {
            for (int j = i; j < times.length && times[j] - times[i] < (lags + 0.5) * step; j++) {
                int lag = (int) Math.min(lags, Math.round((times[j] - times[i]) / step));
                if (lag == 0 && j > i) {
                    continue;
                }
                pairs[lag]++;
                for (int a = 0; a < channels; a++) {
                    early[a][lag] += centred[a][i] * centred[a][i];
                    late[a][lag] += centred[a][j] * centred[a][j];
                    for (int b = 0; b < channels; b++) {
                        sums[a][b][lag] += centred[a][i] * centred[b][j];
                    }
                }
            }
        }
        for (int a = 0; a < channels; a++) {
            for (int b = 0; b < channels; b++) {
                for (int lag = 0; lag <= lags; lag++) {
                    sums[a][b][lag] /=
                            pairs[lag] < FEWEST_PAIRS ? 0 : Math.sqrt(early[a][lag]) * Math.sqrt(late[b][lag]);
                }
            }
        }
        return new Correlogram(sums, pairs);
    }
}
