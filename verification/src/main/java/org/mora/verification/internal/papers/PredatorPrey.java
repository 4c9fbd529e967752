package org.mora.verification.internal.papers;

import java.util.List;
import java.util.function.Supplier;
import org.mora.models.Models;
import org.mora.solver.Model;
import org.mora.solver.Range;
import org.mora.spectra.LinearNoise;

/** The data of the figures in doi:10.1371/journal.pone.0255880. */
public record PredatorPrey(RunSettings settings) {
    public static final double STEP = 0.001;

    /** The growth rate relaxes so fast here that its own root is never the rightmost. */
    static Model deterministic(double r) {
        return Models.load("attack-rate").with("r", r).with("gamma_r", 1000);
    }

    /** Fig. 1. */
    public Region stability() {
        return Region.of(deterministic(2), new Range("fh", -1, 3, 161), new Range("fp", -2, 2, 160), settings);
    }

    /** The model of Fig. 2, where CV²r = 0.75. */
    public static Model preyDependent() {
        return Models.load("attack-rate")
                .with("r", 1.0 / 3)
                .with("gamma_r", 6)
                .with("sigma", 1)
                .with("fp", 0);
    }

    /** The model of Fig. 3. */
    public static Model predatorDependent() {
        return Models.load("attack-rate").with("sigma", 1);
    }

    /** The model of Fig. 4, for which the paper gives no σ. */
    public static Model correlated() {
        return Models.load("attack-rate").with("fh", 0.6);
    }

    /** CV² of the prey and of the predators, the same relative to that of the growth rate, and their correlation. */
    public static Columns noise(Model model, Range range) {
        return Columns.along(range, List.of("cv2_h", "cv2_p", "gain_h", "gain_p", "corr_h_p"), value -> {
            LinearNoise theory = Queries.theory(model.with(range.name(), value));
            return new double[] {
                theory.cv2("h").orElseThrow(),
                theory.cv2("p").orElseThrow(),
                gain(theory, "h"),
                gain(theory, "p"),
                theory.correlation("h", "p").orElseThrow()
            };
        });
    }

    static double gain(LinearNoise theory, String variable) {
        return theory.cv2(variable).orElseThrow() / theory.cv2("growth").orElseThrow();
    }

    public Columns path(Model model) {
        return settings.path(model, ensemble -> ensemble.step(STEP), 50, 0.05);
    }

    /** In groups that can fail one by one. */
    public List<Supplier<List<Claim>>> claims() {
        return new PredatorPreyClaims(settings).groups();
    }
}
