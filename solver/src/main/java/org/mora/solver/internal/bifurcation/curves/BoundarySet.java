package org.mora.solver.internal.bifurcation.curves;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mora.solver.internal.bifurcation.continuation.Condition;
import org.mora.solver.internal.bifurcation.continuation.CurveTracer;
import org.mora.solver.internal.bifurcation.continuation.DefiningSystem;
import org.mora.solver.internal.bifurcation.continuation.EquilibriumFamily;
import org.mora.solver.internal.bifurcation.continuation.ExponentialLaw;
import org.mora.solver.internal.bifurcation.continuation.Frame;
import org.mora.solver.internal.bifurcation.continuation.Trace;
import org.mora.solver.internal.numerics.Vectors;
import org.mora.solver.internal.steady.roots.RootFinder;

/** The boundaries found so far. It traces the curve through each new point that it is given, and no curve twice. */
final class BoundarySet {
    private static final int MOST_CURVES = 2000;

    /** At how many points along a curve its equilibrium's name is asked for. */
    private static final int VOTES = 9;

    /** Three times the sag of a curve's chords. */
    private static final double ON_POLYLINE = 3e-4;

    /** States that are interpolated along two chords differ by less than this if the equilibrium is the same. */
    private static final double SAME_STATE = 0.03;

    /** An end and a special point that were solved for apart agree to these, in the plane and in the state. */
    private static final double SAME_PLACE = 1e-6;

    private static final double SAME_END_STATE = 1e-4;

    private final EquilibriumFamily family;
    private final Frame frame;
    private final PlaneEquilibria source;
    private final RootFinder finder = new RootFinder();
    private final List<Boundary> boundaries = new ArrayList<>();
    private final List<DefiningSystem> systems = new ArrayList<>();

    BoundarySet(Frame frame, PlaneEquilibria source) {
        this.frame = frame;
        this.source = source;
        family = new EquilibriumFamily(frame);
    }

    Frame frame() {
        return frame;
    }

    EquilibriumFamily family() {
        return family;
    }

    RootFinder finder() {
        return finder;
    }

    List<Boundary> boundaries() {
        return List.copyOf(boundaries);
    }

    boolean isFull() {
        return boundaries.size() >= MOST_CURVES;
    }

    void report(SearchReport report) {
        if (isFull()) {
            report.fail("the search stopped after " + MOST_CURVES + " curves. Choose a smaller box");
        }
    }

    /** Whether no one equilibrium was asked for. */
    boolean wantsAll() {
        return source.wantsAll();
    }

    boolean includes(double[] point) {
        return source.includes(frame.box().point(point), frame.state(point));
    }

    String name(double[] point) {
        return source.name(frame.box().point(point), frame.state(point));
    }

    /** The point that meets a condition and shares an entry with a rough guess. */
    double @Nullable [] solve(Function<EquilibriumFamily, Condition> conditions, double[] guess, int held) {
        // Each adaptation is one step of inverse iteration for the null vectors.
        return new DefiningSystem(family, conditions.apply(family), guess, 0)
                .prepare(guess)
                .prepare(guess)
                .correctHolding(guess, held);
    }

    /** Solves for a point within a step that shares an entry with its middle, and adds its curve. */
    boolean addWithin(CurveKind kind, Function<EquilibriumFamily, Condition> conditions, Section.Step step, int held) {
        double[] point = solve(conditions, step.middle(), held);
        return point != null
                && step.contains(point)
                && add(kind, conditions, point, kind.joinsEquilibria() ? step.moreStable() : point);
    }

    /**
     * Traces the curve through a point, unless it is known or belongs to an equilibrium that is not wanted. Returns false
     * if no curve passes there.
     *
     * @param beside a point of the equilibrium after which to name the curve
     */
    boolean add(CurveKind kind, Function<EquilibriumFamily, Condition> conditions, double[] point, double[] beside) {
        Predicate<double[]> wanted = kind.joinsEquilibria() ? any -> true : this::includes;
        if (!wanted.test(point)) {
            return true;
        }
        for (int i = 0; i < boundaries.size(); i++) {
            Boundary known = boundaries.get(i);
            if (known.kind().equals(kind) && known.trace().passes(systems.get(i), point)) {
                if (known.equilibrium().equals(PlaneEquilibria.UNNAMED)) {
                    boundaries.set(i, known.named(name(beside)));
                }
                return true;
            }
        }
        Function<EquilibriumFamily, DefiningSystem> makers =
                own -> new DefiningSystem(own, conditions.apply(own), point, 0);
        Trace trace = CurveTracer.forBoundaries(makers.apply(family)).through(point, wanted);
        // Beside a cusp, a crossing's equations hold within their tolerance at what is no more than a point.
        if (trace == null || trace.points().stream().allMatch(other -> frame.distance(other, point) < SAME_PLACE)) {
            return false;
        }
        Boundary boundary =
                Boundary.regular(kind, name(beside), ExponentialLaw.completed(family, trace, conditions), makers);
        return keep(kind.joinsEquilibria() ? boundary : boundary.named(commonestName(boundary)));
    }

    /** Returns false for what is only a point. A curve that stopped short is dropped if this one covers it. */
    boolean keep(Boundary boundary) {
        if (boundary.points().size() < 2) {
            return false;
        }
        for (int i = boundaries.size() - 1; i >= 0; i--) {
            Boundary old = boundaries.get(i);
            if (old.kind().equals(boundary.kind())
                    && old.trace().stopsShort()
                    && old.points().stream().allMatch(point -> isNear(boundary, point, false))) {
                boundaries.remove(i);
                systems.remove(i);
            }
        }
        boolean unnamed = boundary.equilibrium().equals(PlaneEquilibria.UNNAMED);
        boundaries.add(unnamed ? boundary.named(commonestName(boundary)) : boundary);
        systems.add(boundary.systems().apply(family));
        return true;
    }

    /** How many roots change sides where the known curves of pairs cross a short piece of a branch of equilibria. */
    int rootsInPairs(double[] from, double[] to) {
        int count = 0;
        for (Boundary boundary : boundaries) {
            List<double[]> points = boundary.points();
            for (int i = 1; i < points.size() && boundary.kind().crossing() == Section.Crossing.PAIR; i++) {
                double[] shares = PlaneGeometry.crossing(from, to, points.get(i - 1), points.get(i));
                if (shares[0] >= 0 && shares[0] < 1 && shares[1] >= 0 && shares[1] < 1) {
                    double[] onCurve = Vectors.between(points.get(i - 1), points.get(i), shares[1]);
                    double[] onPiece = Vectors.between(from, to, shares[0]);
                    boolean same =
                            frame.stateGap(onPiece, onCurve) < SAME_STATE && frame.samePopulations(onPiece, onCurve);
                    count += same ? 2 : 0;
                }
            }
        }
        return count;
    }

    boolean endsAt(CurveKind kind, double[] point) {
        return ofKind(kind)
                .flatMap(boundary ->
                        Stream.of(boundary.points().get(0), boundary.trace().lastPoint()))
                .anyMatch(
                        end -> frame.distance(end, point) < SAME_PLACE && frame.stateGap(end, point) < SAME_END_STATE);
    }

    boolean isNearCurve(CurveKind kind, double[] point, boolean anyState) {
        return ofKind(kind).anyMatch(boundary -> isNear(boundary, point, anyState));
    }

    private Stream<Boundary> ofKind(CurveKind kind) {
        return boundaries.stream().filter(boundary -> boundary.kind().equals(kind));
    }

    private boolean isNear(Boundary boundary, double[] point, boolean anyState) {
        List<double[]> points = boundary.points();
        for (int i = 1; i < points.size(); i++) {
            double[] foot = PlaneGeometry.nearest(points.get(i - 1), points.get(i), point);
            if (frame.distance(foot, point) < ON_POLYLINE && (anyState || frame.stateGap(foot, point) < SAME_STATE)) {
                return true;
            }
        }
        return false;
    }

    /** The start may lie where the named equilibria were not followed, or were followed onto another sheet. */
    private String commonestName(Boundary boundary) {
        Map<String, Integer> votes = new TreeMap<>();
        List<double[]> anchors = boundary.anchors();
        for (int k = 0; k < VOTES; k++) {
            votes.merge(name(anchors.get((2 * k + 1) * anchors.size() / (2 * VOTES))), 1, Integer::sum);
        }
        votes.remove(PlaneEquilibria.UNNAMED);
        return votes.entrySet().stream()
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .orElse(boundary.equilibrium());
    }
}
