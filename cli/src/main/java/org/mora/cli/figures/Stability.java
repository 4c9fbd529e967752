package org.mora.cli.figures;

import java.util.Locale;
import org.mora.solver.ComputationException;
import org.mora.solver.Equilibrium;
import org.mora.solver.InvalidInputException;
import org.mora.solver.Orbit;
import org.mora.solver.Roots;

/** What a figure says of an equilibrium or an orbit. */
enum Stability {
    STABLE,
    UNSTABLE,
    MARGINAL,
    NOT_FEASIBLE,
    UNDECIDED;

    static Stability of(Equilibrium equilibrium) {
        if (!equilibrium.feasible()) {
            return NOT_FEASIBLE;
        }
        try {
            Roots roots = equilibrium.rightmost(1);
            if (roots.unstable() > 0) {
                return UNSTABLE;
            }
            return !roots.confirmed() ? UNDECIDED : roots.marginal() ? MARGINAL : STABLE;
        } catch (InvalidInputException | ComputationException noRoots) {
            return UNDECIDED;
        }
    }

    static Stability of(Orbit orbit) {
        return !orbit.stabilityKnown() ? UNDECIDED : orbit.stable() ? STABLE : UNSTABLE;
    }

    String words() {
        return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
}
