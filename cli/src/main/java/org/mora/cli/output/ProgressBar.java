package org.mora.cli.output;

import java.io.PrintStream;
import java.util.function.LongSupplier;
import org.mora.solver.Progress;

/** One line that shows how far a stage has come and how long it has left. */
final class ProgressBar {

    /** A shorter wait is hardly felt, and a bar would only flicker. */
    private static final long QUIET_NANOS = 700_000_000;

    private static final long REDRAW_NANOS = 100_000_000;
    private static final int WIDTH = 24;

    private final PrintStream screen;
    private final LongSupplier clock;
    private long drawnAt;
    private int shown;

    ProgressBar(PrintStream screen, LongSupplier clock) {
        this.screen = screen;
        this.clock = clock;
    }

    Progress start(String label) {
        long started = clock.getAsLong();
        return fraction -> update(label, fraction, clock.getAsLong() - started);
    }

    void erase() {
        if (shown > 0) {
            screen.print("\r" + " ".repeat(shown) + "\r");
            screen.flush();
            shown = 0;
        }
    }

    private void update(String label, double fraction, long elapsed) {
        if (fraction >= 1) {
            erase();
            return;
        }
        long now = clock.getAsLong();
        if (elapsed < QUIET_NANOS || (shown > 0 && now - drawnAt < REDRAW_NANOS)) {
            return;
        }
        int filled = (int) (WIDTH * Math.max(0, fraction));
        String line = label + " [" + "#".repeat(filled) + ".".repeat(WIDTH - filled) + "] " + (int) (100 * fraction)
                + "%" + (fraction > 0 ? ", " + duration(elapsed * 1e-9 * (1 - fraction) / fraction) + " left" : "");
        screen.print("\r" + line + " ".repeat(Math.max(0, shown - line.length())));
        screen.flush();
        shown = Math.max(shown, line.length());
        drawnAt = now;
    }

    static String duration(double seconds) {
        if (seconds < 100) {
            return (long) Math.ceil(seconds) + " s";
        }
        return seconds < 6000 ? Math.round(seconds / 60) + " min" : Math.round(seconds / 3600) + " h";
    }
}
