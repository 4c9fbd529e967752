package org.mora.spectra;

/** What is removed from each segment before it is tapered. */
public enum Detrend {
    NONE,
    /** The segment's mean. */
    CONSTANT,
    /** The segment's least-squares line. */
    LINEAR;

    /** What is left of values at any times. A constant leaves exact zeros. */
    double[] residuals(double[] times, double[] values) {
        int n = values.length;
        double[] left = values.clone();
        if (this == NONE) {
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
        for (int i = 0; this == LINEAR && i < n; i++) {
            left[i] -= moment / spread * (times[i] - times[0] - middle);
        }
        return left;
    }
}
