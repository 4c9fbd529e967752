package org.mora.solver.internal.integrate.sde;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mora.solver.internal.integrate.paths.InitialCondition;
import org.mora.solver.internal.integrate.paths.PathFailure;
import org.mora.solver.internal.integrate.paths.PathRequest;
import org.mora.solver.internal.integrate.paths.PathSource;
import org.mora.solver.internal.integrate.paths.SteppedSource;
import org.mora.solver.internal.integrate.paths.VariableHistory;
import org.mora.solver.internal.system.BlockProgram;
import org.mora.solver.internal.system.Layout;
import org.mora.solver.internal.system.Noise;

/**
 * Paths of the Itô equation, in steps of one length.
 *
 * @param width the paths in each block but the last
 * @param reaches for each of the layout's arguments, the most steps that it reaches back to a computed state
 */
public record DiffusionSource(
        PathRequest request, Scheme scheme, double step, long steps, int width, long[] reaches, double bytesPerPath)
        implements SteppedSource {
    /** Wide blocks make the loops long, but there must be enough of them to share among threads. */
    private static final int WIDEST = 512;

    private static final int FEWEST_WIDE_BLOCKS = 8;

    static DiffusionSource of(PathRequest request, Scheme scheme, double step, double to) {
        InitialCondition origin = request.origin();
        int paths = request.paths();
        long steps = SteppedSource.checkedSteps(request, step, to);
        long[] reaches = VariableHistory.reaches(origin, step, steps);
        DiffusionSource draft = new DiffusionSource(request, scheme, step, steps, 1, reaches, 0);
        double bytes = Double.BYTES * (draft.valuesPerPath() + request.keptPerPath());
        int width = PathSource.narrowed(paths >= FEWEST_WIDE_BLOCKS * WIDEST ? WIDEST : WIDEST / 2, bytes);
        return new DiffusionSource(request, scheme, step, steps, Math.min(width, paths), reaches, bytes);
    }

    /** The factor from a noise source's amplitude to the standard deviation of its increment in one step. */
    double scale(int source) {
        return Math.sqrt(step) * model().layout().noise().scale(source, request.size());
    }

    /** The numbers of the noise terms that pass a test. */
    int[] terms(Predicate<Noise.Term> test) {
        List<Noise.Term> terms = model().layout().noise().terms();
        return IntStream.range(0, terms.size())
                .filter(k -> test.test(terms.get(k)))
                .toArray();
    }

    @Override
    public double bytesPerBlock() {
        // This past is no part of the cut into blocks, so that watching the paths does not change them.
        double wholePast = request.needsWholePast()
                ? Arrays.stream(VariableHistory.depths(this, reaches)).sum()
                : 0;
        // An array's header and reference cost as much as three paths.
        return (bytesPerPath + Double.BYTES * wholePast) * (width + 3);
    }

    @Override
    public @Nullable PathFailure run(int block, long lastStep, Visitor visitor) {
        return PathMonitor.run(this, block, lastStep, visitor);
    }

    /** How many steps of each remembered register must be kept. */
    Map<Integer, Long> depths(BlockProgram program) {
        double[] lags = model().lags();
        Map<Integer, Long> depths = new TreeMap<>();
        for (BlockProgram.Memory memory : program.memories()) {
            long reach = memory.reach() == Layout.Reach.CONSTANT ? reach(lags[memory.lag()]) : reaches[memory.lag()];
            depths.merge(memory.source(), reach + 1, Math::max);
        }
        return depths;
    }

    private double valuesPerPath() {
        BlockProgram program = model().equations().blockProgram(model().settings());
        double[] lags = model().lags();
        double values = program.registers() + 3.0 * model().dimension();
        for (long depth : depths(program).values()) {
            values += (double) depth;
        }
        for (Noise.Term term : model().layout().noise().terms()) {
            values += term.lag() == Noise.AT_ONCE ? 1 : reach(lags[term.lag()]) + 4.0;
        }
        return values + scheme.valuesPerPath(this);
    }
}
