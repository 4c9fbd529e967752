package org.mora.solver.internal.integrate.paths;

import org.jspecify.annotations.Nullable;
import org.mora.solver.internal.numerics.Normals;
import org.mora.solver.internal.numerics.RandomStreams;
import org.mora.solver.internal.system.Condition;

/**
 * The paths that are wanted of an engine.
 *
 * @param size the individuals per model unit
 * @param keptPerPath how many numbers a visitor keeps for each path; blocks are narrowed to make them fit
 * @param sharedParts empty, unless the paths are one block that shares its noise with a run whose steps have these parts
 */
public record PathRequest(
        InitialCondition origin,
        double size,
        int paths,
        long seed,
        long keptPerPath,
        Watched watched,
        double[] sharedParts) {
    /**
     * What a visitor needs to know beyond the states at its steps.
     *
     * @param falls when each variable first falls to zero
     * @param passage the first time that this holds
     * @param past whether it reads the paths' past
     */
    public record Watched(boolean falls, @Nullable Condition passage, boolean past) {
        public static final Watched NOTHING = new Watched(false, null, false);
    }

    public PathRequest(InitialCondition origin, double size, int paths, long seed, long keptPerPath) {
        this(origin, size, paths, seed, keptPerPath, Watched.NOTHING, new double[0]);
    }

    public PathRequest from(InitialCondition other) {
        return new PathRequest(other, size, paths, seed, keptPerPath, watched, sharedParts);
    }

    /** A few paths of the same model, to learn from before the real ones are run. No user's seed changes them. */
    public PathRequest trial(int count, int variant, double... parts) {
        return new PathRequest(origin, size, count, RandomStreams.seedOfTrial(variant), 0, Watched.NOTHING, parts);
    }

    public Normals normals(int block) {
        return sharedParts.length == 0 ? RandomStreams.forBlock(seed, block) : new CoupledNormals(seed, sharedParts);
    }

    /** Whether events or the visitor may read what the equations do not. */
    public boolean needsWholePast() {
        return !origin.model().layout().taps().isEmpty()
                && (watched.past() || !origin.events().isEmpty());
    }
}
