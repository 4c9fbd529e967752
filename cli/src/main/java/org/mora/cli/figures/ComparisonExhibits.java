package org.mora.cli.figures;

import java.util.List;
import java.util.function.Supplier;
import org.mora.verification.internal.papers.DiscreteVsContinuous;
import org.mora.verification.internal.papers.Region;

/** The figure of doi:10.1371/journal.pone.0265825. */
@SuppressWarnings("exports") // What names an internal type serves Mora alone.
public record ComparisonExhibits(DiscreteVsContinuous paper) {
    public List<Supplier<Exhibit>> all() {
        return List.of(this::stability);
    }

    private Exhibit stability() {
        Exhibit exhibit = new Exhibit(
                "Stability of coexistence in discrete time (left) and continuous time (right), against the sensitivities of the attack rate to the hosts (fh) and"
                        + " to the parasitoids (fp). The classical model at the origin is unstable on the left and neutral on the right. The attack rate's scale c,"
                        + " which changes no root, is chosen to keep the hosts at 1.");
        for (int eggs : new int[] {2, 20}) {
            add(exhibit, "discrete-R" + eggs, "Discrete time, R = " + eggs, "Nicholson–Bailey", paper.discrete(eggs));
            add(
                    exhibit,
                    "continuous-R" + eggs,
                    "Continuous time, r = ln " + eggs + ", γ = 1",
                    "Lotka–Volterra",
                    paper.continuous(eggs));
        }
        return exhibit;
    }

    private static void add(Exhibit exhibit, String name, String title, String classical, Region region) {
        exhibit.panels()
                .add(RegionFigures.of(title, region, classical, false)
                        .subtitle(region.model().name()));
        exhibit.add(name, region);
    }
}
