package org.mora.cli;

import org.jspecify.annotations.Nullable;
import org.mora.solver.Model;
import org.mora.solver.internal.TimeGrid;
import picocli.CommandLine.Option;

/** How long a solution runs, and how often it is written. */
final class TimeOptions {
    @Option(
            names = "--to",
            required = true,
            paramLabel = "TIME",
            description = "The end; the last row is at this time.")
    private double to;

    @Option(
            names = "--every",
            paramLabel = "TIME",
            description =
                    "The spacing of the rows (default: 1000 to 2500 rows, or each generation of a map). It changes no value.")
    private @Nullable Double every;

    TimeGrid from(double start, Model model) {
        if (every == null && model.isDiscrete()) {
            return new TimeGrid(start, to, 1);
        }
        return new TimeGrid(start, to, every == null ? TimeGrid.defaultSpacing(start, to) : every);
    }
}
