package org.mora.spectra.internal.data;

import org.mora.spectra.Detrend;

/** Removes a mean or a least-squares line from samples at any times. */
final class Trends {
    private Trends() {}

    /** A constant leaves exact zeros. */
    static double[] residuals(Detrend detrend, double[] times, double[] values) {
        int n = values.length;
        double[] left = values.clone();
        if (detrend == Detrend.NONE) {
            return left;
        }
        double mean = 0;
        double middle = 0;
        for (int i = 0; i < n; i++) {
            mean += (values[i] - values[0]) / n;
            middle += (times[i] - times[0]) / n;
        }
        double moment = 0;
        double spread = 0;
        for (int i = 0; i < n; i++) {
            double time = times[i] - times[0] - middle;
            left[i] = values[i] - values[0] - mean;
            moment += time * left[i];
            spread += time * time;
        }
        for (int i = 0; detrend == Detrend.LINEAR && i < n; i++) {
            left[i] -= moment / spread * (times[i] - times[0] - middle);
        }
        return left;
    }
}
