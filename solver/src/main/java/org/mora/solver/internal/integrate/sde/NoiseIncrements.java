package org.mora.solver.internal.integrate.sde;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mora.solver.internal.numerics.Normals;
import org.mora.solver.internal.system.BlockProgram;
import org.mora.solver.internal.system.Noise;

/** Draws the noise of one step and adds it to the state, in the same pass as a share of the drift. */
final class NoiseIncrements {
    private final PathBlock block;
    private final Normals normals;
    private final int[] drifts;
    private final int[] amplitudes;
    private final Source[] sources;
    private final int[] variables;

    private final double[] draws;
    private final boolean[] started;

    private record Source(
            double scale, int[] immediateTerms, @Nullable DelayedNoise delayed) {}

    NoiseIncrements(PathBlock block, Normals normals) {
        this.block = block;
        DiffusionSource job = block.job;
        Noise noise = job.model().layout().noise();
        List<Noise.Term> terms = noise.terms();
        this.normals = normals;
        drifts = block.program.outputs(BlockProgram.Stage.DRIFT);
        amplitudes = block.program.outputs(BlockProgram.Stage.NOISE);
        variables = terms.stream().mapToInt(Noise.Term::variable).toArray();
        sources = new Source[noise.sources()];
        for (int s = 0; s < sources.length; s++) {
            int source = s;
            int[] immediate = job.terms(term -> term.source() == source && term.lag() == Noise.AT_ONCE);
            int[] delayed = job.terms(term -> term.source() == source && term.lag() != Noise.AT_ONCE);
            if (Arrays.stream(delayed).map(k -> terms.get(k).lag()).distinct().count() > 1) {
                throw new IllegalStateException("a noise source acts after more than one delay");
            }
            sources[s] = new Source(
                    job.scale(s), immediate, delayed.length == 0 ? null : new DelayedNoise(job, delayed, block.paths));
        }
        draws = new double[block.paths];
        started = new boolean[job.model().dimension()];
    }

    /** Writes each variable plus its noise and its drift over a duration. */
    void apply(double duration, double[][] sums) {
        long step = block.taken();
        double[][] registers = block.registers;
        Arrays.fill(started, false);
        for (int s = 0; s < sources.length; s++) {
            Source source = sources[s];
            normals.increment(s, block.step(), draws);
            double scale = source.scale();
            for (int term : source.immediateTerms()) {
                int i = variables[term];
                double[] amplitude = registers[amplitudes[term]];
                if (started[i]) {
                    Loops.addProduct(sums[i], sums[i], scale, amplitude, draws);
                } else {
                    Loops.noisyStep(sums[i], registers[i], duration, registers[drifts[i]], scale, amplitude, draws);
                }
                started[i] = true;
            }
            if (source.delayed() != null) {
                source.delayed().send(step, draws, registers, amplitudes, normals);
            }
        }
        for (int i = 0; i < started.length; i++) {
            if (!started[i]) {
                Loops.step(sums[i], registers[i], duration, registers[drifts[i]]);
            }
        }
        for (Source source : sources) {
            if (source.delayed() != null) {
                source.delayed().deliver(step, sums, normals);
            }
        }
    }
}
