package org.mora.solver.internal.steady.roots;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mora.solver.internal.steady.linear.DelayTerms;
import org.mora.solver.internal.steady.linear.Linearisation;
import org.mora.solver.internal.steady.linear.TailBounds;

/**
 * A strongly connected part of a linear delay equation. The determinant of the whole is the product of its blocks', and
 * a delay that only links two blocks has no part in it. Its terms are in order of delay, and none but the first is empty.
 */
final class IrreducibleBlock extends DelayTerms {
    private static final int BALANCING_SWEEPS = 200;
    /** Balancing against a smaller weight would scale the entries until their squares overflow. */
    private static final double LEAST_WEIGHT = 1e-100;

    /** The lowest index that its variables have in the whole equation. */
    final int id;

    /** The undelayed effect of each variable on itself. */
    final double[] diagonal;

    /** See {@link Linearisation#resolution}. */
    final double resolution;

    private final boolean neutral;
    private final double rate;
    private final int[] members;
    private final int wholeSize;
    private final @Nullable TailBounds tails;
    /** What balancing has divided each variable by. */
    private final double[] units;

    private IrreducibleBlock(Linearisation whole, int[] members, int[] byDelay) {
        super(whole, members, byDelay, false);
        id = members[0];
        this.members = members;
        wholeSize = whole.dimension();
        tails = whole.tails();
        units = new double[n];
        Arrays.fill(units, 1);
        resolution = whole.resolution();
        boolean anyDerivative = false;
        for (int k = 0; k < delays.length; k++) {
            anyDerivative |= derivative[k];
        }
        neutral = anyDerivative;
        diagonal = new double[n];
        for (int i = 0; i < n; i++) {
            diagonal[i] = whole.matrices()[0][members[i] * (wholeSize + 1)];
        }
        balance(0);
        double total = 0;
        for (int k = 0; k < delays.length; k++) {
            for (int e = first[k]; e < first[k + 1]; e++) {
                total += Math.abs(value[e]) / (derivative[k] ? longestDelay() : 1);
            }
        }
        rate = total / n;
    }

    static List<IrreducibleBlock> split(Linearisation whole) {
        int n = whole.dimension();
        boolean[] reaches = reachability(whole);
        int[] byDelay = ascending(whole.delays());
        List<IrreducibleBlock> blocks = new ArrayList<>(2);
        boolean[] placed = new boolean[n];
        int[] members = new int[n];
        for (int i = 0; i < n; i++) {
            int count = 0;
            for (int j = i; j < n; j++) {
                if (!placed[j] && (i == j || (reaches[i * n + j] && reaches[j * n + i]))) {
                    placed[j] = true;
                    members[count++] = j;
                }
            }
            if (count > 0) {
                blocks.add(new IrreducibleBlock(whole, Arrays.copyOf(members, count), byDelay));
            }
        }
        return blocks;
    }

    double longestDelay() {
        return delays[delays.length - 1];
    }

    /** The typical size of the coefficients, whatever the variables' units. */
    double rate() {
        return rate;
    }

    boolean isNeutral() {
        return neutral;
    }

    /** Bounds right of a line on what multiplies the variables, leaving out {@link #diagonal}, or their derivatives. */
    double[] couplings(double line, boolean ofDerivatives) {
        double[] bounds = new double[n * n];
        for (int k = 0; k < delays.length; k++) {
            double weight = k == 0 || line == 0 ? 1 : Math.max(LEAST_WEIGHT, Math.exp(-line * delays[k]));
            for (int e = first[k]; e < first[k + 1] && derivative[k] == ofDerivatives; e++) {
                if (k > 0 || row[e] != column[e]) {
                    bounds[row[e] * n + column[e]] += weight * Math.abs(value[e]);
                }
            }
        }
        return bounds;
    }

    /** The bounds of {@link TailBounds}, on point terms and then on variations; empty if no delay is distributed. */
    double[][] tailBounds(double line) {
        return tails == null
                ? new double[0][]
                : new double[][] {ownPart(tails.points(line)), ownPart(tails.variations(line))};
    }

    private double[] ownPart(double[] whole) {
        return IntStream.range(0, n * n)
                .mapToDouble(at -> whole[members[at / n] * wholeSize + members[at % n]] * units[at % n] / units[at / n])
                .toArray();
    }

    /**
     * Rescales the variables by powers of two, which changes no root, until rows and columns weigh alike on this line
     * (Osborne 1960).
     */
    void balance(double line) {
        if (n == 1) {
            return;
        }
        double[] bounds = couplings(line, false);
        if (neutral) {
            double[] ofDerivatives = couplings(line, true);
            Arrays.setAll(bounds, i -> bounds[i] + ofDerivatives[i] / longestDelay());
        }
        boolean changed = true;
        for (int sweep = 0; changed && sweep < BALANCING_SWEEPS; sweep++) {
            changed = false;
            for (int i = 0; i < n; i++) {
                double inRow = 0;
                double inColumn = 0;
                for (int j = 0; j < n; j++) {
                    inRow += j == i ? 0 : bounds[i * n + j];
                    inColumn += j == i ? 0 : bounds[j * n + i];
                }
                int power = (Math.getExponent(inRow) - Math.getExponent(inColumn)) / 2;
                if (power != 0 && inRow > 0 && inColumn > 0 && Double.isFinite(inRow + inColumn)) {
                    rescale(i, Math.scalb(1.0, power), bounds);
                    changed = true;
                }
            }
        }
    }

    private void rescale(int variable, double factor, double[] bounds) {
        units[variable] *= factor;
        for (int j = 0; j < n; j++) {
            bounds[variable * n + j] /= factor;
            bounds[j * n + variable] *= factor;
            undelayed[variable * n + j] /= factor;
            undelayed[j * n + variable] *= factor;
        }
        for (int e = 0; e < value.length; e++) {
            if (row[e] != column[e]) {
                value[e] *= column[e] == variable ? factor : row[e] == variable ? 1 / factor : 1;
            }
        }
    }

    private static boolean[] reachability(Linearisation whole) {
        int n = whole.dimension();
        boolean[] reaches = new boolean[n * n];
        for (double[][] terms : List.of(whole.matrices(), whole.neutral())) {
            for (double[] matrix : terms) {
                for (int i = 0; i < n * n; i++) {
                    reaches[i] |= matrix[i] != 0;
                }
            }
        }
        for (int via = 0; via < n; via++) {
            for (int i = 0; i < n; i++) {
                for (int j = 0; j < n && reaches[i * n + via]; j++) {
                    reaches[i * n + j] |= reaches[via * n + j];
                }
            }
        }
        return reaches;
    }

    private static int[] ascending(double[] delays) {
        int[] order = indices(delays.length);
        boolean sorted = true;
        for (int k = 1; k < order.length; k++) {

            sorted &= delays[k - 1] <= delays[k];
        }
        return sorted
                ? order
                : Arrays.stream(order)
                        .boxed()
                        .sorted(Comparator.comparingDouble(k -> delays[k]))
                        .mapToInt(k -> k)
                        .toArray();
    }
}
