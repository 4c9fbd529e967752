package org.mora.solver;

import org.mora.solver.internal.bifurcation.attractor.AttractorSweep;
import org.mora.solver.internal.system.BoundModel;

/** Where a model's own history leads, without noise. Another history may lead elsewhere. */
public interface Attractor {
    /** What the solution does in the long run. */
    enum Kind {
        /** It settles at an equilibrium in which something is left. */
        EQUILIBRIUM,
        /** Every population dies out. */
        EXTINCTION,
        PERIODIC,
        /** It stays bounded and does not repeat: chaotic or quasi-periodic, for as long as it was followed. */
        IRREGULAR,
        UNBOUNDED,
        /** The run ended or failed before the evidence was clear. */
        UNDECIDED
    }

    /** Simulates until the outcome is clear. Refuses maps, events, neutral equations and forcing in time. */
    static Attractor of(Model model) {
        return AttractorSweep.single(BoundModel.of(model).checked());
    }

    Kind kind();

    /** The equilibrium's name if it has one; otherwise the kind, in lower case. */
    String label();

    /** Why the outcome is undecided; otherwise empty. */
    String reason();
}
