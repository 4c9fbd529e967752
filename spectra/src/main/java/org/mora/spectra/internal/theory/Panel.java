package org.mora.spectra.internal.theory;

/**
 * A stretch of frequencies with one Gauss rule on it. If it ends at infinity, the rule is applied to from / ω.
 *
 * @param value the integral of the first component
 * @param error the largest error of any component
 * @param highest the largest power at the nodes
 */
record Panel(double from, double to, double value, double error, double highest) {
    static double frequency(double from, double to, int node) {
        double x = LegendreRule.node(node);
        return Double.isInfinite(to) ? 2 * from / (1 - x) : (from + to) / 2 + (to - from) / 2 * x;
    }

    /** The derivative of the frequency by the rule's variable. */
    static double stretch(double from, double to, int node) {
        double gap = 1 - LegendreRule.node(node);
        return Double.isInfinite(to) ? 2 * from / (gap * gap) : (to - from) / 2;
    }

    static double middle(double from, double to) {
        return Double.isInfinite(to) ? 2 * from : (from + to) / 2;
    }

    boolean isEndless() {
        return Double.isInfinite(to);
    }
}
