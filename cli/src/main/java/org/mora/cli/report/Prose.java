package org.mora.cli.report;

import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import org.mora.solver.Range;
import org.mora.solver.Roots;
import org.mora.solver.internal.Numbers;

/** Numbers and lists as they are written in sentences. */
final class Prose {
    static final String NO_VALUE = "–";

    private static final Pattern PLAIN_OPENING = Pattern.compile(
            "(?:the|an?|no|not|in|at|of|on|it|its|this|these|there|some|only|all|with|for|using|following) (?![=<>]|is ).*",
            Pattern.DOTALL);

    private Prose() {}

    static String number(double value) {
        return number(value, 4);
    }

    static String number(double value, int digits) {
        return Double.isNaN(value) ? NO_VALUE : Numbers.show(value, digits).replaceFirst("^-", "−");
    }

    static String number(OptionalDouble value) {
        return number(value.orElse(Double.NaN));
    }

    /** Never 0% or 100% unless it is exactly that. */
    static String percent(double share) {
        return share > 0.995 && share < 1 ? "over 99%" : Numbers.show(100 * share, share < 1 ? 2 : 3) + "%";
    }

    static String part(double share) {
        return share == 0 ? "none" : share == 1 ? "all" : percent(share);
    }

    static String root(Roots.Root root) {
        return number(root.re()) + (root.im() == 0 ? "" : " ± " + number(Math.abs(root.im())) + "i");
    }

    static String box(Range x, Range y) {
        return x.name() + " from " + number(x.from()) + " to " + number(x.to()) + " and " + y.name() + " from "
                + number(y.from()) + " to " + number(y.to());
    }

    /** As "a, b and c". */
    static String list(List<String> items) {
        int last = items.size() - 1;
        return last < 1
                ? String.join("", items)
                : String.join(", ", items.subList(0, last)) + " and " + items.get(last);
    }

    /** A message with a full stop. It gains a capital only if its first word cannot be one of the model's names. */
    static String sentence(String message) {
        String text = message.strip();
        if (PLAIN_OPENING.matcher(text).matches()) {
            text = text.substring(0, 1).toUpperCase(Locale.ROOT) + text.substring(1);
        }
        return text.endsWith(".") || text.endsWith("?") ? text : text + ".";
    }
}
