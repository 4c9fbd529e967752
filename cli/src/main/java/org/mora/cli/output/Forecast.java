package org.mora.cli.output;

import java.io.PrintStream;
import java.util.function.LongSupplier;
import org.mora.solver.Progress;

/** Where no progress bar is shown, says once that a stage will take long. */
final class Forecast implements Progress {

    /** Before this, the pace says more of the JIT than of the work. */
    private static final double QUIET_SECONDS = 10;

    /** A wait that is worth the chance to stop and ask for less. */
    private static final double LONG_SECONDS = 600;

    private final String label;
    private final PrintStream err;
    private final LongSupplier clock;
    private final long started;
    private boolean told;

    Forecast(String label, PrintStream err, LongSupplier clock) {
        this.label = label;
        this.err = err;
        this.clock = clock;
        started = clock.getAsLong();
    }

    @Override
    public void reached(double fraction) {
        double elapsed = (clock.getAsLong() - started) * 1e-9;
        if (told || elapsed < QUIET_SECONDS || fraction <= 0) {
            return;
        }
        double left = elapsed * (1 - fraction) / fraction;
        if (left >= LONG_SECONDS) {
            told = true;
            err.print("note: " + label + " needs about " + ProgressBar.duration(left) + " more at this pace\n");
            err.flush();
        }
    }
}
