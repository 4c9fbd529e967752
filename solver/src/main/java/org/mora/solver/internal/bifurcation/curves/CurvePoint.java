package org.mora.solver.internal.bifurcation.curves;

import java.util.OptionalDouble;
import org.mora.solver.Boundaries;

/** The one implementation of {@link Boundaries.Point}. NaN stands for a missing frequency or coefficient. */
record CurvePoint(Boundaries.Kind kind, double x, double y, double[] values, double frequency, double coefficient)
        implements Boundaries.Point {
    static CurvePoint of(Frame frame, Boundary boundary, Boundaries.Kind kind, double[] point, double l1) {
        double omega = boundary.kind() == Boundaries.Kind.HOPF ? frame.frequency(point[frame.extra()]) : Double.NaN;
        return new CurvePoint(
                frame.named(kind),
                Frame.value(frame.x(), point[0]),
                Frame.value(frame.y(), point[1]),
                frame.state(point),
                omega,
                l1);
    }

    @Override
    public double[] state() {
        return values.clone();
    }

    @Override
    public OptionalDouble omega() {
        return Double.isFinite(frequency) ? OptionalDouble.of(frequency) : OptionalDouble.empty();
    }

    @Override
    public OptionalDouble l1() {
        return Double.isFinite(coefficient) ? OptionalDouble.of(coefficient) : OptionalDouble.empty();
    }
}
