package org.mora.solver.internal.steady.equilibria;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mora.solver.internal.numerics.RandomStreams;
import org.mora.solver.internal.steady.linear.SteadySystem;
import org.mora.solver.internal.system.BoundModel;
import org.mora.solver.internal.system.Layout;

/** Looks for equilibria from many starts: near the model's own, over many sizes, and with some variables at zero. */
final class MultistartSearch {
    private static final int MOST_FOUND = 300;
    private static final int MOST_DEFLATED = 12;
    private static final double[] DECADES = {0.5, 1, 1, 2, 3, 12};

    private final SteadySystem system;
    private final ConservedTotals totals;
    private final Newton newton;
    private final Newton unconstrained;
    private final int n;
    private final List<double[]> found = new ArrayList<>();
    private final List<double[]> onContinua = new ArrayList<>();

    MultistartSearch(BoundModel model) {
        system = new SteadySystem(model);
        double[] typical = Scales.typical(model);
        totals = ConservedTotals.of(system, typical);
        newton = new Newton(system, typical, totals);
        unconstrained = new Newton(system, typical);
        n = model.dimension();
    }

    /** The equilibria other than the known ones. A continuum is represented by one of its points. */
    List<double[]> beyond(List<double[]> known) {
        known.forEach(x -> keep(x, isIsolated(x, newton)));
        for (int face = 1; n <= 8 && face < (1 << n) - 1; face++) {
            int empty = face;
            tryFrom(
                    IntStream.range(0, n)
                            .mapToDouble(i -> (empty >> i & 1) == 1 ? 0 : newton.typical[i])
                            .toArray(),
                    false);
        }
        double[] own = system.model().start(0);
        tryFrom(own, true);
        tryFrom(new double[n], true);
        tryFrom(newton.typical, true);
        for (int decade = -12; decade <= 12 && n <= 10; decade++) {
            tryFrom(times(Math.pow(10, decade), Scales.irregular(newton.typical)), false);
        }
        SplittableRandom random = RandomStreams.forTrials(1);
        int starts = system.model().layout().has(Layout.Reach.INTEGRAL) ? 30 : Math.max(12, Math.min(240, 1200 / n));
        for (int k = 0; k < starts && found.size() < MOST_FOUND; k++) {
            tryFrom(randomStart(random, k), false);
        }
        for (int k = 0; k < Math.min(found.size(), MOST_DEFLATED) && n <= 10; k++) {
            for (double factor : new double[] {0.3, 0.9, 1.1, 3, -1}) {
                tryFrom(times(factor, Scales.irregular(found.get(k))), false);
            }
        }
        return List.copyOf(found.subList(known.size(), found.size()));
    }

    boolean isIsolated(double[] x) {
        return totals.isEmpty() && isIsolated(x, unconstrained);
    }

    /** Whether no other equilibrium nearby has the same totals. */
    boolean isIsolatedAtItsTotals(double[] x) {
        return isIsolated(x, newton);
    }

    /** Whether the model conserves sums of its variables, and they have their starting values here. */
    boolean keepsTotals(double[] x) {
        return !totals.isEmpty() && newton.level(system).contains(x);
    }

    /** On a continuum, a small push along it leads to another equilibrium close by. */
    private boolean isIsolated(double[] x, Newton solver) {
        double[] scales = new double[n];
        Arrays.setAll(scales, i -> Math.max(Math.abs(x[i]), newton.typical[i]));
        for (double[] flat : solver.flatDirections(system, x)) {
            double length = Scales.distance(flat, new double[n], scales);
            if (DoubleStream.of(1e-2, 1e-3).allMatch(size -> staysPushed(x, flat, size / length, solver, scales))) {
                return false;
            }
        }
        return true;
    }

    private boolean staysPushed(double[] x, double[] direction, double amount, Newton solver, double[] scales) {
        double[] pushed = IntStream.range(0, n)
                .mapToDouble(i -> x[i] + amount * direction[i])
                .toArray();
        double[] other = solver.solve(system, pushed, Newton.Form.PLAIN);
        double ratio = other == null ? 0 : Scales.distance(other, x, scales) / Scales.distance(pushed, x, scales);
        return ratio > 0.05 && ratio < 5;
    }

    /** Two points are taken for one continuum if the same variables are zero, or if equilibria lie between them. */
    private boolean shareContinuum(double[] a, double[] b) {
        if (!Scales.collapses(a, b) && !Scales.collapses(b, a)) {
            return true;
        }
        double[] between = IntStream.range(0, n)
                .mapToDouble(i -> a[i] + 0.43 * (b[i] - a[i]))
                .toArray();
        return unconstrained.ifExact(system, between) != null;
    }

    private static double[] times(double factor, double[] x) {
        return Arrays.stream(x).map(value -> factor * value).toArray();
    }

    private double[] randomStart(SplittableRandom random, int index) {
        double decades = DECADES[index % DECADES.length];
        double common = random.nextDouble(-1, 1);
        boolean together = random.nextBoolean();
        double emptyShare = index % 5 < 3 ? 0 : random.nextDouble();
        double negativeShare = index % 7 < 3 ? 0 : random.nextDouble();
        boolean[] populations = system.model().layout().populations();
        double[] start = new double[n];
        for (int i = 0; i < n; i++) {
            double power =
                    together ? decades * common + random.nextDouble(-0.3, 0.3) : decades * random.nextDouble(-1, 1);
            double sign = random.nextDouble() < negativeShare && (!populations[i] || index % 7 == 6) ? -1 : 1;
            start[i] = random.nextDouble() < emptyShare ? 0 : sign * newton.typical[i] * Math.pow(10, power);
        }
        return start;
    }

    private void tryFrom(double[] start, boolean plausible) {
        consider(newton.solve(system, start, Newton.Form.PLAIN), plausible);
        consider(newton.solve(system, start, Newton.Form.PER_CAPITA), plausible);
        boolean fruitful = n <= 10 && onContinua.isEmpty();
        while (fruitful && !found.isEmpty() && found.size() <= MOST_DEFLATED) {
            fruitful = consider(newton.solve(system, start, Newton.Form.PLAIN, found), false);
        }
    }

    private boolean consider(double @Nullable [] x, boolean plausible) {
        if (x == null || found.stream().anyMatch(other -> isSame(x, other)) || !isResolved(x)) {
            return false;
        }
        boolean isolated = isIsolated(x, newton);
        if (!isolated && onContinua.stream().anyMatch(other -> shareContinuum(x, other))) {
            return false;
        }
        if (isOnPlateau(x) && !(plausible && Scales.difference(x, newton.typical, newton.typical, 0) < 0.9)) {
            return false;
        }
        keep(x, isolated);
        return true;
    }

    private void keep(double[] x, boolean isolated) {
        found.add(RoundingCleanup.rounded(system, x));
        if (!isolated) {
            onContinua.add(x);
        }
    }

    /** Far out, a rate that only tends to zero rounds to zero, and stays so further out. */
    private boolean isOnPlateau(double[] x) {
        double[] push = Scales.irregular(Scales.of(x, newton.typical));
        double[] further = sizeOfResidual(IntStream.range(0, n)
                .mapToDouble(i -> x[i] + 0.2 * Math.copySign(push[i], x[i]))
                .toArray());
        double[] usual = sizeOfResidual(Scales.irregular(newton.typical));
        return Arrays.stream(x).anyMatch(value -> value != 0)
                && IntStream.range(0, n).anyMatch(i -> further[i] < Double.MIN_NORMAL && usual[i] > 0);
    }

    /** Whether the equations are close to linear over the tolerance within which x was accepted, as at a pole they are not. */
    private boolean isResolved(double[] x) {
        double[] here = sizeOfResidual(x);
        boolean[] resolved = new boolean[n];
        for (double[] scales : List.of(Scales.of(x, newton.typical), newton.typical)) {
            double[] push = Scales.irregular(scales);
            for (double size : new double[] {1e-3, -1e-3}) {
                double[] beside = sizeOfResidual(IntStream.range(0, n)
                        .mapToDouble(i -> x[i] + size * push[i])
                        .toArray());
                IntStream.range(0, n).forEach(i -> resolved[i] |= here[i] <= 1e-3 * beside[i] || here[i] == 0);
            }
        }
        return IntStream.range(0, n).allMatch(i -> resolved[i]);
    }

    /** Rounding scatters a multiple equilibrium; its parts are one if nothing but rounding lies between them. */
    private boolean isSame(double[] a, double[] b) {
        if (Scales.difference(a, b, newton.typical, 0) < 1e-8) {
            return true;
        }
        if (Scales.difference(a, b, newton.typical, 1e-2) > 1e-3) {
            return false;
        }
        double[] between = IntStream.range(0, n)
                .mapToDouble(i -> a[i] + 0.43 * (b[i] - a[i]))
                .toArray();
        double[] push = Scales.irregular(between);
        double[] away = sizeOfResidual(IntStream.range(0, n)
                .mapToDouble(i -> between[i] + 0.1 * push[i])
                .toArray());
        double[] atA = sizeOfResidual(a);
        double[] atB = sizeOfResidual(b);
        double[] inside = sizeOfResidual(between);
        return IntStream.range(0, n).allMatch(i -> inside[i] <= 4 * (atA[i] + atB[i]) + 1e-11 * away[i]);
    }

    private double[] sizeOfResidual(double[] x) {
        double[] residual = new double[n];
        system.residual(x, residual);
        return Arrays.stream(residual).map(Math::abs).toArray();
    }
}
