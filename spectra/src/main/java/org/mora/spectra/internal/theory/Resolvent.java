package org.mora.spectra.internal.theory;

import org.mora.solver.internal.steady.linear.CharacteristicMatrix;

/**
 * The transpose of Δ(iω) in balanced units, factored at one frequency at a time. Solving with it gives rows of Δ⁻¹.
 * Each thread needs its own.
 */
final class Resolvent {
    /** Its term k has the system's delay k. */
    final CharacteristicMatrix matrix;

    private final DrivenSystem system;
    private double omega;

    Resolvent(DrivenSystem system) {
        this.system = system;
        matrix = new CharacteristicMatrix(system.adjointTerms());
    }

    DrivenSystem system() {
        return system;
    }

    double omega() {
        return omega;
    }

    void moveTo(double wanted) {
        omega = Math.abs(wanted) < system.lowest() ? Math.copySign(system.lowest(), wanted) : wanted;
        matrix.assemble(0, omega);
        matrix.factor(0);
    }
}
