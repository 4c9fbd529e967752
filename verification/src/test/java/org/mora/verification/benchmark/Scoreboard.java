package org.mora.verification.benchmark;

import java.io.PrintStream;
import java.math.BigDecimal;
import java.math.MathContext;

/** Prints the rows of the Markdown table. */
final class Scoreboard {
    static final String HEADER = "| workload | Mora | against | ratio | target | met |\n|---|---|---|---|---|---|";
    static final double NO_TARGET = Double.NaN;

    private static final double MEGABYTE = 1 << 20;

    private final PrintStream out;

    Scoreboard(PrintStream out) {
        this.out = out;
    }

    /** The target is the least ratio of speeds. */
    void speed(Contender mora, Contender other, double target) {
        double ratio = other.seconds() / mora.seconds();
        compare(mora, other, ratio, "× the speed", "≥ ", target, ratio >= target);
    }

    /** The target is the greatest ratio of times. */
    void time(Contender mora, Contender other, double target) {
        double ratio = mora.seconds() / other.seconds();
        compare(mora, other, ratio, "× the time", "≤ ", target, ratio <= target);
    }

    void limit(Contender mora, double seconds) {
        row(mora.name, duration(mora.seconds()), "", "", "< " + duration(seconds), verdict(mora.seconds() < seconds));
    }

    void memory(String workload, double bytes, String other, double otherBytes, double target) {
        double ratio = bytes / otherBytes;
        row(
                workload,
                digits(bytes / MEGABYTE) + " MB",
                other + ": " + digits(otherBytes / MEGABYTE) + " MB",
                digits(ratio) + "× the memory",
                "≤ " + digits(target) + "×",
                verdict(ratio <= target));
    }

    void remark(String workload, String text) {
        row(workload, text.replaceAll("[\\s|]+", " "), "", "", "", "");
    }

    private void compare(
            Contender mora, Contender other, double ratio, String unit, String sign, double target, boolean met) {
        String goal = Double.isNaN(target) ? "" : sign + digits(target) + "×";
        String own = duration(mora.seconds());
        if (other.obstacle().isPresent()) {
            row(mora.name, own, other.name + ": skipped, " + other.obstacle().get(), "", goal, "");
        } else {
            String against = other.name + ": " + duration(other.seconds());
            row(mora.name, own, against, digits(ratio) + unit, goal, goal.isEmpty() ? "" : verdict(met));
        }
    }

    private void row(String... cells) {
        out.println("| " + String.join(" | ", cells) + " |");
    }

    private static String verdict(boolean met) {
        return met ? "yes" : "**no**";
    }

    private static String duration(double seconds) {
        return seconds < 0.1 ? digits(1000 * seconds) + " ms" : digits(seconds) + " s";
    }

    private static String digits(double value) {
        return new BigDecimal(value, new MathContext(3)).stripTrailingZeros().toPlainString();
    }
}
