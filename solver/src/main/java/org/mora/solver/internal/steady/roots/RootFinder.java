package org.mora.solver.internal.steady.roots;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mora.solver.ComputationException;
import org.mora.solver.InvalidInputException;
import org.mora.solver.Roots;
import org.mora.solver.internal.Numbers;
import org.mora.solver.internal.Require;
import org.mora.solver.internal.steady.linear.Linearisation;
import org.mora.solver.internal.system.TimeDomain;

/**
 * The characteristic roots of linearisations, found block by block by a {@link BlockSearch} or, for a map, by {@link
 * Multipliers}. Each search starts from the roots of the one before, so a run of similar equations is cheap; the answers
 * do not depend on that beyond rounding. Each thread needs its own.
 */
public final class RootFinder {

    private static final int MOST_ROOTS = 10_000;
    private static final int ALL = Integer.MAX_VALUE;

    /** Each refinement of a distributed delay raises its resolution up to eightfold, so these exhaust its nodes. */
    private static final int REFINEMENTS = 5;

    /** The share of the coefficients' accuracy, times the fastest rate, by which any root is uncertain. */
    private static final double CANCELLED_SHARE = 0.02;

    /** A total's root may be off zero by this many times the coefficients' error, or by this share of the fastest rate. */
    private static final double ORIGIN_CONDITION = 1e4;

    private static final double LEAST_ORIGIN_REACH = 1e-9;

    private List<BlockSearch> searches = List.of();
    private @Nullable Multipliers multipliers;
    private double accuracy;
    private double fastestRate;
    private double essentialEdge;
    private boolean counted;
    private int unstable;
    private int conserved;

    /** A finder that starts from the same roots as this one would now. */
    public RootFinder copy() {
        RootFinder copy = new RootFinder();
        copy.searches = searches;
        copy.multipliers = multipliers;
        return copy;
    }

    /** The count of unstable roots, and the rightmost root. */
    public Stability stability(Linearisation equation) {
        if (equation.discrete()) {
            return multipliers(equation).stability();
        }
        solve(equation, 1, Double.NEGATIVE_INFINITY);
        Zero top = rightmostZero();
        boolean complete = true;
        for (BlockSearch search : searches) {
            complete &= search.completeFrom() < top.re() || search.reachedChains();
        }
        return top.re() < essentialEdge
                ? new Stability(unstable, essentialEdge, Double.NaN, false, counted && complete, TimeDomain.CONTINUOUS)
                : new Stability(
                        unstable, top.re(), top.im(), isMarginal(top), counted && complete, TimeDomain.CONTINUOUS);
    }

    /** This many distinct roots from the right, and one more if that completes a pair. */
    public Roots rightmost(Linearisation equation, int count) {
        Require.between("the number of roots", count, 1, MOST_ROOTS);
        if (equation.discrete()) {
            return multipliers(equation).largest(count, Double.NEGATIVE_INFINITY);
        }
        solve(equation, count, Double.NEGATIVE_INFINITY);
        List<Roots.Root> roots = collect(count, Double.NEGATIVE_INFINITY);
        List<String> notes = new ArrayList<>();
        double line = completeFrom();
        if (roots.size() < count && line == Double.NEGATIVE_INFINITY) {
            notes.add("there are no more roots: no delay acts within a feedback loop");
        } else if (roots.size() < count && Double.isFinite(line)) {
            notes.add("no other root has a real part above " + Numbers.show(line) + ", and none was found beyond");
        }
        return result(roots, line < roots.get(roots.size() - 1).re(), notes);
    }

    public Roots rightOf(Linearisation equation, double re) {
        Require.finite("the real part that bounds the roots", re);
        if (equation.discrete()) {
            return multipliers(equation).largest(ALL, re);
        }
        for (IrreducibleBlock block : IrreducibleBlock.split(equation)) {
            if (re <= RootBound.essentialEdge(block)) {
                throw new InvalidInputException(
                        "the equation is neutral, and may have infinitely many roots right of " + Numbers.show(re)
                                + ". Choose a line right of " + Numbers.show(RootBound.essentialEdge(block)));
            }
            block.balance(re);
            double estimate = RootBound.height(block, re) * block.longestDelay() / Math.PI;
            if (block.longestDelay() > 0 && !(estimate < MOST_ROOTS)) {
                int count = new BlockSearch(block).countRightOf(re);
                if (count == RootCounter.TOO_FAR || count > MOST_ROOTS) {
                    throw new InvalidInputException("there are too many roots right of " + Numbers.show(re)
                            + " to list. Choose a line further right, or ask for a number of roots");
                }
            }
        }
        solve(equation, 1, Double.NEGATIVE_INFINITY);
        solve(equation, ALL, re);
        return result(collect(ALL, re), completeFrom() <= re, new ArrayList<>());
    }

    private Multipliers multipliers(Linearisation map) {
        multipliers = new Multipliers(map, multipliers);
        return multipliers;
    }

    private Roots result(List<Roots.Root> roots, boolean complete, List<String> notes) {
        boolean marginal = isMarginal(rightmostZero());
        if (marginal) {
            notes.add(Stability.marginalNote(TimeDomain.CONTINUOUS));
        }
        if (Double.isFinite(essentialEdge)) {
            notes.add("the equation is neutral: infinitely many roots crowd along vertical lines, at or left of "
                    + Numbers.show(essentialEdge));
        }
        if (!complete || !counted) {
            notes.add("the count of roots could not be confirmed"
                    + (counted && Double.isFinite(completeFrom()) ? " left of " + Numbers.show(completeFrom()) : "")
                    + ", so some may be missing");
        }
        return new RootList(roots, unstable, marginal, complete && counted, List.copyOf(notes));
    }

    /** A distributed delay is a quadrature rule, which is refined until it holds wherever roots were counted. */
    private void solve(Linearisation first, int wanted, double floor) {
        Linearisation equation = first;
        conserved = first.conserved().count();
        int sought = wanted == ALL ? ALL : wanted + conserved;
        for (int pass = 1; ; pass++) {
            solveBlocks(equation, sought, floor);
            double radius = 0;
            double needed = 0;
            for (BlockSearch search : searches) {
                radius = Math.max(radius, search.block.longestDelay() == 0 ? 0 : search.radius(sought));
                needed = Math.max(needed, Math.max(radius, search.resolutionNeeded()));
            }
            double resolution = equation.resolution();
            equation = needed <= resolution ? equation : equation.resolving(Math.min(1.5 * needed, 8 * resolution));
            if (equation.resolution() < 1.2 * resolution || needed <= resolution || pass == REFINEMENTS) {
                counted &= radius <= resolution;
                return;
            }
        }
    }

    private void solveBlocks(Linearisation equation, int wanted, double floor) {
        List<BlockSearch> before = searches;
        List<IrreducibleBlock> blocks = IrreducibleBlock.split(equation);
        searches = new ArrayList<>(blocks.size());
        accuracy = equation.accuracy();
        fastestRate = 0;
        essentialEdge = Double.NEGATIVE_INFINITY;
        for (IrreducibleBlock block : blocks) {
            BlockSearch search = new BlockSearch(block);
            for (BlockSearch old : before) {
                if (old.block.id == block.id && old.block.n == block.n) {
                    search.startFrom(old.worthFollowing());
                }
            }
            search.find(wanted, floor);
            for (int fewer = wanted;
                    fewer > 1 && wanted != ALL && search.completeFrom() == Double.POSITIVE_INFINITY; ) {
                // What cannot be confirmed in full can often be confirmed further right.
                fewer = Math.max(1, fewer / 4);
                search.find(fewer, floor);
            }
            searches.add(search);
            fastestRate = Math.max(fastestRate, block.rate());
            essentialEdge = Math.max(essentialEdge, search.essentialEdge);
        }
        counted = true;
        unstable = 0;
        for (BlockSearch search : searches) {
            if (conserved == 0) {
                unstable += countUnstable(search);
            } else {
                // No contour can pass between the totals' roots and the unstable ones, so all of those are found.
                search.find(ALL, -originReach());
                counted &= search.completeFrom() <= 0;
            }
        }
        if (conserved > 0) {
            zeros().forEach(one -> unstable += unstableRoots(one.zero()));
        }
    }

    private int unstableRoots(Zero zero) {
        return zero.re() > 0 && !isMarginal(zero) ? zero.count() : 0;
    }

    private List<OwnedZero> zeros() {
        return OwnedZero.of(searches, conserved, originReach());
    }

    private double originReach() {
        return Math.max(LEAST_ORIGIN_REACH, ORIGIN_CONDITION * accuracy) * fastestRate;
    }

    private int countUnstable(BlockSearch search) {
        if (search.completeFrom() > 0) {
            double rate = search.block.rate();
            int count = search.countRightOf(accuracy * rate / (1 + rate * search.block.longestDelay()));
            if (count >= 0) {
                return count;
            }
            if (count == RootCounter.BLOCKED) {
                search.find(ALL, 0);
            }
            counted &= search.completeFrom() <= 0;
        }
        int count = 0;
        for (Zero zero : search.zeros()) {
            count += unstableRoots(zero);
        }
        return count;
    }

    /** A coefficient may be what is left of a difference, so the fastest rate sets a least uncertainty. */
    private boolean isMarginal(Zero zero) {
        return Math.abs(zero.re())
                <= Math.max(
                        zero.uncertainty(accuracy),
                        (Stability.LEAST_MARGIN + CANCELLED_SHARE * accuracy) * fastestRate);
    }

    private double completeFrom() {
        double line = Double.NEGATIVE_INFINITY;
        for (BlockSearch search : searches) {
            line = Math.max(line, search.completeFrom());
        }
        return line;
    }

    private Zero rightmostZero() {
        Zero top = null;
        for (BlockSearch search : searches) {
            if (!search.zeros().isEmpty()
                    && (top == null || search.zeros().get(0).re() > top.re())) {
                top = search.zeros().get(0);
            }
        }
        if (conserved > 0) {
            top = zeros().stream().map(OwnedZero::zero).findFirst().orElse(null);
        }
        if (top == null) {
            throw new ComputationException(
                    "no characteristic root was found: the rates and delays are too far apart in size");
        }
        return top;
    }

    private List<Roots.Root> collect(int wanted, double floor) {
        // Fails if no root was found.
        rightmostZero();
        return OwnedZero.roots(zeros(), wanted, zero -> zero.re() > floor);
    }
}
