package org.mora.cli.report;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mora.cli.figures.CoherenceFigures;
import org.mora.cli.figures.EnsembleFigures;
import org.mora.cli.figures.NoiseFigures;
import org.mora.cli.figures.VerificationFigures;
import org.mora.cli.output.NoiseTables;
import org.mora.cli.output.Tables;
import org.mora.cli.plot.Figure;
import org.mora.solver.ComputationException;
import org.mora.solver.Ensemble;
import org.mora.solver.EnsembleSummary;
import org.mora.solver.Equilibrium;
import org.mora.solver.InvalidInputException;
import org.mora.solver.Model;
import org.mora.solver.Range;
import org.mora.solver.Roots;
import org.mora.solver.Simulation;
import org.mora.solver.Trajectory;
import org.mora.solver.internal.Numbers;
import org.mora.solver.internal.bifurcation.Framing;
import org.mora.solver.internal.system.TimeDomain;
import org.mora.spectra.CoherenceMap;
import org.mora.spectra.LinearNoise;
import org.mora.verification.Estimate;
import org.mora.verification.Verification;
import org.mora.verification.VerificationResult;

/** The sections about fluctuations: their theory, its maps, an ensemble, and the theory's test. */
final class NoiseSections {
    /** About one for each pixel across a figure. */
    private static final int ENSEMBLE_ROWS = 500;

    /** Beyond this the mean is near zero, and a percentage of it says nothing. */
    private static final double LARGEST_CV = 10;

    /** Where no stable equilibrium tells at which size the noise is small. */
    private static final double SIZE_WITHOUT_THEORY = 1000;

    private static final int MOST_ROWS = 24;
    private static final int MOST_PANELS = 3;

    private final Study study;
    private final Report report;
    private final Page page;
    private final PlaneSections plane;
    private final String variable;
    private double size;
    private @Nullable LinearNoise theory;

    NoiseSections(Study study, Report report, PlaneSections plane) {
        this.study = study;
        this.report = report;
        this.plane = plane;
        page = report.page;
        variable = study.variable();
        size = study.size().orElse(study.model().hasReactions() ? SIZE_WITHOUT_THEORY : 1);
    }

    void all() {
        Equilibrium place = plane.stablePlace();
        if (!study.model().hasNoise()) {
            report.part(
                    "Fluctuations",
                    () -> report.finding(
                            "Fluctuations",
                            "The model has "
                                    + (study.model().isDiscrete()
                                            ? "no random variables"
                                            : "no reactions and no noise terms")
                                    + ", so there are no spectra, variance and coherence"
                                    + " maps, ensemble or test against simulation."));
        } else if (place == null) {
            report.part(
                    "Fluctuations",
                    () -> report.finding(
                            "Fluctuations",
                            "Spectra, their maps and their test against simulation need a stable equilibrium, and none was"
                                    + " found at the working point or in the box."));
            report.part("Ensemble", () -> ensemble(study.model(), List.of()));
        } else {
            report.part("Spectra", () -> spectra(place));
            report.part("Variance and coherence maps", this::maps);
            report.part(
                    "Ensemble", () -> ensemble(place.model(), place.rightmost(1).list()));
            report.part("Theory against simulation", () -> verification(place));
        }
    }

    private void spectra(Equilibrium place) {
        if (plane.standIn() != null) {
            String moved =
                    "The theory of small fluctuations needs a stable equilibrium, which the working point does not"
                            + " give. The spectra, the ensemble and the test are at " + study.where(place.model())
                            + " instead, well inside the stable region.";
            page.finding("Point used", moved);
            page.caveat(moved);
            report.tell("the equilibrium is not stable at the working point, so the noise is studied at "
                    + study.where(place.model()));
        }
        boolean chosen = study.size().isEmpty() && study.model().hasReactions();
        if (chosen) {
            size = Verification.of(place).smallNoiseSize();
            report.tell("the size is " + Numbers.show(size) + ", at which the noise is small; --size sets another");
        }
        LinearNoise noise = LinearNoise.at(place).size(size);
        List<String> names = study.model().variables();
        double highestPeak = names.stream()
                .mapToDouble(name -> noise.peak(name).orElse(0))
                .max()
                .orElse(0);
        theory = noise;
        report.finding("Fluctuations", fluctuations(noise, chosen));
        if (noise.peak(variable).isPresent()) {
            report.finding("Amplification", amplification(noise));
        }
        List<String> warnings = noise.warnings();
        report.warnings(warnings);
        if (!warnings.isEmpty()) {
            page.finding("Caution", Prose.sentence(warnings.get(0)));
        }
        Range omega =
                Framing.frequencies(place.model(), place.rightmost(1).list().get(0), highestPeak);
        double[] grid =
                IntStream.range(0, omega.count()).mapToDouble(omega::value).toArray();
        report.figures(() -> NoiseFigures.spectra(noise, grid, variable, study.band()));
        moments(noise, names);
        page.remark(
                "These come from the model linearised at " + place.name() + ". Spectra are two-sided: the variance is"
                        + " the integral of P over " + (place.model().isDiscrete() ? "ω from −π to π" : "all ω")
                        + ", divided by 2π. A variable's coherence is the share of its variance"
                        + " within " + study.band()
                        + " of its peak frequency. Its amplification is the power at the peak over that at zero, its quality the peak frequency over the full width at half height, and its Fano factor the variance over the mean, in individuals."
                        + (names.size() > MOST_ROWS ? " The file has all " + names.size() + " variables." : ""));
        report.table("spectrum", NoiseTables.spectrum(noise, omega));
        report.table("moments", NoiseTables.moments(noise, study.band(), 0));
    }

    /** A few variables fit beside a figure as columns. More get a row each. */
    private void moments(LinearNoise noise, List<String> names) {
        List<List<String>> table = new ArrayList<>();
        table.add(List.of(
                "variable",
                "mean",
                "variance",
                "peak ω",
                "coherence " + study.band(),
                "amplification",
                "quality",
                "Fano factor"));
        names.stream()
                .limit(MOST_ROWS)
                .forEach(name -> table.add(List.of(
                        name,
                        Prose.number(noise.mean(name)),
                        Prose.number(noise.variance(name)),
                        Prose.number(noise.peak(name)),
                        Prose.number(noise.coherence(name, study.band())),
                        Prose.number(noise.amplification(name)),
                        Prose.number(noise.quality(name)),
                        Prose.number(noise.fano(name)))));
        if (names.size() > MOST_PANELS) {
            page.table(table.get(0), table.subList(1, table.size()));
            return;
        }
        List<List<String>> turned = IntStream.range(0, table.get(0).size())
                .mapToObj(k -> table.stream().map(row -> row.get(k)).toList())
                .toList();
        page.besideFigure(turned.get(0), turned.subList(1, turned.size()));
    }

    private String amplification(LinearNoise noise) {
        OptionalDouble ratio = noise.amplification(variable);
        OptionalDouble quality = noise.quality(variable);
        OptionalDouble fano = noise.fano(variable);
        String counts = fano.isEmpty()
                ? ""
                : " In individuals, the variance is " + Prose.number(fano.getAsDouble(), 3)
                        + " times the mean (the Fano factor, which is 1 for Poisson counts).";
        if (noise.peak(variable).orElseThrow() == 0) {
            return "The noise is not amplified in " + variable + " at any frequency." + counts;
        }
        return (ratio.isPresent()
                        ? "The power of " + variable + " at its peak is " + Prose.number(ratio.getAsDouble(), 3)
                                + " times that at zero frequency"
                        : "The spectrum of " + variable
                                + " has a peak, but no power at zero frequency to compare it with")
                + (quality.isPresent()
                        ? ", and the peak's quality factor is " + Prose.number(quality.getAsDouble(), 3) + "."
                        : ", and it does not fall to half on both sides.")
                + counts;
    }

    private String fluctuations(LinearNoise noise, boolean chosen) {
        String opening = study.model().hasReactions()
                ? "At size " + Numbers.show(size) + " (individuals per model unit"
                        + (chosen ? ", chosen so that the noise is small" : "") + "), "
                : "With the model's own noise, ";
        if (noise.peak(variable).isEmpty()) {
            return opening + variable + " does not fluctuate in the linear theory, since no noise reaches it.";
        }
        double peak = noise.peak(variable).orElseThrow();
        double cv = Math.sqrt(noise.cv2(variable).orElse(Double.NaN));
        return opening + variable + " fluctuates around " + Prose.number(noise.mean(variable))
                + " with standard deviation "
                + Prose.number(Math.sqrt(noise.variance(variable)), 3)
                + (cv < LARGEST_CV ? " (" + Prose.percent(cv) + ")" : "")
                + ". "
                + (peak == 0
                        ? "Its spectrum is highest at zero frequency."
                        : "Its spectrum peaks at ω = " + Prose.number(peak, 3) + " (period "
                                + Prose.number(2 * Math.PI / peak, 3)
                                + "), and the band " + study.band() + " around the peak holds "
                                + Prose.percent(
                                        noise.coherence(variable, study.band()).orElseThrow()) + " of the variance.");
    }

    private void maps() {
        CoherenceMap.Grid grid = CoherenceMap.of(plane.plane().progress(report.progress()), variable)
                .size(size)
                .band(study.band())
                .grid();
        double[] variances = grid.cells().stream()
                .flatMapToDouble(cell -> cell.variance().stream())
                .sorted()
                .toArray();
        if (variances.length == 0) {
            report.finding("Maps", "No cell of the box has a stable equilibrium with a variance to map.");
        } else {
            report.finding("Maps", spread(grid, variances));
            report.figures(() -> Stream.concat(
                            CoherenceFigures.all(study.model(), grid, variable, size, study.band()).stream()
                                    .map(plane::marked),
                            plane.hopfFrequencies().stream())
                    .toList());
        }
        report.notes(grid.notes());
        report.table("coherence", NoiseTables.coherence(grid));
    }

    /** The extremes would say only how near some cell happens to lie to a boundary. */
    private String spread(CoherenceMap.Grid grid, double[] variances) {
        int tail = variances.length / 20;
        double peaked =
                grid.cells().stream().filter(cell -> cell.peak().orElse(0) > 0).count();
        double coherent = grid.cells().stream()
                .filter(cell -> cell.coherence().orElse(0) > 0.5)
                .count();
        return "In nine of ten stable cells the variance of " + variable + " is between "
                + Prose.number(variances[tail], 2)
                + " and " + Prose.number(variances[variances.length - 1 - tail], 2)
                + ". Its spectrum peaks away from zero in "
                + Prose.part(peaked / variances.length) + " of the stable cells, and in "
                + Prose.part(coherent / variances.length)
                + " the band " + study.band() + " holds over half of the variance.";
    }

    private void ensemble(Model model, List<Roots.Root> timeScales) {
        Framing.EnsembleBudget run = Framing.ensemble(model, Framing.duration(model, timeScales));
        double every = TimeDomain.of(model).roundedUp(Numbers.roundDown(run.to() / ENSEMBLE_ROWS));
        EnsembleSummary summary = Ensemble.of(model)
                .size(size)
                .paths(run.paths())
                .samplePaths(1)
                .seed(study.seed())
                .threads(study.threads())
                .progress(report.progress())
                .run(run.to(), every);
        page.paragraph(summary.paths() + " paths at " + study.where(model)
                + (model.hasReactions() ? " and size " + Numbers.show(size) : "")
                + ", from the model's own start"
                + (model.isDiscrete() ? "" : ", by " + summary.description())
                + ".");
        report.warnings(summary.warnings());
        report.figures(() -> ensembleFigures(model, summary, run.to()));
        report.table("ensemble", Tables.ensemble(summary));
    }

    private List<Figure> ensembleFigures(Model model, EnsembleSummary summary, double to) {
        List<String> names = studiedFirst().toList();
        Trajectory deterministic = null;
        try {
            deterministic = Simulation.of(model).solve(to);
        } catch (InvalidInputException | ComputationException e) {
            page.caveat(Prose.sentence("The deterministic solution is not drawn: " + e.getMessage()));
        }
        List<Figure> figures = new ArrayList<>(EnsembleFigures.of(model, size, summary, deterministic, names));
        for (int i = 0; i < names.size() && deterministic != null; i++) {
            double sd = theory == null ? Double.NaN : Math.sqrt(theory.variance(names.get(i)));
            figures.add(2 * i + 1, EnsembleFigures.departures(summary, names.get(i), deterministic, sd));
        }
        return figures;
    }

    private Stream<String> studiedFirst() {
        return Stream.concat(Stream.of(variable), study.model().variables().stream())
                .distinct()
                .limit(MOST_PANELS);
    }

    private void verification(Equilibrium place) {
        VerificationResult result = Verification.of(place)
                .size(size)
                .seed(study.seed())
                .threads(study.threads())
                .progress(report.progress())
                .run();
        report.finding("Verdict", result.verdict().replace('\n', ' '));
        report.tell(result.verdict());
        report.figures(() -> Stream.concat(
                        studiedFirst()
                                .filter(name -> !result.spectrum(name).isEmpty())
                                .map(name -> VerificationFigures.spectrum(place.model(), result, name)),
                        Stream.of(VerificationFigures.differences(place.model(), result)))
                .toList());
        List<List<String>> rows = VerificationFigures.leading(place.model(), result, MOST_ROWS).stream()
                .map(row -> List.of(
                        row.quantity(),
                        Prose.number(row.theory()),
                        Prose.number(row.simulated()),
                        row.difference().map(NoiseSections::difference).orElse(Prose.NO_VALUE),
                        row.agrees() ? "yes" : "NO"))
                .toList();
        page.besideFigure(List.of("quantity", "theory", "simulated", "difference (%)", "agrees"), rows);
        VerificationResult.Settings settings = result.settings();
        page.remark("The test used " + settings.description() + ", after a burn-in of "
                + Prose.number(settings.burnIn()) + " "
                + TimeDomain.of(place.model()).words().units()
                + ". Each difference has its 95% interval. Sampling folds higher frequencies into"
                + " a simulated spectrum, so the points belong on the solid curve."
                + (rows.size() < result.rows().size()
                        ? " The file has all " + result.rows().size() + " rows."
                        : ""));
        report.notes(result.notes());
        report.table("verify", NoiseTables.verification(result));
    }

    private static String difference(Estimate share) {
        return (share.value() > 0 ? "+" : "") + Prose.number(100 * share.value(), 2) + " ± "
                + Prose.number(100 * (share.high() - share.value()), 2);
    }
}
