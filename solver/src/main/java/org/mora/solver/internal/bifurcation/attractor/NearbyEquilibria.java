package org.mora.solver.internal.bifurcation.attractor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mora.solver.internal.steady.equilibria.LocalSearch;
import org.mora.solver.internal.steady.linear.Linearisation;
import org.mora.solver.internal.steady.linear.SteadySystem;
import org.mora.solver.internal.steady.roots.RootFinder;
import org.mora.solver.internal.steady.roots.Stability;

/** The equilibria that a run has come near, each with its roots, which are worked out once and only if needed. */
final class NearbyEquilibria {
    /** A spiral's frequency is within this share of its root's, which allows for the nonlinear shift. */
    private static final double SAME_FREQUENCY = 0.25;

    /** As shares of the frequency: a decay too fast to pass for a cycle, and a rate that is zero but for its error. */
    private static final double FAST_DECAY = 0.01;

    private static final double NO_RATE = 1e-10;

    /** Jacobians that agree to this share of their terms are the same, even if they come from differences. */
    private static final double SAME_JACOBIAN = 1e-8;

    private final SteadySystem system;
    private final LocalSearch nearby;
    private final List<RestPoint> known = new ArrayList<>();

    /** One equilibrium. */
    final class RestPoint {
        final double[] state;
        private boolean examined;
        private @Nullable Stability stability;

        private RestPoint(double[] state) {
            this.state = state;
        }

        /** Null where the model is not differentiable or the roots cannot be confirmed. */
        @Nullable
        Stability stability() {
            if (!examined) {
                examined = true;
                Linearisation equation = nearby.isDifferentiable(state) ? system.linearise(state) : null;
                if (equation != null && equation.isFinite()) {
                    Stability found = new RootFinder().stability(equation);
                    stability = found.confirmed() ? found : null;
                }
            }
            return stability;
        }

        /** The slowest rate at which an oscillation of about this frequency grows or decays here; infinite if none. */
        double slowestRateNear(double omega) {
            Stability first = stability();
            if (first == null) {
                return Double.POSITIVE_INFINITY;
            }
            if (Math.abs(first.im() - omega) < SAME_FREQUENCY * omega) {
                return first.marginal() ? 0 : Math.abs(first.re());
            }
            if (first.unstable() == 0 && first.re() < -FAST_DECAY * omega) {
                return Double.POSITIVE_INFINITY;
            }
            return new RootFinder()
                    .rightmost(system.linearise(state), first.unstable() + 3).list().stream()
                            .filter(root -> Math.abs(root.im() - omega) < SAME_FREQUENCY * omega)
                            .mapToDouble(root -> Math.abs(root.re()) < NO_RATE * omega ? 0 : Math.abs(root.re()))
                            .min()
                            .orElse(Double.POSITIVE_INFINITY);
        }

        /** Whether the equations are the same however far from here they are read. */
        boolean isLinearEverywhere() {
            int n = state.length;
            double[] here = new double[n * n];
            double[] sizes = new double[n * n];
            system.jacobian(state, here, sizes);
            double[] there = new double[n * n];
            double[] far = new double[n];
            for (double distance : new double[] {1.3, -1.7e3, 1.1e9, -1.9e30, 1.2e30}) {
                Arrays.setAll(far, i -> distance * (1 + Math.abs(state[i])) * (1.5 + Math.sin(i + 1.0)));
                system.jacobian(far, there);
                if (!IntStream.range(0, n * n)
                        .allMatch(k -> Math.abs(there[k] - here[k]) <= SAME_JACOBIAN * sizes[k])) {
                    return false;
                }
            }
            return system.model().layout().switches().isEmpty();
        }
    }

    NearbyEquilibria(SteadySystem system, LocalSearch nearby) {
        this.system = system;
        this.nearby = nearby;
    }

    /** The feasible equilibrium to which Newton's method leads from a state. */
    @Nullable
    RestPoint near(double[] state) {
        double[] found = nearby.from(state);
        return found == null || !system.model().layout().isFeasible(found) ? null : at(found);
    }

    RestPoint at(double[] state) {
        for (RestPoint point : known) {
            if (nearby.areSame(point.state, state)
                    && IntStream.range(0, state.length).allMatch(i -> (state[i] == 0) == (point.state[i] == 0))) {
                return point;
            }
        }
        known.add(new RestPoint(state));
        return known.get(known.size() - 1);
    }
}
