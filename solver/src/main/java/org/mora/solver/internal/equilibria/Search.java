package org.mora.solver.internal.equilibria;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mora.solver.internal.linear.SteadySystem;
import org.mora.solver.internal.system.BoundModel;

/** Looks for equilibria from many starts: near the model's own, over many sizes, and with some variables at zero. */
final class Search {
    private static final int MOST_FOUND = 300;
    private static final int MOST_DEFLATED = 12;
    private static final double[] DECADES = {0.5, 1, 1, 2, 3, 12};

    private final SteadySystem system;
    private final Newton newton;
    private final int n;
    private final List<double[]> found = new ArrayList<>();
    private final List<double[]> onContinua = new ArrayList<>();

    Search(BoundModel model) {
        system = new SteadySystem(model);
        newton = new Newton(system, Scales.typical(model));
        n = model.dimension();
    }

    /** The equilibria other than the known ones. A continuum is represented by one of its points. */
    List<double[]> beyond(List<double[]> known) {
        known.forEach(x -> keep(x, isIsolated(x)));
        double[] own = system.model().start(0);
        tryFrom(own, true);
        tryFrom(new double[n], true);
        tryFrom(newton.typical, true);
        for (int face = 1; n <= 8 && face < (1 << n) - 1; face++) {
            int empty = face;
            tryFrom(
                    IntStream.range(0, n)
                            .mapToDouble(i -> (empty >> i & 1) == 1 ? 0 : newton.typical[i])
                            .toArray(),
                    false);
        }
        for (int decade = -12; decade <= 12 && n <= 10; decade++) {
            tryFrom(times(Math.pow(10, decade), Scales.irregular(newton.typical)), false);
        }
        SplittableRandom random = new SplittableRandom(1);
        int starts = Math.max(12, Math.min(240, 1200 / n));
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

    /** On a continuum, a small push leads to another equilibrium close by. */
    boolean isIsolated(double[] x) {
        if (!newton.isSingular(system, x)) {
            return true;
        }
        double[] scales = Scales.of(x, newton.typical);
        double[] push = Scales.irregular(scales);
        for (double size : new double[] {1e-2, 1e-3}) {
            double[] pushed = IntStream.range(0, n)
                    .mapToDouble(i -> x[i] + size * push[i])
                    .toArray();
            double[] other = newton.solve(system, pushed, Newton.Form.PLAIN);
            double distance = other == null ? 0 : Scales.distance(other, x, scales);
            if (distance < 0.05 * size || distance > 30 * n * size) {
                return true;
            }
        }
        return false;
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
        boolean isolated = isIsolated(x);
        if (!isolated
                && onContinua.stream().anyMatch(other -> !Scales.collapses(x, other) || !Scales.collapses(other, x))) {
            return false;
        }
        if (hasFlatRow(x)
                && !(plausible && Scales.difference(x, newton.typical, newton.typical, 0) < 0.9)
                && Arrays.stream(x).anyMatch(value -> value != 0)
                && !isolated) {
            return false;
        }
        keep(x, isolated);
        return true;
    }

    private void keep(double[] x, boolean isolated) {
        found.add(x);
        if (!isolated) {
            onContinua.add(x);
        }
    }

    /** Far out, a rate that only tends to zero rounds to zero, and so does its derivative. */
    private boolean hasFlatRow(double[] x) {
        double[] sizes = new double[n * n];
        system.jacobian(x, new double[n * n], sizes);
        return IntStream.range(0, n)
                .anyMatch(row -> IntStream.range(0, n).allMatch(j -> sizes[row * n + j] < Double.MIN_NORMAL));
    }

    /** Whether the equations are close to linear over the tolerance within which x was accepted, as at a pole they are not. */
    private boolean isResolved(double[] x) {
        double[] here = sizeOfResidual(x);
        double[] push = Scales.irregular(Scales.of(x, newton.typical));
        double[] above = sizeOfResidual(
                IntStream.range(0, n).mapToDouble(i -> x[i] + 1e-3 * push[i]).toArray());
        double[] below = sizeOfResidual(
                IntStream.range(0, n).mapToDouble(i -> x[i] - 1e-3 * push[i]).toArray());
        return IntStream.range(0, n).noneMatch(i -> here[i] > 1e-3 * above[i] && here[i] > 1e-3 * below[i]);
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
