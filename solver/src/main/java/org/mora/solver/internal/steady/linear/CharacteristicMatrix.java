package org.mora.solver.internal.steady.linear;

import org.mora.solver.internal.numerics.ComplexLu;
import org.mora.solver.internal.numerics.ComplexMatrix;
import org.mora.solver.internal.system.Companion;

/**
 * Δ(λ) = λI − Σ (A_k + λB_k) exp(−λτ_k) at one λ at a time, with its derivative and its factors. For a map, exp(λ)
 * takes the place of λ in λI. Moving λ allocates nothing. Each thread needs its own.
 */
public final class CharacteristicMatrix {
    public final ComplexMatrix value;

    /** dΔ/dλ, after {@link #differentiate}. */
    public final ComplexMatrix derivative;

    /** After {@link #differentiate}, the size of what was summed in each entry, which bounds its rounding error. */
    public final double[] termSizes;

    /** The factors that {@link #factor} made last. */
    public final ComplexLu lu;

    private final int n;
    private final double[] power = new double[2];
    private DelayTerms terms;
    private double x = Double.NaN;
    private double y;

    /** The moduli and the parts of exp(−λτ_k). */
    private double[] weights = {};

    private double[] shiftRe = {};
    private double[] shiftIm = {};

    /** The multiple of I, and its derivative. */
    private double leadRe;

    private double leadIm;
    private double leadSlopeRe = 1;
    private double leadSlopeIm;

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

    /** Sets Δ(re + i·im), and leaves the factors as they were. */
    public void assemble(double re, double im) {
        double[] delays = terms.delays;
        if (weights.length < delays.length) {
            weights = new double[delays.length];
            shiftRe = new double[delays.length];
            shiftIm = new double[delays.length];
        }
        // A walk up a vertical line needs the exponentials only once.
        for (int k = 0; re != x && k < delays.length; k++) {
            weights[k] = k == 0 || re == 0 ? 1 : Math.exp(-re * delays[k]);
        }
        x = re;
        y = im;
        if (terms.discrete) {
            shiftMap();
        } else {
            shiftFlow();
        }
        value.clear();
        for (int k = 0; k < delays.length; k++) {
            double factorRe = factorRe(k);
            double factorIm = factorIm(k);
            for (int e = terms.first[k]; e < terms.first[k + 1]; e++) {
                value.add(terms.row[e], terms.column[e], -terms.value[e] * factorRe, -terms.value[e] * factorIm);
            }
        }
        value.addToDiagonal(leadRe, leadIm);
    }

    /**
     * Sets Δ(iω) of another equation of the same size, in variables divided by the given sizes. Its distributed delays
     * are resolved up to ω, and its conserved totals are pulled back, so that their roots are not at zero. The derivative
     * is then not this matrix's.
     */
    public void assemble(Linearisation equation, double omega, double[] sizes) {
        terms = new DelayTerms(equation.resolving(omega));
        x = Double.NaN;
        assemble(0, omega);
        equation.conserved().pull(equation, omega, value.re, value.im);
        value.rescale(sizes);
    }

    /** Factors Δ, as {@link ComplexLu#factor} does. */
    public boolean factor(double leastPivot) {
        return lu.factor(value, leastPivot);
    }

    /** Sets the derivative and the sizes of the terms, at the last λ. */
    public void differentiate() {
        derivative.clear();
        for (int at = 0; at < termSizes.length; at++) {
            termSizes[at] = 0;
        }
        double modulus = Math.abs(x) + Math.abs(y);
        for (int k = 0; k < terms.delays.length; k++) {
            double delay = terms.delays[k];
            boolean neutral = terms.derivative[k];
            double slopeRe = (neutral ? shiftRe[k] : 0) - delay * factorRe(k);
            double slopeIm = (neutral ? shiftIm[k] : 0) - delay * factorIm(k);
            // The rounding of λτ changes the exponential by that share of itself.
            double size = weights[k] * (1 + modulus * delay) * (neutral ? modulus : 1);
            for (int e = terms.first[k]; e < terms.first[k + 1]; e++) {
                int at = terms.row[e] * n + terms.column[e];
                double a = terms.value[e];
                derivative.re[at] -= a * slopeRe;
                derivative.im[at] -= a * slopeIm;
                termSizes[at] += Math.abs(a) * size;
            }
        }
        derivative.addToDiagonal(leadSlopeRe, leadSlopeIm);
        for (int at = 0; at < n * n; at += n + 1) {
            termSizes[at] += Math.abs(leadRe) + Math.abs(leadIm);
        }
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

    private void shiftFlow() {
        for (int k = 0; k < terms.delays.length; k++) {
            double angle = y * terms.delays[k];
            shiftRe[k] = angle == 0 ? weights[k] : weights[k] * Math.cos(angle);
            shiftIm[k] = angle == 0 ? 0 : -weights[k] * Math.sin(angle);
        }
        leadRe = x;
        leadIm = y;
    }

    private void shiftMap() {
        double cos = Math.cos(y);
        double sin = Math.sin(y);
        for (int k = 0; k < terms.delays.length; k++) {
            Companion.power(cos, -sin, (int) terms.delays[k], power);
            shiftRe[k] = weights[k] * power[0];
            shiftIm[k] = weights[k] * power[1];
        }
        double modulus = x == 0 ? 1 : Math.exp(x);
        leadRe = modulus * cos;
        leadIm = modulus * sin;
        leadSlopeRe = leadRe;
        leadSlopeIm = leadIm;
    }

    /** What multiplies a term's matrix. */
    private double factorRe(int k) {
        return terms.derivative[k] ? x * shiftRe[k] - y * shiftIm[k] : shiftRe[k];
    }

    private double factorIm(int k) {
        return terms.derivative[k] ? x * shiftIm[k] + y * shiftRe[k] : shiftIm[k];
    }
}
