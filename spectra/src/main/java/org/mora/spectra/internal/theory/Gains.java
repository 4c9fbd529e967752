package org.mora.spectra.internal.theory;

/** A complex gain from each noise source to one variable, at one frequency. */
final class Gains {
    final double[] re;
    final double[] im;

    Gains(int sources) {
        re = new double[sources];
        im = new double[sources];
    }

    void clear() {
        for (int source = 0; source < re.length; source++) {
            re[source] = 0;
            im[source] = 0;
        }
    }

    /** Adds the product of two complex numbers to a source's gain. */
    void add(int source, double firstRe, double firstIm, double secondRe, double secondIm) {
        re[source] += firstRe * secondRe - firstIm * secondIm;
        im[source] += firstRe * secondIm + firstIm * secondRe;
    }

    double power() {
        return crossRe(this);
    }

    /** The real part of Σ conj(this)·other. */
    double crossRe(Gains other) {
        double sum = 0;
        for (int source = 0; source < re.length; source++) {
            sum += re[source] * other.re[source] + im[source] * other.im[source];
        }
        return sum;
    }

    /** The imaginary part of Σ conj(this)·other. */
    double crossIm(Gains other) {
        double sum = 0;
        for (int source = 0; source < re.length; source++) {
            sum += re[source] * other.im[source] - im[source] * other.re[source];
        }
        return sum;
    }
}
