package org.mora.cli.figures;

import java.util.List;
import java.util.stream.IntStream;
import org.mora.cli.plot.Figure;
import org.mora.cli.plot.Ink;
import org.mora.solver.Equilibrium;
import org.mora.solver.Model;
import org.mora.solver.Roots;

/** Where a model's equilibria lie, and their characteristic roots. */
public final class EquilibriumFigures {
    private static final int MOST_PROFILES = 12;

    private EquilibriumFigures() {}

    /** Points in the plane for two variables; otherwise each variable's value. Stable equilibria are filled. */
    public static List<Figure> equilibria(Model model, List<Equilibrium> equilibria) {
        List<String> names = model.variables();
        List<Stability> kinds = equilibria.stream().map(Stability::of).toList();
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
                        case STABLE -> Ink.BLUE;
                        case UNSTABLE -> Ink.VERMILION.hollow();
                        case NOT_FEASIBLE -> Ink.GREY.with(Ink.Marker.SQUARE).hollow();
                        default -> Ink.BLACK.with(Ink.Marker.DIAMOND).hollow();
                    };
            figure.point(kinds.get(i).words(), plane ? state[0] : i, state[plane ? 1 : 0], ink.weight(1.3));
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

    private static Figure profiles(Model model, List<Equilibrium> equilibria, List<Stability> kinds) {
        int shown = Math.min(equilibria.size(), MOST_PROFILES);
        Figure figure = new Figure("Equilibria", "variable", "value")
                .subtitle(Labels.setting(model) + Labels.leftOut(shown, equilibria.size(), "equilibria"))
                .xNames(model.variables());
        for (int i = 0; i < shown; i++) {
            double shift = 0.5 * ((i + 0.5) / shown - 0.5);
            figure.points(
                    equilibria.get(i).name() + " (" + kinds.get(i).words() + ")",
                    IntStream.range(0, model.variables().size())
                            .mapToDouble(k -> k + shift)
                            .toArray(),
                    equilibria.get(i).state(),
                    kinds.get(i) == Stability.STABLE
                            ? Ink.series(i)
                            : Ink.series(i).hollow());
        }
        return figure;
    }

    /** In a word or two: stable, unstable, marginal, not feasible or undecided. */
    public static String stability(Equilibrium equilibrium) {
        return Stability.of(equilibrium).words();
    }

    /** The roots in the complex plane, with the unstable half shaded, and a close-up if the rightmost need one. */
    public static List<Figure> roots(Equilibrium equilibrium, Roots roots) {
        return equilibrium.model().isDiscrete()
                ? List.of(RootFigures.multipliers(equilibrium, roots))
                : RootFigures.roots(equilibrium, roots);
    }
}
