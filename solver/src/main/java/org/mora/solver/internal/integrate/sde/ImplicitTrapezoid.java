package org.mora.solver.internal.integrate.sde;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.mora.solver.internal.integrate.paths.GradedParts;
import org.mora.solver.internal.integrate.paths.StepProfile;
import org.mora.solver.internal.numerics.Normals;
import org.mora.solver.internal.numerics.RealLu;
import org.mora.solver.internal.system.BlockProgram;
import org.mora.solver.internal.system.Feature;
import org.mora.solver.internal.system.Needs;
import org.mora.solver.internal.system.Noise;

/**
 * The trapezoidal rule for stiff equations, solved by Newton's method with each path's own Jacobian. The drift is of
 * second order. Each step is cut into {@link GradedParts}.
 *
 * @param fastest the model's fastest rate; NaN until it is known
 * @param iterations of Newton's method. One and two differ where the drift bends within the reach of the fast noise,
 *     and then neither is right
 */
public record ImplicitTrapezoid(double fastest, int iterations) implements Scheme {

    /** Of a variable's size. The second iteration squares the Jacobian's error, so rounding is the larger danger. */
    private static final double DIFFERENCE = 1e-6;

    private static final Needs NEEDS = Needs.refusing(
            "the implicit method cannot be used for {model}: it {cause}. Choose another method", Feature.DELAYED_NOISE);

    public ImplicitTrapezoid() {
        this(Double.NaN, 2);
    }

    @Override
    public Needs needs() {
        return NEEDS;
    }

    @Override
    public boolean isStiff() {
        return true;
    }

    @Override
    public Scheme fitted(double rate) {
        return Double.isNaN(fastest) ? new ImplicitTrapezoid(rate, iterations) : this;
    }

    @Override
    public double[] parts(double step) {
        return GradedParts.of(step, fastest);
    }

    /** The cost is that of a step of four parts, in two variables. */
    @Override
    public StepProfile profile() {
        return new StepProfile(0, 0, 4 * costOfPart(2));
    }

    /** In steps of Euler-Maruyama: a drift for each column of the Jacobian, and an elimination path by path. */
    public static double costOfPart(int dimension) {
        return 6 + dimension + dimension * dimension / 10.0;
    }

    @Override
    public double valuesPerPath(DiffusionSource job) {
        double n = job.model().dimension();
        return n * (n + 8);
    }

    @Override
    public Runnable stepper(PathBlock block, Normals normals) {
        return new Stepper(block, normals, parts(block.step()), iterations)::step;
    }

    private static final class Stepper {
        private final PathBlock block;
        private final Normals normals;
        private final double[] parts;
        private final int iterations;
        private final int n;
        private final int[] drifts;
        private final int[] amplitudes;
        private final int[][] termsBySource;
        private final int[] variables;
        private final double[] scales;
        private final List<Boolean> demographic;
        private final RealLu[] matrices;

        /** The state before a part, plus its noise and half of its first drift. */
        private final double[][] known;

        private final double[][] slopes;
        private final double[][] next;
        private final double[] draws;
        private final double[] saved;
        private final double[] residual;

        Stepper(PathBlock block, Normals normals, double[] parts, int iterations) {
            this.block = block;
            this.normals = normals;
            this.parts = parts;
            this.iterations = iterations;
            Noise noise = block.job.model().layout().noise();
            n = block.job.model().dimension();
            drifts = block.program.outputs(BlockProgram.Stage.DRIFT);
            amplitudes = block.program.outputs(BlockProgram.Stage.NOISE);
            termsBySource = new int[noise.sources()][];
            Arrays.setAll(termsBySource, source -> block.job.terms(term -> term.source() == source));
            variables = noise.terms().stream().mapToInt(Noise.Term::variable).toArray();
            scales = IntStream.range(0, noise.sources())
                    .mapToDouble(block.job::scale)
                    .toArray();
            demographic = noise.demographic();
            matrices = new RealLu[block.paths];
            Arrays.setAll(matrices, path -> new RealLu(n));
            known = block.newState();
            slopes = block.newState();
            next = block.newState();
            draws = new double[block.paths];
            saved = new double[block.paths];
            residual = new double[n];
        }

        /** The time and the delayed values are those of a part's middle. */
        void step() {
            double elapsed = 0;
            for (double length : parts) {
                double middle = elapsed + length / 2;
                block.evaluateWithin(middle, true);
                collectKnown(length);
                factor(middle, length);
                for (int iteration = 1; iteration <= iterations; iteration++) {
                    correct(length);
                    block.accept(next);
                    if (iteration < iterations) {
                        block.evaluateWithin(middle, false);
                        keepDrift();
                    }
                }
                elapsed += length;
            }
        }

        private void keepDrift() {
            for (int i = 0; i < n; i++) {
                System.arraycopy(block.registers[drifts[i]], 0, slopes[i], 0, block.paths);
            }
        }

        private void collectKnown(double length) {
            keepDrift();
            for (int i = 0; i < n; i++) {
                Loops.step(known[i], block.registers[i], length / 2, slopes[i]);
            }
            for (int source = 0; source < scales.length; source++) {
                normals.increment(source, length, draws);
                double scale = scales[source] * Math.sqrt(length / block.step());
                for (int term : termsBySource[source]) {
                    double[] amplitude = block.registers[amplitudes[term]];
                    // A negative rate is named at the end of the step, which a NaN would never reach.
                    for (int path = 0; path < amplitude.length && demographic.get(source); path++) {
                        amplitude[path] = Double.isNaN(amplitude[path]) ? 0 : amplitude[path];
                    }
                    double[] sum = known[variables[term]];
                    Loops.addProduct(sum, sum, scale, amplitude, draws);
                }
            }
        }

        /** The columns are differences of the vectorised drift, so they include a delay that is shorter than the part. */
        private void factor(double middle, double length) {
            for (int column = 0; column < n; column++) {
                double[] values = block.registers[column];
                System.arraycopy(values, 0, saved, 0, saved.length);
                for (int path = 0; path < values.length; path++) {
                    double size = Math.max(Math.abs(values[path]), Math.abs(known[column][path]));
                    values[path] += DIFFERENCE * (size == 0 ? DIFFERENCE : size);
                }
                block.evaluateWithin(middle, false);
                for (int path = 0; path < values.length; path++) {
                    double weight = length / 2 / (values[path] - saved[path]);
                    for (int row = 0; row < n; row++) {
                        double change = block.registers[drifts[row]][path] - slopes[row][path];
                        matrices[path].row(row)[column] = (row == column ? 1 : 0) - weight * change;
                    }
                }
                System.arraycopy(saved, 0, values, 0, saved.length);
            }
            for (RealLu matrix : matrices) {
                matrix.factor();
            }
        }

        private void correct(double length) {
            for (int path = 0; path < matrices.length; path++) {
                for (int i = 0; i < n; i++) {
                    residual[i] = known[i][path] + length / 2 * slopes[i][path] - block.registers[i][path];
                }
                matrices[path].solve(residual, 0);
                for (int i = 0; i < n; i++) {
                    next[i][path] = block.registers[i][path] + residual[i];
                }
            }
        }
    }
}
