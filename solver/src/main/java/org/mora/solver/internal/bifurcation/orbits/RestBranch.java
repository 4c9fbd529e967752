package org.mora.solver.internal.bifurcation.orbits;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.mora.solver.ComputationException;
import org.mora.solver.OrbitDiagram;
import org.mora.solver.Range;
import org.mora.solver.Roots;
import org.mora.solver.internal.steady.equilibria.EquilibriumBranch;
import org.mora.solver.internal.steady.equilibria.EquilibriumChoice;
import org.mora.solver.internal.steady.equilibria.ParameterBox;
import org.mora.solver.internal.steady.linear.Linearisation;
import org.mora.solver.internal.steady.linear.SteadySystem;
import org.mora.solver.internal.steady.roots.RootFinder;
import org.mora.solver.internal.steady.roots.Stability;
import org.mora.solver.internal.system.BoundModel;

/** One equilibrium along a range, with the Hopf points on it. They are where its count of unstable roots changes. */
final class RestBranch {
    private static final int FEWEST_SAMPLES = 400;
    private static final int MOST_SAMPLES = 4000;

    final List<OrbitDiagram.Rest> rests = new ArrayList<>();
    final List<Hopf> hopfPoints = new ArrayList<>();

    private final BoundModel model;
    private final Range range;
    private final EquilibriumBranch branch;
    private final EquilibriumBranch.Cursor cursor;
    private final double start;
    private RootFinder finder = new RootFinder();

    /** An equilibrium with roots ±iω. */
    record Hopf(double parameter, double[] state, double omega, Linearisation equation) {}

    private record Sample(double parameter, double[] state, int unstable) implements OrbitDiagram.Rest {
        @Override
        public double[] state() {
            return state.clone();
        }
    }

    RestBranch(BoundModel model, Range range, EquilibriumChoice choice) {
        this.model = model;
        this.range = range;
        // Equilibria are followed over boxes, so the range becomes a box whose other side is one starting value.
        start = model.start(0)[0];
        branch = new EquilibriumBranch(
                new ParameterBox(model, range, new Range(model.variables().get(0), start, start, 1)), choice);
        cursor = branch.cursor();
        int samples = Math.max(FEWEST_SAMPLES, Math.min(MOST_SAMPLES, range.count()));
        Range fine = new Range(range.name(), range.from(), range.to(), samples + 1);
        Sample before = sample(range.from());
        rests.add(before);
        for (int k = 1; k <= samples; k++) {
            Sample next = sample(fine.value(k));
            bisect(before, next);
            rests.add(next);
            before = next;
        }
    }

    String name() {
        return branch.name();
    }

    List<String> notes() {
        // The branch's first note would name the side of the box that is not a range.
        return Stream.concat(
                        Stream.of("following the equilibrium " + name()),
                        branch.notes().stream().skip(1))
                .toList();
    }

    private Sample sample(double parameter) {
        SteadySystem system = new SteadySystem(model.with(range.name(), parameter));
        double[] unknown = new double[model.dimension()];
        Arrays.fill(unknown, Double.NaN);
        try {
            double[] state = cursor.stateAt(parameter, start, system);
            if (state == null
                    || !model.layout().isFeasible(state)
                    || !system.isDifferentiable(state, cursor.typical())) {
                return new Sample(parameter, unknown, -1);
            }
            Linearisation equation = system.linearise(state);
            Stability roots = equation.isFinite() ? finder.stability(equation) : null;
            if (roots != null && !roots.confirmed()) {
                finder = new RootFinder();
                roots = finder.stability(equation);
            }
            return roots != null && roots.confirmed()
                    ? new Sample(parameter, state, roots.unstable())
                    : new Sample(parameter, unknown, -1);
        } catch (ComputationException e) {
            return new Sample(parameter, unknown, -1);
        }
    }

    private void bisect(Sample left, Sample right) {
        if (left.unstable() == right.unstable()) {
            return;
        }
        double middle = (left.parameter() + right.parameter()) / 2;
        boolean present = left.unstable() >= 0 && right.unstable() >= 0;
        double resolution = present
                ? 1e-14 * Math.abs(middle) + 1e-16 * Math.abs(range.to() - range.from())
                : 1e-5 * Math.abs(range.to() - range.from());
        if (Math.abs(right.parameter() - left.parameter()) > Math.max(resolution, 4 * Math.ulp(middle))) {
            Sample between = sample(middle);
            bisect(left, between);
            bisect(between, right);
            return;
        }
        rests.add(left);
        rests.add(right);
        if (present && Math.abs(left.unstable() - right.unstable()) >= 2) {
            examine(left.unstable() < right.unstable() ? left : right);
        }
    }

    private void examine(Sample sample) {
        Linearisation equation =
                new SteadySystem(model.with(range.name(), sample.parameter())).linearise(sample.state());
        boolean known = !hopfPoints.isEmpty()
                && Math.abs(hopfPoints.get(hopfPoints.size() - 1).parameter() - sample.parameter())
                        < 1e-9 * Math.abs(range.to() - range.from());
        for (Roots.Root root :
                new RootFinder().rightmost(equation, sample.unstable() + 4).list()) {
            if (!known && root.im() > 0 && Math.abs(root.re()) < 1e-6 * root.im()) {
                hopfPoints.add(new Hopf(sample.parameter(), sample.state(), root.im(), equation));
            }
        }
    }
}
