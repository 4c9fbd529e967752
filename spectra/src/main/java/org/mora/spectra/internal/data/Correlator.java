package org.mora.spectra.internal.data;

import java.util.Arrays;
import org.mora.spectra.Detrend;
import org.mora.spectra.Window;

/**
 * The usual sample correlations of evenly spaced series (the mean of the whole record removed, sums divided by its
 * length), from blocks that are transformed as they come.
 */
final class Correlator {
    private final int lags;
    private final int block;
    private final double[] origins;
    private final SegmentTransform transform;
    private final SplitRadixFft fft;
    private final double[] scratch;

    /** Each channel's block, followed by as many zeros. */
    private final double[][] held;

    private final double[][] first;
    private final double[][] recent;
    private final double[][][] sumRe;
    private final double[][][] sumIm;
    private final double[][] re;
    private final double[][] im;
    private final double[][] earlierRe;
    private final double[][] earlierIm;
    private long count;

    /** The origins are near the means, so that the sums keep their digits. */
    Correlator(int lags, double[] origins) {
        int channels = origins.length;
        this.lags = lags;
        this.origins = origins;
        block = Math.max(256, 2 * Integer.highestOneBit(lags));
        transform = new SegmentTransform(Windows.weights(Window.RECTANGULAR, 2 * block), Detrend.NONE);
        fft = new SplitRadixFft(2 * block);
        scratch = new double[2 * block];
        held = new double[channels][2 * block];
        first = new double[channels][lags];
        recent = new double[channels][block];
        sumRe = new double[channels][channels][block + 1];
        sumIm = new double[channels][channels][block + 1];
        re = new double[channels][block + 1];
        im = new double[channels][block + 1];
        earlierRe = new double[channels][block + 1];
        earlierIm = new double[channels][block + 1];
    }

    void add(double[] row) {
        int place = (int) (count & (block - 1));
        for (int channel = 0; channel < origins.length; channel++) {
            double value = row[channel] - origins[channel];
            held[channel][place] = value;
            recent[channel][place] = value;
            if (count < lags) {
                first[channel][place] = value;
            }
        }
        count++;
        if (place == block - 1) {
            addBlock();
        }
    }

    /** Ends the series. If {@code mirrored}, its samples came newest first. */
    Correlogram finish(SeriesMoments spread, boolean mirrored) {
        addBlock();
        int channels = origins.length;
        double[][][] values = new double[channels][channels][];
        for (int a = 0; a < channels; a++) {
            for (int b = 0; b < channels; b++) {
                values[mirrored ? b : a][mirrored ? a : b] = correlations(a, b, spread);
            }
        }
        long[] pairs = new long[lags + 1];
        Arrays.fill(pairs, count);
        return new Correlogram(values, pairs);
    }

    /** Adds the products within the block, and those of the earlier block with it, which lies half a turn on. */
    private void addBlock() {
        for (int channel = 0; channel < origins.length; channel++) {
            System.arraycopy(re[channel], 0, earlierRe[channel], 0, block + 1);
            System.arraycopy(im[channel], 0, earlierIm[channel], 0, block + 1);
            transform.apply(held[channel], scratch, re[channel], im[channel]);
            Arrays.fill(held[channel], 0);
        }
        for (int a = 0; a < origins.length; a++) {
            for (int b = 0; b < origins.length; b++) {
                for (int k = 0; k <= block; k++) {
                    double sign = 1 - 2 * (k & 1);
                    double x = re[a][k] + sign * earlierRe[a][k];
                    double y = im[a][k] + sign * earlierIm[a][k];
                    sumRe[a][b][k] += x * re[b][k] + y * im[b][k];
                    sumIm[a][b][k] += x * im[b][k] - y * re[b][k];
                }
            }
        }
    }

    private double[] correlations(int a, int b, SeriesMoments spread) {
        for (int k = 0; k < block; k++) {
            scratch[2 * k] = sumRe[a][b][k];
            scratch[2 * k + 1] = sumIm[a][b][k];
        }
        scratch[1] = sumRe[a][b][block];
        fft.realBackward(scratch);
        double meanA = spread.mean(a) - origins[a];
        double meanB = spread.mean(b) - origins[b];
        double early = count * meanA;
        double late = count * meanB;
        double scale = count * Math.sqrt(spread.variance(a)) * Math.sqrt(spread.variance(b));
        double[] values = new double[lags + 1];
        for (int lag = 0; lag <= lags; lag++) {
            if (lag > 0) {
                early -= recent[a][(int) ((count - lag) & (block - 1))];
                late -= first[b][lag - 1];
            }
            values[lag] = (2 * scratch[lag] - meanB * early - meanA * late + (count - lag) * meanA * meanB) / scale;
        }
        return values;
    }
}
