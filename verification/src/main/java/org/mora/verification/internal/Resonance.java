package org.mora.verification.internal;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.mora.solver.internal.system.TimeDomain;
import org.mora.verification.Estimate;

/**
 * The place and the amplification of one variable's peak, for a comparison. Each is measured in the same way on the
 * simulated spectrum and on the expected one, whose offset from the theory is taken off.
 */
final class Resonance {
    /** A peak is smoothed down to this share of its height, and its curvature must be this many standard errors. */
    private static final double PEAK_FLOOR = 0.4;

    private static final double PEAK_CLARITY = 8;

    /** The bins are kept up to this multiple of the peak frequency, and some more for the fit's flank. */
    private static final int FOLLOWED = 4;

    private static final int FLANK = 64;

    /** In decay rates. Removing each path's mean spoils the lowest bins, so this fit must reach further. */
    private static final double SPREAD_AT_ZERO = 0.5;

    /** A power at zero with a larger relative error is too often near zero to divide by. */
    private static final double LARGEST_ERROR_AT_ZERO = 0.25;

    /** Of the expected peak. Less is the rounding error of paths that have all died out, and has no peak. */
    private static final double NO_POWER = 1e-12;

    /**
     * A measured quantity.
     *
     * @param expectedError the standard error if the theory holds
     */
    record Measurement(double theory, double simulated, double error, double expectedError) {}

    final int variable;
    private final Theory theory;
    private final Expectation expected;
    private final Plan plan;
    private final double peak;
    private final int top;
    private final int bins;
    private final int reach;
    private final double decay;

    /** NaN if the peak cannot be located. */
    private final double expectedTop;

    private final HalfSamples samples;

    /** For a peak above zero. */
    Resonance(Theory theory, Expectation expected) {
        this.theory = theory;
        this.expected = expected;
        variable = expected.variable();
        plan = expected.plan();
        peak = theory.peaks()[variable];
        double[] power = expected.power();
        top = (int) Math.min(power.length - 1, Math.rint(peak / plan.omega(1)));
        bins = Math.min(power.length, FOLLOWED * top + FLANK);
        decay = Math.min(theory.relaxation().decay() / plan.omega(1), bins / 8.0);
        int room = Math.min(top - Expectation.FIRST_BIN, power.length - 2 - top);
        int half = 2;
        while (half < room && Math.min(power[top - half], power[top + half]) > PEAK_FLOOR * power[top]) {
            half++;
        }
        reach = half;
        double found = room > 2 ? climb(bin -> power[bin]) : Double.NaN;
        boolean clear = Math.abs(found - top) <= reach / 2.0
                && -bend(found).of(power) > PEAK_CLARITY * expected.error(bend(found));
        expectedTop = clear ? found : Double.NaN;
        samples = new HalfSamples(bins, plan.paths());
    }

    /** A map's peak at π has no place to compare. */
    boolean isAtAnEnd() {
        return peak == TimeDomain.of(theory.model()).highestFrequency();
    }

    boolean isLocated() {
        return !Double.isNaN(expectedTop);
    }

    /** What is kept of one path's periodogram. */
    double[] measure(Statistic.Path path) {
        return Arrays.copyOf(path.power(), bins);
    }

    HalfSamples samples() {
        return samples;
    }

    /** Follows the peak as far as it has moved. One that has merged with zero is known only to be near it. */
    Optional<Measurement> place() {
        if (!isLocated() || smoothed(samples.whole(), top) < NO_POWER * expected.power()[top]) {
            return Optional.empty();
        }
        int centre = (int) Math.rint(expectedTop);
        BinSum slope = around(centre, x -> (weight(x - 1) - weight(x + 1)) / 2);
        double expectedError =
                plan.omega(expected.error(slope) / -bend(expectedTop).of(expected.power()));
        return samples.estimate(HalfSamples.Scale.FREE, this::climb).map(found -> {
            boolean atAnEnd = found.value() == 0 || found.value() >= bins - 1;
            double simulated = found.value() == 0 ? 0 : peak + plan.omega(found.value() - expectedTop);
            double error = Math.max(found.error(), atAnEnd ? reach : 0);
            return new Measurement(peak, Math.max(0, simulated), plan.omega(error), expectedError);
        });
    }

    /** Empty if the paths cannot measure the power at zero. */
    Optional<Measurement> amplification() {
        double[] power = expected.power();
        double high = theory.spectrum().power(variable, peak);
        double low = high / theory.amplifications()[variable];
        BinSum atZero = SpectrumShape.level(0, SPREAD_AT_ZERO * decay, Expectation.FIRST_BIN, bins - 1);
        BinSum atTop = height(isLocated() ? expectedTop : peak / plan.omega(1));
        if (!(expected.error(atZero) <= LARGEST_ERROR_AT_ZERO * low)) {
            return Optional.empty();
        }
        double highOffset = atTop.of(power) - high;
        double lowOffset = atZero.of(power) - low;
        Optional<Estimate> ratio = samples.estimate(HalfSamples.Scale.FREE, mean -> {
            double above = (isLocated() ? height(climb(mean)) : atTop).of(mean) - highOffset;
            double below = atZero.of(mean) - lowOffset;
            return above > 0 && below > 0 ? above / below : Double.NaN;
        });
        // Fieller's test: the difference of the two powers is normal, but their ratio is skewed.
        double below = samples.estimate(HalfSamples.Scale.FREE, atZero::of)
                        .orElseThrow()
                        .value()
                - lowOffset;
        BinSum balance = BinSum.over(0, bins - 1, bin -> atTop.weight(bin) - high / low * atZero.weight(bin));
        return ratio.map(
                found -> new Measurement(high / low, found.value(), found.error(), expected.error(balance) / below));
    }

    private BinSum height(double centre) {
        double spread = SpectrumShape.SMOOTHING * Math.max(decay, isLocated() ? reach : 0);
        return SpectrumShape.level(centre, spread, Expectation.FIRST_BIN, bins - 1);
    }

    /** Uphill from the theory's peak to a top of the smoothed spectrum, so that another peak is not taken for it. */
    private double climb(IntToDoubleFunction power) {
        int at = top;
        int direction = smoothed(power, at + 1) > smoothed(power, at - 1) ? 1 : -1;
        while (at > 0 && at < bins - 1 && smoothed(power, at + direction) > smoothed(power, at)) {
            at += direction;
        }
        return at + SpectrumShape.vertex(smoothed(power, at - 1), smoothed(power, at), smoothed(power, at + 1));
    }

    private double smoothed(IntToDoubleFunction power, int centre) {
        double sum = weight(0) * power.applyAsDouble(bin(centre));
        for (int x = 1; x <= reach; x++) {
            sum += weight(x) * (power.applyAsDouble(bin(centre - x)) + power.applyAsDouble(bin(centre + x)));
        }
        return sum;
    }

    private int bin(int anyBin) {
        return Math.max(Expectation.FIRST_BIN, SpectrumShape.mirrored(anyBin, bins - 1));
    }

    /** With these weights, a top is the vertex of a parabola that is fitted around it. */
    private double weight(int distance) {
        return Math.max(0, 1 - Math.pow(distance / (reach + 1.0), 2));
    }

    /** The second difference of the smoothed spectrum. */
    private BinSum bend(double centre) {
        return around((int) Math.rint(centre), x -> weight(x - 1) - 2 * weight(x) + weight(x + 1));
    }

    private BinSum around(int centre, IntToDoubleFunction ofDistance) {
        double[] weights = new double[bins];
        for (int x = -reach - 1; x <= reach + 1; x++) {
            weights[bin(centre + x)] += ofDistance.applyAsDouble(x);
        }
        return new BinSum(0, weights);
    }
}
