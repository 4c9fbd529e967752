package org.mora.verification.internal.papers;

import org.hipparchus.complex.Complex;
import org.mora.models.Models;
import org.mora.solver.Model;

/** The closed forms of doi:10.1063/5.0055623, corrected unless a name says otherwise. They serve only as checks. */
record Holling3Forms(double r, double capacity, double a, double alpha, double b, double d, double tau) {
    Model model() {
        return Models.load("holling3")
                .with("r", r)
                .with("K", capacity)
                .with("a", a)
                .with("alpha", alpha)
                .with("b", b)
                .with("d", d)
                .with("tau", tau);
    }

    double bbar() {
        return b * Math.exp(-d * tau);
    }

    /** F, the predators per prey at equilibrium. */
    double ratio() {
        return Math.log(bbar() / d) / alpha;
    }

    double prey() {
        return capacity * (1 - a * d * ratio() / (r * bbar()));
    }

    double predators() {
        return ratio() * prey();
    }

    /** τ₁ (branch −1) or τ₂ (branch 0), for d = 1. The paper has +c where {@code sign} must be −1. */
    double feasibleDelay(int branch, int sign) {
        double c = alpha * r / a;
        return -Math.log(-lambert(branch, sign * c) / (c * b));
    }

    /** The real root of (6). */
    double invasionRate() {
        return lambert(0, bbar() * tau * Math.exp(d * tau)) / tau - d;
    }

    /** The predation rate at which the trace vanishes, for τ = 0 and d = 1. */
    double undelayedHopf() {
        double log = Math.log(b);
        return alpha * b * (log + r) / (log * (2 - log));
    }

    Langevin corrected() {
        return new Langevin(this, bbar(), alpha);
    }

    /** (14) to (16), with the fecundity in the coefficient a·d/b and the weight of F left open: the paper has b and 1. */
    record Langevin(Holling3Forms at, double fecundity, double weight) {
        private double kills() {
            return at.a * at.d / fecundity;
        }

        private double byPrey() {
            return weight * at.ratio() * at.ratio();
        }

        private double byPredators() {
            return 1 - weight * at.ratio();
        }

        private double logistic() {
            return at.r * (1 - 2 * at.prey() / at.capacity);
        }

        private Complex preyEntry(Complex s) {
            return s.add(kills() * byPrey() - logistic());
        }

        private Complex predatorEntry(Complex s) {
            return s.add(at.d).subtract(s.multiply(-at.tau).exp().multiply(at.d * byPredators()));
        }

        Complex determinant(Complex s) {
            return preyEntry(s)
                    .multiply(predatorEntry(s))
                    .add(s.multiply(-at.tau).exp().multiply(kills() * byPredators() * at.d * byPrey()));
        }

        double preyPower(double omega) {
            return preyNumerator(omega)
                    / square(determinant(new Complex(0, omega)).norm());
        }

        double predatorPower(double omega) {
            Complex s = new Complex(0, omega);
            return 2
                    * (at.r * at.prey() * square(at.d * byPrey())
                            + at.d * at.predators() * square(preyEntry(s).norm()))
                    / square(determinant(s).norm());
        }

        /** With the denominator as the paper multiplies it out under (16). */
        double preyPowerExpanded(double omega) {
            double cos = byPredators() * Math.cos(omega * at.tau);
            double sin = byPredators() * Math.sin(omega * at.tau);
            double imaginary = omega * at.d * (1 + kills() * byPrey() - cos) - logistic() * (omega + sin);
            double real = at.d * logistic() * (cos - 1) - omega * (omega + at.d * sin) + kills() * byPrey();
            return preyNumerator(omega) / (square(imaginary) + square(real));
        }

        private double preyNumerator(double omega) {
            return 2
                    * (at.r
                                    * at.prey()
                                    * square(
                                            predatorEntry(new Complex(0, omega)).norm())
                            + at.d * at.predators() * square(kills() * byPredators()));
        }

        /** A = ∫ 2P dω from 0 to ∞. The trapezoid rule converges geometrically on it, and the tail is 2ru∗/ω². */
        double area() {
            double step = 0.004;
            int count = 250_000;
            double sum = (preyPower(0) + preyPower(count * step)) / 2;
            for (int i = 1; i < count; i++) {
                sum += preyPower(i * step);
            }
            return 2 * (step * sum + 2 * at.r * at.prey() / (count * step));
        }
    }

    /** A real branch of Lambert's W; NaN where it has no real value. */
    private static double lambert(int branch, double x) {
        if (x < -1 / Math.E || (branch < 0 && x >= 0)) {
            return Double.NaN;
        }
        return Queries.root(w -> w * Math.exp(w) - x, branch < 0 ? -50 : -1, branch < 0 ? -1 : Math.max(1, x));
    }

    private static double square(double x) {
        return x * x;
    }
}
