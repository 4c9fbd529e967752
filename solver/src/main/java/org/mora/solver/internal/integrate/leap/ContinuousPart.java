package org.mora.solver.internal.integrate.leap;

import java.util.List;
import java.util.stream.IntStream;
import org.mora.solver.internal.system.BoundModel;
import org.mora.solver.internal.system.Kernel;
import org.mora.solver.internal.system.Layout;
import org.mora.solver.internal.system.Noise;
import org.mora.solver.internal.system.Past;
import org.mora.solver.internal.system.Quantity;

/**
 * The differential equations and noise terms that stand beside a model's reactions, summed over a step of one path. The
 * paths of a block take turns with it.
 */
final class ContinuousPart {
    private final int[] variables;
    private final Kernel drift;
    private final Kernel noise;
    private final int[][] termsBySource;
    private final int[] termVariables;
    private final double[] slopes;
    private final double[] amplitudes;

    /** Over the present half step: the drift, and each amplitude and its square. */
    private final double[] moves;

    private final double[] sums;
    private final double[] squares;

    /** Each term's signed standard deviation in the last half step. */
    private final double[] spreads;

    ContinuousPart(BoundModel model) {
        Layout layout = model.layout();
        List<Noise.Term> terms = layout.noise().terms();
        variables = IntStream.range(0, layout.dimension())
                .filter(i -> !layout.populations()[i])
                .toArray();
        drift = model.kernel(variables.length == 0 ? Quantity.LIMITED : Quantity.DRIFT);
        termsBySource = IntStream.range(0, layout.noise().sources())
                .filter(source -> !layout.noise().demographic().get(source))
                .mapToObj(source -> IntStream.range(0, terms.size())
                        .filter(k -> terms.get(k).source() == source)
                        .toArray())
                .toArray(int[][]::new);
        noise = model.kernel(termsBySource.length == 0 ? Quantity.LIMITED : Quantity.NOISE);
        termVariables = terms.stream().mapToInt(Noise.Term::variable).toArray();
        slopes = new double[layout.dimension()];
        moves = new double[slopes.length];
        amplitudes = new double[terms.size()];
        sums = new double[amplitudes.length];
        squares = new double[amplitudes.length];
        spreads = new double[amplitudes.length];
    }

    int sources() {
        return termsBySource.length;
    }

    /** Adds a stretch of time in which the state stands still. */
    void accumulate(double time, double[] x, Past past, double duration) {
        if (variables.length == 0) {
            return;
        }
        drift.evaluate(time, x, past, slopes);
        for (int i : variables) {
            moves[i] += slopes[i] * duration;
        }
        if (sources() > 0) {
            noise.evaluate(time, x, past, amplitudes);
        }
        for (int[] terms : termsBySource) {
            for (int term : terms) {
                sums[term] += amplitudes[term] * duration;
                squares[term] += amplitudes[term] * amplitudes[term] * duration;
            }
        }
    }

    /** Ends a half step, by adding its drift and noise to the changes. The sources' numbers are the last of the draws. */
    void release(double[][] draws, int path, double[] changes) {
        for (int i : variables) {
            changes[i] += moves[i];
            moves[i] = 0;
        }
        for (int source = 0; source < sources(); source++) {
            for (int term : termsBySource[source]) {
                spreads[term] = Math.copySign(Math.sqrt(squares[term]), sums[term]);
                changes[termVariables[term]] += spreads[term] * draws[draws.length - sources() + source][path];
                sums[term] = 0;
                squares[term] = 0;
            }
        }
    }

    /** Over a whole step like the last half. */
    double variance(double[] gradient) {
        double variance = 0;
        for (int[] terms : termsBySource) {
            double spread = 0;
            for (int term : terms) {
                spread += gradient[termVariables[term]] * spreads[term];
            }
            variance += 2 * spread * spread;
        }
        return variance;
    }
}
