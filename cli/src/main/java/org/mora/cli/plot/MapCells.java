package org.mora.cli.plot;

import java.util.List;
import org.mora.solver.Range;

/** Values on a grid, at index {@code row * x.count() + column}. */
sealed interface MapCells {
    Range x();

    Range y();

    /** Numbers, shown on a colour scale. */
    record Heat(Range x, Range y, double[] values, String label, boolean logarithmic, double from, double to)
            implements MapCells {}

    /** Indices into a list of categories. */
    record Categories(Range x, Range y, int[] values, List<Category> categories) implements MapCells {}
}
