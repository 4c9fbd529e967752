package org.mora.solver.internal.steady.equilibria;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mora.solver.ComputationException;
import org.mora.solver.InvalidInputException;
import org.mora.solver.internal.Notes;
import org.mora.solver.internal.Numbers;
import org.mora.solver.internal.steady.linear.ConservedModes;
import org.mora.solver.internal.steady.linear.Linearisation;
import org.mora.solver.internal.steady.linear.SteadySystem;
import org.mora.solver.internal.system.BoundModel;
import org.mora.solver.internal.system.Layout;

/** One equilibrium as a function over a box of parameters. Thread-safe. */
public final class EquilibriumBranch {
    /** Where to look for the equilibrium if the model's own parameters do not have it, as shares of the ranges. */
    private static final double[][] PROBES = {
        {0.513, 0.479},
        {0.21, 0.77},
        {0.79, 0.23},
        {0.81, 0.83},
        {0.19, 0.17},
        {0.013, 0.987},
        {0.987, 0.011},
        {0.989, 0.983},
        {0.011, 0.017}
    };

    private final ParameterBox box;
    private final EquilibriumChoice choice;
    private final int declared;
    private final ConservedTotals conserved;
    private final String name;
    private final Notes notes;
    private volatile @Nullable Lattice lattice;

    private record Anchor(double[] point, SteadyState equilibrium) {}

    private record Lattice(
            BranchLattice nodes,
            double[] scales,
            ConservedTotals totals,
            @Nullable Anchor anchor) {}

    public EquilibriumBranch(ParameterBox box, EquilibriumChoice choice) {
        this.box = box;
        this.choice = choice;
        conserved = ConservedTotals.structural(new SteadySystem(centre()), Scales.typical(centre()));
        Layout layout = box.model().layout();
        int index = choice.declaredIndex(layout);
        String followed;
        if (index >= 0) {
            name = layout.equilibria().get(index);
            followed = name + (choice.name() == null ? ", the first equilibrium declared" : "");
        } else {
            Anchor anchor = Objects.requireNonNull(lattice(-1).anchor());
            name = anchor.equilibrium().name();
            index = layout.equilibria().indexOf(name);
            String reason = anchor.equilibrium().reason();
            followed = anchor.equilibrium() + " from " + box.show(anchor.point())
                    + (reason.isEmpty() ? "" : ", where it is " + reason);
        }
        declared = index;
        notes = Notes.of(Notes.Kind.CHOICE_OF_EQUILIBRIUM, "following " + followed)
                .and(Autonomy.notes(layout));
    }

    public String name() {
        return name;
    }

    /** Which equilibrium this is and why, and what has been noticed in following it so far. */
    public Notes notes() {
        Lattice known = lattice;
        List<String> all = new ArrayList<>();
        LevelSet level = conserved.at(new SteadySystem(centre()));
        if (level.conserved(0).count() > 0) {
            all.add(level.describe(box.model().variables()));
        }
        if (known != null && known.nodes().overlaps()) {
            all.add("the branch of " + name
                    + " folds over itself in this box: each point takes the sheet that is reached first");
        }
        if (known != null && known.nodes().hasDetachedPart()) {
            all.add(
                    "the branch of " + name
                            + " breaks off in this box; beyond the break, the equilibrium with the same variables at zero is taken for it");
        }
        return notes.and(all);
    }

    /** For one thread to ask for many points. */
    public Cursor cursor() {
        return new Cursor();
    }

    /** Holds the scratch space for finding the equilibrium. Its answers do not depend on what it was asked before. */
    public final class Cursor {
        private final Newton ofGuesses = newton(Scales.typical(centre()), conserved);
        private @Nullable Newton ofLattice;

        /** A size for each variable. */
        public double[] typical() {
            return ofGuesses.typical;
        }

        /** The totals whose roots at zero say nothing of stability. */
        public ConservedModes conserved(SteadySystem system) {
            return ofGuesses.level(system).conserved(0);
        }

        /** The linear equation around an equilibrium of the system, at its conserved totals. */
        public Linearisation linearise(SteadySystem system, double[] state) {
            return system.lineariseWithNeutralTerms(state).conserving(conserved(system));
        }

        /** The equilibrium of the system at (x, y), feasible or not, or null where the branch does not exist. */
        public double @Nullable [] stateAt(double x, double y, SteadySystem system) {
            return stateAt(new double[] {x, y}, system);
        }

        /** The same for any number of ranges. */
        public double @Nullable [] stateAt(double[] place, SteadySystem system) {
            if (declared >= 0) {
                double[] guess = system.model().guess(declared);
                if (!Numbers.allFinite(guess)) {
                    return null;
                }
                double[] exact = ofGuesses.ifExact(system, guess);
                if (exact != null) {
                    return exact;
                }
                double[] polished = ofGuesses.isClose(guess) ? ofGuesses.correct(system, guess) : null;
                if (polished != null && Scales.areEqual(polished, guess, typical())) {
                    return polished;
                }
            }
            Lattice known = lattice(declared);
            if (ofLattice == null) {
                ofLattice = newton(known.scales(), known.totals());
            }
            return known.nodes().stateAt(place, system, ofLattice);
        }
    }

    private BoundModel centre() {
        return box.modelAt(box.centre());
    }

    private Newton newton(double[] scales, ConservedTotals totals) {
        return new Newton(new SteadySystem(centre()), scales, totals);
    }

    private Lattice lattice(int index) {
        Lattice known = lattice;
        return known != null ? known : latticeOnce(index);
    }

    private synchronized Lattice latticeOnce(int index) {
        Lattice known = lattice;
        if (known == null) {
            known = index >= 0 ? latticeOfDeclared(index) : latticeOfFound();
            lattice = known;
        }
        return known;
    }

    private Lattice latticeOfDeclared(int index) {
        for (double[] point : places()) {
            Anchor anchor = anchorAt(
                    point,
                    new EquilibriumChoice(box.model().layout().equilibria().get(index), null));
            Lattice result = anchor == null ? null : latticeFrom(anchor);
            if (result != null) {
                return result;
            }
        }
        return new Lattice(new BranchLattice(box), Scales.typical(centre()), ConservedTotals.NONE, null);
    }

    /** By default an equilibrium that is positive somewhere in the box is better than any that is not. */
    private Lattice latticeOfFound() {
        if (choice.values() != null) {
            EquilibriumSet.target(box.model(), choice.values());
        }
        List<Anchor> lesser = new ArrayList<>();
        // A name such as E2 means nothing at other parameters.
        boolean numbered = choice.name() != null && !choice.name().equals("extinction");
        for (double[] point : numbered ? List.of(box.ownPoint()) : places()) {
            Anchor anchor = numbered
                    ? new Anchor(point, choice.from(new EquilibriumSet(box.model())))
                    : anchorAt(point, choice);
            boolean good = anchor != null
                    && (!choice.equals(EquilibriumChoice.DEFAULT)
                            || EquilibriumSet.isPositive(anchor.equilibrium().state()));
            Lattice result = anchor != null && good ? latticeFrom(anchor) : null;
            if (result != null) {
                return result;
            }
            if (anchor != null && !good) {
                lesser.add(anchor);
            }
        }
        for (Anchor anchor : lesser) {
            Lattice result = latticeFrom(anchor);
            if (result != null) {
                return result;
            }
        }
        throw new ComputationException((choice.name() == null ? "no equilibrium" : "no equilibrium " + choice.name())
                + " was found that reaches into the box. Declare one with a guess, or change the ranges");
    }

    private List<double[]> places() {
        return Stream.concat(Stream.of(box.ownPoint()), Arrays.stream(PROBES).map(box::point))
                .toList();
    }

    private @Nullable Anchor anchorAt(double[] point, EquilibriumChoice wanted) {
        try {
            return new Anchor(point, wanted.from(new EquilibriumSet(box.modelAt(point))));
        } catch (InvalidInputException | ComputationException e) {
            // There is no such equilibrium at this point, which only sends the search on to the next.
            return null;
        }
    }

    private @Nullable Lattice latticeFrom(Anchor anchor) {
        double[] state = anchor.equilibrium().state();
        double[] scales = Scales.of(state, Scales.typical(centre()));
        BranchLattice nodes = new BranchLattice(box);
        ConservedTotals everywhere = ConservedTotals.of(new SteadySystem(centre()), scales);
        ConservedTotals totals =
                everywhere.at(new SteadySystem(anchor.equilibrium().model())).contains(state)
                        ? everywhere
                        : ConservedTotals.NONE;
        return nodes.spreadFrom(anchor.point(), state, newton(scales, totals))
                ? new Lattice(nodes, scales, totals, anchor)
                : null;
    }
}
