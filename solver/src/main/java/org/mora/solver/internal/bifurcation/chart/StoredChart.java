package org.mora.solver.internal.bifurcation.chart;

import java.util.List;
import org.mora.solver.Chart;
import org.mora.solver.Range;

/** The one implementation of {@link Chart}. */
record StoredChart(Range x, Range y, String equilibrium, List<Chart.Cell> cells, List<String> notes) implements Chart {}
