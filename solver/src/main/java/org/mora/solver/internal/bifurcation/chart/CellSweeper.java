package org.mora.solver.internal.bifurcation.chart;

import org.jspecify.annotations.Nullable;
import org.mora.solver.Chart;
import org.mora.solver.ComputationException;
import org.mora.solver.internal.steady.equilibria.EquilibriumBranch;
import org.mora.solver.internal.steady.equilibria.ParameterBox;
import org.mora.solver.internal.steady.equilibria.SteadyState;
import org.mora.solver.internal.steady.linear.Linearisation;
import org.mora.solver.internal.steady.linear.SteadySystem;
import org.mora.solver.internal.steady.roots.RootFinder;
import org.mora.solver.internal.steady.roots.Stability;
import org.mora.solver.internal.work.Algorithm;

/** Visits consecutive cells, and starts the search for each one's roots from a neighbour's. */
final class CellSweeper {
    static final Algorithm ALGORITHM = Algorithm.of("the stability chart");

    private final ParameterBox box;
    private final EquilibriumBranch.Cursor equilibria;
    private RootFinder finder = new RootFinder();

    /** As it was after the first cell with roots in the present column. */
    private @Nullable RootFinder columnStart;

    private int column = -1;
    private double x;

    CellSweeper(ParameterBox box, EquilibriumBranch branch) {
        this.box = box;
        equilibria = branch.cursor();
    }

    CellAnalysis visit(int cell) {
        int rows = box.y().count();
        if (cell / rows != column) {
            column = cell / rows;
            x = box.x().value(column);
            finder = columnStart == null ? finder : columnStart;
            columnStart = null;
        }
        double y = box.y().value(cell % rows);
        SteadySystem system = new SteadySystem(box.causalModelAt(x, y));
        try {
            return examine(system, y);
        } catch (ComputationException e) {
            return without(y, Chart.Verdict.UNKNOWN, String.valueOf(e.getMessage()));
        }
    }

    private CellAnalysis examine(SteadySystem system, double y) {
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
        columnStart = columnStart == null ? finder.copy() : columnStart;
        return new CellAnalysis(
                ChartCell.of(x, y, stability),
                new CellAnalysis.Linearised(system, state, equation, stability, finder.copy()));
    }

    private CellAnalysis without(double y, Chart.Verdict state, String reason) {
        return new CellAnalysis(ChartCell.withoutRoots(x, y, state, reason), null);
    }
}
