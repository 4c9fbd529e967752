package org.mora.solver.internal.bifurcation.curves;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mora.solver.Boundaries;
import org.mora.solver.internal.numerics.Vectors;

/** The boundaries found so far. It traces the curve through each new point that it is given, and no curve twice. */
final class Atlas {
    private static final int MOST_CURVES = 2000;
    private static final int VOTES = 9;
    private static final double ON_POLYLINE = 3e-4;
    private static final double SAME_STATE = 0.03;

    private final Family family;
    private final Frame frame;
    private final PlaneEquilibria source;
    private final Findings findings;
    private final List<Boundary> boundaries = new ArrayList<>();
    private final List<Corrector> correctors = new ArrayList<>();

    Atlas(Family family, PlaneEquilibria source, Findings findings) {
        this.family = family;
        this.source = source;
        this.findings = findings;
        frame = family.frame();
    }

    List<Boundary> boundaries() {
        return boundaries;
    }

    boolean isFull() {
        if (boundaries.size() >= MOST_CURVES) {
            findings.fail("full", "the search stopped after " + MOST_CURVES + " curves. Choose a smaller box");
        }
        return boundaries.size() >= MOST_CURVES;
    }

    /** Whether no one equilibrium was asked for. */
    boolean wantsAll() {
        return source.wantsAll();
    }

    boolean includes(double[] point) {
        return source.includes(Frame.value(frame.x(), point[0]), Frame.value(frame.y(), point[1]), frame.state(point));
    }

    /** Solves for a Hopf point that shares an entry with the guess, and returns it once its curve is known. */
    double @Nullable [] hopf(double[] equilibrium, double omega, int held) {
        double[] guess = Arrays.copyOf(equilibrium, frame.extra() + 1);
        guess[frame.extra()] = frame.squared(omega);
        double[] point = solve(own -> new HopfCondition(own, omega), guess, held);
        if (point == null
                || !(point[frame.extra()] > 1e-6 * frame.squared(omega)
                        && point[frame.extra()] < frame.highestSquared() - 1e-9)) {
            return null;
        }
        if (includes(point)) {
            add(
                    Boundaries.Kind.HOPF,
                    own -> new HopfCondition(own, frame.frequency(point[frame.extra()])),
                    point,
                    point);
        }
        return point;
    }

    /** The same for a crossing of branches; the curve is named after the equilibrium {@code beside} it. */
    boolean branchPoint(double[] equilibrium, int held, double[] beside, Predicate<double[]> expected) {
        Function<Family, Condition> conditions = own -> new BranchCondition(own, 1 - held);
        double[] guess = Arrays.copyOf(equilibrium, frame.extra() + 1);
        double[] point = solve(conditions, guess, held);
        return point != null && expected.test(point) && add(Boundaries.Kind.TRANSCRITICAL, conditions, point, beside);
    }

    boolean fold(double[] guess, int held, double[] beside, Predicate<double[]> expected) {
        double[] point = solve(FoldCondition::new, guess, held);
        return point != null && expected.test(point) && add(Boundaries.Kind.FOLD, FoldCondition::new, point, beside);
    }

    /** Whether a fold that is already traced passes through a neighbourhood, at about this point's state. */
    boolean hasFoldBeside(double[] point, Predicate<double[]> near) {
        return boundaries.stream()
                .filter(boundary -> boundary.kind() == Boundaries.Kind.FOLD)
                .flatMap(boundary -> boundary.points().stream())
                .anyMatch(onCurve -> near.test(onCurve) && frame.stateGap(point, onCurve) < SAME_STATE);
    }

    boolean flip(double[] guess, int held, Predicate<double[]> expected) {
        Function<Family, Condition> conditions = own -> new FoldCondition(own, Math.PI);
        double[] point = solve(conditions, guess, held);
        return point != null
                && expected.test(point)
                && (!includes(point) || add(Boundaries.Kind.FLIP, conditions, point, point));
    }

    boolean feasibility(Limit limit, boolean infinite, int held) {
        return isOnFeasibilityCurve(limit.point(), infinite)
                || keepFeasibility(
                        FeasibilityCurve.at(frame, limit, infinite).trace(family, limit, held, name(limit.before())));
    }

    /** The same from the last point of a section on which a variable may be running away. */
    boolean runaway(double[] last, int held) {
        Runaway runaway = Runaway.at(frame, last);
        Limit limit = runaway == null ? null : runaway.onLine(last, held);
        return runaway != null
                && limit != null
                && (PlaneGeometry.edgeOf(limit.point()) >= 0
                        || isOnFeasibilityCurve(limit.point(), true)
                        || keepFeasibility(runaway.trace(limit, name(last))));
    }

    private boolean isOnFeasibilityCurve(double[] point, boolean anyState) {
        return boundaries.stream()
                .anyMatch(boundary ->
                        boundary.kind() == Boundaries.Kind.FEASIBILITY && isNear(boundary, point, anyState));
    }

    private boolean keepFeasibility(@Nullable Boundary boundary) {
        if (boundary == null || boundary.points().size() < 2) {
            return false;
        }
        keep(boundary, boundary.correctors().apply(family));
        return true;
    }

    /** How often the known Hopf curves cross a short piece of a branch of equilibria. */
    int hopfCrossings(double[] from, double[] to) {
        int count = 0;
        for (Boundary boundary : boundaries) {
            List<double[]> points = boundary.points();
            for (int i = 1; i < points.size() && boundary.kind() == Boundaries.Kind.HOPF; i++) {
                double[] shares = PlaneGeometry.crossing(from, to, points.get(i - 1), points.get(i));
                if (shares[0] >= 0 && shares[0] < 1 && shares[1] >= 0 && shares[1] < 1) {
                    double[] onCurve = Vectors.between(points.get(i - 1), points.get(i), shares[1]);
                    double[] onPiece = Vectors.between(from, to, shares[0]);
                    count += frame.stateGap(onPiece, onCurve) < SAME_STATE && frame.samePopulations(onPiece, onCurve)
                            ? 1
                            : 0;
                }
            }
        }
        return count;
    }

    boolean hopfEndsAt(double[] point) {
        return boundaries.stream()
                .filter(boundary -> boundary.kind() == Boundaries.Kind.HOPF)
                .flatMap(boundary -> Stream.of(
                        boundary.points().get(0),
                        boundary.points().get(boundary.points().size() - 1)))
                .anyMatch(end -> PlaneGeometry.planarDistance(end, point) < 1e-6 && frame.stateGap(end, point) < 1e-4);
    }

    private boolean isNear(Boundary boundary, double[] point, boolean anyState) {
        List<double[]> points = boundary.points();
        for (int i = 1; i < points.size(); i++) {
            double[] foot = Vectors.between(
                    points.get(i - 1),
                    points.get(i),
                    Math.min(1, Math.max(0, PlaneGeometry.planarShare(points.get(i - 1), points.get(i), point))));
            if (PlaneGeometry.planarDistance(foot, point) < ON_POLYLINE
                    && (anyState || frame.stateGap(foot, point) < SAME_STATE)) {
                return true;
            }
        }
        return false;
    }

    private double @Nullable [] solve(Function<Family, Condition> conditions, double[] guess, int held) {
        Condition condition = conditions.apply(family);
        condition.adapt(guess);
        condition.adapt(guess);
        return new Corrector(family, condition, guess, 0).solveHolding(guess, held);
    }

    private boolean add(Boundaries.Kind kind, Function<Family, Condition> conditions, double[] point, double[] beside) {
        for (int i = 0; i < boundaries.size(); i++) {
            if (boundaries.get(i).kind() == kind && boundaries.get(i).trace().passes(correctors.get(i), point)) {
                if (boundaries.get(i).equilibrium().equals(PlaneEquilibria.UNNAMED)) {
                    boundaries.set(i, boundaries.get(i).named(name(beside)));
                }
                return true;
            }
        }
        Function<Family, Corrector> makers = own -> new Corrector(own, conditions.apply(own), point, 0);
        Corrector corrector = makers.apply(family);
        // On the other curves two equilibria coincide, so there is no telling which one is followed.
        Predicate<double[]> stay =
                kind == Boundaries.Kind.HOPF || kind == Boundaries.Kind.FLIP ? this::includes : any -> true;
        Trace trace = Tracer.forBoundaries(corrector).through(point, stay);
        if (trace == null || trace.points().size() < 2) {
            return false;
        }
        keep(Boundary.regular(kind, name(beside), Runaway.completed(frame, trace, conditions), makers), corrector);
        return true;
    }

    private void keep(Boundary boundary, Corrector corrector) {
        // A curve that stopped short is dropped once another start has given the whole of it.
        for (int i = boundaries.size() - 1; i >= 0; i--) {
            Boundary old = boundaries.get(i);
            if (old.kind() == boundary.kind()
                    && old.trace().stopsShort()
                    && old.points().stream().allMatch(point -> isNear(boundary, point, false))) {
                boundaries.remove(i);
                correctors.remove(i);
            }
        }
        boundaries.add(
                boundary.kind() == Boundaries.Kind.HOPF
                                || boundary.equilibrium().equals(PlaneEquilibria.UNNAMED)
                        ? boundary.named(commonestName(boundary))
                        : boundary);
        correctors.add(corrector);
    }

    /** The start may lie where the named equilibria were not followed, or were followed onto another sheet. */
    private String commonestName(Boundary boundary) {
        Map<String, Integer> votes = new TreeMap<>();
        for (int k = 0; k < VOTES; k++) {
            votes.merge(
                    name(boundary.anchors().get((2 * k + 1) * boundary.anchors().size() / (2 * VOTES))),
                    1,
                    Integer::sum);
        }
        votes.remove(PlaneEquilibria.UNNAMED);
        return votes.entrySet().stream()
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .orElse(boundary.equilibrium());
    }

    String name(double[] point) {
        return source.name(Frame.value(frame.x(), point[0]), Frame.value(frame.y(), point[1]), frame.state(point));
    }
}
