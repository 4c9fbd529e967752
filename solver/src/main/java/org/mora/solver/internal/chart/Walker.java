package org.mora.solver.internal.chart;

import org.jspecify.annotations.Nullable;
import org.mora.solver.Chart;
import org.mora.solver.ComputationException;
import org.mora.solver.internal.equilibria.Box;
import org.mora.solver.internal.equilibria.Branch;
import org.mora.solver.internal.equilibria.SteadyState;
import org.mora.solver.internal.linear.Linearisation;
import org.mora.solver.internal.linear.SteadySystem;
import org.mora.solver.internal.roots.RootFinder;
import org.mora.solver.internal.roots.Stability;

/** Visits consecutive cells, and starts the search for each one's roots from a neighbour's. */
final class Walker {
    private final Box box;
    private final Branch.Cursor equilibria;
    private RootFinder finder = new RootFinder();

    /** As it was after the first cell with roots in the present column. */
    private @Nullable RootFinder atFoot;

    private int column = -1;
    private double x;

    Walker(Box box, Branch branch) {
        this.box = box;
        equilibria = branch.cursor();
    }

    Site visit(int cell) {
        int rows = box.y().count();
        if (cell / rows != column) {
            column = cell / rows;
            x = box.x().value(column);
            finder = atFoot == null ? finder : atFoot;
            atFoot = null;
        }
        double y = box.y().value(cell % rows);
        SteadySystem system = new SteadySystem(box.causalModelAt(x, y));
        try {
            return examine(system, y);
        } catch (ComputationException e) {
            return without(y, Chart.Verdict.UNKNOWN, String.valueOf(e.getMessage()));
        }
    }

    private Site examine(SteadySystem system, double y) {
        double[] state = equilibria.stateAt(x, y, system);
        if (state == null) {
            return without(y, Chart.Verdict.ABSENT, "the equilibrium does not exist");
        }
        if (!system.model().layout().isFeasible(state)) {
            return without(y, Chart.Verdict.ABSENT, "a population is negative");
        }
        Linearisation equation = system.isDifferentiable(state, equilibria.typical())
                ? system.lineariseWithNeutralTerms(state).conserving(equilibria.conserved(system))
                : null;
        if (equation == null || !equation.isFinite()) {
            return without(y, Chart.Verdict.UNKNOWN, SteadyState.NOT_DIFFERENTIABLE);
        }
        Stability stability = finder.stability(equation);
        if (!stability.confirmed()) {
            finder = new RootFinder();
            stability = finder.stability(equation);
        }
        if (!stability.confirmed()) {
            return without(y, Chart.Verdict.UNKNOWN, "the count of roots could not be confirmed");
        }
        atFoot = atFoot == null ? finder.copy() : atFoot;
        return new Site(
                ChartCell.of(x, y, stability), new Site.Linearised(system, state, equation, stability, finder.copy()));
    }

    private Site without(double y, Chart.Verdict state, String reason) {
        return new Site(ChartCell.withoutRoots(x, y, state, reason), null);
    }
}
