package org.mora.solver.internal.bifurcation.orbits;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.mora.solver.ComputationException;
import org.mora.solver.OrbitDiagram;
import org.mora.solver.Range;
import org.mora.solver.Roots;
import org.mora.solver.internal.Notes;
import org.mora.solver.internal.steady.equilibria.EquilibriumBranch;
import org.mora.solver.internal.steady.equilibria.EquilibriumChoice;
import org.mora.solver.internal.steady.equilibria.ParameterBox;
import org.mora.solver.internal.steady.linear.Linearisation;
import org.mora.solver.internal.steady.linear.SteadySystem;
import org.mora.solver.internal.steady.roots.RootFinder;
import org.mora.solver.internal.steady.roots.Stability;
import org.mora.solver.internal.system.BoundModel;

/** One equilibrium along a range, with the Hopf points on it. They are where its count of unstable roots changes. */
final class EquilibriumSweep {
    private static final int FEWEST_SAMPLES = 400;
    private static final int MOST_SAMPLES = 4000;

    /** A change of stability is bisected to about this relative error, and to this share of the range near zero. */
    private static final double OF_VALUE = 1e-14;

    private static final double OF_RANGE = 1e-16;

    /** The place where the equilibrium ends is only drawn, and needs no more than this share of the range. */
    private static final double END_ACCURACY = 1e-5;

    /** Rounding makes the count flicker within this share of the range around one crossing. */
    private static final double SAME_CROSSING = 1e-9;

    /** A root is on the axis if its real part is below this share of its frequency, as a double root's error is. */
    static final double ON_AXIS = 1e-6;

    /** The count for an equilibrium that is absent, or whose roots are unknown. */
    private static final int UNKNOWN = -1;

    final List<OrbitDiagram.Rest> rests = new ArrayList<>();
    final List<Hopf> hopfPoints = new ArrayList<>();

    private final ParameterBox box;
    private final double width;
    private final EquilibriumBranch branch;
    private final EquilibriumBranch.Cursor cursor;
    private RootFinder finder = new RootFinder();

    /** An equilibrium with roots ±iω. */
    record Hopf(double parameter, double[] state, double omega, Linearisation equation) {}

    private record Sample(double parameter, double[] state, int unstable) implements OrbitDiagram.Rest {
        @Override
        public double[] state() {
            return state.clone();
        }
    }

    EquilibriumSweep(BoundModel model, Range range, EquilibriumChoice choice) {
        box = new ParameterBox(model, range);
        width = Math.abs(range.to() - range.from());
        branch = new EquilibriumBranch(box, choice);
        cursor = branch.cursor();
        int samples = Math.max(FEWEST_SAMPLES, Math.min(MOST_SAMPLES, range.count()));
        Range fine = new Range(range.name(), range.from(), range.to(), samples + 1);
        Sample before = sample(range.from());
        rests.add(before);
        for (int k = 1; k <= samples; k++) {
            Sample next = sample(fine.value(k));
            separate(before, next);
            rests.add(next);
            before = next;
        }
    }

    String name() {
        return branch.name();
    }

    Notes notes() {
        return Notes.of(Notes.Kind.CHOICE_OF_EQUILIBRIUM, "following the equilibrium " + name())
                .and(branch.notes().without(Notes.Kind.CHOICE_OF_EQUILIBRIUM));
    }

    private Sample sample(double parameter) {
        SteadySystem system = new SteadySystem(box.modelAt(parameter));
        double[] missing = new double[box.model().dimension()];
        Arrays.fill(missing, Double.NaN);
        Sample unknown = new Sample(parameter, missing, UNKNOWN);
        try {
            double[] state = cursor.stateAt(new double[] {parameter}, system);
            if (state == null
                    || !box.model().layout().isFeasible(state)
                    || !system.isDifferentiable(state, cursor.typical())) {
                return unknown;
            }
            Linearisation equation = cursor.linearise(system, state);
            Stability roots = equation.isFinite() ? finder.stability(equation) : null;
            if (roots != null && !roots.confirmed()) {
                finder = new RootFinder();
                roots = finder.stability(equation);
            }
            return roots != null && roots.confirmed() ? new Sample(parameter, state, roots.unstable()) : unknown;
        } catch (ComputationException e) {
            return unknown;
        }
    }

    /** Halves an interval until each change of the count in it lies between neighbouring numbers. */
    private void separate(Sample left, Sample right) {
        if (left.unstable() == right.unstable()) {
            return;
        }
        double middle = (left.parameter() + right.parameter()) / 2;
        boolean present = left.unstable() != UNKNOWN && right.unstable() != UNKNOWN;
        double resolution = OF_VALUE * Math.abs(middle) + (present ? OF_RANGE : END_ACCURACY) * width;
        if (Math.abs(right.parameter() - left.parameter()) > resolution) {
            Sample between = sample(middle);
            separate(left, between);
            separate(between, right);
            return;
        }
        rests.add(left);
        rests.add(right);
        if (present && Math.abs(left.unstable() - right.unstable()) >= 2) {
            examine(left.unstable() < right.unstable() ? left : right);
        }
    }

    private void examine(Sample sample) {
        if (hopfPoints.stream()
                .anyMatch(known -> Math.abs(known.parameter() - sample.parameter()) < SAME_CROSSING * width)) {
            return;
        }
        Linearisation equation = cursor.linearise(new SteadySystem(box.modelAt(sample.parameter())), sample.state());
        // Two pairs may cross at once.
        for (Roots.Root root :
                new RootFinder().rightmost(equation, sample.unstable() + 4).list()) {
            if (root.im() > 0 && Math.abs(root.re()) < ON_AXIS * root.im()) {
                hopfPoints.add(new Hopf(sample.parameter(), sample.state(), root.im(), equation));
            }
        }
    }
}
