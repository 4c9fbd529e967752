package org.mora.solver.internal.numerics;

import org.apache.commons.rng.UniformRandomProvider;

/**
 * Rectangles of equal area stacked under exp(−x²/2) for x ≥ 0, and the slivers that they leave: the tail beside the
 * lowest, one beside each other, and the cap on top.
 */
final class ZigguratLayers {
    static final int COUNT = 1024;

    /** The width of the lowest layer. Any value would be exact; this one leaves little room above the last layer. */
    private static final double BASE = 4.0255;

    /** The area of the tail beyond it. */
    private static final double TAIL_AREA = 7.125639879629375e-05;

    /** Newton's method converges quadratically, so the change after one this small is below rounding. */
    private static final double LAST_CHANGE = 1e-11;

    private static final double[] WIDTHS = new double[COUNT + 1];
    private static final double[] TOPS = new double[COUNT + 1];

    /** The areas of the slivers' boxes, summed from the tail up. */
    private static final double[] CUMULATIVE = new double[COUNT + 1];

    /** The sliver in which each equal share of that sum begins. */
    private static final int[] GUIDE = new int[COUNT];

    private static final double DRAWS_PER_SLIVER;

    static {
        WIDTHS[0] = BASE;
        TOPS[0] = curve(BASE);
        CUMULATIVE[0] = TAIL_AREA;
        double area = BASE * TOPS[0];
        for (int layer = 1; layer <= COUNT; layer++) {
            WIDTHS[layer] = layer == COUNT ? 0 : widthAbove(WIDTHS[layer - 1], TOPS[layer - 1], area);
            TOPS[layer] = curve(WIDTHS[layer]);
            CUMULATIVE[layer] =
                    CUMULATIVE[layer - 1] + (WIDTHS[layer - 1] - WIDTHS[layer]) * (TOPS[layer] - TOPS[layer - 1]);
        }
        for (int share = 1; share < COUNT; share++) {
            GUIDE[share] = search(GUIDE[share - 1], CUMULATIVE[COUNT] * share / COUNT);
        }
        DRAWS_PER_SLIVER = -1 / StrictMath.log(COUNT * area / Math.sqrt(Math.PI / 2));
    }

    private ZigguratLayers() {}

    static double width(int layer) {
        return WIDTHS[layer];
    }

    /** How many numbers come from the layers before the next one from a sliver. */
    static long drawsUntilSliver(UniformRandomProvider random) {
        return (long) (DRAWS_PER_SLIVER * exponential(random));
    }

    /** Throws points at the slivers' boxes until one lands under the curve. */
    static double fromSlivers(UniformRandomProvider random) {
        while (true) {
            double share = random.nextDouble();
            int sliver = search(GUIDE[(int) (share * COUNT)], share * CUMULATIVE[COUNT]);
            if (sliver == 0) {
                return tail(random);
            }
            double x = WIDTHS[sliver] + random.nextDouble() * (WIDTHS[sliver - 1] - WIDTHS[sliver]);
            if (TOPS[sliver - 1] + random.nextDouble() * (TOPS[sliver] - TOPS[sliver - 1]) < Math.exp(-0.5 * x * x)) {
                return x;
            }
        }
    }

    private static double tail(UniformRandomProvider random) {
        while (true) {
            double excess = exponential(random) / BASE;
            if (2 * exponential(random) > excess * excess) {
                return BASE + excess;
            }
        }
    }

    private static int search(int from, double area) {
        int sliver = from;
        while (CUMULATIVE[sliver] < area) {
            sliver++;
        }
        return sliver;
    }

    /** Newton's method for the widest layer of an area on a floor. */
    private static double widthAbove(double below, double floor, double area) {
        double x = below;
        for (double change = 1; Math.abs(change) > LAST_CHANGE; x -= change) {
            double top = curve(x);
            change = (x * (top - floor) - area) / (top - floor - x * x * top);
        }
        return x;
    }

    private static double exponential(UniformRandomProvider random) {
        return -StrictMath.log(1 - random.nextDouble());
    }

    private static double curve(double x) {
        return StrictMath.exp(-0.5 * x * x);
    }
}
