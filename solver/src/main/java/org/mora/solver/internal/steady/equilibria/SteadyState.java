package org.mora.solver.internal.steady.equilibria;

import java.util.List;
import org.mora.solver.Equilibrium;
import org.mora.solver.InvalidInputException;
import org.mora.solver.Roots;
import org.mora.solver.internal.Notes;
import org.mora.solver.internal.Numbers;
import org.mora.solver.internal.steady.linear.Linearisation;
import org.mora.solver.internal.steady.linear.SteadySystem;
import org.mora.solver.internal.steady.roots.RootFinder;
import org.mora.solver.internal.system.BoundModel;

/**
 * The one implementation of {@link Equilibrium}.
 *
 * @param reason why it was chosen from among others, if it was
 */
public record SteadyState(
        BoundModel model,
        String name,
        double[] state,
        boolean differentiable,
        boolean isolated,
        String reason,
        Notes notes)
        implements Equilibrium {
    public static final String NOT_DIFFERENTIABLE = "the model is not differentiable at the equilibrium";

    @Override
    public double[] state() {
        return state.clone();
    }

    @Override
    public boolean feasible() {
        return model.layout().isFeasible(state);
    }

    @Override
    public Roots rightmost(int count) {
        return new RootFinder().rightmost(checked(new SteadySystem(model).lineariseWithNeutralTerms(state)), count);
    }

    @Override
    public Roots rightOf(double re) {
        return new RootFinder().rightOf(checked(new SteadySystem(model).lineariseWithNeutralTerms(state)), re);
    }

    /** Refuses a neutral equation, and an equilibrium at which the model is not differentiable. */
    public Linearisation linearisation() {
        return checked(new SteadySystem(model).linearise(state));
    }

    private Linearisation checked(Linearisation equation) {
        if (!differentiable || !equation.isFinite()) {
            throw new InvalidInputException(NOT_DIFFERENTIABLE + " " + this
                    + ", so it has no characteristic roots. Choose another equilibrium, or simulate near this one");
        }
        return equation.conserving(ConservedTotals.conservedBy(model));
    }

    /** The same, with notes before its own. */
    SteadyState noting(List<String> first) {
        return new SteadyState(
                model,
                name,
                state,
                differentiable,
                isolated,
                reason,
                Notes.of(first).and(notes));
    }

    SteadyState chosenAs(String why) {
        Notes choice = Notes.of(Notes.Kind.CHOICE_OF_EQUILIBRIUM, "using " + this + ", " + why);
        return new SteadyState(model, name, state, differentiable, isolated, why, choice.and(notes));
    }

    @Override
    public String toString() {
        return name + " (" + Numbers.show(model.variables(), state) + ")";
    }
}
