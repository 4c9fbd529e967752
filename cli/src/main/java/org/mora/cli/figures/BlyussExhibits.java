package org.mora.cli.figures;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.mora.cli.output.AttractorTables;
import org.mora.cli.output.NoiseTables;
import org.mora.cli.output.Tables;
import org.mora.cli.plot.Figure;
import org.mora.cli.plot.Ink;
import org.mora.solver.AttractorChart;
import org.mora.solver.Boundaries;
import org.mora.solver.EnsembleSummary;
import org.mora.solver.Model;
import org.mora.solver.Range;
import org.mora.solver.Trajectory;
import org.mora.solver.internal.Numbers;
import org.mora.spectra.Band;
import org.mora.spectra.CoherenceMap;
import org.mora.verification.internal.papers.Blyuss;
import org.mora.verification.internal.papers.Blyuss.DelayPlane;
import org.mora.verification.internal.papers.Columns;

/** The figures of doi:10.1063/5.0055623. */
@SuppressWarnings("exports") // What names an internal type serves Mora alone.
public record BlyussExhibits(Blyuss paper) {
    private static final List<DelayPlane> PLANES =
            List.of(DelayPlane.predation(2), DelayPlane.predation(4), DelayPlane.fecundity(2));

    public List<Supplier<Exhibit>> all() {
        return List.of(
                this::bifurcations,
                BlyussExhibits::solutions,
                BlyussExhibits::spectra,
                this::ensembles,
                this::fluctuations);
    }

    private static String letter(int panel) {
        return String.valueOf((char) ('a' + panel));
    }

    private Exhibit bifurcations() {
        Exhibit exhibit = new Exhibit(
                "Where the history (16, 6) leads for b = 2 (left) and b = 4 (right), with the curves on which the equilibria change. The paper takes the whole strip"
                        + " between the Hopf and feasibility curves to be periodic, but in its upper part the cycle is gone and both species die out."
                        + " At such heavy predation this history dies out even where an equilibrium is locally stable, right of the Hopf curve for b = 2."
                        + " The values of a in the last panel are Mora's choice; coexistence is stable below each curve.");
        for (int i = 0; i < 2; i++) {
            DelayPlane axes = PLANES.get(i);
            Boundaries curves = paper.boundaries(axes);
            AttractorChart outcomes = paper.attractors(axes);
            exhibit.panels()
                    .add(BoundaryFigures.over(AttractorFigures.of(axes.model(), outcomes), curves, "coexistence"));
            exhibit.data().put(letter(i) + "-attractors", AttractorTables.alone(outcomes));
            exhibit.data().put(letter(i) + "-boundaries", Tables.boundaries(curves));
        }
        Figure hopf = new Figure("Hopf curves against the fecundity b̄", "tau", "ln b̄")
                .subtitle("holling3: r = 2, K = 20, alpha = 1, d = 1; b = b̄·exp(tau)")
                .size(540, 340)
                .xRange(0, 1)
                .yRange(0, 8);
        List<Integer> rates = List.of(1, 2, 4);
        for (int a : rates) {
            Boundaries curves = paper.boundaries(DelayPlane.fecundity(a));
            for (Boundaries.Curve curve : curves.curves()) {
                if (curve.kind() == Boundaries.Kind.HOPF) {
                    BoundaryFigures.plain(hopf, "a = " + a, curve, Ink.series(rates.indexOf(a)));
                }
            }
            exhibit.data().put("c-boundaries-a" + a, Tables.boundaries(curves));
        }
        exhibit.panels().add(hopf);
        return exhibit;
    }

    private static Exhibit solutions() {
        Exhibit exhibit = new Exhibit(
                "Solutions without noise from the history (16, 6), at a = 6 and four delays: one in each region of Fig. 1(a).");
        double[] delays = {0.05, 0.3, 0.6, 0.8};
        double[] ends = {20, 100, 100, 60};
        for (int i = 0; i < delays.length; i++) {
            Model model = Blyuss.heavyPredation(delays[i]);
            Columns path = Blyuss.solution(model, ends[i]);
            exhibit.panels()
                    .add(new Figure("(" + letter(i) + ") tau = " + Numbers.show(delays[i]), "time t", "u, v")
                            .subtitle(Labels.setting(model))
                            .size(540, 240)
                            .line("prey u", path.first(), path.column("u"), Ink.series(0))
                            .line("predators v", path.first(), path.column("v"), Ink.series(1)));
            exhibit.add(letter(i), path);
        }
        return exhibit;
    }

    private static Exhibit spectra() {
        Exhibit exhibit = new Exhibit(
                "The prey's spectrum in the linear-noise theory at size 1, derived from the model's reactions and not from (16), which has misprints."
                        + " The delays are Mora's choice. The peak sharpens as a approaches the Hopf curve.");
        for (int i = 0; i < 3; i++) {
            int a = 1 + 2 * i;
            Columns spectra = Blyuss.spectra(a);
            Figure figure = new Figure("(" + letter(i) + ") Spectrum of u for a = " + a, Labels.OMEGA, "power P_u")
                    .subtitle(Labels.setting(Blyuss.model().with("a", a), new Range("tau", 0, 1, 2)))
                    .yRange(0, Double.NaN);
            for (int k = 0; k < Blyuss.SPECTRUM_DELAYS.size(); k++) {
                figure.line(
                        "tau = " + Numbers.show(Blyuss.SPECTRUM_DELAYS.get(k)),
                        spectra.first(),
                        spectra.column(spectra.names().get(k + 1)),
                        Ink.series(k));
            }
            exhibit.panels().add(figure);
            exhibit.add(letter(i), spectra);
        }
        return exhibit;
    }

    private Exhibit ensembles() {
        Trajectory deterministic = Blyuss.deterministic();
        EnsembleSummary large = paper.largeEnsemble();
        EnsembleSummary small = paper.smallEnsemble();
        EnsembleSummary.Row end = small.rows().get(small.rows().size() - 1);
        Exhibit exhibit = new Exhibit(Blyuss.PATHS + " paths each. Left, at size " + Blyuss.LARGE
                + ", by the paper's predictor-corrector (θ = 1/7, step " + Numbers.show(Blyuss.STEP)
                + "): the mean follows the deterministic solution while single paths go on oscillating. Right, at size 1, which is what the paper's"
                + " K = 20 means in individuals, by the exact jump process: by the end the predators are gone in "
                + Numbers.show(100 * end.zeroShare("v"), 3)
                + "% of the paths, and the prey in " + Numbers.show(100 * end.zeroShare("u"), 2)
                + "%. The prey's mean is near the deterministic one only by chance: each path is at zero or around K.");
        List<Figure> left = EnsembleFigures.of(Blyuss.model(), Blyuss.LARGE, large, deterministic);
        List<Figure> right = EnsembleFigures.of(Blyuss.model(), 1, small, deterministic);
        exhibit.panels().addAll(List.of(left.get(0), right.get(0), left.get(1), right.get(1)));
        exhibit.panels()
                .add(EnsembleFigures.departures(large, "u", deterministic, 0)
                        .subtitle("At size 1000, with the deterministic solution taken away"));
        exhibit.panels().addAll(right.subList(2, right.size()));
        for (EnsembleSummary summary : List.of(large, small)) {
            String name = exhibit.data().isEmpty() ? "size1000" : "size1";
            exhibit.data().put(name, Tables.ensemble(summary));
            exhibit.data()
                    .put(
                            name + "-path",
                            Tables.trajectory(
                                    summary.variables(),
                                    rows -> summary.rows()
                                            .forEach(row -> rows.accept(
                                                    row.time(),
                                                    new double[] {row.sample(0, "u"), row.sample(0, "v")}))));
        }
        exhibit.data()
                .put(
                        "deterministic",
                        Tables.trajectory(
                                large.variables(),
                                rows -> large.rows()
                                        .forEach(row -> rows.accept(row.time(), deterministic.at(row.time())))));
        return exhibit;
    }

    private Exhibit fluctuations() {
        Exhibit exhibit = new Exhibit(
                "Variance (left; the paper's a to c) and coherence (right; its d to f) of the prey in the linear-noise theory at size 1, for b = 2, for b = 4,"
                        + " and against ln b̄ for a = 2. The paper does not give its band. In the first three rows it is "
                        + Band.DEFAULT
                        + " of the peak frequency, so the coherence is 0 where the peak is at zero. The last two rows repeat the three maps of coherence with the absolute band "
                        + Blyuss.ABSOLUTE_BAND
                        + ", and cut through the first with both bands. Only the absolute one gives the growth with a that the paper describes.");
        List<Figure> absolute = new ArrayList<>();
        for (int i = 0; i < PLANES.size(); i++) {
            DelayPlane axes = PLANES.get(i);
            exhibit.panels().addAll(maps(exhibit, letter(i) + letter(i + 3), axes, Band.DEFAULT));
            absolute.add(maps(exhibit, letter(i + 3) + "-absolute", axes, Blyuss.ABSOLUTE_BAND)
                    .get(1));
        }
        exhibit.panels().addAll(absolute);
        Columns cut = Blyuss.overdampedCoherence();
        Model model = Blyuss.model().with("tau", Blyuss.OVERDAMPED_DELAY);
        exhibit.panels()
                .add(new Figure("Coherence of u where the peak is at zero", "a", "share of the variance in the band")
                        .subtitle(Labels.setting(model, new Range("a", 0, 1, 2)))
                        .size(540, 340)
                        .line(
                                "band " + Blyuss.ABSOLUTE_BAND,
                                cut.first(),
                                cut.column("coherence_absolute"),
                                Ink.series(0))
                        .line("band " + Band.DEFAULT, cut.first(), cut.column("coherence_relative"), Ink.series(1)));
        exhibit.add("bands", cut);
        return exhibit;
    }

    /** The maps of the variance and of the coherence. Their data joins the exhibit under this name. */
    private List<Figure> maps(Exhibit exhibit, String name, DelayPlane axes, Band band) {
        CoherenceMap.Grid grid = paper.fluctuations(axes, band);
        exhibit.data().put(name, NoiseTables.coherence(grid));
        return CoherenceFigures.of(axes.model(), grid, "u", 1, band).subList(0, 2).stream()
                .map(figure -> BoundaryFigures.over(figure, paper.boundaries(axes), grid.equilibrium()))
                .toList();
    }
}
