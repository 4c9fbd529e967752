package org.mora.verification;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.mora.solver.Ensemble;
import org.mora.solver.Equilibrium;
import org.mora.solver.InvalidInputException;
import org.mora.solver.Model;
import org.mora.solver.Progress;
import org.mora.solver.internal.Numbers;
import org.mora.solver.internal.Require;
import org.mora.solver.internal.integrate.ensemble.Engines;
import org.mora.solver.internal.integrate.ensemble.EnsembleOptions;
import org.mora.solver.internal.system.BoundModel;
import org.mora.spectra.LinearNoise;
import org.mora.verification.internal.Comparison;
import org.mora.verification.internal.NoiseLevel;
import org.mora.verification.internal.Theory;

/**
 * Tests the linear-noise theory of a stable equilibrium against simulated paths: variances, peak frequencies,
 * amplifications and the power in a few bands. The burn-in, the length and the step follow from the characteristic
 * roots. Immutable; each option returns a copy.
 *
 * <pre>{@code
 * Verification verification = Verification.of(Equilibria.of(model).preferred());
 * VerificationResult result = verification.size(verification.smallNoiseSize()).run();
 * System.out.println(result.verdict());
 * }</pre>
 */
public final class Verification {
    private static final int FEWEST_PATHS = 16;

    private final LinearNoise noise;
    private final EnsembleOptions options;
    private final OptionalDouble tolerance;

    private Verification(LinearNoise noise, EnsembleOptions options, OptionalDouble tolerance) {
        this.tolerance = tolerance;
        this.noise = noise;
        this.options = options;
    }

    /** The model must have noise, and the equilibrium must be feasible and stable. */
    public static Verification of(Equilibrium equilibrium) {
        Engines.requireSupported(BoundModel.of(equilibrium.model()));
        return new Verification(
                LinearNoise.at(equilibrium),
                new EnsembleOptions().with(options -> options.paths = 0),
                OptionalDouble.empty());
    }

    /** The individuals per model unit; 1 by default. */
    public Verification size(double size) {
        return with(changed -> changed.size = Require.positive("the size", size));
    }

    /** At least 16. By default 512, or fewer if the model is stiff or nearly marginal. */
    public Verification paths(int count) {
        return with(changed ->
                changed.paths = Require.atLeast("the number of paths in a verification", count, FEWEST_PATHS));
    }

    /**
     * Auto by default: the predictor-corrector while all counts stay large, and otherwise the jump process or, if that
     * would take too long, leaps. A step or a theta without a method stands for the predictor-corrector.
     */
    public Verification method(Ensemble.Method method) {
        return with(changed -> {
            changed.method = Objects.requireNonNull(method);
            changed.methodGiven = true;
        });
    }

    /** The corrector's weight. By default 1/2, the only one for which the bias is of second order in the step. */
    public Verification theta(double theta) {
        return with(changed -> changed.theta = Require.between("theta", theta, 0, 1));
    }

    /** By default, a step whose estimated bias is at most a fifth of the sampling error. */
    public Verification step(double step) {
        return with(changed -> changed.step = Require.positive("the step", step));
    }

    /**
     * Makes the outcome ask only whether every variance and peak frequency is within this share of the theory, as 0.05
     * for 5%. By default it asks whether they and the bands are within sampling error.
     */
    public Verification tolerance(double share) {
        if (!(share > 0 && share < 1)) {
            throw new InvalidInputException(
                    "the tolerance must be a share above 0 and below 1, such as 5% or 0.05, but is "
                            + Numbers.show(share));
        }
        return new Verification(noise, options, OptionalDouble.of(share));
    }

    /** 1 by default. */
    public Verification seed(long seed) {
        return with(changed -> changed.seed = seed);
    }

    /** All cores by default. The result does not depend on it. */
    public Verification threads(int count) {
        return with(changed -> changed.threads = Require.atLeast("the number of threads", count, 1));
    }

    public Verification progress(Progress progress) {
        return with(changed -> changed.progress = Objects.requireNonNull(progress));
    }

    /**
     * A power of ten at which the noise of the reactions is small enough for the linear theory to hold here. It is 1
     * for a model without reactions, whose noise the size does not change.
     */
    public double smallNoiseSize() {
        return NoiseLevel.smallNoiseSize(noise);
    }

    /**
     * A disagreement is a result, not an exception.
     *
     * @throws InvalidInputException if nothing fluctuates, or if the model is so stiff or so nearly marginal that the
     *     run would take too long
     * @throws ComputationException if a path blows up or meets a negative rate
     */
    public VerificationResult run() {
        return Comparison.run(Theory.of(noise.size(options.size)), options, tolerance);
    }

    /** One {@link #run} at each of these sizes, in their order and with the same seed. The model must have reactions. */
    public List<VerificationResult> runAtSizes(double... sizes) {
        Model model = noise.equilibrium().model();
        if (!model.hasReactions()) {
            throw new InvalidInputException("every size gives the same result for " + model.name()
                    + ": the size scales the noise of reactions, and it has none. Vary the noise's own parameter");
        }
        Require.atLeast("the number of sizes", sizes.length, 1);
        // Every size is checked before the first is run.
        List<Verification> each = Arrays.stream(sizes).mapToObj(this::size).toList();
        return each.stream().map(Verification::run).toList();
    }

    private Verification with(Consumer<EnsembleOptions> change) {
        return new Verification(noise, options.with(change), tolerance);
    }
}
