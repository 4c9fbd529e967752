package org.mora.solver.internal.integrate.sde;

import java.util.Arrays;
import org.mora.solver.internal.integrate.paths.Prehistory;
import org.mora.solver.internal.integrate.paths.Steps;
import org.mora.solver.internal.numerics.Normals;
import org.mora.solver.internal.system.Kernel;
import org.mora.solver.internal.system.Noise;
import org.mora.solver.internal.system.Quantity;

/**
 * The delayed effects of one noise source: what is drawn in a step acts again one lag later.
 *
 * <p>Off the grid, a step's increment arrives in two steps. It is split by a Brownian bridge, so the parts are
 * independent, have the variances of their lengths, and add up to the increment. Interpolating would lose variance.
 */
final class DelayedNoise {
    private final int[] terms;
    private final int[] variables;
    private final DiffusionSource job;
    private final double lag;
    private final Steps length;

    private final double scale;
    private final int historyMotion;
    /** By term, then by the step of arrival modulo the depth. */
    private final double[][][] pending;

    private final double[] early;
    private final double[] late;
    private final Prehistory prehistory;
    private final Kernel amplitudeKernel;
    private final double[] pastAmplitudes;

    /** The terms all have the same source and the same lag. */
    DelayedNoise(DiffusionSource job, int[] terms, int paths) {
        Noise noise = job.model().layout().noise();
        Noise.Term first = noise.terms().get(terms[0]);
        this.terms = terms;
        variables = Arrays.stream(terms)
                .map(term -> noise.terms().get(term).variable())
                .toArray();
        this.job = job;
        lag = job.model().lags()[first.lag()];
        length = Steps.of(lag, job.step());

        scale = job.scale(first.source());
        historyMotion = noise.sources() + first.source();
        pending = new double[terms.length][Math.toIntExact(job.reach(lag) + 1)][paths];
        early = new double[paths];
        late = new double[paths];
        prehistory = new Prehistory(job.origin());
        amplitudeKernel = job.model().kernel(Quantity.NOISE);
        pastAmplitudes = new double[noise.terms().size()];
    }

    /** Sends this step's draws on their way. */
    void send(long now, double[] draws, double[][] registers, int[] amplitudes, Normals normals) {
        if (length.whole() > job.steps()) {
            return;
        }
        double fraction = length.fraction();
        if (fraction > 0) {
            normals.fill(late);
            Loops.blend(early, 1 - fraction, draws, Math.sqrt(fraction * (1 - fraction)), late);
            Loops.step(late, draws, -1, early);
        }
        for (int k = 0; k < terms.length; k++) {
            double[] amplitude = registers[amplitudes[terms[k]]];
            double[] arrival = slot(k, now + length.whole());
            if (fraction > 0) {
                Loops.addProduct(arrival, arrival, scale, amplitude, early);
                Loops.product(slot(k, now + length.whole() + 1), scale, amplitude, late);
            } else {
                Loops.product(arrival, scale, amplitude, draws);
            }
        }
    }

    /** Adds what arrives in this step, from earlier steps and from reactions that were under way at the start. */
    void deliver(long now, double[][] sums, Normals normals) {
        if (now >= length.whole()) {
            for (int k = 0; k < terms.length; k++) {
                Loops.step(sums[variables[k]], sums[variables[k]], 1, slot(k, now));
            }
        }
        if (now < length.roundedUp()) {
            double share = now < length.whole() ? 1 : length.fraction();
            prehistory.evaluate(amplitudeKernel, job.origin().from() + now * job.step() - lag, pastAmplitudes);
            normals.increment(historyMotion, job.step(), early);
            for (int k = 0; k < terms.length; k++) {
                double[] sum = sums[variables[k]];
                Loops.step(sum, sum, scale * Math.sqrt(share) * pastAmplitudes[terms[k]], early);
            }
        }
    }

    private double[] slot(int term, long arrival) {
        return pending[term][(int) (arrival % pending[term].length)];
    }
}
