package org.mora.solver.internal.steady.roots;

import java.util.List;
import org.ejml.data.Complex_F64;
import org.mora.solver.ComputationException;

/**
 * Finds a block's roots from the right, by Newton's method from ever dearer starts, until they are as many as the
 * argument principle counts.
 */
final class BlockSearch {

    /** The kinds of start in {@link #search}, the last of them tried three times. The rounds only bound the work. */
    private static final int EFFORTS = 7;

    private static final int ROUNDS = 600;

    /** Dividing out more known zeros than this costs more than it finds. */
    private static final int MOST_DEFLATED = 100;

    /** A chain of roots this near the axis, in units of one over the delay, cannot be told to lie left of it. */
    private static final double CHAIN_ON_AXIS = 1e-9;

    /** How near a chain roots are still counted, in the same units. The walk grows as the reciprocal of this. */
    private static final double CHAIN_MARGIN = 0.01;

    /** The reciprocals of the plastic number and its square, whose multiples spread evenly over the unit square. */
    private static final double SCATTER_ACROSS = 0.7548776662466927;

    private static final double SCATTER_UP = 0.5698402909980532;
    private static final int STARTS_PER_SCATTER = 40;

    /**
     * How far a line lies left of a floor, of a root, and of the last line, in units of one over the delay. Moving it by
     * ln 2 doubles the delayed terms, and so the roots to be counted; moving it little makes the walk's steps short.
     */
    private static final double PAST_FLOOR = 0.01;

    private static final double PAST_ROOT = 0.3;
    private static final double PAST_LINE = 0.7;

    /** With a short delay, these shares of the root's modulus and of the rate keep the line on the root's own scale. */
    private static final double SHARE_OF_MODULUS = 0.5;

    private static final double SHARE_OF_RATE = 0.1;

    /** Real parts that agree to this share, a few roundings, leave no room for a line between them. */
    private static final double SAME_REAL_PART = 1e-15;

    /** A start beside a divided-out zero keeps so many blurs, and this share of its modulus, clear of its rounding. */
    private static final double BLURS_AWAY = 1e3;

    private static final double SHARE_AWAY = 1e-6;

    /** Eigenvalues are only roughly in the roots' order, so this many more are tried than are wanted. */
    private static final int SPARE_STARTS = 2;

    final IrreducibleBlock block;
    final Determinant determinant;

    /** See {@link RootBound#essentialEdge}. */
    final double essentialEdge;

    private final RootCounter counter;
    private final Zeros zeros;

    private final double leftmostLine;
    private double completeFrom = Double.POSITIVE_INFINITY;
    private double height;
    private boolean tooFar;

    BlockSearch(IrreducibleBlock block) {
        this.block = block;
        determinant = new Determinant(block);
        counter = new RootCounter(determinant);
        zeros = new Zeros(determinant);
        essentialEdge = RootBound.essentialEdge(block);
        if (essentialEdge > -CHAIN_ON_AXIS / block.longestDelay()) {
            throw new ComputationException(
                    "the neutral terms are so strong that infinitely many roots may lie on or right of the imaginary axis, where they cannot be counted");
        }
        double margin = Math.min(CHAIN_MARGIN / block.longestDelay(), -0.5 * essentialEdge);
        leftmostLine = Double.isFinite(essentialEdge) ? essentialEdge + margin : RootBound.leftmost(block);
        if (block.n == 1 && block.longestDelay() == 0) {
            zeros.add(Zero.ofScalar(block));
            completeFrom = Double.NEGATIVE_INFINITY;
        }
    }

    List<Zero> zeros() {
        return zeros.list();
    }

    /** Every root right of this line is known. */
    double completeFrom() {
        return completeFrom;
    }

    /** A bound on the moduli of the roots that the counts took in, and of those wanted. */
    double radius(int wanted) {
        double radius = height + (Double.isFinite(completeFrom) ? Math.abs(completeFrom) : 0);
        int listed = 0;
        for (Zero zero : zeros()) {
            if (wanted == Integer.MAX_VALUE ? zero.re() > completeFrom : listed < wanted) {
                radius = Math.max(radius, zero.modulus());
            }
            listed += zero.distinct();
        }
        return radius;
    }

    double resolutionNeeded() {
        return counter.resolutionNeeded();
    }

    /** Whether every root is known that can be told from those of a neutral equation's chains. */
    boolean reachedChains() {
        return Double.isFinite(essentialEdge) && completeFrom <= leftmostLine;
    }

    /** Starts from the zeros of a nearby equation. */
    void startFrom(List<Zero> nearby) {
        for (int i = 0; i < nearby.size() && completeFrom > Double.NEGATIVE_INFINITY; i++) {
            zeros.searchFrom(nearby.get(i).re(), nearby.get(i).im(), false);
        }
    }

    /** The zeros worth following to a nearby equation: those that were counted, and the next if it is close. */
    List<Zero> worthFollowing() {
        List<Zero> all = zeros();
        int kept = 0;
        while (kept < all.size() && all.get(kept).re() > completeFrom) {
            kept++;
        }
        boolean close =
                kept > 0 && kept < all.size() && all.get(kept).re() > completeFrom - 2 * reach(all.get(kept - 1));
        return all.subList(0, close ? kept + 1 : kept);
    }

    /** Finds this many distinct roots from the right, or all those right of the floor if they are fewer. */
    void find(int wanted, double floor) {
        if (completeFrom <= floor) {
            return;
        }
        if (zeros().isEmpty()) {
            collocate(0, wanted, floor);
        }
        double counted = Double.NaN;
        int count = 0;
        int effort = 0;
        for (int round = 0; round < ROUNDS && effort < EFFORTS; round++) {
            double line = Math.max(leftmostLine, nextLine(wanted, floor));
            if (line >= completeFrom) {
                return;
            }
            if (line != counted) {
                counted = line;
                count = block.longestDelay() == 0 ? block.n : counter.count(line);
                tooFar = count == RootCounter.TOO_FAR;
            }
            int known = zeros.countRightOf(line);
            if (count == known) {
                completeFrom = line;
                height = counter.height();
                Zero last = zeros.completing(wanted);
                if (line <= floor || (last != null && last.re() > line)) {
                    return;
                }
                effort = 0;
            } else {
                search(effort, line, count, wanted, floor);
                boolean gained = zeros.countRightOf(line) > known;
                if (tooFar && effort > 0 && nextLine(wanted, floor) <= line) {
                    return;
                }
                effort = gained && !tooFar ? 0 : effort + 1;
            }
        }
    }

    /** The number of roots right of a line, or a negative number if they cannot be counted. */
    int countRightOf(double line) {
        if (completeFrom <= line) {
            return zeros.countRightOf(line);
        }
        int count = counter.count(line);
        height = Math.max(height, counter.height());
        return count;
    }

    /** A line just left of what is wanted, and clear of the known roots. */
    private double nextLine(int wanted, double floor) {
        double delay = block.longestDelay();
        if (delay == 0) {
            return Double.NEGATIVE_INFINITY;
        }
        Zero last = zeros.completing(wanted);
        double edge;
        double reach = PAST_FLOOR * Math.min(1 / delay, block.rate());
        if (last != null && last.re() > floor) {
            edge = last.re();
            reach = reach(last);
        } else if (wanted == Integer.MAX_VALUE) {
            edge = floor;
        } else if (Double.isFinite(completeFrom)) {
            edge = Math.max(floor, completeFrom - PAST_LINE / delay);
        } else {
            edge = zeros().isEmpty()
                    ? RootBound.rightEdge(block, leftmostLine)
                    : zeros().get(0).re();
        }
        for (Zero zero : zeros()) {
            if (zero.re() < edge - Zero.BLUR * zero.blur() - SAME_REAL_PART * Math.abs(edge)) {
                return edge - Math.min(reach, 0.5 * (edge - zero.re()));
            }
            edge = Math.min(edge, zero.re());
        }
        return edge - reach;
    }

    /** How far left of a root a line is easy to walk without taking in many more. */
    private double reach(Zero zero) {
        return Math.min(
                PAST_ROOT / block.longestDelay(), SHARE_OF_MODULUS * zero.modulus() + SHARE_OF_RATE * block.rate());
    }

    private void search(int effort, double line, int count, int wanted, double floor) {
        boolean delayed = block.longestDelay() > 0;
        switch (effort) {
            case 0 -> searchDips(line);
            case 1 -> collocate(delayed ? line : 0, wanted, line);
            case 2 -> zeros.checkMultiplicities(line);
            case 3 -> {
                for (Zero zero : List.copyOf(zeros().subList(0, Math.min(zeros().size(), MOST_DEFLATED)))) {
                    double offset = Math.max(BLURS_AWAY * zero.blur(), SHARE_AWAY * zero.modulus());
                    zeros.searchFrom(zero.re() + offset, zero.im() + offset, true);
                }
            }
            default -> scatter(delayed ? line : -2 * block.n * block.rate(), effort, line, count);
        }
        if (tooFar && effort == 1 && floor == Double.NEGATIVE_INFINITY) {
            collocate(RootBound.rightEdge(block, line), wanted, floor);
        }
    }

    private void searchDips(double line) {
        double[] dips = counter.dips();
        int tried = tooFar ? Math.min(dips.length, MOST_DEFLATED) : dips.length;
        for (int i = 0; i < tried; i++) {
            zeros.searchFrom(line, dips[i], zeros().size() < MOST_DEFLATED && dips.length < MOST_DEFLATED);
        }
    }

    /** Starts along lines further right, and all over the box that holds the roots. */
    private void scatter(double left, int effort, double line, int count) {
        double width = RootBound.rightEdge(block, left) - left;
        double top = RootBound.height(block, left);
        for (int i = 1; i < 2 * effort && block.longestDelay() > 0; i += 2) {
            double inner = left + width * i / (2 * effort);
            counter.count(inner);
            searchDips(inner);
        }
        for (int i = STARTS_PER_SCATTER * effort;
                i < STARTS_PER_SCATTER * (effort + 1) && zeros.countRightOf(line) != count;
                i++) {
            double across = i * SCATTER_ACROSS % 1;
            double up = i * SCATTER_UP % 1;
            zeros.searchFrom(left + width * across * across, top * up * up, true);
        }
    }

    private void collocate(double shift, int wanted, double floor) {
        double delay = block.longestDelay();
        block.balance(shift);
        double bound = RootBound.height(block, shift);
        double forWanted = delay == 0 || wanted == Integer.MAX_VALUE ? 0 : Math.PI * wanted / (delay * block.n);
        int beyond = 0;
        for (Complex_F64 value : Collocation.eigenvalues(block, shift, Math.max(bound, forWanted))) {
            Zero last = zeros.completing(wanted);
            if (delay > 0
                    && (value.real < floor || (last != null && value.real < last.re()))
                    && ++beyond > SPARE_STARTS) {
                return;
            }
            zeros.searchFrom(value.real, value.imaginary, false);
        }
    }
}
