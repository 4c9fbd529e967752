package org.mora.spectra;

/** What is removed from each segment before it is tapered. */
public enum Detrend {
    NONE,
    /** The segment's mean. */
    CONSTANT,
    /** The segment's least-squares line. */
    LINEAR
}
