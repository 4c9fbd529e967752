package org.mora.solver.internal.bifurcation.curves;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mora.solver.Boundaries;
import org.mora.solver.internal.numerics.Vectors;

/**
 * The curve on which one variable of an equilibrium is zero or infinite. What is traced is the curve on which it is
 * very small or very large; each point of that is then taken to its {@link Limit}.
 */
record FeasibilityCurve(int entry, boolean infinite) {
    private static final double LEVEL = 1e-4;
    private static final double REACH = 0.05;
    private static final double STRAY = 2e-3;
    private static final double CLOSER = 20;
    private static final double SETTLED = 1e-8;
    private static final int MOST_RESTARTS = 4;

    /** The curve through the end of a section, in terms of the variable that is furthest along there. */
    static FeasibilityCurve at(Frame frame, Limit limit, boolean infinite) {
        int entry = IntStream.range(Frame.STATE, frame.extra())
                .filter(i -> infinite || limit.point()[i] == 0)
                .boxed()
                .max(Comparator.comparingDouble(i -> Math.abs(limit.near()[i]) / frame.typical(i)))
                .orElseThrow();
        return new FeasibilityCurve(entry, infinite);
    }

    /** Whether the Jacobian has one limit, however the vanishing populations approach zero. */
    static boolean isSmooth(Family family, Limit limit) {
        Frame frame = family.frame();
        for (int i = Frame.STATE; i < frame.extra(); i++) {
            if (limit.point()[i] == 0 && limit.near()[i] != 0) {
                double[] near = family.jacobian(limit.near());
                double[] nearChange = change(family, limit.near(), i);
                double[] farChange = change(family, limit.before(), i);
                for (int k = 0; k < near.length; k++) {
                    if (nearChange[k] > 0.9 * farChange[k]
                            && nearChange[k] > 1e-3 * Math.abs(near[k])
                            && farChange[k] > 0) {
                        return false;
                    }
                }
            }
        }
        return true;
    }

    private static double[] change(Family family, double[] point, int entry) {
        double[] doubled = point.clone();
        doubled[entry] *= 2;
        return Arrays.stream(Vectors.chord(family.jacobian(point), family.jacobian(doubled)))
                .map(Math::abs)
                .toArray();
    }

    /** A point of the curve that is traced, and its limit. */
    private record Pair(double[] anchor, double[] point) {}

    @Nullable
    Boundary trace(Family family, Limit limit, int held, String name) {
        double[] start = start(family, limit, held);
        double[] tangent = level(family, start).tangent(start, Vectors.axis(start.length, held));
        if (tangent == null) {
            return null;
        }
        List<Pair> pairs = new ArrayList<>(List.of(new Pair(start, limit.point())));
        Trace.End first = extend(family, pairs, Vectors.moved(tangent, -2, tangent));
        Collections.reverse(pairs);
        Trace.End last = first.reason() == Trace.Reason.CLOSED ? first : extend(family, pairs, tangent);
        return new Boundary(
                Boundaries.Kind.FEASIBILITY,
                name,
                new Trace(pairs.stream().map(Pair::point).toList(), first, last),
                pairs.stream().map(Pair::anchor).toList(),
                own -> level(own, start),
                (own, guess, axis) -> limit(own, guess, Vectors.axis(2, axis)));
    }

    /** Adds points on one side. Where the traced curve strays from its limit, it goes on from a more extreme level. */
    private Trace.End extend(Family family, List<Pair> pairs, double[] side) {
        double[] start = pairs.get(pairs.size() - 1).anchor();
        double[] heading = side;
        for (int attempt = 0; ; attempt++) {
            Trace piece = Tracer.forBoundaries(level(family, start))
                    .onward(start, heading, anchor -> add(family, pairs, anchor));
            double[] end = piece.points().get(piece.points().size() - 1);
            Trace.Reason reason = piece.last().reason();
            if (reason == Trace.Reason.CLOSED) {
                pairs.add(pairs.get(0));
                return piece.last();
            }
            if (reason == Trace.Reason.FAILED
                    || reason == Trace.Reason.OUT_OF_REACH
                    || (reason == Trace.Reason.EDGE && (piece.points().size() == 1 || add(family, pairs, end)))) {
                return piece.last();
            }
            Pair good = pairs.get(pairs.size() - 1);
            boolean settled =
                    reason != Trace.Reason.LEFT && PlaneGeometry.planarDistance(good.anchor(), good.point()) < SETTLED;
            double[] closer = attempt < MOST_RESTARTS && !settled ? closer(family, good) : null;
            if (closer == null) {
                return finish(pairs, end, piece.last());
            }
            heading = Arrays.copyOf(Arrays.copyOf(Vectors.chord(good.anchor(), end), Frame.STATE), end.length);
            start = closer;
            pairs.set(pairs.size() - 1, new Pair(closer, good.point()));
        }
    }

    private boolean add(Family family, List<Pair> pairs, double[] anchor) {
        int edge = PlaneGeometry.edgeOf(anchor);
        double[] along = edge < 0 ? Vectors.chord(pairs.get(pairs.size() - 1).anchor(), anchor) : Vectors.axis(2, edge);
        double[] point = limit(family, anchor, along);
        if (point == null
                || PlaneGeometry.planarDistance(anchor, point) > STRAY
                || (edge < 0
                        && PlaneGeometry.edgeOf(PlaneGeometry.ontoNearEdge(point.clone(), Mesh.MARGIN / 2)) >= 0)) {
            return false;
        }
        if (edge >= 0) {
            point[edge] = anchor[edge];
        }
        pairs.add(new Pair(anchor, point));
        return true;
    }

    private double @Nullable [] closer(Family family, Pair pair) {
        double[] anchor = pair.anchor();
        double[] offset = Vectors.chord(anchor, pair.point());
        double[] guess = Vectors.between(pair.point(), anchor, 1 / CLOSER);
        for (int i = Frame.STATE; i < guess.length && infinite; i++) {
            guess[i] =
                    anchor[i] * (Math.abs(anchor[i]) > CLOSER * family.frame().typical(i) ? CLOSER : 1);
        }
        Level line = Level.across(family.frame(), offset[1], -offset[0], guess);
        return new Corrector(family, line, guess, 0).solveHolding(guess, entry);
    }

    /** Ends at a point that has no limit of its own, because the model is singular there. */
    private static Trace.End finish(List<Pair> pairs, double[] anchor, Trace.End end) {
        Pair last = pairs.get(pairs.size() - 1);
        double[] point = Vectors.moved(anchor, 1, Vectors.chord(last.anchor(), last.point()));
        if (end.reason() == Trace.Reason.VANISHED || end.reason() == Trace.Reason.ESCAPED) {
            for (int i = 0; i < point.length; i++) {
                point[i] = i < Frame.STATE
                        ? Math.min(1, Math.max(0, point[i]))
                        : anchor[i] == 0 || last.point()[i] == 0 ? 0 : anchor[i];
            }
            pairs.add(new Pair(anchor, PlaneGeometry.ontoNearEdge(point, Mesh.MARGIN)));
            return end;
        }
        double[] before = pairs.get(Math.max(0, pairs.size() - 2)).point();
        double[] heading = Vectors.chord(before, last.point());
        for (int axis = 0; axis < Frame.STATE; axis++) {
            double edge = heading[axis] < 0 ? 0 : 1;
            point = Vectors.moved(last.point(), (edge - last.point()[axis]) / heading[axis], heading);
            if (PlaneGeometry.planarDistance(point, last.point()) < STRAY) {
                point[axis] = edge;
                point[1 - axis] = Math.min(1, Math.max(0, point[1 - axis]));
                pairs.add(new Pair(last.anchor(), point));
                return Trace.End.of(Trace.Reason.EDGE);
            }
        }
        return Trace.End.failed("beyond, the equilibrium does not approach a limit");
    }

    private Corrector level(Family family, double[] through) {
        return new Corrector(family, Level.of(family.frame(), entry, through), through, 0);
    }

    private double[] start(Family family, Limit limit, int held) {
        double[] near = limit.near();
        double[] guess =
                Vectors.between(limit.point(), near, LEVEL * family.frame().typical(entry) / near[entry]);
        double[] start = infinite ? null : Section.corrector(family, held, near).solveHolding(guess, entry);
        return start == null || PlaneGeometry.planarDistance(start, limit.point()) > 1e-3 ? near : start;
    }

    /** The limit on the straight line through the guess that is perpendicular to a direction. */
    private double @Nullable [] limit(Family family, double[] guess, double[] along) {
        Corrector corrector = new Corrector(family, Level.across(family.frame(), along[0], along[1], guess), guess, 0);
        double[] start = corrector.solveHolding(guess, entry);
        double[] tangent = start == null ? null : corrector.tangent(start, Vectors.axis(guess.length, entry));
        Limit limit =
                start == null || tangent == null ? null : Limit.of(corrector, start, tangent, entry, infinite, REACH);
        return limit == null ? null : limit.point();
    }
}
