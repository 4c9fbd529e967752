package org.mora.verification.internal.papers;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.mora.models.Models;
import org.mora.solver.Ensemble;
import org.mora.solver.EnsembleSummary;
import org.mora.solver.Model;
import org.mora.solver.Range;

/** The data of the figures in doi:10.1038/s41598-021-96212-y. */
public record HostParasitoid(RunSettings settings) {
    public static final int PATHS = 10_000;
    public static final double SMALL_SIGMA = 0.02;
    private static final int SETTLING = 60;
    private static final int LAGS = 8;

    public static Model risk() {
        return Models.load("gamma-risk");
    }

    public static Model response() {
        return Models.load("type3-parasitoid");
    }

    /** CV²H/σ², the correlation, and H_R = d ln H∗/d ln R, along a range. */
    public static Columns noise(Model model, Range range) {
        return Columns.along(range, List.of("cv2_H_over_sigma2", "corr_H_P", "H_R"), value -> {
            Model here = model.with(range.name(), value);
            return new double[] {hostNoise(here), correlation(here, 0), Queries.logSensitivity(here, 0, "R")};
        });
    }

    static double hostNoise(Model model) {
        return Queries.theory(model.with("sigma", 1)).cv2("H").orElseThrow();
    }

    static double correlation(Model model, int lag) {
        return Queries.theory(model).correlation("H", "P", lag).orElseThrow();
    }

    public Columns path(Model model, int years) {
        return settings.path(model, ensemble -> ensemble, years, 1);
    }

    /** The hosts over their mean along the path, which large noise takes far from the equilibrium. */
    public Columns hosts(Model model, int years) {
        double[] hosts = path(model, years).column("H_relative");
        double mean = Arrays.stream(hosts).average().orElseThrow();
        return Columns.along(
                new Range("t", 0, years, years + 1), List.of("H_over_mean"), t -> new double[] {hosts[(int) t] / mean});
    }

    /** Of the hosts with the parasitoids some years later: in theory, and over paths with a small σ and with σ = 1. */
    public Columns crossCorrelations(Model model) {
        EnsembleSummary small = settled(model, SMALL_SIGMA);
        EnsembleSummary large = settled(model, 1);
        return Columns.along(
                new Range("lag", 0, LAGS, LAGS + 1),
                List.of("theory", "simulated_small", "simulated_sigma1"),
                lag -> new double[] {
                    correlation(model, (int) lag), correlation(small, (int) lag), correlation(large, (int) lag)
                });
    }

    /** CV²H/σ² in theory and over paths, as σ grows. */
    public Columns drift(Model model) {
        double theory = hostNoise(model);
        return Columns.along(new Range("sigma", 0.05, 1, 20), List.of("theory", "simulated"), sigma ->
                new double[] {theory, hostNoise(ensemble(model, sigma).run(SETTLING, 1), sigma)});
    }

    private Ensemble ensemble(Model model, double sigma) {
        return settings.ensemble(Queries.startingAt(Queries.coexistence(model.with("sigma", sigma))))
                .paths(PATHS);
    }

    EnsembleSummary settled(Model model, double sigma) {
        return ensemble(model, sigma).samplePaths(PATHS).run(SETTLING + LAGS, 1);
    }

    static double hostNoise(EnsembleSummary paths, double sigma) {
        EnsembleSummary.Row row = paths.rows().get(SETTLING);
        return Math.pow(row.sd("H") / row.mean("H") / sigma, 2);
    }

    /** Across the paths, so that the pairs are independent. */
    static double correlation(EnsembleSummary paths, int lag) {
        EnsembleSummary.Row now = paths.rows().get(SETTLING);
        EnsembleSummary.Row later = paths.rows().get(SETTLING + lag);
        double hosts = now.mean("H");
        double parasitoids = later.mean("P");
        double sum = IntStream.range(0, PATHS)
                .mapToDouble(i -> (now.sample(i, "H") - hosts) * (later.sample(i, "P") - parasitoids))
                .sum();
        return sum / (PATHS - 1) / now.sd("H") / later.sd("P");
    }

    /** In groups that can fail one by one. */
    public List<Supplier<List<Claim>>> claims() {
        return new HostParasitoidClaims(this).groups();
    }
}
