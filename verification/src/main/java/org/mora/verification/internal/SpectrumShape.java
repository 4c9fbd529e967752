package org.mora.verification.internal;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The place, height and width of the highest peak in a mean of Hann periodograms. Frequencies are in bins. */
final class SpectrumShape {
    /** No peak is narrower than the decay rate. Smoothing over this share of it hardly moves one. */
    static final double SMOOTHING = 0.35;

    /**
     * A parabola is fitted over this share of a peak's half-width if there are this many paths. That lowers the peak by
     * about 1%, which is a third of the sampling error. The ninth root of the paths keeps those two in step.
     */
    private static final double FITTING = 0.3;

    private static final double FITTED_PATHS = 512;

    /** The narrowest weights that leave a parabola enough bins. */
    private static final double FINEST = 1.2;

    /** The window alone gives a line the half-width 0.72. Below twice that, its own width cannot be told. */
    private static final double RESOLVED = 1.5;

    /** The variance of the window's response. It adds this share of a parabola's leading coefficient to its value. */
    private static final double WINDOW_VARIANCE = 1.0 / 3;

    /** Each pass fits over the width that the one before has found. */
    private static final int PASSES = 3;

    /** A spectrum that grows by this factor within two bins of zero has nothing there that the bins could show. */
    private static final double STEEPEST_RISE = 5;

    private final double[] power;
    private final int firstBin;
    private final double narrowest;
    private final double top;
    private double height;
    private double low;
    private double high;

    /**
     * Takes the bins from zero to half the sampling rate.
     *
     * @param firstBin those below it are not to be trusted
     * @param narrowest the half-width below which no peak is expected
     */
    SpectrumShape(double[] power, int firstBin, double narrowest, int paths) {
        this.power = power;
        this.firstBin = firstBin;
        this.narrowest = Math.min(narrowest, power.length / 8.0);
        top = findTop();
        double share = FITTING * StrictMath.pow(FITTED_PATHS / paths, 1.0 / 9);
        double width = this.narrowest;
        for (int pass = 0; pass < PASSES; pass++) {
            double spread = Math.max(FINEST, share * width);
            height = level(top, spread);
            low = crossing(top, -spread, height / 2);
            high = crossing(top, spread, height / 2);
            double found = Double.isFinite(high - low) ? (high - low) / 2 : halfWidth();
            // Noise ends a walk early, so only a far narrower peak than expected is believed.
            width = found < this.narrowest / 2 ? found : Math.max(this.narrowest, Math.min(found, power.length / 4.0));
        }
    }

    /** The top of the smoothed spectrum, between bins by a parabola. */
    double top() {
        return top;
    }

    /** The distance to half height on the nearer side; infinite if the spectrum falls that far on neither. */
    double halfWidth() {
        return Math.min(top - low, high - top);
    }

    boolean isResolved() {
        return halfWidth() >= RESOLVED;
    }

    /** NaN unless the peak is resolved and falls to half on both sides. */
    double quality() {
        return isResolved() && Double.isFinite(high - low) ? top / (high - low) : Double.NaN;
    }

    /**
     * NaN if the peak, or the power at zero, is not resolved.
     *
     * @param folded whether sampling has folded a tail onto the spectrum. One that falls as 1/ω² adds a third of the
     *     last bin's power to the first
     */
    double amplification(boolean folded) {
        if (top == 0) {
            return 1;
        }
        double spread = Math.max(FINEST, SMOOTHING * narrowest);
        for (int pass = 1; pass < PASSES; pass++) {
            double doubled = crossing(0, spread, 2 * level(0, spread));
            spread = Math.max(FINEST, SMOOTHING * Math.min(narrowest, doubled));
        }
        double alias = folded ? level(power.length - 1, power.length / 32.0) / 3 : 0;
        double atZero = level(0, spread) - alias;
        boolean measured = atZero > alias && level(2, spread) - alias < STEEPEST_RISE * atZero;
        return isResolved() && measured ? Math.max(1, (height - alias) / atZero) : Double.NaN;
    }

    /**
     * The spectrum at a place before the window smoothed it, from a parabola that is fitted with Gaussian weights. The
     * bins are mirrored at both ends.
     */
    static BinSum level(double centre, double wanted, int firstBin, int lastBin) {
        double spread = Math.max(wanted, centre < 2 * firstBin ? firstBin : FINEST);
        int from = (int) Math.floor(centre - 3 * spread);
        int to = (int) Math.ceil(centre + 3 * spread);
        double[] bell = new double[to - from + 1];
        double[] m = new double[5];
        for (int k = from; k <= to; k++) {
            double x = (k - centre) / spread;
            bell[k - from] = mirrored(k, lastBin) < firstBin ? 0 : StrictMath.exp(-x * x / 2);
            double term = bell[k - from];
            for (int order = 0; order < m.length; order++, term *= x) {
                m[order] += term;
            }
        }
        // The first and last rows of the adjugate of the normal equations give the constant and the square's term.
        double[] constant = {m[2] * m[4] - m[3] * m[3], m[2] * m[3] - m[1] * m[4], m[1] * m[3] - m[2] * m[2]};
        double[] square = {constant[2], m[1] * m[2] - m[0] * m[3], m[0] * m[2] - m[1] * m[1]};
        double determinant = m[0] * constant[0] + m[1] * constant[1] + m[2] * constant[2];
        double[] c = new double[3];
        Arrays.setAll(c, i -> (constant[i] - WINDOW_VARIANCE / (spread * spread) * square[i]) / determinant);
        int first = Math.max(0, Math.min(from, 2 * lastBin - to));
        double[] weights = new double[Math.min(lastBin, Math.max(to, -from)) - first + 1];
        for (int k = from; k <= to; k++) {
            double x = (k - centre) / spread;
            weights[mirrored(k, lastBin) - first] += bell[k - from] * (c[0] + x * (c[1] + x * c[2]));
        }
        return new BinSum(first, weights);
    }

    /** The spectrum is even and periodic. */
    static int mirrored(int anyBin, int lastBin) {
        int wrapped = Math.floorMod(anyBin, 2 * lastBin);
        return Math.min(wrapped, 2 * lastBin - wrapped);
    }

    /** How far from the middle of three equally spaced values their parabola is highest. */
    static double vertex(double before, double middle, double after) {
        double bend = before - 2 * middle + after;
        return bend < 0 ? (before - after) / (2 * bend) : 0;
    }

    private double level(double centre, double spread) {
        return level(centre, spread, firstBin, power.length - 1).of(power);
    }

    /** Where the fitted spectrum first passes a value, in steps as wide as the fit; infinite if it ends first. */
    private double crossing(double start, double step, double value) {
        double at = start;
        double before = level(at, Math.abs(step)) - value;
        while (step < 0 ? at > 0 : at < power.length - 1) {
            double next = Math.max(0, Math.min(power.length - 1, at + step / 2));
            double after = level(next, Math.abs(step)) - value;
            if (before > 0 != after > 0) {
                return at + (next - at) * before / (before - after);
            }
            at = next;
            before = after;
        }
        return step * Double.POSITIVE_INFINITY;
    }

    private double findTop() {
        double width = Math.max(1, SMOOTHING * narrowest);
        double[] kernel = IntStream.rangeClosed(0, (int) (3 * width))
                .mapToDouble(k -> Math.exp(-0.5 * k * k / (width * width)))
                .toArray();
        int reach = kernel.length - 1;
        double[] raw = new double[power.length + 1 + 2 * reach];
        Arrays.setAll(raw, k -> power[Math.max(firstBin, mirrored(k - reach, power.length - 1))]);
        double[] smooth = new double[power.length + 1];
        int best = 0;
        for (int bin = 0; bin < smooth.length; bin++) {
            for (int k = -reach; k <= reach; k++) {
                smooth[bin] += kernel[Math.abs(k)] * raw[bin + k + reach];
            }
            best = bin < power.length && smooth[bin] > smooth[best] ? bin : best;
        }
        return best == 0 ? 0 : best + vertex(smooth[best - 1], smooth[best], smooth[best + 1]);
    }
}
