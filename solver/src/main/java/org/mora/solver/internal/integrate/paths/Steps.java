package org.mora.solver.internal.integrate.paths;

/** A length of time as whole steps and a fraction of one more. */
public record Steps(long whole, double fraction) {
    private static final double MOST = 1e18;

    /** A ratio that is whole but for rounding, like 0.3/0.1, counts as whole. */
    public static Steps of(double length, double step) {
        double ratio = Math.min(length / step, MOST);
        double nearest = Math.rint(ratio);
        if (Math.abs(ratio - nearest) <= 1e-10 + 1e-14 * nearest) {
            return new Steps((long) nearest, 0);
        }
        return new Steps((long) ratio, ratio - Math.floor(ratio));
    }

    public long roundedUp() {
        return fraction > 0 ? whole + 1 : whole;
    }
}
