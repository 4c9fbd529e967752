package org.mora.solver.internal.bifurcation.attractor;

import org.jspecify.annotations.Nullable;
import org.mora.solver.Attractor;
import org.mora.solver.internal.integrate.dde.RecordedRun;
import org.mora.solver.internal.steady.roots.Stability;

/**
 * Judges an oscillation near a Hopf point, which changes too slowly to be followed to its end. Its amplitude A should
 * obey A′ = σA + lA³, where σ is the real part of the rightmost root. If two stretches of the run give the same l, that
 * law holds and tells the outcome.
 */
final class AmplitudeEquation {
    /** Over two periods, so that no harmonic below the fifteenth is aliased onto the first. */
    private static final int SAMPLES = 32;

    /** The first amplitude is taken a quarter of the way, which is then three periods from the start. */
    private static final int FEWEST_PERIODS = 12;

    /** The share of the power in the first harmonic above which the oscillation is small enough for the law. */
    private static final double SINUSOIDAL = 0.95;

    /** Amplitudes must differ by this factor, or l is lost in their errors. */
    private static final double CLEAR_CHANGE = 1.15;

    /** The two values of l must agree to this share of the term that decides. */
    private static final double AGREEMENT = 0.1;

    /** The law is trusted only a little beyond what was seen: for this multiple of l, and of the amplitude. */
    private static final double MARGIN = 1.5;

    private static final double LARGEST_GAIN = 1.3;

    private AmplitudeEquation() {}

    static @Nullable LongTermBehaviour judge(StagedRun staged, int lead, NearbyEquilibria.RestPoint centre) {
        Stability roots = centre.stability();
        if (roots == null || roots.im() == 0 || roots.unstable() > 2) {
            return null;
        }
        double period = 2 * Math.PI / roots.im();
        double end = staged.run.time() - period;
        if (end < FEWEST_PERIODS * period) {
            return null;
        }
        double first = amplitude(staged.run, lead, centre.state[lead], end / 4, period);
        double second = amplitude(staged.run, lead, centre.state[lead], end / 2, period);
        double third = amplitude(staged.run, lead, centre.state[lead], end, period);
        double sigma = roots.marginal() ? 0 : roots.re();
        double early = cubicTerm(sigma, first, second, end / 4);
        double late = cubicTerm(sigma, second, third, end / 2);
        if (roots.unstable() == 0) {
            double decay = Math.log(second / third) / (end / 2);
            boolean dies = first > CLEAR_CHANGE * second
                    && second > CLEAR_CHANGE * third
                    && Math.abs(early - late) * second * second < AGREEMENT * decay
                    && sigma + MARGIN * late * third * third < 0;
            return dies ? LongTermBehaviour.resting(centre.state) : null;
        }
        double gain = Math.sqrt(-sigma / late) / third;
        boolean saturates = Math.max(first / third, third / first) > CLEAR_CHANGE
                && Math.abs(early - late) < -AGREEMENT * late
                && gain < LARGEST_GAIN;
        return saturates ? new LongTermBehaviour(Attractor.Kind.PERIODIC, centre.state, period, gain, "") : null;
    }

    /** The l with which the law leads from one amplitude to another in a given time. It is linear in 1/A². */
    private static double cubicTerm(double sigma, double from, double to, double time) {
        double weight = sigma == 0 ? 2 * time : -Math.expm1(-2 * sigma * time) / sigma;
        return (Math.exp(-2 * sigma * time) / (from * from) - 1 / (to * to)) / weight;
    }

    /** The amplitude at the root's frequency over two periods, or NaN unless the run is nearly that sine wave. */
    private static double amplitude(RecordedRun run, int variable, double centre, double time, double period) {
        double re = 0;
        double im = 0;
        double power = 0;
        for (int k = 0; k < SAMPLES; k++) {
            double turns = 2.0 * k / SAMPLES - 1;
            double weight = (1 + Math.cos(Math.PI * turns)) / SAMPLES;
            double value = run.value(variable, time + turns * period) - centre;
            re += 2 * weight * value * Math.cos(2 * Math.PI * turns);
            im += 2 * weight * value * Math.sin(2 * Math.PI * turns);
            power += 2 * weight * value * value;
        }
        double square = re * re + im * im;
        return square > SINUSOIDAL * power ? Math.sqrt(square) : Double.NaN;
    }
}
