package org.mora.cli.figures;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.mora.cli.plot.Figure;
import org.mora.cli.plot.Ink;
import org.mora.solver.Equilibrium;
import org.mora.solver.Roots;
import org.mora.solver.internal.Numbers;

/** A map's multipliers in the complex plane, with the unit circle. */
final class MultiplierFigures {
    private static final int CIRCLE_POINTS = 241;

    /** About the ratio of the frame's width to its height, which keeps the circle round. */
    private static final double ASPECT = 1.38;

    private MultiplierFigures() {}

    static Figure of(Equilibrium equilibrium, Roots roots) {
        double reach = 1.15
                * roots.list().stream()
                        .mapToDouble(root -> Numbers.modulus(root.re(), root.im()))
                        .reduce(1, Math::max);
        double[] angles = IntStream.range(0, CIRCLE_POINTS)
                .mapToDouble(k -> 2 * Math.PI * k / (CIRCLE_POINTS - 1))
                .toArray();
        Figure figure = new Figure("Multipliers at " + equilibrium.name(), "Re μ", "Im μ")
                .subtitle(Labels.setting(equilibrium.model()))
                .size(540, 340)
                .xRange(-ASPECT * reach, ASPECT * reach)
                .yRange(-reach, reach)
                .verticalRule("", 0, Labels.GUIDE)
                .horizontalRule("", 0, Labels.GUIDE)
                .line(
                        "unit circle",
                        Arrays.stream(angles).map(Math::cos).toArray(),
                        Arrays.stream(angles).map(Math::sin).toArray(),
                        Ink.GREY.weight(0.8));
        // The library's count decides, since a multiplier on the circle is rounded to either side.
        int unstable = roots.unstable();
        for (Roots.Root root : roots.list()) {
            if (unstable > 0) {
                figure.point("unstable", root.re(), root.im(), Ink.VERMILION.with(Ink.Marker.TRIANGLE));
            } else if (Math.abs(Numbers.modulus(root.re(), root.im()) - 1) <= (roots.marginal() ? 1e-8 : 1e-14)) {
                figure.point(
                        "on the circle",
                        root.re(),
                        root.im(),
                        Ink.BLACK.with(Ink.Marker.DIAMOND).hollow());
            } else {
                figure.point("stable", root.re(), root.im(), Ink.BLUE);
            }
            if (root.multiplicity() > 1) {
                figure.note("×" + root.multiplicity(), root.re(), root.im());
            }
            unstable -= root.multiplicity();
        }
        return figure;
    }
}
