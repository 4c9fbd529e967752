package org.mora.solver.internal.bifurcation.orbits;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.mora.solver.ComputationException;
import org.mora.solver.internal.numerics.RealLu;

/**
 * The collocation equations linearised about a profile, in coordinates divided by their scales. Each interval depends only
 * on itself and its past, so they are solved by marching through one period: a step of the monodromy operator.
 */
final class VariationalEquations {
    /** About 500 MB. */
    private static final int MOST_ENTRIES = 40_000_000;

    private final int size;
    private final int blockSize;
    private final RealLu[] blocks;

    /** For each equation, the unknowns of earlier intervals and periods that it reads, and their coefficients. */
    private final int[][] columns;

    private final double[][] entries;
    private final List<Feedback> feedbacks = new ArrayList<>();
    private int history;

    /** A term of rank one: a total's excess, which reads only earlier periods, and its effect on each equation. */
    private record Feedback(Row excess, double[] effects) {}

    /** The part of one equation that lies before its own interval. Neighbouring reads of an unknown are merged. */
    private static final class Row {
        int[] columns = new int[16];
        double[] entries = new double[16];
        int count;

        void add(int first, int stride, double[] weights, int used, double factor) {
            if (count >= used && columns[count - used] == first && columns[count - 1] == first + (used - 1) * stride) {
                for (int l = 0; l < used; l++) {
                    entries[count - used + l] += factor * weights[l];
                }
                return;
            }
            if (count + used > columns.length) {
                columns = Arrays.copyOf(columns, 2 * columns.length);
                entries = Arrays.copyOf(entries, columns.length);
            }
            for (int l = 0; l < used; l++, count++) {
                columns[count] = first + l * stride;
                entries[count] = factor * weights[l];
            }
        }
    }

    VariationalEquations(OrbitCoordinates coordinates, Profile profile, double[] scales, int panels) {
        CollocationMesh mesh = profile.mesh();
        int n = profile.n();
        size = profile.size();
        blockSize = n * mesh.basis().degree;
        blocks = new RealLu[mesh.intervals()];
        Arrays.setAll(blocks, j -> new RealLu(blockSize));
        columns = new int[size][];
        entries = new double[size][];
        history = n;
        VectorField field = new VectorField(coordinates, profile, panels);
        Row[] rows = Stream.generate(Row::new).limit(n).toArray(Row[]::new);
        long stored = 0;
        for (int node = 0; node < mesh.nodes(); node++) {
            linearise(field, profile, scales, node, rows);
            for (int i = 0; i < n; i++) {
                columns[node * n + i] = Arrays.copyOf(rows[i].columns, rows[i].count);
                entries[node * n + i] = Arrays.copyOf(rows[i].entries, rows[i].count);
                stored += rows[i].count;
                rows[i].count = 0;
            }
            if (stored > MOST_ENTRIES) {
                throw new ComputationException(
                        "the orbit's equations are too large to keep in memory. Simulate instead");
            }
        }
        if (field.stabilisation != null) {
            addFeedbacks(field.stabilisation, coordinates, profile, scales);
        }
        for (RealLu block : blocks) {
            block.factor();
        }
    }

    private void linearise(VectorField field, Profile profile, double[] scales, int node, Row[] rows) {
        CollocationMesh mesh = profile.mesh();
        int n = profile.n();
        int degree = mesh.basis().degree;
        int interval = node / degree;
        int local = node % degree;
        int own = interval * degree - 1;
        RealLu block = blocks[interval];
        double[] slopes = mesh.basis().slopes[local + 1];
        for (int i = 0; i < n; i++) {
            rows[i].add(own * n + i, n, slopes, 1, 1);
            for (int l = 1; l <= degree; l++) {
                block.row(local * n + i)[(l - 1) * n + i] += slopes[l];
            }
        }
        double position = mesh.position(node);
        double duration = mesh.length(interval) * profile.period();
        double[] rates = new double[n];
        double[] weights = new double[degree + 1];
        field.rates(position, profile.atNode(node), rates);
        field.differentiate(rates, (variable, age, column, factor) -> {
            int first = age == 0 ? own : Math.min(own, mesh.stencil(position - age, weights));
            if (first == own) {
                mesh.basis().values(mesh.basis().nodes[local + 1] - age / mesh.length(interval), weights);
            }
            history = Math.max(history, -first * n);
            for (int i = 0; i < n; i++) {
                double entry = -duration * column[i] * factor * scales[variable] / scales[i];
                if (entry != 0 && age > 0) {
                    rows[i].add(first * n + variable, n, weights, first == own ? 1 : degree + 1, entry);
                }
                for (int l = 1; l <= degree && first == own && entry != 0; l++) {
                    block.row(local * n + i)[(l - 1) * n + variable] += entry * weights[l];
                }
            }
        });
    }

    private void addFeedbacks(
            OrbitStabilisation stabilisation, OrbitCoordinates coordinates, Profile profile, double[] scales) {
        CollocationMesh mesh = profile.mesh();
        int n = profile.n();
        double[] weights = new double[mesh.basis().degree + 1];
        for (int total = 0; total < stabilisation.count(); total++) {
            Row excess = new Row();
            stabilisation.differentiate(total, (variable, age, slope) -> {
                int first = age == 0 ? -1 : mesh.stencil(-age, weights);
                double[] used = age == 0 ? new double[] {1} : weights;
                if (slope != 0) {
                    history = Math.max(history, -first * n);
                    excess.add(first * n + variable, n, used, used.length, slope * scales[variable]);
                }
            });
            feedbacks.add(new Feedback(excess, new double[size]));
        }
        for (int node = 0; node < mesh.nodes(); node++) {
            double duration = mesh.length(node / mesh.basis().degree) * profile.period();
            double[][] pulls = stabilisation.pulls(mesh.position(node), coordinates.values(profile.atNode(node)));
            for (int k = 0; k < pulls.length * n; k++) {
                feedbacks.get(k / n).effects()[node * n + k % n] = duration * pulls[k / n][k % n] / scales[k % n];
            }
        }
    }

    /** How many unknowns before the period are read. */
    int history() {
        return history;
    }

    /** Takes the history and then the right-hand side in one array, and replaces the latter by the solution. */
    void march(double[] x) {
        for (Feedback feedback : feedbacks) {
            Row row = feedback.excess();
            double excess = 0;
            for (int k = 0; k < row.count; k++) {
                excess += row.entries[k] * x[history + row.columns[k]];
            }
            for (int k = 0; k < size; k++) {
                x[history + k] += excess * feedback.effects()[k];
            }
        }
        for (int j = 0; j < blocks.length; j++) {
            for (int row = j * blockSize; row < (j + 1) * blockSize; row++) {
                int[] read = columns[row];
                double[] coefficients = entries[row];
                double sum = 0;
                for (int k = 0; k < read.length; k++) {
                    sum += coefficients[k] * x[history + read[k]];
                }
                x[history + row] -= sum;
            }
            blocks[j].solve(x, history + j * blockSize);
        }
    }

    /** The history one period later. */
    double[] monodromy(double[] past) {
        double[] x = Arrays.copyOf(past, history + size);
        march(x);
        return Arrays.copyOfRange(x, size, size + history);
    }

    /** Marches through a right-hand side, after earlier periods that each held the given values. */
    double[] after(double[] repeated, double[] right) {
        double[] x = new double[history + size];
        for (int end = history; end > 0; end -= size) {
            int count = Math.min(end, size);
            System.arraycopy(repeated, size - count, x, end - count, count);
        }
        System.arraycopy(right, 0, x, history, size);
        march(x);
        return Arrays.copyOfRange(x, history, history + size);
    }
}
