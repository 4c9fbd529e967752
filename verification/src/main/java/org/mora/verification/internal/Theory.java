package org.mora.verification.internal;

import java.util.List;
import java.util.stream.IntStream;
import org.mora.solver.Equilibrium;
import org.mora.solver.internal.system.BoundModel;
import org.mora.spectra.LinearNoise;

/**
 * What the linear theory predicts at a stable equilibrium.
 *
 * @param peaks the frequency at which each variable's spectrum is highest
 * @param amplifications NaN where there is no power at zero
 */
public record Theory(
        Relaxation relaxation, double[] variances, double[] peaks, double[] amplifications, Spectrum spectrum) {
    /** Two-sided, against angular frequency. */
    @FunctionalInterface
    public interface Spectrum {
        double power(int variable, double omega);
    }

    /** With the amplifications that the spectrum gives. */
    public Theory(Relaxation relaxation, double[] variances, double[] peaks, Spectrum spectrum) {
        this(
                relaxation,
                variances,
                peaks,
                IntStream.range(0, peaks.length)
                        .mapToDouble(i -> spectrum.power(i, peaks[i]) / spectrum.power(i, 0))
                        .map(ratio -> Double.isFinite(ratio) ? ratio : Double.NaN)
                        .toArray(),
                spectrum);
    }

    public static Theory of(LinearNoise noise) {
        Equilibrium equilibrium = noise.equilibrium();
        BoundModel model = BoundModel.of(equilibrium.model());
        List<String> names = model.variables();
        return new Theory(
                Relaxation.of(model, equilibrium.state(), equilibrium::rightmost),
                names.stream().mapToDouble(noise::variance).toArray(),
                names.stream().mapToDouble(name -> noise.peak(name).orElse(0)).toArray(),
                names.stream()
                        .mapToDouble(name -> noise.amplification(name).orElse(Double.NaN))
                        .toArray(),
                (variable, omega) -> noise.power(names.get(variable), omega));
    }

    BoundModel model() {
        return relaxation.model();
    }

    double[] state() {
        return relaxation.state();
    }

    int[] fluctuating() {
        return IntStream.range(0, variances.length)
                .filter(i -> variances[i] > 0)
                .toArray();
    }

    String name(int variable) {
        return model().variables().get(variable);
    }
}
