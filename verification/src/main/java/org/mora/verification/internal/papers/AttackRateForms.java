package org.mora.verification.internal.papers;

import org.mora.models.Models;
import org.mora.solver.Model;

/**
 * The closed forms of doi:10.1371/journal.pone.0255880, which serve only as checks.
 *
 * @param r the mean growth rate, in units of the predators' death rate
 * @param memory γr, in the same units
 */
record AttackRateForms(double r, double memory, double fh, double fp) {
    Model model() {
        return Models.load("attack-rate")
                .with("r", r)
                .with("gamma_r", memory)
                .with("fh", fh)
                .with("fp", fp);
    }

    /** (8). */
    boolean stable() {
        return fp < r * fh && 1 + fh + fp > 0;
    }

    /** Of the Jacobian (7). */
    double trace() {
        return fp - r * fh;
    }

    double determinant() {
        return r * (1 + fh + fp);
    }

    /** The left side of (10) less its right: positive for a node. */
    double discriminant() {
        return trace() * trace() - 4 * determinant();
    }

    /** (23a), as in the preprint. */
    double preyNoise() {
        return r * ((memory - fp) * fp * fp + laterTerms()) / denominator();
    }

    /** (23a) as in the journal, where the factor r reaches only the first term. */
    double preyNoiseWithoutBracket() {
        return (r * (memory - fp) * fp * fp + laterTerms()) / denominator();
    }

    /** (23b). */
    double predatorNoise() {
        return r * (1 + fh) * (1 + fh) * (memory - trace()) / denominator();
    }

    /** (25a), for fp = 0. */
    double preyNoiseWithoutInterference() {
        return memory * r / (fh * (memory * memory + r + fh * r * (1 + memory)));
    }

    /** (25b), for fp = 0. */
    double predatorNoiseWithoutInterference() {
        return (1 + fh) * (memory + fh * r) / (fh * (memory * memory + r + fh * r * (1 + memory)));
    }

    /** (31). */
    double correlation() {
        return -fp * Math.sqrt((memory - trace()) / ((memory - fp) * fp * fp + laterTerms()));
    }

    private double laterTerms() {
        return fh * fp * fp * r + memory * determinant();
    }

    private double denominator() {
        return (1 + fh + fp) * -trace() * (memory * (memory - fp) + (1 + fh + memory * fh + fp) * r);
    }
}
