package org.mora.spectra;

/** The taper that each segment is multiplied by. All are periodic, as SciPy's are for spectral analysis. */
public enum Window {
    /** No taper, SciPy's "boxcar". */
    RECTANGULAR,
    HANN,
    HAMMING,
    BLACKMAN,
    BLACKMAN_HARRIS,
    FLAT_TOP,
    BARTLETT,
    /** Flat, with cosine flanks that together take half of the segment. */
    TUKEY
}
