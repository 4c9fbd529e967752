package org.mora.solver.internal.steady.equilibria;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mora.solver.internal.steady.linear.SteadySystem;
import org.mora.solver.internal.system.BoundModel;

/** The equilibria next to given states, without a search of the whole space. Each thread needs its own. */
public final class LocalSearch {
    private final SteadySystem system;
    private final Newton newton;
    private @Nullable List<DeclaredEquilibrium> declared;

    public LocalSearch(SteadySystem system) {
        this.system = system;
        newton = new Newton(system, Scales.typical(system.model()));
    }

    /** Where Newton's method leads from a state, if anywhere. */
    public double @Nullable [] from(double[] state) {
        double[] exact = newton.ifExact(system, state);
        return exact != null ? exact : newton.solve(system, state, Newton.Form.PLAIN);
    }

    public boolean isDifferentiable(double[] equilibrium) {
        return system.isDifferentiable(equilibrium, newton.typical);
    }

    public boolean areSame(double[] a, double[] b) {
        return Scales.areSame(a, b, newton.typical);
    }

    /** The name under which an equilibrium is declared, if it is. */
    public @Nullable String declaredName(double[] equilibrium) {
        BoundModel model = system.model();
        List<String> names = model.layout().equilibria();
        for (int k = 0; k < names.size(); k++) {
            if (areSame(model.guess(k), equilibrium)) {
                return names.get(k);
            }
        }
        if (declared == null) {
            declared = DeclaredEquilibrium.refineAll(model);
        }
        for (DeclaredEquilibrium one : declared) {
            double[] state = one.state();
            if (state != null && areSame(state, equilibrium)) {
                return one.name();
            }
        }
        return null;
    }
}
