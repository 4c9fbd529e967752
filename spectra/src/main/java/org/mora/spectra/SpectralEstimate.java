package org.mora.spectra;

import java.util.OptionalDouble;

/**
 * Spectra and cross-spectra of sampled channels, which are numbered from 0, at equally spaced frequencies from zero to
 * half the sampling rate. Immutable.
 *
 * <p>As in SciPy, frequencies are in cycles per time unit, densities are one-sided, and the cross-spectrum of a and b
 * is the mean of conj(X_a)·X_b. {@link #angular} gives the convention of {@link LinearNoise}.
 */
public interface SpectralEstimate {
    int channels();

    /** The number of frequencies. */
    int bins();

    /** The number of segments that were averaged, each counted once for each of its tapers. */
    long segments();

    /**
     * The degrees of freedom of the χ² distribution that a power roughly follows, allowing for overlap. There are half
     * as many at zero frequency and at half the sampling rate.
     */
    double degreesOfFreedom();

    /** The degrees of freedom at one frequency. */
    double degreesOfFreedom(int bin);

    double frequency(int bin);

    double power(int channel, int bin);

    /** The real part of the cross-spectrum. */
    double crossReal(int a, int b, int bin);

    /** The imaginary part of the cross-spectrum. */
    double crossImaginary(int a, int b, int bin);

    /**
     * The magnitude-squared coherence; empty where a channel has no power.
     *
     * @throws org.mora.solver.InvalidInputException if there is only one segment, whose coherence is 1 whatever the data
     */
    OptionalDouble coherence(int a, int b, int bin);

    /** The argument of the cross-spectrum in radians, negative where b lags a; empty where that is zero. */
    OptionalDouble phase(int a, int b, int bin);

    /** The same estimate against angular frequency and two-sided, so that variance = (1/2π) ∫ P dω over both signs. */
    SpectralEstimate angular();
}
