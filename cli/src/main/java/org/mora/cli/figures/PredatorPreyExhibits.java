package org.mora.cli.figures;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.mora.cli.plot.Figure;
import org.mora.cli.plot.Ink;
import org.mora.solver.Model;
import org.mora.solver.Range;
import org.mora.solver.internal.Numbers;
import org.mora.verification.internal.papers.Columns;
import org.mora.verification.internal.papers.PredatorPrey;
import org.mora.verification.internal.papers.Region;

/** The figures of doi:10.1371/journal.pone.0255880. */
@SuppressWarnings("exports") // What names an internal type serves Mora alone.
public record PredatorPreyExhibits(PredatorPrey paper) {
    private static final Map<String, Ink> SPECIES = Map.of("h", Ink.BLUE, "p", Ink.VERMILION);

    public List<Supplier<Exhibit>> all() {
        return List.of(this::stability, this::preyDependence, this::predatorDependence, this::correlation);
    }

    private Exhibit stability() {
        Exhibit exhibit = new Exhibit(
                "Stability of coexistence against the sensitivities of the attack rate to the prey (fh) and to the predators (fp)."
                        + " Each cell is coloured by its computed roots, so the border between node and focus is the paper's (10).");
        Region region = paper.stability();
        exhibit.panels()
                .add(RegionFigures.of("Stability of coexistence", region, "Lotka–Volterra", true)
                        .subtitle("attack-rate: r = 2, gamma = 1, tau = 0"));
        exhibit.add("plane", region);
        return exhibit;
    }

    private Exhibit preyDependence() {
        Exhibit exhibit = new Exhibit(
                "The linear theory for an attack rate that depends only on the prey, and two simulated paths with the same noise."
                        + " A steep attack rate holds the prey still, while the predators keep a share of the growth rate's noise.");
        Model model = PredatorPrey.preyDependent();
        Range range = new Range("fh", 0.1, 10, 199);
        Columns noise = PredatorPrey.noise(model, range);
        exhibit.panels()
                .add(new Figure("Noise passed on from the growth rate", "fh", "CV² / CV² of the growth rate")
                        .subtitle(Labels.setting(model, range))
                        .size(540, 220)
                        .logX()
                        .logY()
                        .line("prey h", noise.first(), noise.column("gain_h"), Ink.series(0))
                        .line("predators p", noise.first(), noise.column("gain_p"), Ink.series(1)));
        exhibit.add("theory", noise);
        Columns gentle = paper.path(model.with("fh", 0.5));
        exhibit.panels()
                .add(new Figure("The growth rate in both paths", "time t", "value / mean")
                        .subtitle("An Ornstein–Uhlenbeck process with CV² = 0.75")
                        .size(540, 220)
                        .line("", gentle.first(), gentle.column("growth_relative"), Ink.GREY.weight(0.5)));
        exhibit.addPath("path-fh0.5", "One path at fh = 0.5", model.with("fh", 0.5), gentle, SPECIES);
        addPaths(exhibit, model, "fh", 10);
        return exhibit;
    }

    private Exhibit predatorDependence() {
        Exhibit exhibit = new Exhibit(
                "The prey's noise in the linear theory is least between the two edges of stability, fp = −1.5 and fp = 1."
                        + " The simulated paths oscillate more as fp grows; the middle value of fp is Mora's choice.");
        Model model = PredatorPrey.predatorDependent();
        Range range = new Range("fp", -1.45, 0.95, 121);
        Columns noise = PredatorPrey.noise(model, range);
        exhibit.panels()
                .add(new Figure("Noise of the prey", "fp", "CV² of h")
                        .subtitle(Labels.setting(model, range))
                        .size(540, 220)
                        .logY()
                        .line("", noise.first(), noise.column("cv2_h"), Ink.BLUE));
        exhibit.add("theory", noise);
        addPaths(exhibit, model, "fp", -1, 0, 0.75);
        return exhibit;
    }

    private Exhibit correlation() {
        Exhibit exhibit = new Exhibit(
                "In the linear theory, interference (fp < 0) makes prey and predators move together, and cooperation (fp > 0) against each other."
                        + " The paper gives no σ for its two paths; it is 0.1 here.");
        Model model = PredatorPrey.correlated();
        Range range = new Range("fp", -1.5, 1.1, 131);
        Columns noise = PredatorPrey.noise(model, range);
        addPaths(exhibit, model, "fp", -1, 1);
        exhibit.panels()
                .add(new Figure("Correlation of prey and predators", "fp", "correlation ρ")
                        .subtitle(Labels.setting(model, range))
                        .size(540, 220)
                        .yRange(-1, 1)
                        .horizontalRule("", 0, Labels.GUIDE)
                        .line("", noise.first(), noise.column("corr_h_p"), Ink.BLUE));
        exhibit.add("theory", noise);
        return exhibit;
    }

    private void addPaths(Exhibit exhibit, Model model, String parameter, double... values) {
        for (double value : values) {
            Model changed = model.with(parameter, value);
            exhibit.addPath(
                    "path-" + parameter + Numbers.show(value),
                    "One path at " + parameter + " = " + Numbers.show(value),
                    changed,
                    paper.path(changed),
                    SPECIES);
        }
    }
}
