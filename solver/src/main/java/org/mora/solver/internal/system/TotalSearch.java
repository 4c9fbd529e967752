package org.mora.solver.internal.system;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.mora.solver.internal.numerics.GramSchmidt;
import org.mora.solver.internal.numerics.RandomStreams;
import org.mora.solver.internal.numerics.Vectors;
import org.mora.solver.internal.system.RateTerms.Coefficient;

/**
 * Finds the weighted sums of rates that vanish identically: the left null space of the coefficients of {@link RateTerms},
 * and whatever identities among the terms add to it.
 *
 * <p>Sparse elimination removes the terms that are known to be independent. A sum that is left with no term is conserved.
 * The others are sampled at random states, and Gram-Schmidt finds those that are combinations of the ones before.
 */
final class TotalSearch {
    /** Samples lie within this many e-folds of the typical sizes. */
    private static final double SPREAD = 2;
    /** Samples lie within this time of the start, which is of no account unless the model is forced. */
    private static final double SPAN = 10;
    /** What rounding leaves of an identity, as a share of its terms: some fifty last places. */
    private static final double ROUNDING = 1e-14;
    /** A sampled weight that is this near a whole number is that number. */
    private static final double NEARLY_WHOLE = 1e-13;
    /** Sampled weights are far better than this, so a larger imbalance is real. */
    private static final double IMBALANCE = 1e-6;
    /** One variable at a time is multiplied by these. The far ones show a loss that begins at a threshold. */
    private static final double[] FACTORS = {1.3, 1e-4, 1e4};

    private final RateTerms terms;
    private final double[] typical;
    private final int n;
    /** A row's columns are the independent terms, the weights from the last variable to the first, then any term. */
    private final int firstWeight;

    private final int firstTerm;
    private final SplittableRandom random = RandomStreams.forTrials(2);

    /** A weighted sum of rates: its last variable, whose weight is 1, and its terms' coefficients before and after they cancel. */
    private record Sum(int last, double[] weights, double[] gross, double[] coefficients) {}

    TotalSearch(RateTerms terms, double[] typical) {
        this.terms = terms;
        this.typical = typical;
        n = typical.length;
        firstWeight = terms.count();
        firstTerm = firstWeight + n;
    }

    /** Takes whether the terms can safely be evaluated far from the typical sizes. */
    SortedMap<Integer, double[]> totals(boolean reachFar) {
        SortedMap<Integer, double[]> totals = new TreeMap<>();
        List<Sum> undecided = new ArrayList<>();
        for (SparseRow row : eliminate()) {
            double[] weights = new double[n];
            double[] coefficients = new double[terms.count()];
            for (int k = 0; k < row.columns().length; k++) {
                int column = row.columns()[k];
                if (column < firstTerm) {
                    weights[firstTerm - 1 - column] = row.values()[k];
                } else {
                    coefficients[column - firstTerm] = row.values()[k];
                }
            }
            int last = firstTerm - 1 - row.columns()[0];
            if (row.columns()[row.columns().length - 1] < firstTerm) {
                totals.put(last, weights);
            } else {
                double[] gross = Arrays.stream(coefficients).map(Math::abs).toArray();
                undecided.add(new Sum(last, weights, gross, coefficients));
            }
        }
        if (!undecided.isEmpty()) {
            List<Sum> vanishing = vanishingAmong(undecided);
            removeUnbalanced(vanishing, reachFar ? FACTORS.length : 1);
            vanishing.forEach(sum -> totals.put(sum.last(), sum.weights()));
        }
        return totals;
    }

    /** The sums without independent terms, by ascending last variable. No sum has a weight on the last of another. */
    private List<SparseRow> eliminate() {
        int[] columns = independentColumns();
        TreeMap<Integer, List<SparseRow>> byFirstColumn = new TreeMap<>();
        for (int i = 0; i < n; i++) {
            SortedMap<Integer, Coefficient> entries = new TreeMap<>(Map.of(firstTerm - 1 - i, Coefficient.ONE));
            for (Map.Entry<Integer, Coefficient> term :
                    terms.coefficients().get(i).entrySet()) {
                int k = term.getKey();
                if (!Double.isFinite(term.getValue().value())) {
                    return List.of();
                } else if (term.getValue().value() != 0) {
                    entries.put(terms.independent().get(k) ? columns[k] : firstTerm + k, term.getValue());
                }
            }
            file(SparseRow.of(entries), byFirstColumn);
        }
        List<SparseRow> sums = new ArrayList<>();
        while (!byFirstColumn.isEmpty()) {
            List<SparseRow> rows = byFirstColumn.pollFirstEntry().getValue();
            int best = 0;
            for (int k = 1; k < rows.size(); k++) {
                best = Math.abs(rows.get(k).values()[0])
                                > Math.abs(rows.get(best).values()[0])
                        ? k
                        : best;
            }
            SparseRow pivot = rows.remove(best);
            for (SparseRow row : rows) {
                file(row.reducedBy(pivot), byFirstColumn);
            }
            if (pivot.columns()[0] >= firstWeight) {
                sums.replaceAll(sum -> sum.reducedBy(pivot));
                sums.add(0, pivot);
            }
        }
        sums.replaceAll(SparseRow::normalised);
        return sums;
    }

    private static void file(SparseRow row, Map<Integer, List<SparseRow>> byFirstColumn) {
        byFirstColumn
                .computeIfAbsent(row.columns()[0], column -> new ArrayList<>())
                .add(row);
    }

    /** The rarest terms go first, which keeps the rows sparse: a term of one rate alone strikes that rate out. */
    private int[] independentColumns() {
        int[] uses = new int[terms.count()];
        for (Map<Integer, Coefficient> rate : terms.coefficients()) {
            for (int term : rate.keySet()) {
                uses[term]++;
            }
        }
        long[] order = new long[uses.length];
        for (int term = 0; term < order.length; term++) {
            order[term] = ((long) uses[term] << Integer.SIZE) + term;
        }
        Arrays.sort(order);
        int[] columns = new int[uses.length];
        for (int column = 0; column < order.length; column++) {
            columns[(int) order[column]] = column;
        }
        return columns;
    }

    private double[] randomState() {
        double[] x = new double[n];
        Arrays.setAll(x, i -> typical[i] * Math.exp(random.nextDouble(-SPREAD, SPREAD)));
        return x;
    }

    private List<Sum> vanishingAmong(List<Sum> sums) {
        int count = sums.size();
        int samples = 2 * count + 4;
        // Behind its samples, each vector carries the combination of the sums that it is.
        double[][] vectors = new double[count][samples + count];
        double[][] sizes = new double[count][samples];
        double[] values = new double[terms.count()];
        for (int s = 0; s < samples; s++) {
            terms.values().evaluate(SPAN * s / samples, randomState(), values);
            double largest = 0;
            for (int i = 0; i < count; i++) {
                double[] coefficients = sums.get(i).coefficients();
                for (int k = 0; k < values.length; k++) {
                    double part = coefficients[k] == 0 ? 0 : coefficients[k] * values[k];
                    vectors[i][s] += part;
                    sizes[i][s] += Math.abs(part);
                }
                largest = Math.max(largest, sizes[i][s] / typical[sums.get(i).last()]);
            }
            // Each sample counts alike, or one in which a steep term dwarfs the rest would hide all the others.
            for (int i = 0; i < count && largest > 0; i++) {
                vectors[i][s] = Math.scalb(vectors[i][s], -Math.getExponent(largest));
                sizes[i][s] = Math.scalb(sizes[i][s], -Math.getExponent(largest));
            }
        }
        GramSchmidt process = new GramSchmidt((a, b) -> Vectors.dot(Arrays.copyOf(a, samples), b), 2);
        double[] lengths = Arrays.stream(sizes).mapToDouble(Vectors::length).toArray();
        List<double[]> basis = new ArrayList<>();
        List<Sum> vanishing = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            vectors[i][samples + i] = 1;
            double left = process.orthogonalise(vectors[i], basis, basis.size(), new double[count]);
            double size = 0;
            for (int j = 0; j <= i; j++) {
                size += vectors[i][samples + j] == 0 ? 0 : Math.abs(vectors[i][samples + j]) * lengths[j];
            }
            if (left <= ROUNDING * size && Double.isFinite(size)) {
                Sum sum = new Sum(
                        sums.get(i).last(), new double[n], new double[values.length], new double[values.length]);
                for (int j = 0; j <= i; j++) {
                    double share = vectors[i][samples + j];
                    share = Math.abs(share - Math.rint(share)) < NEARLY_WHOLE ? Math.rint(share) : share;
                    Vectors.addMultiple(sum.weights(), share, sums.get(j).weights());
                    Vectors.addMultiple(
                            sum.gross(), Math.abs(share), sums.get(j).gross());
                    Vectors.addMultiple(sum.coefficients(), share, sums.get(j).coefficients());
                }
                vanishing.add(sum);
            } else if (Double.isFinite(left)) {
                Vectors.divide(vectors[i], left);
                basis.add(vectors[i]);
            }
        }
        return vanishing;
    }

    /** Where the variables' units differ hugely, one can drown the others in every sample; not when they move alone. */
    private void removeUnbalanced(List<Sum> sums, int factors) {
        double[] before = new double[terms.count()];
        double[] after = new double[terms.count()];
        double[] x = randomState();
        terms.values().evaluate(0, x, before);
        for (int move = 0; move < n * factors && !sums.isEmpty(); move++) {
            double[] moved = x.clone();
            moved[move % n] *= FACTORS[move / n];
            terms.values().evaluate(0, moved, after);
            sums.removeIf(sum -> isUnbalanced(sum, before, after));
        }
    }

    private static boolean isUnbalanced(Sum sum, double[] before, double[] after) {
        double change = 0;
        double allowed = 0;
        for (int k = 0; k < before.length; k++) {
            if (sum.gross()[k] != 0) {
                change += sum.coefficients()[k] * (after[k] - before[k]);
                allowed +=
                        sum.gross()[k] * (IMBALANCE * Math.abs(after[k] - before[k]) + ROUNDING * Math.abs(before[k]));
            }
        }
        return Math.abs(change) > allowed;
    }
}
