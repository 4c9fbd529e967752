package org.mora.cli.figures;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.mora.cli.plot.Figure;
import org.mora.cli.plot.Ink;
import org.mora.solver.Equilibrium;
import org.mora.solver.Roots;
import org.mora.solver.internal.Numbers;

/** Characteristic roots in the complex plane: beside the imaginary axis or, for a map, in the unit circle. */
final class RootFigures {
    /** A root that the library calls marginal is drawn so if it is this near the boundary, for the figure's size. */
    private static final double MARGINAL = 1e-8;

    /** An extent below this share of the other is rounding, as when all roots are on the axis. */
    private static final double FLAT = 1e-9;

    /** A multiplier this near the circle is on it by construction, as that of a conserved total is. */
    private static final double ROUNDING = 1e-14;

    /** A close-up reaches this many times the rightmost root's modulus, and is drawn if it magnifies this much. */
    private static final double CLOSE_UP_REACH = 4;

    private static final double CLOSE_UP_GAIN = 5;

    private static final int CIRCLE_SEGMENTS = 240;

    /** About the ratio of the frame's width to its height, which keeps the circle round. */
    private static final double ASPECT = 1.38;

    private RootFigures() {}

    /** With the unstable half shaded, and a close-up if the rightmost roots need one. */
    static List<Figure> roots(Equilibrium equilibrium, Roots roots) {
        List<Roots.Root> all = roots.list();
        Figure whole = plane("Characteristic roots at " + equilibrium.name(), equilibrium, roots, all);
        double reach = all.isEmpty() ? 0 : CLOSE_UP_REACH * modulus(all.get(0));
        if (reach == 0 || all.stream().allMatch(root -> modulus(root) < CLOSE_UP_GAIN * reach)) {
            return List.of(whole);
        }
        List<Roots.Root> near =
                all.stream().takeWhile(root -> modulus(root) <= reach).toList();
        return List.of(whole, plane("The rightmost roots, close up", equilibrium, roots, near));
    }

    private static Figure plane(String title, Equilibrium equilibrium, Roots roots, List<Roots.Root> shown) {
        double left = shown.stream().mapToDouble(Roots.Root::re).reduce(0, Math::min);
        double right = shown.stream().mapToDouble(Roots.Root::re).reduce(0, Math::max);
        double height = shown.stream().mapToDouble(Roots.Root::im).reduce(0, Math::max);
        double width = right - left > FLAT * height ? right - left : height > 0 ? height : 1;
        Figure figure = new Figure(title, "Re λ", "Im λ")
                .subtitle(Labels.setting(equilibrium.model()))
                .xRange(right - 1.15 * width, right + 0.15 * width)
                .strip("", 0, right + width, Ink.ORANGE);
        return mark(
                figure,
                shown,
                roots.unstable(),
                " root",
                "on the axis",
                root -> roots.marginal() && Math.abs(root.re()) <= MARGINAL * Math.max(width, height));
    }

    static Figure multipliers(Equilibrium equilibrium, Roots roots) {
        double reach =
                1.15 * roots.list().stream().mapToDouble(RootFigures::modulus).reduce(1, Math::max);
        Figure figure = new Figure("Multipliers at " + equilibrium.name(), "Re μ", "Im μ")
                .subtitle(Labels.setting(equilibrium.model()))
                .size(540, 340)
                .xRange(-ASPECT * reach, ASPECT * reach)
                .yRange(-reach, reach);
        unitCircle(figure, CIRCLE_SEGMENTS, Ink.GREY.weight(0.8));
        return mark(
                figure,
                roots.list(),
                roots.unstable(),
                "",
                "on the circle",
                root -> Math.abs(modulus(root) - 1) <= (roots.marginal() ? MARGINAL : ROUNDING));
    }

    static Figure unitCircle(Figure figure, int segments, Ink ink) {
        double[] angles = IntStream.rangeClosed(0, segments)
                .mapToDouble(k -> 2 * Math.PI * k / segments)
                .toArray();
        return figure.line(
                "unit circle",
                Arrays.stream(angles).map(Math::cos).toArray(),
                Arrays.stream(angles).map(Math::sin).toArray(),
                ink);
    }

    /** The library's count decides which roots are unstable, since one on the boundary is rounded to either side. */
    private static Figure mark(
            Figure figure,
            List<Roots.Root> shown,
            int unstable,
            String noun,
            String boundary,
            Predicate<Roots.Root> marginal) {
        figure.verticalRule("", 0, Labels.GUIDE).horizontalRule("", 0, Labels.GUIDE);
        int left = unstable;
        for (Roots.Root root : shown) {
            if (left > 0) {
                figure.point("unstable" + noun, root.re(), root.im(), Ink.VERMILION.with(Ink.Marker.TRIANGLE));
            } else if (marginal.test(root)) {
                figure.point(
                        boundary,
                        root.re(),
                        root.im(),
                        Ink.BLACK.with(Ink.Marker.DIAMOND).hollow());
            } else {
                figure.point("stable" + noun, root.re(), root.im(), Ink.BLUE);
            }
            if (root.multiplicity() > 1) {
                figure.note("×" + root.multiplicity(), root.re(), root.im());
            }
            left -= root.multiplicity();
        }
        return figure;
    }

    private static double modulus(Roots.Root root) {
        return Numbers.modulus(root.re(), root.im());
    }
}
