package org.mora.cli.internal.ensemble;

import org.mora.solver.EnsembleSummary;
import org.mora.solver.internal.Numbers;

/** First-passage times in words. */
public final class PassageText {
    private PassageText() {}

    /** One sentence that starts with what happened. The remark follows the share of the paths. */
    public static String sentence(String happened, EnsembleSummary.Passage found, String remark) {
        String share = happened + " in " + percent(found.probability()) + " of the paths (95% interval "
                + percent(found.probabilityLow()) + " to " + percent(found.probabilityHigh()) + ")";
        if (found.probability() == 0) {
            return share;
        }
        return share + remark + "; the median time is "
                + (found.medianTime().isPresent()
                        ? Numbers.show(found.medianTime().getAsDouble(), 4)
                        : "beyond the end")
                + " and the mean " + (found.meanTime().isPresent() ? "" : "at least ")
                + Numbers.show(found.restrictedMeanTime(), 4) + " ± " + Numbers.show(found.restrictedMeanError(), 2);
    }

    private static String percent(double share) {
        return Numbers.show(100 * share, 4) + "%";
    }
}
