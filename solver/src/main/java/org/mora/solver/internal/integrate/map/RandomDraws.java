package org.mora.solver.internal.integrate.map;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.mora.solver.internal.numerics.RandomStreams;
import org.mora.solver.internal.numerics.Ziggurat;
import org.mora.solver.internal.system.Layout;

/** The random variables of a block of paths. StrictMath keeps the numbers the same on every JDK. For one thread. */
final class RandomDraws {
    /** The generator works on many numbers at once. The length is part of the stream. */
    private static final int BUFFER = 256;

    /** Above this shape a gamma variable is normal to six digits, and the acceptance test is mostly rounding. */
    private static final double NORMAL_SHAPE = 1e12;

    private final Ziggurat ziggurat;
    private final UniformRandomProvider uniforms;
    private final DoubleSupplier[] samplers;
    private final double[] normals = new double[BUFFER];
    private int used = BUFFER;

    /** Takes each variable's mean and standard deviation, one pair after another. */
    RandomDraws(List<Layout.RandomVariable> randoms, double[] moments, long seed, int block) {
        ziggurat = RandomStreams.forBlock(seed, block);
        uniforms = ziggurat.uniforms();
        samplers = new DoubleSupplier[randoms.size()];
        Arrays.setAll(samplers, k -> sampler(randoms.get(k).distribution(), moments[2 * k], moments[2 * k + 1]));
    }

    /** Writes one value of each variable at the end of the array. */
    void fill(double[] inputs) {
        for (int k = 0; k < samplers.length; k++) {
            inputs[inputs.length - samplers.length + k] = samplers[k].getAsDouble();
        }
    }

    private DoubleSupplier sampler(Layout.Distribution distribution, double mean, double deviation) {
        double shape = (mean / deviation) * (mean / deviation);
        if (distribution == Layout.Distribution.NORMAL || deviation == 0 || shape > NORMAL_SHAPE) {
            return () -> mean + deviation * normal();
        }
        if (distribution == Layout.Distribution.GAMMA) {
            return () -> mean / shape * gamma(shape);
        }
        double variance = StrictMath.log1p(1 / shape);
        double spread = Math.sqrt(variance);
        return () -> mean * StrictMath.exp(spread * normal() - variance / 2);
    }

    private double normal() {
        if (used == BUFFER) {
            ziggurat.fill(normals);
            used = 0;
        }
        return normals[used++];
    }

    /** With scale 1, by the method of Marsaglia and Tsang (ACM Trans. Math. Softw. 26, 2000). */
    private double gamma(double shape) {
        if (shape < 1) {
            return gamma(shape + 1) * StrictMath.pow(1 - uniforms.nextDouble(), 1 / shape);
        }
        double d = shape - 1.0 / 3;
        double c = 1 / Math.sqrt(9 * d);
        while (true) {
            double x = normal();
            double root = 1 + c * x;
            double v = root * root * root;
            double u = 1 - uniforms.nextDouble();
            if (v > 0
                    && (u < 1 - 0.0331 * x * x * x * x
                            || StrictMath.log(u) < x * x / 2 + d * (1 - v + StrictMath.log(v)))) {
                return d * v;
            }
        }
    }
}
