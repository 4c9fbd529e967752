package org.mora.solver.internal.integrate.leap;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.mora.solver.internal.integrate.jump.PendingProducts;
import org.mora.solver.internal.integrate.paths.InitialCondition;
import org.mora.solver.internal.integrate.paths.PathFailure;
import org.mora.solver.internal.integrate.paths.PathRequest;
import org.mora.solver.internal.integrate.paths.PathSource;
import org.mora.solver.internal.integrate.paths.SteppedSource;
import org.mora.solver.internal.integrate.paths.VariableHistory;

/**
 * Paths of whole counts, in leaps of one length.
 *
 * @param request with a start of whole individuals
 * @param parts of a step: its two halves, or the graded parts of an implicit one
 * @param pending by channel, the products that are under way at the start
 * @param reaches for each of the layout's arguments, the most steps that it reaches back
 */
record LeapSource(
        PathRequest request,
        double step,
        double[] parts,
        boolean implicit,
        long steps,
        int width,
        LeapChannel[] channels,
        PendingProducts[] pending,
        long[] reaches,
        double bytesPerBlock)
        implements SteppedSource {
    /** Paths run one by one, so a block only shares the drawing of normal numbers. */
    private static final int WIDEST = 64;

    /** What a path keeps for each variable and channel, its generators included. */
    private static final int VALUES_PER_PART = 24;

    static LeapSource of(PathRequest request, double step, double[] parts, boolean implicit, double to) {
        InitialCondition origin = request.origin();
        long steps = SteppedSource.checkedSteps(request, step, to);
        LeapChannel[] channels = LeapChannel.of(origin.model());
        PendingProducts[] pending = Arrays.stream(channels)
                .map(channel ->
                        PendingProducts.of(origin, channel.reaction(), request.size(), origin.from() + steps * step))
                .toArray(PendingProducts[]::new);
        long[] reaches = VariableHistory.reaches(origin, step, steps);
        LeapSource draft = new LeapSource(request, step, parts, implicit, steps, 1, channels, pending, reaches, 0);
        double values = request.keptPerPath()
                + (double) (VALUES_PER_PART + 2 * parts.length)
                        * (channels.length + origin.model().dimension())
                + Arrays.stream(VariableHistory.depths(draft, reaches)).sum()
                + Arrays.stream(channels).mapToDouble(draft::halfStepsAhead).sum();
        int width = Math.min(request.paths(), PathSource.narrowed(WIDEST, Double.BYTES * values));
        return new LeapSource(
                request,
                step,
                parts,
                implicit,
                steps,
                width,
                channels,
                pending,
                reaches,
                Double.BYTES * values * width);
    }

    /** For how many half steps a channel's products must be kept. */
    long halfStepsAhead(LeapChannel channel) {
        return channel.isDelayed() ? 2 * reach(channel.reaction().lag()) + 2 : 0;
    }

    @Override
    public boolean reportsFalls() {
        return true;
    }

    @Override
    public @Nullable PathFailure run(int block, long lastStep, Visitor visitor) {
        return new LeapBlock(this, block, visitor).run(lastStep);
    }
}
