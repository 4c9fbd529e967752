package org.mora.solver.internal.numerics.path;

import org.mora.solver.internal.numerics.Vectors;

/** A problem whose points are arrays, with the free parameters first. */
public interface ArrayProblem extends PathProblem<double[]> {
    /** The unit of arclength for each entry, near a point. */
    double[] scale(double[] near);

    @Override
    default Metric<double[]> metric(double[] near) {
        double[] scale = scale(near);
        return (a, b) -> Vectors.dot(a, b, scale);
    }

    @Override
    default double coordinate(double[] point, int index) {
        return point[index];
    }

    @Override
    default double[] withCoordinate(double[] point, int index, double value) {
        double[] changed = point.clone();
        changed[index] = value;
        return changed;
    }

    @Override
    default double[] moved(double[] point, double distance, double[] direction) {
        return Vectors.moved(point, distance, direction);
    }

    @Override
    default double[] times(double[] direction, double factor) {
        return Vectors.moved(new double[direction.length], factor, direction);
    }
}
