package org.mora.solver.internal.bifurcation.curves;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mora.solver.ComputationException;
import org.mora.solver.Equilibrium;
import org.mora.solver.InvalidInputException;
import org.mora.solver.internal.Notes;
import org.mora.solver.internal.steady.equilibria.Autonomy;
import org.mora.solver.internal.steady.equilibria.ConservedTotals;
import org.mora.solver.internal.steady.equilibria.EquilibriumBranch;
import org.mora.solver.internal.steady.equilibria.EquilibriumChoice;
import org.mora.solver.internal.steady.equilibria.EquilibriumSet;
import org.mora.solver.internal.steady.equilibria.ParameterBox;
import org.mora.solver.internal.steady.equilibria.Scales;
import org.mora.solver.internal.steady.linear.SteadySystem;
import org.mora.solver.internal.system.BoundModel;

/** The equilibria whose boundaries are wanted: one that is followed across the box, or all. Thread-safe. */
final class PlaneEquilibria {
    static final String UNNAMED = "other";

    /** Each named equilibrium costs a lattice over the box. */
    private static final int MOST_NAMED = 8;

    /** Two solves for an equilibrium agree to this even at a fold, where each has half the digits. */
    private static final double SAME = 1e-5;

    /** And to this share of its typical size, in a variable that is zero. */
    private static final double SAME_ZERO = 1e-9;

    private final ParameterBox box;
    private final boolean all;
    private final List<EquilibriumBranch> branches = new ArrayList<>();
    private final double[] typical;
    private @Nullable List<EquilibriumBranch> undeclared;
    private volatile boolean metContinuum;

    /** With the default choice, every equilibrium is wanted. */
    PlaneEquilibria(ParameterBox box, EquilibriumChoice choice) {
        this.box = box;
        all = choice.equals(EquilibriumChoice.DEFAULT);
        if (all) {
            box.model()
                    .layout()
                    .equilibria()
                    .forEach(name -> branches.add(new EquilibriumBranch(box, new EquilibriumChoice(name, null))));
        } else {
            branches.add(new EquilibriumBranch(box, choice));
        }
        typical = Scales.typical(box.model());
    }

    boolean wantsAll() {
        return all;
    }

    Notes notes() {
        Notes notes = all
                ? Notes.of(Autonomy.notes(box.model().layout()))
                : branches.get(0).notes();
        return metContinuum
                ? notes.and(List.of("some equilibria lie on a continuum of equilibria. They have a root at zero"
                        + " everywhere, and get no curves"))
                : notes;
    }

    /**
     * The feasible equilibria at one point at which the model is differentiable.
     *
     * @param thorough whether to search for those that are not declared, which is costly
     */
    List<double[]> states(double[] place, boolean thorough) {
        BoundModel model = box.causalModelAt(place);
        SteadySystem system = new SteadySystem(model);
        Stream<double[]> known = branches.stream()
                .map(branch -> branch.cursor().stateAt(place, system))
                .filter(Objects::nonNull);
        List<Equilibrium> searched = all && thorough ? search(model) : List.of();
        if (searched.stream().anyMatch(one -> one.feasible() && !one.isolated())
                && ConservedTotals.of(system, typical).isEmpty()) {
            metContinuum = true;
        }
        Stream<double[]> found = searched.stream().map(Equilibrium::state);
        return Stream.concat(known, found)
                .filter(state -> model.layout().isFeasible(state) && system.isDifferentiable(state, typical))
                .toList();
    }

    /** False only where the followed equilibrium is absent or another one. */
    boolean includes(double[] place, double[] state) {
        return all || matches(branches.get(0), place, state);
    }

    /** The name that the equilibrium has at the model's own parameters, if it can be followed from there. */
    String name(double[] place, double[] state) {
        if (!all) {
            return branches.get(0).name();
        }
        Predicate<EquilibriumBranch> same = branch -> matches(branch, place, state);
        return branches.stream()
                .filter(same)
                .findFirst()
                .or(() -> undeclared().stream().filter(same).findFirst())
                .map(EquilibriumBranch::name)
                .orElse(UNNAMED);
    }

    private synchronized List<EquilibriumBranch> undeclared() {
        if (undeclared == null) {
            undeclared = new ArrayList<>();
            for (Equilibrium equilibrium : search(box.model())) {
                if (undeclared.size() < MOST_NAMED
                        && !box.model().layout().equilibria().contains(equilibrium.name())) {
                    try {
                        undeclared.add(new EquilibriumBranch(box, new EquilibriumChoice(equilibrium.name(), null)));
                    } catch (ComputationException e) {
                        // It does not reach into the box, so no curve there bears its name.
                    }
                }
            }
        }
        return undeclared;
    }

    private boolean matches(EquilibriumBranch branch, double[] place, double[] state) {
        double[] own = branch.cursor().stateAt(place, new SteadySystem(box.modelAt(place)));
        return own != null
                && IntStream.range(0, own.length)
                        .allMatch(
                                i -> Math.abs(own[i] - state[i]) <= SAME * Math.abs(state[i]) + SAME_ZERO * typical[i]);
    }

    private static List<Equilibrium> search(BoundModel model) {
        try {
            return new EquilibriumSet(model).all();
        } catch (InvalidInputException e) {
            // A derived parameter is undefined at this point, so there is no model and no equilibrium.
            return List.of();
        }
    }
}
