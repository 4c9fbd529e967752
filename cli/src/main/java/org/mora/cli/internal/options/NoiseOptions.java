package org.mora.cli.internal.options;

import org.jspecify.annotations.Nullable;
import org.mora.cli.output.Terminal;
import org.mora.solver.Model;
import org.mora.solver.internal.Require;
import picocli.CommandLine.Option;

/** The size of the system, which sets how strong the noise of reactions is. */
public final class NoiseOptions {
    @Option(
            names = "--size",
            paramLabel = "N",
            description = "Individuals per model unit (default: 1). Output stays in model units.")
    private @Nullable Double size;

    public boolean isGiven() {
        return size != null;
    }

    public double size(Model model, Terminal terminal) {
        return size(model, "nothing here", terminal);
    }

    /** For a result with Fano factors, which count individuals whatever the noise is. */
    public double sizeWithCounts(Model model, Terminal terminal) {
        return size(model, "nothing here but the Fano factors of populations", terminal);
    }

    private double size(Model model, String effect, Terminal terminal) {
        if (size != null && Require.positive("the size", size) != 1 && model.hasNoise() && !model.hasReactions()) {
            terminal.note("--size changes " + effect + ": it scales the noise of reactions, and this model has none");
        }
        return size == null ? 1 : size;
    }
}
