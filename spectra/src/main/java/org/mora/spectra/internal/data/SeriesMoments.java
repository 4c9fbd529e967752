package org.mora.spectra.internal.data;

/** Running means and variances of several series, and the size of their changes from one sample to the next. */
final class SeriesMoments {
    private final double[] means;
    private final double[] squares;
    private final double[] changes;
    private final double[] last;
    private long count;

    SeriesMoments(int channels) {
        means = new double[channels];
        squares = new double[channels];
        changes = new double[channels];
        last = new double[channels];
    }

    void add(double[] row) {
        double weight = 1.0 / ++count;
        for (int i = 0; i < means.length; i++) {
            double away = row[i] - means[i];
            means[i] += away * weight;
            squares[i] += away * (row[i] - means[i]);
            changes[i] += count == 1 ? 0 : (row[i] - last[i]) * (row[i] - last[i]);
            last[i] = row[i];
        }
    }

    long count() {
        return count;
    }

    double mean(int channel) {
        return means[channel];
    }

    double variance(int channel) {
        return squares[channel] / count;
    }

    double meanSquareChange(int channel) {
        return changes[channel] / (count - 1);
    }
}
