package org.mora.spectra.internal.theory;

import java.util.ArrayList;
import java.util.List;
import org.mora.solver.internal.steady.linear.CharacteristicMatrix;
import org.mora.spectra.internal.theory.DrivenSystem.Entry;

/**
 * A stand-in for a {@link Response} that has the same 1/ω and 1/ω² terms at high frequency, oscillations included, and
 * whose covariances have a closed form. A spectrum minus its stand-in's falls off as 1/ω⁴.
 *
 * <p>With M = Σ A_k exp(−iωτ_k) and s = iω + c, it is B/s + (M + c) B/s². In time that is a sum of pulses.
 */
final class Asymptote {
    /** (jump + ramp·ct) exp(−ct), where t is the time since a source's kick, less two of the delays. */
    private record Pulse(int source, int firstDelay, int secondDelay, double jump, double ramp) {}

    private final Resolvent resolvent;
    private final double[] delays;
    private final double rate;
    private final Pulse[] pulses;
    private final Gains gains;

    Asymptote(Resolvent resolvent, int variable) {
        this.resolvent = resolvent;
        DrivenSystem system = resolvent.system();
        delays = system.delays();
        rate = system.fastest();
        gains = new Gains(system.sources());
        List<Pulse> found = new ArrayList<>();
        for (Entry input : system.inputs()) {
            double jump = input.row() == variable ? input.value() : 0;
            double ramp = jump;
            for (Entry coupling : system.couplings()) {
                if (coupling.row() == variable && coupling.column() == input.row()) {
                    double passed = coupling.value() / rate * input.value();
                    if (coupling.delay() == 0) {
                        ramp += passed;
                    } else {
                        found.add(new Pulse(input.column(), input.delay(), coupling.delay(), 0, passed));
                    }
                }
            }
            if (jump != 0 || ramp != 0) {
                found.add(new Pulse(input.column(), input.delay(), 0, jump, ramp));
            }
        }
        pulses = found.toArray(Pulse[]::new);
    }

    /** At the frequency where the resolvent stands. The result is overwritten by the next call. */
    Gains gains() {
        double omega = resolvent.omega();
        double scale = 1 / (rate * rate + omega * omega);
        double onceRe = rate * scale;
        double onceIm = -omega * scale;
        double twiceRe = rate * (onceRe * onceRe - onceIm * onceIm);
        double twiceIm = rate * 2 * onceRe * onceIm;
        CharacteristicMatrix matrix = resolvent.matrix;
        gains.clear();
        for (Pulse pulse : pulses) {
            int first = pulse.firstDelay();
            int second = pulse.secondDelay();
            gains.add(
                    pulse.source(),
                    pulse.jump() * onceRe + pulse.ramp() * twiceRe,
                    pulse.jump() * onceIm + pulse.ramp() * twiceIm,
                    matrix.shiftRe(first) * matrix.shiftRe(second) - matrix.shiftIm(first) * matrix.shiftIm(second),
                    matrix.shiftRe(first) * matrix.shiftIm(second) + matrix.shiftIm(first) * matrix.shiftRe(second));
        }
        return gains;
    }

    /** The covariance of this stand-in now with another a lag later. */
    double covariance(Asymptote later, double lag) {
        double sum = 0;
        for (Pulse mine : pulses) {
            for (Pulse theirs : later.pulses) {
                if (mine.source() == theirs.source()) {
                    double lead = rate * (lag + (start(mine) - start(theirs)));
                    sum += lead >= 0 ? overlap(mine, theirs, lead) : overlap(theirs, mine, -lead);
                }
            }
        }
        return sum / rate;
    }

    private double start(Pulse pulse) {
        return delays[pulse.firstDelay()] + delays[pulse.secondDelay()];
    }

    /** ∫ young(u) old(u + lead) du, with time in units of 1/c. */
    private static double overlap(Pulse young, Pulse old, double lead) {
        double jump = old.jump() + old.ramp() * lead;
        return Math.exp(-lead)
                * (2 * young.jump() * jump + young.jump() * old.ramp() + young.ramp() * (jump + old.ramp()))
                / 4;
    }
}
