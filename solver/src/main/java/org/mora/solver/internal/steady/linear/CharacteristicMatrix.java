package org.mora.solver.internal.steady.linear;

import org.mora.solver.internal.numerics.ComplexLu;
import org.mora.solver.internal.numerics.ComplexMatrix;
import org.mora.solver.internal.system.Companion;

/**
 * Δ(λ) = λI − Σ (A_k + λB_k) exp(−λτ_k) at one λ at a time, with its derivative and its factors. For a map, exp(λ)
 * takes the place of λ in λI. Moving λ allocates nothing. Each thread needs its own.
 */
public final class CharacteristicMatrix {
    /** Far below any rounding error, yet a few divisions by it do not overflow. */
    private static final double TINY_PIVOT = 1e-60;

    public final ComplexMatrix value;

    /** dΔ/dλ, after {@link #assembleWithDerivative}. */
    public final ComplexMatrix derivative;

    /** After {@link #assembleWithDerivative}, the size of what was summed in each entry, which bounds its rounding error. */
    public final double[] termSizes;

    /** The factors that {@link #factor} made last. */
    public final ComplexLu lu;

    private final int n;
    private final double[] power = new double[2];
    private DelayTerms terms;
    private double weighedAt = Double.NaN;

    /** For a map, the modulus of exp(λ). */
    private double growth;

    /** The moduli and the parts of exp(−λτ_k). */
    private double[] weights = {};

    private double[] shiftRe = {};
    private double[] shiftIm = {};

    public CharacteristicMatrix(DelayTerms terms) {
        this.terms = terms;
        n = terms.n;
        value = new ComplexMatrix(n);
        derivative = new ComplexMatrix(n);
        termSizes = new double[n * n];
        lu = ComplexLu.of(n);
    }

    /** For equations of this size, each given when it is assembled. */
    public CharacteristicMatrix(int n) {
        this(new DelayTerms(new Linearisation(n, new double[1], new double[1][n * n])));
    }

    /** Sets Δ(x + iy), and leaves the factors as they were. */
    public void assemble(double x, double y) {
        assemble(x, y, false);
    }

    /** Also sets the derivative and the sizes of the terms. */
    public void assembleWithDerivative(double x, double y) {
        assemble(x, y, true);
    }

    /**
     * Sets Δ(iω) of another equation of the same size, in variables divided by the given sizes. Its distributed delays
     * are resolved up to ω, and its conserved totals are pulled back, so that their roots are not at zero.
     */
    public void assemble(Linearisation equation, double omega, double[] sizes) {
        terms = new DelayTerms(equation.resolving(omega));
        weighedAt = Double.NaN;
        assemble(0, omega);
        equation.conserved().pull(equation, omega, value.re, value.im);
        value.rescale(sizes);
    }

    /** Assembles and factors Δ(iω) of another equation. If it is singular, solutions are long null vectors. */
    public CharacteristicMatrix factoredAt(Linearisation equation, double omega, double[] sizes) {
        assemble(equation, omega, sizes);
        factor(TINY_PIVOT);
        return this;
    }

    /** Factors Δ, as {@link ComplexLu#factor} does. */
    public boolean factor(double leastPivot) {
        return lu.factor(value, leastPivot);
    }

    /** The modulus of exp(−λτ) for one term. */
    public double weight(int term) {
        return weights[term];
    }

    /** The real part of exp(−λτ) for one term. */
    public double shiftRe(int term) {
        return shiftRe[term];
    }

    public double shiftIm(int term) {
        return shiftIm[term];
    }

    private void assemble(double x, double y, boolean differentiated) {
        double[] delays = terms.delays;
        // A walk up a vertical line needs the exponentials only once.
        if (x != weighedAt) {
            weigh(x);
        }
        double modulus = Math.abs(x) + Math.abs(y);
        // The multiple of I is λ, or exp(λ) in a map.
        double leadRe = x;
        double leadIm = y;
        double cos = 1;
        double sin = 0;
        if (terms.discrete) {
            cos = Math.cos(y);
            sin = Math.sin(y);
            leadRe = growth * cos;
            leadIm = growth * sin;
        }
        double[] undelayed = terms.undelayed;
        for (int at = 0; at < undelayed.length; at++) {
            value.re[at] = -undelayed[at];
            value.im[at] = 0;
            if (differentiated) {
                derivative.re[at] = 0;
                derivative.im[at] = 0;
                termSizes[at] = Math.abs(undelayed[at]);
            }
        }
        for (int k = 1; k < delays.length; k++) {
            double delay = delays[k];
            double re = weights[k];
            double im = 0;
            if (y != 0) {
                if (terms.discrete) {
                    Companion.power(cos, -sin, (int) delay, power);
                }
                im = re * (terms.discrete ? power[1] : -Math.sin(y * delay));
                re *= terms.discrete ? power[0] : Math.cos(y * delay);
            }
            shiftRe[k] = re;
            shiftIm[k] = im;
            // The rounding of λτ changes the exponential by that share of itself.
            double size = weights[k] * (1 + modulus * delay);
            if (terms.derivative[k]) {
                double timesRe = x * re - y * im;
                double timesIm = x * im + y * re;
                subtract(
                        k,
                        timesRe,
                        timesIm,
                        differentiated,
                        re - delay * timesRe,
                        im - delay * timesIm,
                        size * modulus);
            } else {
                subtract(k, re, im, differentiated, -delay * re, -delay * im, size);
            }
        }
        for (int i = 0; i < n; i++) {
            int at = i * n + i;
            value.re[at] += leadRe;
            value.im[at] += leadIm;
            if (differentiated) {
                derivative.re[at] += terms.discrete ? leadRe : 1;
                derivative.im[at] += terms.discrete ? leadIm : 0;
                termSizes[at] += Math.abs(leadRe) + Math.abs(leadIm);
            }
        }
    }

    private void weigh(double x) {
        double[] delays = terms.delays;
        if (weights.length < delays.length) {
            weights = new double[delays.length];
            shiftRe = new double[delays.length];
            shiftIm = new double[delays.length];
            shiftRe[0] = 1;
        }
        for (int k = 0; k < delays.length; k++) {
            weights[k] = k == 0 || x == 0 ? 1 : Math.exp(-x * delays[k]);
        }
        growth = terms.discrete ? Math.exp(x) : Double.NaN;
        weighedAt = x;
    }

    /** Takes off term k, given the factor on its matrix and that factor's derivative and size. */
    private void subtract(
            int k, double re, double im, boolean differentiated, double slopeRe, double slopeIm, double size) {
        for (int e = terms.first[k]; e < terms.first[k + 1]; e++) {
            int at = terms.row[e] * n + terms.column[e];
            double a = terms.value[e];
            value.re[at] -= a * re;
            value.im[at] -= a * im;
            if (differentiated) {
                derivative.re[at] -= a * slopeRe;
                derivative.im[at] -= a * slopeIm;
                termSizes[at] += Math.abs(a) * size;
            }
        }
    }
}
