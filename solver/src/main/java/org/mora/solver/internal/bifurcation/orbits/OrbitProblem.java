package org.mora.solver.internal.bifurcation.orbits;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mora.solver.Range;
import org.mora.solver.internal.numerics.path.PathPoint;
import org.mora.solver.internal.numerics.path.PathProblem;

/**
 * Periodic orbits along the range of one parameter, as a problem for the path follower. The mesh moves with the orbit.
 *
 * @param values those of the parameter at which orbits are wanted
 * @param leastSizes for each variable, what its changes are measured against while the orbit is small
 */
record OrbitProblem(OrbitCoordinates coordinates, double[] values, double[] leastSizes, MeshRefinement refinement)
        implements PathProblem<Profile> {
    /** Holding the parameter is well-conditioned while it makes up at least this share of the tangent. */
    private static final double TRANSVERSE = 0.2;

    /** The mesh is adapted to this share of the tolerance, so that the next step seldom has to change it. */
    private static final double MESH_MARGIN = 0.3;

    static OrbitProblem from(OrbitCoordinates coordinates, Range range, Profile start) {
        double[] sizes = new double[start.n()];
        Arrays.setAll(sizes, i -> coordinates.logarithmic()[i] ? 1 : coordinates.size(i, start.magnitude(i)));
        return new OrbitProblem(
                coordinates,
                IntStream.range(0, range.count()).mapToDouble(range::value).toArray(),
                sizes,
                new MeshRefinement(coordinates, BranchSegment.LOCAL_TOLERANCE));
    }

    @Override
    public int parameters() {
        return 1;
    }

    @Override
    public double coordinate(Profile point, int index) {
        return point.parameter();
    }

    @Override
    public Profile withCoordinate(Profile point, int index, double value) {
        return point.withParameter(value);
    }

    @Override
    public double lowest(int index) {
        Range range = Objects.requireNonNull(coordinates.range());
        return Math.min(range.from(), range.to());
    }

    @Override
    public double highest(int index) {
        Range range = Objects.requireNonNull(coordinates.range());
        return Math.max(range.from(), range.to());
    }

    /** Ending a step on one of the values saves solving for it afterwards. */
    @Override
    public double waypoint(PathPoint<Profile> from, int index) {
        double here = from.point().parameter();
        double heading = from.tangent().parameter();
        return Arrays.stream(values)
                .filter(value -> (value - here) * heading > 0 && Math.abs(heading) > TRANSVERSE * coordinates.width())
                .reduce((a, b) -> Math.abs(a - here) < Math.abs(b - here) ? a : b)
                .orElse(Double.NaN);
    }

    @Override
    public Profile moved(Profile point, double distance, Profile direction) {
        return point.plus(distance, direction);
    }

    @Override
    public Profile times(Profile direction, double factor) {
        return direction.times(factor);
    }

    @Override
    public BranchMetric metric(Profile near) {
        double[] sizes = new double[near.n()];
        Arrays.setAll(sizes, i -> Math.max(leastSizes[i], near.range(i) / 2));
        return new BranchMetric(coordinates, sizes);
    }

    @Override
    public @Nullable Profile correct(Profile guess, Profile direction) {
        BranchMetric metric = metric(guess);
        return refinement.solve(guess, profile -> metric.across(profile, direction));
    }

    @Override
    public @Nullable Profile correctHolding(Profile guess, int index) {
        return refinement.solve(guess, profile -> new CollocationSystem(coordinates, profile, null));
    }

    /** The tangent has unit length. GMRES gives no determinant, so there is no orientation. */
    @Override
    public @Nullable PathPoint<Profile> tangent(Profile solution, Profile side) {
        BranchMetric metric = metric(solution);
        Profile tangent = metric.across(solution, side).tangent(solution);
        return tangent == null ? null : new PathPoint<>(solution, metric.unit(tangent), 0);
    }

    @Override
    public PathPoint<Profile> adapt(PathPoint<Profile> accepted) {
        Profile orbit = accepted.point();
        CollocationMesh mesh = orbit.mesh()
                .adapted(
                        refinement.errors(orbit),
                        MESH_MARGIN * refinement.tolerance(),
                        refinement.mostIntervals(orbit.mesh()));
        Profile moved = orbit.on(mesh);
        int first = slowInterval(moved);
        return new PathPoint<>(
                moved.startingAt(first), accepted.tangent().on(mesh).startingAt(first), 0);
    }

    /**
     * Where the period should start. Beside a saddle, that is the slowest place: the march then meets the passage's growth
     * in two halves, and keeps several more digits of the multipliers.
     */
    private int slowInterval(Profile orbit) {
        double[] sizes = metric(orbit).sizes();
        IntToDoubleFunction speed = interval -> IntStream.range(0, orbit.n())
                .mapToDouble(i -> Math.abs(orbit.slope(interval, 0, i)) / sizes[i])
                .sum();
        int slowest = IntStream.range(0, orbit.mesh().intervals())
                .reduce(0, (a, b) -> speed.applyAsDouble(b) < speed.applyAsDouble(a) ? b : a);
        return speed.applyAsDouble(0) > 2 * speed.applyAsDouble(slowest) ? slowest : 0;
    }
}
