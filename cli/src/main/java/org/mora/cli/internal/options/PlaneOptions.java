package org.mora.cli.internal.options;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.mora.solver.Range;
import picocli.CommandLine.Option;

/** The two parameters that a command sweeps. */
public final class PlaneOptions {
    public static final int DEFAULT_POINTS = 200;

    @Option(
            names = "--x",
            required = true,
            paramLabel = "NAME=LO:HI[:N]",
            description =
                    "The parameter across, at N points with both ends (default: 200). A new name may be used in --set.")
    private @Nullable RangeOption x;

    @Option(names = "--y", required = true, paramLabel = "NAME=LO:HI[:N]", description = "The parameter upwards.")
    private @Nullable RangeOption y;

    public Range x() {
        return Objects.requireNonNull(x).named("--x", DEFAULT_POINTS);
    }

    public Range y() {
        return Objects.requireNonNull(y).named("--y", DEFAULT_POINTS);
    }
}
