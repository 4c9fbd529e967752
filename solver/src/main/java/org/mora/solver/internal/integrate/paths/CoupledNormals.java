package org.mora.solver.internal.integrate.paths;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.mora.solver.internal.numerics.Normals;
import org.mora.solver.internal.numerics.RandomStreams;
import org.mora.solver.internal.numerics.Vectors;

/**
 * Brownian motions that are the same for runs with different steps. Each is drawn in the parts of the finest run's
 * step, over and over, and a longer increment is the sum of those that it covers.
 */
final class CoupledNormals implements Normals {
    private final long seed;
    private final double[] parts;
    private final Normals uncoupled;
    private final List<Motion> motions = new ArrayList<>();
    private double[] draws = new double[0];

    private final class Motion {
        private final Normals stream = RandomStreams.forMotion(seed, motions.size());
        private int part;
    }

    CoupledNormals(long seed, double[] parts) {
        this.seed = seed;
        this.parts = parts;
        uncoupled = RandomStreams.forBlock(seed, 0);
    }

    @Override
    public void fill(double[] out) {
        uncoupled.fill(out);
    }

    @Override
    public void increment(int index, double length, double[] out) {
        while (motions.size() <= index) {
            motions.add(new Motion());
        }
        draws = draws.length == out.length ? draws : new double[out.length];
        Motion motion = motions.get(index);
        Arrays.fill(out, 0);
        for (double left = length; left > Steps.SLACK * length; motion.part = (motion.part + 1) % parts.length) {
            motion.stream.fill(draws);
            Vectors.addMultiple(out, Math.sqrt(parts[motion.part] / length), draws);
            left -= parts[motion.part];
        }
    }
}
