package org.mora.spectra;

import java.util.List;
import java.util.OptionalDouble;
import org.mora.solver.Equilibrium;
import org.mora.solver.Roots;
import org.mora.solver.internal.Require;
import org.mora.solver.internal.steady.equilibria.ConservedTotals;
import org.mora.solver.internal.steady.linear.SteadySystem;
import org.mora.solver.internal.steady.roots.Stability;
import org.mora.solver.internal.system.BoundModel;
import org.mora.solver.internal.system.TimeDomain;
import org.mora.spectra.internal.data.CrossSpectrum;
import org.mora.spectra.internal.theory.Fluctuations;
import org.mora.spectra.internal.theory.NoisyEquilibrium;
import org.mora.spectra.internal.theory.RangeCheck;

/**
 * The small fluctuations that a model's noise keeps up around a stable equilibrium, from the spectral matrix
 * Δ(iω)⁻¹ B(ω) B(ω)* Δ(iω)⁻*. Immutable, and safe to share between threads; integrals are worked out on first use.
 *
 * <pre>{@code
 * LinearNoise theory = LinearNoise.at(Equilibria.of(model).preferred()).size(1000);
 * double variance = theory.variance("u");
 * double coherence = theory.coherence("u", Band.relative(0.1)).orElseThrow();
 * }</pre>
 *
 * <p>Frequencies are angular and spectra two-sided: variance = (1/2π) ∫ P dω over the whole line. A quantity that is
 * not defined, such as the peak of a variable that no noise reaches, is empty. An integral that cannot be trusted to
 * six digits throws a {@link org.mora.solver.ComputationException}.
 *
 * <p>For a map, frequencies are in radians per generation, the integral runs from −π to π, and lags are whole numbers.
 */
public final class LinearNoise {
    /** The relative error that integrals aim at, well inside the six digits that are promised. */
    private static final double TOLERANCE = 1e-9;

    private final Equilibrium equilibrium;
    private final NoisyEquilibrium noisy;
    private final double size;
    private final Fluctuations fluctuations;

    private LinearNoise(Equilibrium equilibrium, NoisyEquilibrium noisy, double size) {
        this.equilibrium = equilibrium;
        this.noisy = noisy;
        this.size = size;
        fluctuations = noisy.fluctuations(size, TOLERANCE);
    }

    /**
     * The theory at size 1.
     *
     * @throws org.mora.solver.InvalidInputException if the model has no noise, if the equilibrium is not feasible, differentiable and
     *     stable, or if a rate or a chance is out of its range there
     */
    public static LinearNoise at(Equilibrium equilibrium) {
        BoundModel model = BoundModel.of(equilibrium.model());
        double[] state = equilibrium.state();
        NoisyEquilibrium.needs(TimeDomain.of(model)).check(model);
        NoisyEquilibrium.requireFeasible(model, state);
        Stability stability = stability(equilibrium);
        SteadySystem steady = new SteadySystem(model);
        return new LinearNoise(
                equilibrium,
                NoisyEquilibrium.of(
                        steady,
                        state,
                        steady.linearise(state).conserving(ConservedTotals.conservedBy(model)),
                        stability),
                1);
    }

    /** A copy for this many individuals per model unit. The variance that reactions cause is inversely proportional. */
    public LinearNoise size(double individuals) {
        return new LinearNoise(equilibrium, noisy, Require.positive("the size", individuals));
    }

    public double size() {
        return size;
    }

    public Equilibrium equilibrium() {
        return equilibrium;
    }

    public double power(String variable, double omega) {
        return crossReal(variable, variable, omega);
    }

    /** The real part of the cross-spectrum, which is the mean of conj(X_a)·X_b as in {@link SpectralEstimate}. */
    public double crossReal(String a, String b, double omega) {
        return cross(a, b, omega)[0];
    }

    /** The imaginary part of the cross-spectrum. */
    public double crossImaginary(String a, String b, double omega) {
        return cross(a, b, omega)[1];
    }

    /** The magnitude-squared coherence of two variables; empty where one has no power. */
    public OptionalDouble coherence(String a, String b, double omega) {
        double[] cross = cross(a, b, omega);
        return CrossSpectrum.coherence(cross[0], cross[1], power(a, omega), power(b, omega));
    }

    /** The share of the variable's variance that lies in a band around its {@link #peak}. */
    public synchronized OptionalDouble coherence(String variable, Band band) {
        return fluctuations.of(index(variable)).coherence(band);
    }

    /** The argument of the cross-spectrum in radians, negative where b lags a; empty where that is zero. */
    public OptionalDouble phase(String a, String b, double omega) {
        double[] cross = cross(a, b, omega);
        return CrossSpectrum.phase(cross[0], cross[1]);
    }

    /** The value at the equilibrium. */
    public double mean(String variable) {
        return noisy.state()[index(variable)];
    }

    public synchronized double variance(String variable) {
        return fluctuations.of(index(variable)).variance();
    }

    /** The squared coefficient of variation, variance / mean²; empty if the mean is zero. */
    public OptionalDouble cv2(String variable) {
        double ratio = variance(variable) / mean(variable) / mean(variable);
        return Double.isFinite(ratio) ? OptionalDouble.of(ratio) : OptionalDouble.empty();
    }

    public double covariance(String a, String b) {
        return covariance(a, b, 0);
    }

    /** Of a now with b a lag later. The lag is a time, of either sign. */
    public double covariance(String a, String b, double lag) {
        double scale = a.equals(b) ? variance(a) : Math.sqrt(variance(a)) * Math.sqrt(variance(b));
        return correlation(a, b, lag).orElse(0) * scale;
    }

    public OptionalDouble correlation(String a, String b) {
        return correlation(a, b, 0);
    }

    /** Of a now with b a lag later; empty unless both fluctuate. */
    public synchronized OptionalDouble correlation(String a, String b, double lag) {
        return fluctuations.correlation(index(a), index(b), Require.finite("the lag", lag));
    }

    /** The frequency at which the variable's power is highest, which may be zero; empty if it does not fluctuate. */
    public synchronized OptionalDouble peak(String variable) {
        return fluctuations.of(index(variable)).peak();
    }

    /**
     * The power at the {@link #peak} over the power at zero, which is 1 for a peak at zero. Empty if there is no power at
     * zero, as for a velocity.
     */
    public synchronized OptionalDouble amplification(String variable) {
        return fluctuations.of(index(variable)).amplification();
    }

    /** The peak frequency over the full width at half height; empty unless the power falls to half on both sides. */
    public synchronized OptionalDouble quality(String variable) {
        return fluctuations.of(index(variable)).quality();
    }

    /** The Fano factor: variance over mean, in individuals. Empty unless the variable is a population above zero. */
    public OptionalDouble fano(String variable) {
        return noisy.model().layout().populations()[index(variable)] && mean(variable) > 0
                ? OptionalDouble.of(size * variance(variable) / mean(variable))
                : OptionalDouble.empty();
    }

    /** A sentence for each sign that the theory is out of its range at this size. */
    public List<String> warnings() {
        double[] deviations = noisy.model().variables().stream()
                .mapToDouble(variable -> Math.sqrt(variance(variable)))
                .toArray();
        return RangeCheck.warnings(noisy, deviations);
    }

    private static Stability stability(Equilibrium equilibrium) {
        Roots roots = equilibrium.rightmost(1);
        Roots.Root top = roots.list().get(0);
        TimeDomain time = TimeDomain.of(equilibrium.model());
        if (!roots.confirmed() && roots.stable() && time == TimeDomain.CONTINUOUS) {
            // A long kernel can hide which root is rightmost. A line that has no root to its right serves as well.
            Roots beyond = equilibrium.rightOf(top.re() / 2);
            return new Stability(
                    0,
                    top.re() / 2,
                    top.im(),
                    false,
                    beyond.confirmed() && beyond.list().isEmpty(),
                    time);
        }
        return new Stability(roots.unstable(), top.re(), top.im(), roots.marginal(), roots.confirmed(), time);
    }

    synchronized double[] cross(String a, String b, double omega) {
        return fluctuations.crossSpectrum(index(a), index(b), Require.finite("the frequency", omega));
    }

    private int index(String variable) {
        return Require.known("variable", variable, noisy.model().variables());
    }
}
