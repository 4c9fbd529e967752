package org.mora.spectra.internal.data;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mora.solver.InvalidInputException;
import org.mora.solver.internal.Numbers;
import org.mora.solver.internal.Options;
import org.mora.solver.internal.Require;
import org.mora.spectra.Analysis;
import org.mora.spectra.Band;
import org.mora.spectra.Detrend;
import org.mora.spectra.Window;

/** The settings of an analysis, and the choices that follow from them. */
public final class AnalysisOptions extends Options<AnalysisOptions> {
    static final int UNSET = -1;

    public final List<String> names;
    public Analysis.Method method = Analysis.Method.WELCH;
    public int segment = UNSET;
    public int overlap = UNSET;
    public int lags = UNSET;

    @Nullable
    public Window window;

    public Detrend detrend = Detrend.CONSTANT;
    public double bandwidth = UNSET;
    public double interval = UNSET;
    public Band band = Band.DEFAULT;
    public long seed = 1;

    public AnalysisOptions(List<String> names) {
        this.names = names;
    }

    public void requireConsistent() {
        boolean multitaper = method == Analysis.Method.MULTITAPER;
        if (multitaper && window != null) {
            throw new InvalidInputException("the multitaper method has tapers of its own; leave out the window");
        }
        if (!multitaper && bandwidth != UNSET) {
            throw new InvalidInputException("only the multitaper method has a bandwidth; choose it, or leave that out");
        }
        if (method != Analysis.Method.WELCH && segment == UNSET && overlap > 0) {
            throw new InvalidInputException(
                    "this method takes the whole series as one segment, so nothing can overlap; give a segment too");
        }
    }

    /** Whether no estimate can be made until all the rows are there. */
    public boolean needsWholeSeries() {
        return segment == UNSET && (method == Analysis.Method.PERIODOGRAM || method == Analysis.Method.LOMB_SCARGLE);
    }

    /** What the summary removes: never less than the mean. */
    Detrend trend() {
        return detrend == Detrend.NONE ? Detrend.CONSTANT : detrend;
    }

    /** About ∛n half-overlapping segments and at least three, so that resolution and averaging both grow with n. */
    static int usualSegment(int samples, boolean more) {
        if (more) {
            return Integer.highestOneBit(samples / 32);
        }
        if (samples < 8) {
            return samples;
        }
        int length = 2 * (samples / (1 + Math.max(3, (int) Math.ceil(Math.cbrt(samples)))));
        return length < 256 ? length : Integer.highestOneBit((int) (length * Math.sqrt(2)));
    }

    /** The segments of the spectrum, for a series that has this many samples and perhaps more. */
    Segments segments(int samples, boolean more) {
        boolean welch = method == Analysis.Method.WELCH;
        int length = segment != UNSET ? segment : welch || more ? usualSegment(samples, more) : samples;
        if (length > samples) {
            throw new InvalidInputException(
                    "a segment of " + length + " samples is longer than the series, which has " + samples
                            + ", and coherence needs several segments; use a shorter one, or leave it to the default");
        }
        int shared = overlap != UNSET ? overlap : welch ? length / 2 : 0;
        Require.between("the overlap of segments of " + length + " samples", shared, 0, length - 1);
        double product = 0;
        if (method == Analysis.Method.MULTITAPER) {
            product = bandwidth != UNSET ? bandwidth : length < 64 ? 2 : length < 256 ? 3 : 4;
            if (2 * product >= length) {
                throw new InvalidInputException("a time-bandwidth product of " + Numbers.show(product)
                        + " needs more than " + Numbers.show(2 * product) + " samples in a segment, but there are "
                        + length + "; use a smaller one");
            }
        }
        Window taper = window != null ? window : welch ? Window.HANN : Window.RECTANGULAR;
        return new Segments(length, shared, taper, product, detrend, method == Analysis.Method.LOMB_SCARGLE);
    }
}
