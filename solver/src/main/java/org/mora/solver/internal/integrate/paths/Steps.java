package org.mora.solver.internal.integrate.paths;

/** A length of time as whole steps and a fraction of one more. */
public record Steps(long whole, double fraction) {
    /** A time within this share of a step from one is on it: far above rounding, and far below any step's error. */
    public static final double SLACK = 1e-9;

    /** Fits a long. */
    private static final double MOST = 1e18;

    /** A ratio's rounding error: absolute from the times that were subtracted, and relative from the division. */
    private static final double ABSOLUTE_ROUNDING = 1e-10;

    private static final double RELATIVE_ROUNDING = 1e-14;

    /** A ratio that is whole but for rounding, like 0.3/0.1, counts as whole. */
    public static Steps of(double length, double step) {
        double ratio = Math.min(length / step, MOST);
        double nearest = Math.rint(ratio);
        if (Math.abs(ratio - nearest) <= ABSOLUTE_ROUNDING + RELATIVE_ROUNDING * nearest) {
            return new Steps((long) nearest, 0);
        }
        return new Steps((long) ratio, ratio - Math.floor(ratio));
    }

    public long roundedUp() {
        return fraction > 0 ? whole + 1 : whole;
    }
}
