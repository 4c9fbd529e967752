package org.mora.solver.internal.bifurcation.curves;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.mora.solver.Progress;
import org.mora.solver.Range;
import org.mora.solver.internal.system.BoundModel;
import org.mora.solver.internal.work.Pieces;

/**
 * Lines across the box in both directions, and on each of them every branch of equilibria. Branches start from the
 * source's equilibria at the nodes and spread from line to line, so an equilibrium need be found only once.
 */
final class Mesh {
    /** The outermost lines stay this far inside the edges, on which a zero parameter often makes a model degenerate. */
    static final double MARGIN = 1e-5;

    private static final int THOROUGH_STRIDE = 5;
    private static final int MOST_ROUNDS = 8;
    private static final int DESCENTS = 3;
    private static final int MOST_BRANCHES = 200;
    private static final double SAME_STATE = 0.02;

    private final double[] positions;
    private final int count;
    private final int threads;
    private final List<double[]> nodes = new ArrayList<>();
    private final List<List<Section>> sections = new ArrayList<>();

    Mesh(int count, int threads) {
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

    /** Asks the source for equilibria, and returns the box with the sizes that they suggest. */
    Frame populate(BoundModel model, Range x, Range y, PlaneEquilibria source, Progress progress) {
        IntFunction<List<double[]>> row = j -> {
            List<double[]> found = new ArrayList<>();
            for (int i = 0; i < count; i++) {
                boolean thorough = (i + 2 * j) % THOROUGH_STRIDE == 0;
                for (double[] state :
                        source.states(Frame.value(x, positions[i]), Frame.value(y, positions[j]), thorough)) {
                    double[] point = new double[Frame.STATE + state.length];
                    point[0] = positions[i];
                    point[1] = positions[j];
                    System.arraycopy(state, 0, point, Frame.STATE, state.length);
                    found.add(point);
                }
            }
            return found;
        };
        Pieces.run(count, threads, row, nodes::addAll, progress);
        Frame frame = Frame.around(
                model,
                x,
                y,
                nodes.stream()
                        .map(node -> Arrays.copyOfRange(node, Frame.STATE, node.length))
                        .toList());
        return frame.conserving(Conservation.among(frame, nodes)).boundedAmong(nodes);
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
        Family family = new Family(frame);
        List<Section> extra = new ArrayList<>();
        for (Section section : from) {
            for (double[] point : section.nearMisses()) {
                int held = 1 - section.held();
                Corrector corrector = Section.corrector(family, held, point);
                if (extra.size() < 2 * count
                        && extra.stream()
                                .noneMatch(other ->
                                        other.held() == held && other.trace().passes(corrector, point))) {
                    Trace trace = tracer(corrector)
                            .through(point, next -> PlaneGeometry.planarDistance(next, point) < 2.0 / count);
                    if (trace != null) {
                        extra.add(Section.of(family, held, point, trace));
                    }
                }
            }
        }
        return extra;
    }

    private Tracer tracer(Corrector corrector) {
        return new Tracer(corrector, 0.5 / (count - 1), 1);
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
                arrivals.addAll(section.offshoots(new Family(frame)));
            }
        }
        return arrivals;
    }

    private List<Section> extend(Frame frame, int line, List<double[]> starts) {
        int held = line / count;
        Family family = new Family(frame);
        List<Section> known = sections.get(line);
        int before = known.size();
        for (double[] guess : starts) {
            Corrector corrector = Section.corrector(family, held, guess);
            if (known.size() >= MOST_BRANCHES
                    || known.stream().anyMatch(section -> section.trace().passes(corrector, guess))) {
                continue;
            }
            double[] start = corrector.solveHolding(guess, 1 - held);
            if (start != null
                    && known.stream().noneMatch(section -> section.trace().passes(corrector, start))) {
                Trace trace = tracer(corrector).through(start, point -> true);
                if (trace != null) {
                    known.add(Section.of(family, held, start, trace));
                }
            }
        }
        return List.copyOf(known.subList(before, known.size()));
    }
}
