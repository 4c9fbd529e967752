package org.mora.spectra.internal.data;

import java.util.Arrays;
import org.mora.spectra.Window;

/** The weights of each {@link Window}. */
public final class Windows {
    private Windows() {}

    public static double[] weights(Window window, int length) {
        double[] weights = new double[length];
        Arrays.setAll(weights, i -> weight(window, (double) i / length));
        return weights;
    }

    /** The weight at a position from 0 to 1 in the segment. */
    private static double weight(Window window, double position) {
        return switch (window) {
            case RECTANGULAR -> 1;
            case HANN -> cosines(position, 0.5, 0.5);
            case HAMMING -> cosines(position, 0.54, 0.46);
            case BLACKMAN -> cosines(position, 0.42, 0.5, 0.08);
            case BLACKMAN_HARRIS -> cosines(position, 0.35875, 0.48829, 0.14128, 0.01168);
            case FLAT_TOP -> cosines(position, 0.21557895, 0.41663158, 0.277263158, 0.083578947, 0.006947368);
            case BARTLETT -> 1 - Math.abs(2 * position - 1);
            case TUKEY -> Math.abs(position - 0.5) <= 0.25 ? 1 : cosines(2 * position, 0.5, 0.5);
        };
    }

    private static double cosines(double position, double... amplitudes) {
        double sum = 0;
        for (int k = 0; k < amplitudes.length; k++) {
            sum += (k % 2 == 0 ? 1 : -1) * amplitudes[k] * Math.cos(2 * Math.PI * k * position);
        }
        return sum;
    }
}
