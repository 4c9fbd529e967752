package org.mora.solver.internal.integrate.dde;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mora.solver.Simulation;
import org.mora.solver.internal.system.Layout;

/** The method in use. Left to itself, it changes between an explicit and an implicit one as stiffness comes and goes. */
final class MethodChoice {
    private static final double TIGHT = 1e-6;
    private static final int MANY_TAPS = 40;
    private static final int VOTES = 12;

    /** Beyond this, factoring Newton's matrix costs more than stiffness usually does. */
    private static final int MOST_IMPLICIT_VARIABLES = 400;

    private final Stepper explicit;
    private final Supplier<Stepper> implicitMaker;
    private final boolean free;
    private @Nullable Stepper implicit;
    private Stepper current;
    private long explicitSteps;
    private long implicitSteps;
    private long votes;
    private long patience = VOTES;
    private long stepsSinceChange;

    MethodChoice(Layout layout, IntegrationOptions options, Stepper explicit, Supplier<Stepper> implicitMaker) {
        this.explicit = explicit;
        this.implicitMaker = implicitMaker;
        free = options.method == Simulation.Method.AUTO
                && options.isAdaptive()
                && layout.dimension() <= MOST_IMPLICIT_VARIABLES;
        if (options.method == Simulation.Method.RADAU) {
            implicit = implicitMaker.get();
        }
        current = implicit == null ? explicit : implicit;
    }

    static Tableau tableau(Layout layout, IntegrationOptions options) {
        // A high order is wasted where breakpoints keep the steps short.
        boolean smooth = !layout.isNeutral() && layout.taps().size() < MANY_TAPS * layout.dimension();
        return switch (options.method) {
            case RK4 -> Tableau.CLASSICAL;
            case DP5, RADAU -> DormandPrince5.TABLEAU;
            case DP8 -> DormandPrince8.TABLEAU;
            case AUTO -> smooth && options.relativeTolerance < TIGHT ? DormandPrince8.TABLEAU : DormandPrince5.TABLEAU;
        };
    }

    Stepper current() {
        return current;
    }

    boolean isExplicit() {
        return current == explicit;
    }

    void accepted() {
        explicitSteps += isExplicit() ? 1 : 0;
        implicitSteps += isExplicit() ? 0 : 1;
        stepsSinceChange++;
        vote(current.suitsOtherKind() ? 2 : -1);
    }

    void diverged() {
        vote(isExplicit() ? 4 : 0);
    }

    /** Tries the implicit method where the explicit one has no step left, and says whether that is a change. */
    boolean lastResort() {
        boolean untried = free && isExplicit() && (implicit == null || stepsSinceChange > VOTES);
        if (untried) {
            change();
        }
        return untried;
    }

    private void vote(int weight) {
        votes = Math.max(0, votes + weight);
        if (free && votes >= 2 * (isExplicit() ? patience : VOTES)) {
            change();
        }
    }

    private void change() {
        if (isExplicit()) {
            implicit = implicit == null ? implicitMaker.get() : implicit;
            current = implicit;
        } else {
            // A false alarm makes the next one harder to raise.
            patience = stepsSinceChange < 3 * VOTES ? 2 * patience : VOTES;
            current = explicit;
        }
        votes = 0;
        stepsSinceChange = 0;
    }

    long steps() {
        return explicitSteps + implicitSteps;
    }

    String describe() {
        if (implicit == null || implicitSteps == 0) {
            return current.name();
        }
        return explicitSteps == 0
                ? implicit.name()
                : explicit.name() + ", and " + implicit.name() + " for " + implicitSteps + " stiff steps";
    }
}
