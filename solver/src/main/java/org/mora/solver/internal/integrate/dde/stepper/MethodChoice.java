package org.mora.solver.internal.integrate.dde.stepper;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mora.solver.Simulation;
import org.mora.solver.internal.integrate.dde.past.DelayedSystem;
import org.mora.solver.internal.integrate.dde.past.StepStore;
import org.mora.solver.internal.system.BoundModel;
import org.mora.solver.internal.system.Layout;

/** The method in use. Left to itself, it changes between an explicit and an implicit one as stiffness comes and goes. */
public final class MethodChoice {
    /** Below this tolerance, the longer steps of order 8 pay for its further stages. */
    private static final double TIGHT = 1e-6;

    /** With this many delays for each variable, their breakpoints set the steps. */
    private static final int MANY_TAPS = 40;

    /** This many steps in a row must suit the other kind of method before it is taken. */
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

    public MethodChoice(
            BoundModel model,
            Simulation.Method method,
            Tolerance tolerance,
            DelayedSystem system,
            StepStore store,
            double shortestDelay) {
        Tableau tableau = tableau(model.layout(), method, tolerance);
        explicit = new ExplicitStepper(tableau, system, store, tolerance, shortestDelay);
        implicitMaker = () -> new RadauStepper(model, system, store, tolerance);
        free = method == Simulation.Method.AUTO && tolerance.adaptive() && model.dimension() <= MOST_IMPLICIT_VARIABLES;
        implicit = method == Simulation.Method.RADAU ? implicitMaker.get() : null;
        current = implicit == null ? explicit : implicit;
    }

    /** The degree of the polynomials that the steps will store. */
    public static int degree(Layout layout, Simulation.Method method, Tolerance tolerance) {
        return tableau(layout, method, tolerance).degree();
    }

    private static Tableau tableau(Layout layout, Simulation.Method method, Tolerance tolerance) {
        // A high order is wasted where breakpoints keep the steps short.
        boolean smooth = !layout.isNeutral() && layout.taps().size() < MANY_TAPS * layout.dimension();
        return switch (method) {
            case RK4 -> Tableau.CLASSICAL;
            case DP5, RADAU -> DormandPrince5.TABLEAU;
            case DP8 -> DormandPrince8.TABLEAU;
            case AUTO -> smooth && tolerance.relative() < TIGHT ? DormandPrince8.TABLEAU : DormandPrince5.TABLEAU;
        };
    }

    public Stepper current() {
        return current;
    }

    public boolean isExplicit() {
        return current == explicit;
    }

    public void accepted() {
        explicitSteps += isExplicit() ? 1 : 0;
        implicitSteps += isExplicit() ? 0 : 1;
        stepsSinceChange++;
        vote(current.suitsOtherKind() ? 2 : -1);
    }

    public void diverged() {
        vote(isExplicit() ? 4 : 0);
    }

    /** Tries the implicit method where the explicit one has no step left, and says whether that is a change. */
    public boolean lastResort() {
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

    public long steps() {
        return explicitSteps + implicitSteps;
    }

    public String describe() {
        if (implicit == null || implicitSteps == 0) {
            return current.name();
        }
        return explicitSteps == 0
                ? implicit.name()
                : explicit.name() + ", and " + implicit.name() + " for " + implicitSteps + " stiff steps";
    }
}
