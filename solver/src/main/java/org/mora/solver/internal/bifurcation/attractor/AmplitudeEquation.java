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
    private static final int SAMPLES = 32;
    private static final double CLEAR_CHANGE = 1.15;

    private AmplitudeEquation() {}

    static @Nullable LongTermBehaviour judge(StagedRun course, int lead, NearbyEquilibria.Point centre) {
        Stability roots = centre.stability();
        if (roots == null || roots.im() == 0 || roots.unstable() > 2) {
            return null;
        }
        double period = 2 * Math.PI / roots.im();
        double end = course.run.time() - period;
        if (end < 12 * period) {
            return null;
        }
        double first = amplitude(course.run, lead, centre.state[lead], end / 4, period);
        double second = amplitude(course.run, lead, centre.state[lead], end / 2, period);
        double third = amplitude(course.run, lead, centre.state[lead], end, period);
        double sigma = roots.marginal() ? 0 : roots.re();
        double early = cubicTerm(sigma, first, second, end / 4);
        double late = cubicTerm(sigma, second, third, end / 2);
        if (roots.unstable() == 0) {
            double decay = Math.log(second / third) / (end / 2);
            boolean dies = first > CLEAR_CHANGE * second
                    && second > CLEAR_CHANGE * third
                    && Math.abs(early - late) * second * second < 0.1 * decay
                    && sigma + 1.5 * late * third * third < 0;
            return dies ? LongTermBehaviour.resting(centre.state) : null;
        }
        double gain = Math.sqrt(-sigma / late) / third;
        boolean saturates = Math.max(first / third, third / first) > CLEAR_CHANGE
                && Math.abs(early - late) < -0.1 * late
                && gain < 1.3;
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
        return square > 0.95 * power ? Math.sqrt(square) : Double.NaN;
    }
}
