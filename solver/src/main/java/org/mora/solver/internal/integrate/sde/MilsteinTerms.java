package org.mora.solver.internal.integrate.sde;

import java.util.Arrays;
import org.mora.solver.internal.integrate.paths.Prehistory;
import org.mora.solver.internal.numerics.Normals;
import org.mora.solver.internal.system.BlockProgram;
import org.mora.solver.internal.system.Kernel;
import org.mora.solver.internal.system.Layout;
import org.mora.solver.internal.system.Noise;
import org.mora.solver.internal.system.Past;
import org.mora.solver.internal.system.Quantity;

/**
 * The terms that raise Euler-Maruyama to strong order 1 (Hu, Mohammed and Yan 2004): each amplitude moves within a step,
 * with the noise of that step and with the noise of one delay ago. It supplies the steps' normal numbers, since the
 * double integrals need their parts.
 */
final class MilsteinTerms implements Normals {
    private final DiffusionSource job;
    private final Normals normals;
    private final Layout layout;
    private final int n;
    /** Those that the noise reads, with their variables and their delays in steps. */
    private final int[] taps;

    private final int[] tapVariables;
    private final long[] lagSteps;
    private final int[] amplitudeRegisters;
    private final int[] variables;
    private final int[] sources;
    private final int[][] termsByVariable;
    /** By term, the factor from an amplitude to a step's standard deviation. */
    private final double[] scales;
    /** By step modulo the depth: the variables, the amplitudes, and each source's parts of variance 1/K. */
    private final double[][][] states;

    private final double[][][] amplitudes;
    private final double[][][][] parts;

    private final Kernel jacobian;
    private final Prehistory prehistory;
    private final double[] x;
    private final double[] delayed;
    private final double[] slopes;
    private final Past past;
    private long drawn;

    MilsteinTerms(PathBlock block, Normals normals) {
        job = block.job;
        int paths = block.paths;
        this.normals = normals;
        layout = job.model().layout();
        n = layout.dimension();
        double step = job.step();
        NoiseDependence dependence = NoiseDependence.of(job.origin(), job.end());
        taps = dependence.taps();
        tapVariables = Arrays.stream(taps)
                .map(tap -> layout.taps().get(tap).variable())
                .toArray();
        lagSteps = dependence.lagSteps(step);
        amplitudeRegisters = block.program.outputs(BlockProgram.Stage.NOISE);
        Noise noise = layout.noise();
        variables = noise.terms().stream().mapToInt(Noise.Term::variable).toArray();
        sources = noise.terms().stream().mapToInt(Noise.Term::source).toArray();
        termsByVariable = new int[n][];
        Arrays.setAll(termsByVariable, i -> job.terms(term -> term.variable() == i));
        scales = Arrays.stream(sources).mapToDouble(job::scale).toArray();
        int depth = Math.toIntExact(dependence.depth(step, job.steps()));
        states = new double[depth][n][paths];
        amplitudes = new double[depth][sources.length][paths];
        parts = new double[depth][noise.sources()][dependence.parts(step)][paths];
        jacobian = job.model().kernel(Quantity.NOISE_JACOBIAN);
        prehistory = new Prehistory(job.origin());
        x = new double[n];
        delayed = new double[layout.taps().size()];
        past = (tap, time) -> delayed[tap];
        slopes = new double[sources.length * (n + delayed.length)];
    }

    /** Is called for each source in turn, once in a step. */
    @Override
    public void fill(double[] out) {
        int count = layout.noise().sources();
        double[][] own = parts[slot(drawn / count)][(int) (drawn % count)];
        drawn++;
        Arrays.fill(out, 0);
        for (double[] part : own) {
            normals.fill(part);
            Loops.step(out, out, 1 / Math.sqrt(own.length), part);
        }
    }

    /** Adds the terms of the step whose numbers were just drawn. The registers hold the state before it. */
    void add(long step, double[][] registers, double[][] sums) {
        int now = slot(step);
        int paths = sums[0].length;
        for (int i = 0; i < n; i++) {
            System.arraycopy(registers[i], 0, states[now][i], 0, paths);
        }
        for (int k = 0; k < sources.length; k++) {
            System.arraycopy(registers[amplitudeRegisters[k]], 0, amplitudes[now][k], 0, paths);
        }
        double time = job.time(step);
        for (int k = 0; k < taps.length; k++) {
            if (lagSteps[k] > step) {
                delayed[taps[k]] = prehistory.read(taps[k], job.time(step - lagSteps[k]));
            }
        }
        for (int path = 0; path < paths; path++) {
            linearise(step, time, path);
            for (int term = 0; term < sources.length; term++) {
                int row = term * (n + delayed.length);
                int source = sources[term];
                double change = 0;
                for (int i = 0; i < n; i++) {
                    change += contribution(slopes[row + i], i, now, now, source, path);
                }
                for (int k = 0; k < taps.length; k++) {
                    if (lagSteps[k] <= step) {
                        int then = slot(step - lagSteps[k]);
                        change += contribution(slopes[row + n + taps[k]], tapVariables[k], then, now, source, path);
                    }
                }
                sums[variables[term]][path] += scales[term] * change;
            }
        }
    }

    private void linearise(long step, double time, int path) {
        for (int i = 0; i < n; i++) {
            x[i] = states[slot(step)][i][path];
        }
        for (int k = 0; k < taps.length; k++) {
            if (lagSteps[k] <= step) {
                delayed[taps[k]] = states[slot(step - lagSteps[k])][tapVariables[k]][path];
            }
        }
        jacobian.evaluate(time, x, past, slopes);
    }

    /**
     * An amplitude's slope, times the integral of a variable's noise in one step against a source in this one. It has
     * mean zero, so it can be dropped where the slope means nothing: at a root's cusp, or within a step of extinction.
     */
    private double contribution(double slope, int variable, int then, int now, int source, int path) {
        if (slope == 0 || !Double.isFinite(slope)) {
            return 0;
        }
        double sum = 0;
        for (int term : termsByVariable[variable]) {
            double spread = scales[term] * amplitudes[then][term][path];
            if (!layout.populations()[variable] || Math.abs(spread) < states[then][variable][path]) {
                boolean same = then == now && sources[term] == source;
                sum += spread * integral(parts[then][sources[term]], parts[now][source], path, same);
            }
        }
        return slope * sum;
    }

    /** Itô's ∫∫ dW dV over a step of length 1, by the trapezoidal rule, which is exact if W and V are the same. */
    private static double integral(double[][] inner, double[][] outer, int path, boolean same) {
        double level = 0;
        double sum = 0;
        for (int k = 0; k < inner.length; k++) {
            sum += (level + 0.5 * inner[k][path]) * outer[k][path];
            level += inner[k][path];
        }
        return sum / inner.length - (same ? 0.5 : 0);
    }

    private int slot(long step) {
        return (int) (step % states.length);
    }
}
