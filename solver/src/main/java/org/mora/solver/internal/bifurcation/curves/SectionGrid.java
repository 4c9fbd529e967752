package org.mora.solver.internal.bifurcation.curves;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.mora.solver.Progress;
import org.mora.solver.internal.bifurcation.continuation.CurveTracer;
import org.mora.solver.internal.bifurcation.continuation.DefiningSystem;
import org.mora.solver.internal.bifurcation.continuation.EquilibriumFamily;
import org.mora.solver.internal.bifurcation.continuation.Frame;
import org.mora.solver.internal.bifurcation.continuation.Trace;
import org.mora.solver.internal.steady.equilibria.ParameterBox;
import org.mora.solver.internal.work.Pieces;

/**
 * Lines across the box in both directions, and on each of them every branch of equilibria. Branches start from the
 * source's equilibria at the nodes and spread from line to line, so an equilibrium need be found only once.
 */
final class SectionGrid {
    /** The outermost lines stay this far inside the edges, on which a zero parameter often makes a model degenerate. */
    static final double MARGIN = 1e-5;

    /** Undeclared equilibria are searched for at one node in so many, since their branches spread to the others. */
    private static final int THOROUGH_STRIDE = 5;

    /** How often a branch may pass from a line to the perpendicular ones. */
    private static final int MOST_ROUNDS = 8;

    /** How often extra lines may lead to further ones. */
    private static final int DESCENTS = 3;

    /** On one line; a periodic variable has equilibria without end. */
    private static final int MOST_BRANCHES = 200;

    /** Two interpolations of one branch differ by less than this. */
    private static final double SAME_STATE = 0.02;

    /** The noise of the corrector. */
    private static final double ONE_PLACE = 2e-9;

    private final double[] positions;
    private final int count;
    private final int threads;
    private final List<double[]> nodes = new ArrayList<>();
    private final List<List<Section>> sections = new ArrayList<>();

    SectionGrid(int count, int threads) {
        this.count = count;
        this.threads = threads;
        // Uneven, so that no line lies along a curve at a round value.
        positions = IntStream.range(0, count)
                .mapToDouble(k -> (k + 0.2 * Math.sin(2.4 * k)) / (count - 1))
                .toArray();
        positions[0] = MARGIN;
        positions[count - 1] = 1 - MARGIN;
        for (int line = 0; line < 2 * count; line++) {
            sections.add(new ArrayList<>());
        }
    }

    /** Asks the source for equilibria, and returns the frame with the sizes that they suggest. */
    Frame populate(ParameterBox box, PlaneEquilibria source, Progress progress) {
        IntFunction<List<double[]>> row = j -> {
            List<double[]> found = new ArrayList<>();
            for (int i = 0; i < count; i++) {
                double[] shares = {positions[i], positions[j]};
                for (double[] state : source.states(box.point(shares), (i + 2 * j) % THOROUGH_STRIDE == 0)) {
                    double[] point = Arrays.copyOf(shares, shares.length + state.length);
                    System.arraycopy(state, 0, point, shares.length, state.length);
                    found.add(point);
                }
            }
            return found;
        };
        Pieces.run(count, threads, row, nodes::addAll, progress);
        return Frame.around(box, nodes);
    }

    boolean isEmpty() {
        return nodes.isEmpty();
    }

    /** With {@code switching}, the branches that cross those found are followed too. */
    List<Section> trace(Frame frame, boolean switching, Progress progress) {
        List<Section> fresh = round(
                frame,
                line -> nodes.stream()
                        .filter(node -> node[line / count] == positions[line % count])
                        .toList(),
                progress);
        for (int round = 0; round < MOST_ROUNDS && !fresh.isEmpty(); round++) {
            List<Section> latest = fresh;
            fresh = round(frame, line -> arrivals(frame, latest, line, switching), Progress.NONE);
        }
        List<Section> all =
                new ArrayList<>(sections.stream().flatMap(List::stream).toList());
        fresh = List.copyOf(all);
        for (int round = 0; round < DESCENTS; round++) {
            fresh = throughNearMisses(frame, fresh);
            all.addAll(fresh);
        }
        return all;
    }

    /** Extra lines across those that narrowly miss a change of stability, which finds islands smaller than a cell. */
    private List<Section> throughNearMisses(Frame frame, List<Section> from) {
        EquilibriumFamily family = new EquilibriumFamily(frame);
        List<Section> extra = new ArrayList<>();
        for (Section section : from) {
            for (double[] point : section.nearMisses()) {
                int held = 1 - section.held();
                DefiningSystem system = Section.system(family, held, point);
                if (extra.size() < 2 * count
                        && extra.stream()
                                .noneMatch(other ->
                                        other.held() == held && other.trace().passes(system, point))) {
                    Trace trace = tracer(system).through(point, next -> frame.distance(next, point) < 2.0 / count);
                    if (trace != null && isBranch(frame, trace)) {
                        extra.add(Section.of(family, held, point, trace));
                    }
                }
            }
        }
        return extra;
    }

    /** A line can cross a continuum of equilibria at one place. Its roots at zero would seed curves at random. */
    private static boolean isBranch(Frame frame, Trace trace) {
        return !trace.points().stream().allMatch(point -> frame.distance(point, trace.lastPoint()) < ONE_PLACE);
    }

    /** With two points between neighbouring lines. */
    private CurveTracer tracer(DefiningSystem system) {
        return CurveTracer.sampling(system, 0.5 / (count - 1));
    }

    private List<Section> round(Frame frame, IntFunction<List<double[]>> starts, Progress progress) {
        List<Section> fresh = new ArrayList<>();
        Pieces.run(2 * count, threads, line -> extend(frame, line, starts.apply(line)), fresh::addAll, progress);
        return fresh;
    }

    /** New starts for a line: where branches on the perpendicular lines meet it, and where its own fork. */
    private List<double[]> arrivals(Frame frame, List<Section> from, int line, boolean switching) {
        int held = line / count;
        List<double[]> arrivals = new ArrayList<>();
        for (Section section : from) {
            if (section.held() != held) {
                for (double[] arrival : section.crossings(positions[line % count])) {
                    boolean known = sections.get(line).stream()
                            .flatMap(own -> own.crossings(arrival[1 - held]).stream())
                            .anyMatch(point -> frame.stateGap(point, arrival) < SAME_STATE
                                    && frame.samePopulations(point, arrival));
                    if (!known) {
                        arrivals.add(arrival);
                    }
                }
            } else if (switching && section.start()[held] == positions[line % count]) {
                arrivals.addAll(section.offshoots(new EquilibriumFamily(frame)));
            }
        }
        return arrivals;
    }

    private List<Section> extend(Frame frame, int line, List<double[]> starts) {
        int held = line / count;
        EquilibriumFamily family = new EquilibriumFamily(frame);
        List<Section> known = sections.get(line);
        int before = known.size();
        for (double[] guess : starts) {
            DefiningSystem system = Section.system(family, held, guess);
            if (known.size() >= MOST_BRANCHES
                    || known.stream().anyMatch(section -> section.trace().passes(system, guess))) {
                continue;
            }
            double[] start = system.correctHolding(guess, 1 - held);
            if (start != null
                    && known.stream().noneMatch(section -> section.trace().passes(system, start))) {
                Trace trace = tracer(system).through(start, point -> true);
                if (trace != null && isBranch(frame, trace)) {
                    known.add(Section.of(family, held, start, trace));
                }
            }
        }
        return List.copyOf(known.subList(before, known.size()));
    }
}
