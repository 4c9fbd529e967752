package org.mora.cli.internal.options;

import org.jspecify.annotations.Nullable;
import org.mora.solver.Model;
import org.mora.solver.internal.TimeGrid;
import picocli.CommandLine.Option;

/** How long a solution runs, and how often it is written. */
public final class TimeOptions {
    @Option(
            names = "--to",
            paramLabel = "TIME",
            description = "The end; the last row is at this time. Needed unless the model gives it.")
    private @Nullable Double to;

    @Option(
            names = "--every",
            paramLabel = "TIME",
            description =
                    "The spacing of the rows (default: the model's, else 1000 to 2500 rows, or each generation of a map). It changes no value.")
    private @Nullable Double every;

    public TimeGrid from(double start, Model model, ModelOptions input) {
        double end = input.end(to);
        return new TimeGrid(
                start,
                end,
                input.time("every", every)
                        .orElseGet(() -> model.isDiscrete() ? 1 : TimeGrid.defaultSpacing(start, end)));
    }
}
