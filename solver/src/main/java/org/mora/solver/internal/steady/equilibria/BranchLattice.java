package org.mora.solver.internal.steady.equilibria;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mora.solver.Range;
import org.mora.solver.internal.Numbers;
import org.mora.solver.internal.steady.linear.SteadySystem;

/**
 * One branch of equilibria on a fixed lattice over a box of one or two ranges, spread outwards from where it is known. Any other point is
 * reached from the nodes around it, so its answer does not depend on which points were asked for before.
 */
final class BranchLattice {
    private static final int NODES = 32;

    /** Every so many of the nodes that were not reached are searched afresh. */
    private static final int STRIDE = 5;

    /** Irregular, so that no node falls on a line where branches cross, as round numbers often do. */
    private static final double[] OFFSETS = {0.4142135, 0.5772156};

    /** A point is reached from at most this many nodes, unless the branch folds over itself. */
    private static final int NEAREST = 4;

    /** Neighbours that differ by this relative amount may lie on different sheets, so one is followed to the other. */
    private static final double SUSPECT_GAP = 0.2;

    /** States of one sheet that were reached by different routes differ by far less than this. */
    private static final double OTHER_SHEET = 0.05;

    /** Differences count against no less than this share of a variable's typical size. */
    private static final double SIZE_FLOOR = 0.1;

    /** A bilinear prediction misses a smooth branch by a small share of its spread over the cell. */
    private static final double LARGEST_MISS = 0.1;

    /** By Kantorovich's theorem, no other solution is near while curvature times distance is below one half. */
    private static final double KANTOROVICH = 0.5;

    /** Below this spread a cell is too small to hold three sheets. */
    private static final double LEAST_FOLDED_SPREAD = 0.02;

    /** The error of a solved equilibrium, with a margin. */
    private static final double ROUNDING = 1e-9;

    private final ParameterBox box;
    private final int columns;
    private final int rows;
    private final double[] @Nullable [] states;
    private final double[] orientations;
    private boolean overlaps;
    private boolean detached;

    BranchLattice(ParameterBox box) {
        this.box = box;
        columns = spans(0) ? NODES : 1;
        rows = spans(1) ? NODES : 1;
        states = new double[columns * rows][];
        orientations = new double[states.length];
    }

    /** Fills the lattice from an equilibrium at any point. Returns false if its branch does not reach the box. */
    boolean spreadFrom(double[] point, double[] state, Newton newton) {

        List<Integer> near = nodesNear(point);
        List<Integer> targets = new ArrayList<>(near.subList(0, Math.min(near.size(), NEAREST)));
        for (int k = 0; k < 9; k++) {
            targets.add((k / 3) * (columns - 1) / 2 * rows + (k % 3) * (rows - 1) / 2);
        }
        for (int node : targets) {
            states[node] = follow(newton, point, position(node), state);
            if (states[node] != null) {
                overlaps = flood(states, node, newton);
                addDetachedParts(state, newton);
                orient(newton);
                return true;
            }
        }
        return false;
    }

    private void orient(Newton newton) {
        for (int node = 0; node < states.length; node++) {
            double[] state = states[node];
            orientations[node] = state == null ? 0 : newton.orientation(systemAt(node), state);
        }
    }

    /** Whether the branch folds over itself, so that neighbouring nodes lie on different sheets of it. */
    boolean overlaps() {
        return overlaps;
    }

    /** Whether part of the branch was found afresh, since it could not be followed there. */
    boolean hasDetachedPart() {
        return detached;
    }

    double @Nullable [] stateAt(double[] point, SteadySystem system, Newton newton) {
        double[] quick = interpolate(point, system, newton);
        if (quick != null) {
            return quick;
        }
        int tried = 0;
        for (int node : nodesNear(point)) {
            double[] start = states[node];
            if (start != null && (overlaps || tried++ < NEAREST)) {
                double[] state = follow(newton, position(node), point, start);
                if (state != null) {
                    return state;
                }
            }
        }
        return null;
    }

    /** Spreads from a node to all that it can reach. Returns whether two sheets came to lie side by side. */
    private boolean flood(double[] @Nullable [] sheet, int first, Newton newton) {

        boolean seam = false;
        Deque<Integer> waiting = new ArrayDeque<>(List.of(first));
        while (!waiting.isEmpty()) {
            int node = waiting.remove();
            double[] state = Objects.requireNonNull(sheet[node]);
            for (int next : neighbours(node)) {
                double[] known = sheet[next];
                if (known == null) {
                    sheet[next] = follow(newton, position(node), position(next), state);
                    if (sheet[next] != null) {
                        waiting.add(next);
                    }
                } else if (!seam
                        && isFeasible(state)
                        && isFeasible(known)
                        && Scales.difference(state, known, newton.typical, SIZE_FLOOR) > SUSPECT_GAP) {
                    double[] followed = follow(newton, position(node), position(next), state);
                    seam = followed == null
                            || Scales.difference(followed, known, newton.typical, SIZE_FLOOR) > OTHER_SHEET;
                }
            }
        }
        return seam;
    }

    /**
     * A branch that runs off to infinity, as a/b does, comes back where nothing leads to it. An equilibrium out there is
     * taken for this one if the same variables are zero and it nowhere exists beside this one, as another branch would.
     */
    private void addDetachedParts(double[] like, Newton newton) {
        boolean[] examined = new boolean[states.length];
        for (int node = 0; node < states.length; node += STRIDE) {
            double[] seed = states[node] != null || examined[node] ? null : findLike(like, node, newton);
            if (seed != null) {
                double[][] part = new double[states.length][];
                part[node] = seed;
                flood(part, node, newton);
                int[] covered = IntStream.range(0, part.length)
                        .filter(k -> part[k] != null)
                        .toArray();
                boolean apart = covered.length > 1 && Arrays.stream(covered).allMatch(k -> states[k] == null);
                for (int k : covered) {
                    examined[k] = true;
                    states[k] = apart ? part[k] : states[k];
                }
                detached |= apart && Arrays.stream(covered).anyMatch(k -> isFeasible(part[k]));
            }
        }
    }

    private double @Nullable [] findLike(double[] like, int node, Newton newton) {
        SteadySystem system = systemAt(node);
        for (Newton.Form form : Newton.Form.values()) {
            double[] state = newton.solve(system, like, form);
            if (state != null && !Scales.collapses(like, state) && !Scales.collapses(state, like)) {
                return state;
            }
        }
        return null;
    }

    private boolean isFeasible(double[] state) {
        return box.model().layout().isFeasible(state);
    }

    private int[] neighbours(int node) {
        return IntStream.of(
                        node % rows > 0 ? node - 1 : -1,
                        node % rows < rows - 1 ? node + 1 : -1,
                        node - rows,
                        node + rows)
                .filter(next -> next >= 0 && next < states.length)
                .toArray();
    }

    /** Corrects a bilinear prediction, if no other branch is near enough to be taken for this one. */
    private double @Nullable [] interpolate(double[] point, SteadySystem system, Newton newton) {
        double u = coordinate(point, 0);
        double v = coordinate(point, 1);
        int column = Math.max(0, Math.min(columns - 2, (int) u));
        int row = Math.max(0, Math.min(rows - 2, (int) v));
        int right = Math.min(column + 1, columns - 1);
        int above = Math.min(row + 1, rows - 1);
        double[] a = states[column * rows + row];
        double[] b = states[column * rows + above];
        double[] c = states[right * rows + row];
        double[] d = states[right * rows + above];
        if (a == null || b == null || c == null || d == null) {
            return null;
        }
        double[] predicted = new double[a.length];
        for (int i = 0; i < a.length; i++) {
            double onLeft = a[i] + (v - row) * (b[i] - a[i]);
            predicted[i] = onLeft + (u - column) * (c[i] + (v - row) * (d[i] - c[i]) - onLeft);
        }
        double[] state = newton.correct(system, predicted);
        double spread = Math.max(Scales.distance(a, d, newton.typical), Scales.distance(b, c, newton.typical));
        boolean safe = state != null
                && Scales.distance(state, predicted, newton.typical) <= LARGEST_MISS * spread + ROUNDING
                && newton.curvature() * spread < KANTOROVICH
                && !Scales.collapses(predicted, state);
        if (state == null || !safe) {
            return null;
        }
        // Between an upper and a lower sheet, the prediction lands on the middle one.
        double sum = orientations[column * rows + row]
                + orientations[column * rows + above]
                + orientations[right * rows + row]
                + orientations[right * rows + above];
        return spread > LEAST_FOLDED_SPREAD && sum * newton.orientation(system, state) == -4 ? null : state;
    }

    /** The nodes within two spacings of a point, or of where it is nearest the box, nearest first. */
    private List<Integer> nodesNear(double[] point) {
        double u = Math.max(0, Math.min(columns - 1, coordinate(point, 0)));
        double v = Math.max(0, Math.min(rows - 1, coordinate(point, 1)));
        List<Integer> nodes = new ArrayList<>();
        for (int column = Math.max(0, (int) u - 2); column <= Math.min(columns - 1, (int) u + 3); column++) {
            for (int row = Math.max(0, (int) v - 2); row <= Math.min(rows - 1, (int) v + 3); row++) {
                nodes.add(column * rows + row);
            }
        }
        nodes.sort(Comparator.comparingDouble(node -> Numbers.modulus(Math.floorDiv(node, rows) - u, node % rows - v)));
        return nodes;
    }

    private double[] position(int node) {
        return box.point((Math.floorDiv(node, rows) + OFFSETS[0]) / NODES, (node % rows + OFFSETS[1]) / NODES);
    }

    private SteadySystem systemAt(int node) {
        return new SteadySystem(box.modelAt(position(node)));
    }

    private double @Nullable [] follow(Newton newton, double[] from, double[] to, double[] state) {
        return new EquilibriumPath(newton, box.route(from, to)).follow(state);
    }

    private boolean spans(int axis) {
        List<Range> ranges = box.ranges();
        return axis < ranges.size()
                && ranges.get(axis).from() != ranges.get(axis).to();
    }

    private double coordinate(double[] point, int axis) {
        return spans(axis) ? box.share(axis, point[axis]) * NODES - OFFSETS[axis] : 0;
    }
}
