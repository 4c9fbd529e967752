package org.mora.solver.internal.numerics;

import java.util.function.DoubleUnaryOperator;

/** Kronrod's rule with 15 nodes. The error is its difference from Gauss's rule on 7 of them. */
public record GaussKronrod(DoubleUnaryOperator function) implements AdaptiveQuadrature.Rule {
    private static final double[] NODES = {
        0.9914553711208126,
        0.9491079123427585,
        0.8648644233597691,
        0.7415311855993945,
        0.5860872354676911,
        0.4058451513773972,
        0.20778495500789848,
        0
    };
    private static final double[] KRONROD = {
        0.022935322010529224,
        0.06309209262997856,
        0.10479001032225019,
        0.14065325971552592,
        0.1690047266392679,
        0.19035057806478542,
        0.20443294007529889,
        0.20948214108472782
    };
    private static final double[] GAUSS = {
        0, 0.1294849661688697, 0, 0.27970539148927664, 0, 0.3818300505051189, 0, 0.4179591836734694
    };

    @Override
    public void estimate(AdaptiveQuadrature.Panel panel) {
        double half = 0.5 * (panel.to - panel.from);
        double centre = panel.from + half;
        double kronrod = 0;
        double gauss = 0;
        double size = 0;
        for (int k = 0; half > 0 && k < 2 * NODES.length - 1; k++) {
            int node = Math.min(k, 2 * NODES.length - 2 - k);
            double value = function.applyAsDouble(centre + (k == node ? -half : half) * NODES[node]);
            kronrod += KRONROD[node] * value;
            gauss += GAUSS[node] * value;
            size += KRONROD[node] * Math.abs(value);
        }
        panel.value = half * kronrod;
        panel.error = half * Math.abs(kronrod - gauss);
        panel.size = half * size;
    }
}
