package org.mora.cli.figures;

import java.util.List;
import java.util.stream.IntStream;
import org.mora.cli.plot.Figure;
import org.mora.cli.plot.Ink;
import org.mora.solver.ComputationException;
import org.mora.solver.Equilibrium;
import org.mora.solver.InvalidInputException;
import org.mora.solver.Model;
import org.mora.solver.Roots;
import org.mora.solver.internal.Numbers;

/** Where a model's equilibria lie, and their characteristic roots. */
public final class EquilibriumFigures {
    private static final int MOST_PROFILES = 12;

    private EquilibriumFigures() {}

    /** Points in the plane for two variables; otherwise each variable's value. Stable equilibria are filled. */
    public static List<Figure> equilibria(Model model, List<Equilibrium> equilibria) {
        List<String> names = model.variables();
        List<String> kinds =
                equilibria.stream().map(EquilibriumFigures::stability).toList();
        if (names.size() > 2) {
            return List.of(profiles(model, equilibria, kinds));
        }
        boolean plane = names.size() == 2;
        Figure figure = new Figure("Equilibria", plane ? names.get(0) : "", names.get(plane ? 1 : 0))
                .subtitle(Labels.setting(model));
        for (int i = 0; i < equilibria.size(); i++) {
            double[] state = equilibria.get(i).state();
            Ink ink =
                    switch (kinds.get(i)) {
                        case "stable" -> Ink.BLUE;
                        case "unstable" -> Ink.VERMILION.hollow();
                        case "not feasible" -> Ink.GREY.with(Ink.Marker.SQUARE).hollow();
                        default -> Ink.BLACK.with(Ink.Marker.DIAMOND).hollow();
                    };
            figure.point(kinds.get(i), plane ? state[0] : i, state[plane ? 1 : 0], ink.weight(1.3));
            if (plane) {
                figure.note(equilibria.get(i).name(), state[0], state[1]);
            }
        }
        return List.of(
                plane
                        ? figure
                        : figure.xNames(
                                equilibria.stream().map(Equilibrium::name).toList()));
    }

    private static Figure profiles(Model model, List<Equilibrium> equilibria, List<String> kinds) {
        int shown = Math.min(equilibria.size(), MOST_PROFILES);
        Figure figure = new Figure("Equilibria", "variable", "value")
                .subtitle(Labels.setting(model) + Labels.leftOut(shown, equilibria.size(), "equilibria"))
                .xNames(model.variables());
        for (int i = 0; i < shown; i++) {
            double shift = 0.5 * ((i + 0.5) / shown - 0.5);
            figure.points(
                    equilibria.get(i).name() + " (" + kinds.get(i) + ")",
                    IntStream.range(0, model.variables().size())
                            .mapToDouble(k -> k + shift)
                            .toArray(),
                    equilibria.get(i).state(),
                    kinds.get(i).equals("stable")
                            ? Ink.series(i)
                            : Ink.series(i).hollow());
        }
        return figure;
    }

    /** In a word or two: stable, unstable, marginal, not feasible or undecided. */
    public static String stability(Equilibrium equilibrium) {
        if (!equilibrium.feasible()) {
            return "not feasible";
        }
        try {
            Roots roots = equilibrium.rightmost(1);
            if (roots.unstable() > 0) {
                return "unstable";
            }
            return !roots.confirmed() ? "undecided" : roots.marginal() ? "marginal" : "stable";
        } catch (InvalidInputException | ComputationException noRoots) {
            return "undecided";
        }
    }

    /** The roots in the complex plane, with the unstable half shaded, and a close-up if the rightmost need one. */
    public static List<Figure> roots(Equilibrium equilibrium, Roots roots) {
        if (equilibrium.model().isDiscrete()) {
            return List.of(MultiplierFigures.of(equilibrium, roots));
        }
        List<Roots.Root> all = roots.list();
        Figure whole = plane("Characteristic roots at " + equilibrium.name(), equilibrium, roots, all);
        double reach = all.isEmpty() ? 0 : 4 * modulus(all.get(0));
        if (reach == 0 || all.stream().allMatch(root -> modulus(root) < 5 * reach)) {
            return List.of(whole);
        }
        List<Roots.Root> near =
                all.stream().takeWhile(root -> modulus(root) <= reach).toList();
        return List.of(whole, plane("The rightmost roots, close up", equilibrium, roots, near));
    }

    private static double modulus(Roots.Root root) {
        return Numbers.modulus(root.re(), root.im());
    }

    private static Figure plane(String title, Equilibrium equilibrium, Roots roots, List<Roots.Root> shown) {
        double left = shown.stream().mapToDouble(Roots.Root::re).reduce(0, Math::min);
        double right = shown.stream().mapToDouble(Roots.Root::re).reduce(0, Math::max);
        double height = shown.stream().mapToDouble(Roots.Root::im).reduce(0, Math::max);
        double width = right - left > 1e-9 * height ? right - left : height > 0 ? height : 1;
        Figure figure = new Figure(title, "Re λ", "Im λ")
                .subtitle(Labels.setting(equilibrium.model()))
                .xRange(right - 1.15 * width, right + 0.15 * width)
                .strip("", 0, right + width, Ink.ORANGE)
                .verticalRule("", 0, Labels.GUIDE)
                .horizontalRule("", 0, Labels.GUIDE);
        // The library's count decides, since a root on the axis has a real part of either sign.
        int unstable = roots.unstable();
        for (Roots.Root root : shown) {
            if (unstable > 0) {
                figure.point("unstable root", root.re(), root.im(), Ink.VERMILION.with(Ink.Marker.TRIANGLE));
            } else if (roots.marginal() && Math.abs(root.re()) <= 1e-8 * Math.max(width, height)) {
                figure.point(
                        "on the axis",
                        root.re(),
                        root.im(),
                        Ink.BLACK.with(Ink.Marker.DIAMOND).hollow());
            } else {
                figure.point("stable root", root.re(), root.im(), Ink.BLUE);
            }
            if (root.multiplicity() > 1) {
                figure.note("×" + root.multiplicity(), root.re(), root.im());
            }
            unstable -= root.multiplicity();
        }
        return figure;
    }
}
