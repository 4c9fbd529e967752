package org.mora.solver.internal.bifurcation.continuation;

import java.util.Arrays;
import org.mora.solver.internal.numerics.Vectors;

/** The condition that a linear combination of a point's entries stays as it is at one point. */
public record LinearCondition(int row, double[] weights, double[] through) implements Condition {
    /** Holds one entry fixed. */
    public static LinearCondition holding(Frame frame, int entry, double[] through) {
        return new LinearCondition(frame.dimension(), Vectors.axis(entry + 1, entry), through);
    }

    /** Keeps the free parameters on the line, or hyperplane, that is perpendicular to a direction. */
    public static LinearCondition across(Frame frame, double[] direction, double[] through) {
        return new LinearCondition(frame.dimension(), Arrays.copyOf(direction, frame.free()), through);
    }

    @Override
    public void evaluate(double[] point, double[] out) {
        out[row] = 0;
        for (int i = 0; i < weights.length; i++) {
            out[row] += weights[i] * (point[i] - through[i]);
        }
    }

    @Override
    public boolean isFixed() {
        return true;
    }
}
