package org.mora.solver.internal.bifurcation.continuation;

import java.util.Arrays;
import org.hipparchus.complex.Complex;
import org.mora.solver.internal.Numbers;
import org.mora.solver.internal.numerics.ComplexLu;
import org.mora.solver.internal.numerics.ComplexVector;
import org.mora.solver.internal.numerics.Vectors;
import org.mora.solver.internal.steady.linear.CharacteristicMatrix;
import org.mora.solver.internal.steady.linear.ConservedModes;
import org.mora.solver.internal.steady.linear.DelayedReadings;
import org.mora.solver.internal.steady.linear.Linearisation;
import org.mora.solver.internal.system.BoundModel;
import org.mora.solver.internal.system.Layout;

/**
 * The first Lyapunov coefficient Re(c₁)/ω at a Hopf point, with ‖q‖₂ = 1 and p·Δ′(iω)·q = 1, where
 * c₁ = ½ p·[B(φ̄, h₂₀) + 2B(φ, h₁₁) + C(φ, φ, φ̄)], φ = q·exp(iωθ), h₂₀ = exp(2iωθ)·Δ(2iω)⁻¹B(φ, φ) and
 * h₁₁ = Δ(0)⁻¹B(φ, φ̄).
 *
 * <p>B and C are sixth-order differences of the Jacobian along the real and imaginary parts of φ. The step is changed
 * until two steps agree, so a model without three derivatives gets no coefficient.
 */
public final class LyapunovCoefficient {
    private static final double[] FIRST = {3.0 / 4, -3.0 / 20, 1.0 / 60};
    private static final double[] SECOND = {3.0 / 2, -3.0 / 20, 1.0 / 90};

    /** The first step, as a share of the state. Its sixth power is then about the error that rounding leaves. */
    private static final double RELATIVE_STEP = 0.02;

    /** How well two steps should agree, and must, relative to the size of the formula's terms. */
    private static final double AIM = 1e-7;

    private static final double ACCEPTABLE = 1e-5;
    private static final int ATTEMPTS = 12;

    /** Each shorter step gains over two digits. Longer ones go faster, since the scale they seek may be far off. */
    private static final double SHORTER = 0.4;

    private static final double LONGER = 4;

    /** A sum below this share of its terms is zero. A map's Jacobian is near I, which costs it a digit. */
    private static final double CANCELLED = 1e-8;

    /** Terms that change the growth by less than this over the state's own size are rounding error of a linear model. */
    private static final double LINEAR = 1e-6;

    /** Null vectors from two starts are parallel to this if the root is simple. */
    private static final double PARALLEL = 1e-8;

    private final Frame frame;
    private final int n;
    private final DelayedReadings readings;
    private final double omega;

    private final double[] centre;
    private final double[] base;
    private final ComplexLu atZero;
    private final ComplexLu atDouble;
    private final ComplexVector phi;
    private final ComplexVector p;
    private final boolean simple;
    private final ConservedModes conserved;
    /** −θ·φ(θ) */
    private final ComplexVector weighted;

    /** Whether the model is of a kind that the formula covers. */
    public static boolean covers(Layout layout) {
        return layout.taps().stream().allMatch(tap -> tap.reach() != Layout.Reach.VARYING && !tap.derivative());
    }

    /** Returns NaN where there is no coefficient, and exactly zero where it cannot be told from zero. */
    public static double at(EquilibriumFamily family, double[] point) {
        return new LyapunovCoefficient(family, point).converge();
    }

    private LyapunovCoefficient(EquilibriumFamily family, double[] point) {
        frame = family.frame();
        n = frame.dimension();
        BoundModel model = family.system(point).model();

        omega = frame.frequency(point[frame.extra()]);
        // Products of the oscillation and its second harmonic have up to three times its frequency.
        readings = new DelayedReadings(model, frame.state(point), 3 * omega);
        centre = history(ComplexVector.real(frame.state(point)), 0).re();
        base = readings.jacobian(centre);

        Linearisation linear = family.linearise(point);
        atZero = new CharacteristicMatrix(n).factoredAt(linear, 0, frame.typical()).lu;
        conserved = linear.conserved();
        linear = linear.conserving(ConservedModes.NONE);
        atDouble = new CharacteristicMatrix(n).factoredAt(linear, 2 * omega, frame.typical()).lu;
        ComplexLu singular = new CharacteristicMatrix(n).factoredAt(linear, omega, frame.typical()).lu;
        ComplexVector one =
                ComplexVector.real(Vectors.generic(n, 1)).solved(singular).unit();
        ComplexVector other =
                ComplexVector.real(Vectors.generic(n, 2)).solved(singular).unit();
        simple = one.dot(other.conjugate()).norm() > 1 - PARALLEL;
        ComplexVector left = one.conjugate().solvedTransposed(singular).unit();
        ComplexVector q = rescaled(left.conjugate().solved(singular), false).unit();
        phi = history(q, omega);
        // Δ′(iω)·q = q + Σ τ·A·φ(−τ), with exp(iω)·q as the first term for a map.
        weighted = ComplexVector.zero(centre.length);
        for (int k = n; k < centre.length; k++) {
            weighted.re()[k] = readings.delay(k) * phi.re()[k];
            weighted.im()[k] = readings.delay(k) * phi.im()[k];
        }
        left = rescaled(left, true);
        Complex lead = frame.isMap() ? new Complex(Math.cos(omega), Math.sin(omega)) : Complex.ONE;
        p = left.times(left.dot(q)
                .multiply(lead)
                .add(left.dot(weighted.mappedBy(base, new double[base.length])))
                .reciprocal());
    }

    private record Estimate(double value, double size, double error) {}

    private double converge() {
        double reach = Double.POSITIVE_INFINITY;
        double limit = Double.POSITIVE_INFINITY;
        for (int i = 0; i < n; i++) {
            double swing = Numbers.modulus(phi.re()[i], phi.im()[i]);
            boolean present = frame.isPopulation(frame.free() + i) && centre[i] > 0;
            reach = Math.min(reach, (present ? centre[i] : Math.max(Math.abs(centre[i]), frame.typical()[i])) / swing);
            limit = present ? Math.min(limit, centre[i] / swing / 4) : limit;
        }
        if (!simple || !readings.areFixed() || !Double.isFinite(reach)) {
            return Double.NaN;
        }
        double step = RELATIVE_STEP * reach;
        Estimate first = estimate(step, Double.NaN);
        Estimate best = search(first, step, SHORTER, limit);
        if (!(best.error() < AIM * best.size())) {
            // The nonlinearity may lie on a far larger scale than the state does.
            Estimate wide = search(first, step, LONGER, limit);
            best = wide.error() / wide.size() < best.error() / best.size() || Double.isNaN(best.error()) ? wide : best;
        }
        if (best.error() < ACCEPTABLE * best.size()) {
            return Math.abs(best.value())
                            <= Math.max(best.error() / 10, (frame.isMap() ? AIM : CANCELLED) * best.size())
                    ? 0
                    : best.value();
        }
        boolean linear = first.size() * reach * reach < LINEAR;
        return linear ? 0 : Double.NaN;
    }

    /** The estimate that agrees best with its neighbour, in a geometric sequence of steps. */
    private Estimate search(Estimate first, double firstStep, double factor, double limit) {
        Estimate best = first;
        Estimate previous = first;
        double step = firstStep * factor;
        for (int attempt = 0; attempt < ATTEMPTS && step < limit; attempt++) {
            Estimate next = estimate(step, previous.value());
            if (next.error() / next.size() < best.error() / best.size() || Double.isNaN(best.error())) {
                best = next;
            }
            if (best.error() < AIM * best.size()
                    || (factor < 1 && best.error() < ACCEPTABLE * best.size() && next.error() > best.error())) {
                break;
            }
            previous = next;
            step *= factor;
        }
        return best;
    }

    private Estimate estimate(double step, double neighbour) {
        double[] alongRe = new double[base.length];
        double[] alongIm = new double[base.length];
        double[] curvature = new double[base.length];
        differences(phi.re(), step, alongRe, curvature);
        differences(phi.im(), step, alongIm, curvature);
        ComplexVector h20 = response(atDouble, phi.mappedBy(alongRe, alongIm), 2 * omega);
        ComplexVector mean = phi.conjugate().mappedBy(alongRe, alongIm);
        // An oscillation changes the mean number under way, and a conserved total makes up for that.
        ComplexVector underWay = weighted.conjugate().mappedBy(alongRe, alongIm);
        conserved
                .weights()
                .forEach((row, total) -> mean.re()[row] -= conserved.rate()
                        * underWay.dot(ComplexVector.real(total)).getReal());
        ComplexVector h11 = response(atZero, mean, 0);
        Complex[] terms = {
            p.dot(h20.conjugate().mappedBy(alongRe, alongIm).conjugate()),
            p.dot(h11.mappedBy(alongRe, alongIm)).multiply(2),
            p.dot(phi.mappedBy(curvature, new double[base.length]))
        };
        double value = 0;
        double size = 0;
        for (Complex term : terms) {
            value += term.getReal() / (2 * omega);
            size += term.norm() / (2 * omega);
        }
        return new Estimate(value, size, size > 0 ? Math.abs(value - neighbour) : Double.NaN);
    }

    /** Adds the Jacobian's first and second derivatives along a direction. */
    private void differences(double[] direction, double step, double[] first, double[] second) {
        for (int k = 0; k < FIRST.length; k++) {
            double[] ahead = readings.jacobian(Vectors.moved(centre, (k + 1) * step, direction));
            double[] behind = readings.jacobian(Vectors.moved(centre, -(k + 1) * step, direction));
            for (int i = 0; i < base.length; i++) {
                first[i] += FIRST[k] * (ahead[i] - behind[i]) / step;
                second[i] += SECOND[k] * ((ahead[i] - base[i]) + (behind[i] - base[i])) / (step * step);
            }
        }
    }

    private ComplexVector response(ComplexLu factors, ComplexVector forcing, double frequency) {
        return history(rescaled(rescaled(forcing, true).solved(factors), false), frequency);
    }

    /** What the model reads, now and at each delay, of the oscillation with this amplitude. */
    private ComplexVector history(ComplexVector amplitude, double frequency) {
        double[] re = Arrays.copyOf(amplitude.re(), readings.count());
        double[] im = Arrays.copyOf(amplitude.im(), readings.count());
        for (int k = n; k < re.length; k++) {
            int variable = readings.variable(k);
            double angle = frequency * readings.delay(k);
            if (variable >= 0) {
                re[k] = re[variable] * Math.cos(angle) + im[variable] * Math.sin(angle);
                im[k] = im[variable] * Math.cos(angle) - re[variable] * Math.sin(angle);
            }
        }
        return new ComplexVector(re, im);
    }

    private ComplexVector rescaled(ComplexVector vector, boolean divide) {
        ComplexVector rescaled = ComplexVector.zero(n);
        for (int i = 0; i < n; i++) {
            double factor = divide ? 1 / frame.typical()[i] : frame.typical()[i];
            rescaled.re()[i] = vector.re()[i] * factor;
            rescaled.im()[i] = vector.im()[i] * factor;
        }
        return rescaled;
    }
}
