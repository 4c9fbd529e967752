package org.mora.verification.internal.papers;

import org.mora.models.Models;
import org.mora.solver.Model;

/** The closed forms of doi:10.1371/journal.pone.0265825 for fh ≠ 0, which serve only as checks. */
record SemiDiscreteForms(double eggs, double fh, double fp) {
    Model model() {
        return Models.load("semi-discrete").with("R", eggs).with("fh", fh).with("fp", fp);
    }

    /** (9). */
    double hosts() {
        return Math.pow(pressure() / Math.pow(eggs - 1, 1 + fp), 1 / (1 + fh + fp));
    }

    /** The bound on fp in (10). */
    double mostCooperation() {
        double power = Math.pow(eggs, fh);
        return (eggs + (fh * (eggs - 1) - eggs) * power) / (eggs * (power - 1));
    }

    /** (15b). */
    double corner() {
        return (Math.log(eggs) - Math.log(2 * eggs - 1)) / Math.log(eggs);
    }

    /** (16b), the limit of (10) at fh = 0. */
    double leastInterference() {
        return -(eggs * Math.log(eggs) + 1 - eggs) / (eggs * Math.log(eggs));
    }

    /** Of the Jacobian (29). */
    double trace() {
        return 1 - fh * pressure() + byParasitoids();
    }

    double determinant() {
        return eggs * byParasitoids();
    }

    /** (30) to (32). The paper has +1 where {@code sign}, the factor of Tr − Det in (31), must be −1. */
    boolean jury(int sign) {
        return 1 - determinant() > 0 && 1 + sign * (trace() - determinant()) > 0 && 1 + trace() + determinant() > 0;
    }

    /** H^fh·P^(1 + fp) at the equilibrium. */
    private double pressure() {
        return (1 - Math.pow(eggs, -fh)) / fh;
    }

    private double byParasitoids() {
        return (1 + fp) * pressure() / (eggs - 1);
    }
}
