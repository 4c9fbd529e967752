package org.mora.cli.figures;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import org.mora.cli.plot.Figure;
import org.mora.cli.plot.Ink;
import org.mora.solver.Model;
import org.mora.solver.Range;
import org.mora.solver.internal.Numbers;
import org.mora.verification.internal.papers.Columns;
import org.mora.verification.internal.papers.HostParasitoid;

/** The figures of doi:10.1038/s41598-021-96212-y. */
@SuppressWarnings("exports") // What names an internal type serves Mora alone.
public record ParasitoidExhibits(HostParasitoid paper) {
    private static final Map<String, Ink> SPECIES = Map.of("H", Ink.BLUE, "P", Ink.VERMILION);
    private static final String NOISE = "CV² of H / σ²";

    public List<Supplier<Exhibit>> all() {
        return List.of(this::hostNoise, ParasitoidExhibits::correlation, this::signatures);
    }

    private Exhibit hostNoise() {
        Exhibit exhibit = new Exhibit(
                "The hosts' noise in the linear theory is least at a middling spread of risk, CV. The three paths have the paper's σ = 1"
                        + " and the same random numbers; their values of CV are Mora's choice.");
        Model model = HostParasitoid.risk().with("sigma", 1);
        Range range = new Range("CV", 1.05, 4, 119);
        Columns noise = HostParasitoid.noise(model, range);
        exhibit.panels()
                .add(new Figure("Noise of the hosts", "spread of risk CV", NOISE)
                        .subtitle(Labels.setting(model, range))
                        .size(540, 220)
                        .yRange(0, Double.NaN)
                        .line("", noise.first(), noise.column("cv2_H_over_sigma2"), Ink.BLUE));
        exhibit.add("theory", noise);
        Map<Double, Columns> paths = new TreeMap<>();
        DoubleStream.of(1.1, 1.76, 3).forEach(cv -> paths.put(cv, paper.hosts(model.with("CV", cv), 200)));
        double top = paths.values().stream()
                .flatMapToDouble(path -> Arrays.stream(path.column("H_over_mean")))
                .max()
                .orElseThrow();
        paths.forEach((cv, path) -> {
            exhibit.panels()
                    .add(new Figure("The hosts at CV = " + Numbers.show(cv), "year t", "H / its mean")
                            .subtitle(Labels.setting(model.with("CV", cv)))
                            .size(540, 220)
                            .yRange(0, 1.05 * top)
                            .line("", path.first(), path.column("H_over_mean"), Ink.BLUE));
            exhibit.add("path-CV" + Numbers.show(cv), path);
        });
        return exhibit;
    }

    private static Exhibit correlation() {
        Exhibit exhibit = new Exhibit(
                "The correlation of hosts and parasitoids in the same year, against H_R = d ln H*/d ln R. Each curve is traced by varying CV,"
                        + " with H_R taken from the computed equilibria.");
        Figure figure = new Figure("Correlation of hosts and parasitoids", "sensitivity H_R", "correlation ρ")
                .subtitle("gamma-risk, in the linear theory")
                .xRange(0, 5);
        for (int eggs : new int[] {2, 10}) {
            Columns noise =
                    HostParasitoid.noise(HostParasitoid.risk().with("R", eggs), new Range("CV", 1.01, 2.71, 86));
            figure.line(
                    "R = " + eggs,
                    noise.column("H_R"),
                    noise.column("corr_H_P"),
                    Ink.series(exhibit.data().size()));
            exhibit.add("R" + eggs, noise);
        }
        exhibit.panels().add(figure);
        return exhibit;
    }

    private Exhibit signatures() {
        Exhibit exhibit = new Exhibit(
                "Gamma-distributed risk (left) and a type III response (right) leave different marks: a strong correlation in the same year, against one that"
                        + " appears only a year later. The paper's σ = 1 is far from small noise, so the last row, which is Mora's own, shows how the simulation leaves the theory as σ grows.");
        List<Exhibit> sides = List.of(side(HostParasitoid.risk()), side(HostParasitoid.response()));
        for (int row = 0; row < sides.get(0).panels().size(); row++) {
            for (Exhibit side : sides) {
                exhibit.panels().add(side.panels().get(row));
            }
        }
        sides.forEach(side -> exhibit.data().putAll(side.data()));
        return exhibit;
    }

    private Exhibit side(Model quiet) {
        Exhibit side = new Exhibit("");
        Model model = quiet.with("sigma", 1);
        String anySigma = Labels.setting(model, new Range("sigma", 0.1, 1, 2)) + "; " + HostParasitoid.PATHS + " paths";
        Columns years = paper.path(model, 1000);
        side.panels()
                .add(new Figure("1000 years of one path", "H / equilibrium value", "P / equilibrium value")
                        .subtitle(Labels.setting(model))
                        .size(540, 220)
                        .points("", years.column("H_relative"), years.column("P_relative"), Ink.BLUE.weight(0.45)));
        side.add(model.name() + "-scatter", years);
        side.addPath(model.name() + "-path", "Its first 60 years", model, paper.path(model, 60), SPECIES);
        Columns lags = paper.crossCorrelations(model);
        side.panels()
                .add(new Figure("Correlation of H now with P later", "lag in years", "correlation")
                        .subtitle(anySigma)
                        .size(540, 220)
                        .horizontalRule("", 0, Labels.GUIDE)
                        .line("linear theory", lags.first(), lags.column("theory"), Ink.BLACK.weight(0.8))
                        .points(
                                "simulated, σ = " + Numbers.show(HostParasitoid.SMALL_SIGMA),
                                lags.first(),
                                lags.column("simulated_small"),
                                Ink.BLUE)
                        .points(
                                "simulated, σ = 1",
                                lags.first(),
                                lags.column("simulated_sigma1"),
                                Ink.series(1).hollow()));
        side.add(model.name() + "-lags", lags);
        Columns drift = paper.drift(model);
        side.panels()
                .add(new Figure("Noise of the hosts as σ grows", "σ", NOISE)
                        .subtitle(anySigma)
                        .size(540, 220)
                        .yRange(0, Double.NaN)
                        .line("linear theory", drift.first(), drift.column("theory"), Ink.BLACK.weight(0.8))
                        .points("simulated", drift.first(), drift.column("simulated"), Ink.BLUE));
        side.add(model.name() + "-drift", drift);
        return side;
    }
}
