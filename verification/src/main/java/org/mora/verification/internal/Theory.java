package org.mora.verification.internal;

import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.mora.solver.Equilibrium;
import org.mora.solver.internal.system.BoundModel;
import org.mora.spectra.LinearNoise;

/**
 * What the linear theory predicts at a stable equilibrium.
 *
 * @param roots the rightmost characteristic roots, rightmost first
 * @param peaks the frequency at which each variable's spectrum is highest
 * @param fastest a bound on the model's rates and resonances
 */
public record Theory(
        BoundModel model,
        double[] state,
        List<Complex> roots,
        double fastest,
        double[] variances,
        double[] peaks,
        Spectrum spectrum) {
    /** Two-sided, against angular frequency. */
    @FunctionalInterface
    public interface Spectrum {
        double power(int variable, double omega);
    }

    public static Theory of(LinearNoise noise) {
        Equilibrium equilibrium = noise.equilibrium();
        BoundModel model = BoundModel.of(equilibrium.model());
        List<String> names = model.variables();
        Relaxation relaxation = Relaxation.of(model, equilibrium.state(), equilibrium::rightmost);
        return new Theory(
                model,
                equilibrium.state(),
                relaxation.roots(),
                relaxation.fastest(),
                names.stream().mapToDouble(noise::variance).toArray(),
                names.stream().mapToDouble(name -> noise.peak(name).orElse(0)).toArray(),
                (variable, omega) -> noise.power(names.get(variable), omega));
    }

    Relaxation relaxation() {
        return new Relaxation(model, state, roots, fastest);
    }

    double decay() {
        return relaxation().decay();
    }

    double memory(double decayTimes) {
        return relaxation().memory(decayTimes);
    }

    int[] fluctuating() {
        return IntStream.range(0, state.length).filter(i -> variances[i] > 0).toArray();
    }

    /** The populations that are present at the equilibrium. */
    int[] living() {
        return IntStream.range(0, state.length)
                .filter(i -> model.layout().populations()[i] && state[i] > 0)
                .toArray();
    }

    String name(int variable) {
        return model.variables().get(variable);
    }
}
