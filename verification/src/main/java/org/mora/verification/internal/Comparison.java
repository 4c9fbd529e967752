package org.mora.verification.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.TDistribution;
import org.mora.solver.ComputationException;
import org.mora.solver.InvalidInputException;
import org.mora.solver.internal.Numbers;
import org.mora.solver.internal.Require;
import org.mora.solver.internal.integrate.ensemble.Engines;
import org.mora.solver.internal.integrate.ensemble.EnsembleOptions;
import org.mora.solver.internal.integrate.ensemble.SampledBlock;
import org.mora.solver.internal.numerics.Vectors;
import org.mora.solver.internal.system.TimeDomain;
import org.mora.spectra.Welch;
import org.mora.verification.VerificationResult;
import org.mora.verification.VerificationResult.Row;
import org.mora.verification.VerificationResult.SpectrumPoint;

/** Simulates paths around an equilibrium and sets their statistics against a theory. */
public final class Comparison {
    /** The error that decides stays within this factor of the theory's, so a wild run cannot excuse itself. */
    private static final double ERROR_LEEWAY = 1.25;

    private final Theory theory;
    private final Plan plan;
    private final List<String> notes = new ArrayList<>();
    private final Welch welch;

    private final List<Subject> subjects = new ArrayList<>();
    private final List<Jackknife> jackknives = new ArrayList<>();
    private final double[][] power;
    private final int[] extinctions;
    private int extinctPaths;
    private int pathsAtZero;

    /** A variable, and what is compared for it. */
    private record Subject(Expectation expected, List<Statistic> statistics) {}

    /**
     * What a block showed.
     *
     * @param measures by statistic, path and measure
     * @param power by subject and bin, summed over the paths
     * @param extinctions by variable
     */
    private record BlockSums(
            List<double[][]> measures, double[][] power, int[] extinctions, int extinctPaths, int pathsAtZero) {}

    private record ComparedRow(String quantity, double theory, double simulated, double error, double allowed)
            implements Row {
        @Override
        public boolean agrees() {
            return Math.abs(simulated - theory) <= allowed;
        }
    }

    private record Point(double omega, double theory, double expected, double simulated) implements SpectrumPoint {}

    private record Result(
            List<Row> rows,
            VerificationResult.Outcome outcome,
            String verdict,
            List<String> notes,
            VerificationResult.Settings settings,
            List<String> variables,
            Map<Integer, List<SpectrumPoint>> spectra)
            implements VerificationResult {
        @Override
        public List<SpectrumPoint> spectrum(String variable) {
            return spectra.getOrDefault(Require.known("variable", variable, variables), List.of());
        }
    }

    private Comparison(Theory theory, Plan plan) {
        this.theory = theory;
        this.plan = plan;
        welch = Welch.segment(plan.length()).interval(plan.interval());

        if (plan.shortened()) {
            notes.add(
                    "The model is slow to forget a disturbance, compared with the step it needs, so the run was cut to "
                            + plan.paths() + " paths of "
                            + Numbers.show(plan.duration() * theory.relaxation().decay(), 2)
                            + " decay times each. The comparison is less sharp than usual.");
        }
        if (plan.isBiased()) {
            notes.add("The bias of the step " + Numbers.show(plan.step()) + " can exceed the sampling error.");
        }
        for (int i = 0; i < theory.state().length; i++) {
            if (theory.variances()[i] == 0) {
                notes.add("In the linear theory " + theory.name(i) + " does not fluctuate, so it is not compared.");
            }
        }
        Expectation.of(theory, plan).forEach(this::addSubject);
        power = new double[subjects.size()][plan.bins()];
        extinctions = new int[theory.state().length];
    }

    public static VerificationResult run(Theory theory, EnsembleOptions options) {
        if (theory.fluctuating().length == 0) {
            throw new InvalidInputException(
                    "nothing fluctuates at this equilibrium, because the noise vanishes there; choose another one");
        }

        Comparison comparison = new Comparison(theory, Planner.plan(theory, options));
        comparison.simulate(options);
        return comparison.result();
    }

    private void addSubject(Expectation expected) {
        List<Statistic> statistics = new ArrayList<>();
        statistics.add(Statistic.variance(theory, expected));
        double peak = theory.peaks()[expected.variable()];
        if (peak > 0 && peak != TimeDomain.of(theory.model()).highestFrequency()) {
            String faint = "The peak of " + theory.name(expected.variable()) + " at ω = " + Numbers.show(peak, 3)
                    + " is too faint for this run to locate, so only the power around it is compared.";
            Statistic.peak(theory, expected).ifPresentOrElse(statistics::add, () -> notes.add(faint));
        }
        statistics.addAll(Statistic.bands(theory, expected));
        subjects.add(new Subject(expected, statistics));
        statistics.forEach(statistic -> jackknives.add(new Jackknife(statistic, plan.paths())));
    }

    private void simulate(EnsembleOptions options) {
        try {
            List<String> remarks = new ArrayList<>(Engines.unusedAtEquilibrium(options));
            remarks.addAll(plan.paths(theory.relaxation(), options.seed, theory.fluctuating(), 0)
                    .run(this::reduce, this::merge, options.threads, options.progress));
            // Here each note is a sentence.
            remarks.forEach(text -> notes.add(Character.toUpperCase(text.charAt(0)) + text.substring(1) + "."));
        } catch (ComputationException e) {
            if (Thread.currentThread().isInterrupted()) {
                throw e;
            }
            throw new ComputationException(
                    "a path left the equilibrium and failed, so the noise may be too large for the linear theory: "
                            + e.getMessage());
        }
    }

    private BlockSums reduce(SampledBlock block) {
        List<double[][]> measures = new ArrayList<>();
        double[] series = new double[plan.length()];
        double[][] sums = new double[subjects.size()][plan.bins()];
        for (int s = 0; s < subjects.size(); s++) {
            List<Statistic.Path> paths = new ArrayList<>();
            for (int path = 0; path < block.paths(); path++) {
                block.series(s, path, series);
                paths.add(Statistic.Path.of(series, welch));
                Vectors.addMultiple(sums[s], 1, paths.get(path).power());
            }
            for (Statistic statistic : subjects.get(s).statistics()) {
                measures.add(paths.stream().map(statistic::measure).toArray(double[][]::new));
            }
        }
        int[] all = IntStream.range(0, extinctions.length).toArray();
        int[] byVariable = Arrays.stream(all).map(block::extinctions).toArray();
        return new BlockSums(measures, sums, byVariable, block.extinctions(all), block.pathsAtZero());
    }

    private void merge(BlockSums block) {
        for (int k = 0; k < jackknives.size(); k++) {
            Arrays.stream(block.measures().get(k)).forEach(jackknives.get(k)::add);
        }
        for (int s = 0; s < power.length; s++) {
            for (int bin = 0; bin < power[s].length; bin++) {
                power[s][bin] += block.power()[s][bin] / plan.paths();
            }
        }
        Arrays.setAll(extinctions, i -> extinctions[i] + block.extinctions()[i]);
        extinctPaths += block.extinctPaths();
        pathsAtZero += block.pathsAtZero();
    }

    private VerificationResult result() {
        double threshold = new TDistribution(Jackknife.groups(plan.paths()) - 1)
                .inverseCumulativeProbability(1 - plan.falseAlarmRate() / (2 * jackknives.size()));
        List<Row> rows = new ArrayList<>();
        for (Jackknife jackknife : jackknives) {
            Statistic statistic = jackknife.statistic;
            double error = jackknife.error();
            if (!Double.isFinite(error)) {
                throw new ComputationException("the paths stray so far that " + statistic.name()
                        + " overflows; the noise is too large for the linear theory");
            }
            double expected = statistic.theoreticalError();
            double deciding = Math.max(expected / ERROR_LEEWAY, Math.min(error, expected * ERROR_LEEWAY));
            rows.add(new ComparedRow(
                    statistic.name(), statistic.theory(), jackknife.estimate(), error, threshold * deciding));
        }
        if (theory.relaxation().origin().presentPopulations().length > 0) {
            double share = (double) extinctPaths / plan.paths();
            rows.add(new ComparedRow("extinct", 0, share, Math.sqrt(share * (1 - share) / plan.paths()), 0));
        }
        Verdict verdict = Verdict.of(theory, plan, rows, extinctions, pathsAtZero);
        return new Result(
                List.copyOf(rows),
                verdict.outcome(),
                verdict.text(),
                List.copyOf(notes),
                plan,
                theory.model().variables(),
                spectra());
    }

    private Map<Integer, List<SpectrumPoint>> spectra() {
        Map<Integer, List<SpectrumPoint>> spectra = new HashMap<>();
        for (int s = 0; s < subjects.size(); s++) {
            Expectation expected = subjects.get(s).expected();
            List<SpectrumPoint> points = new ArrayList<>();
            for (int bin = Expectation.FIRST_BIN; bin < plan.bins() - 1; bin++) {
                double omega = plan.omega(bin);
                points.add(new Point(
                        omega,
                        theory.spectrum().power(expected.variable(), omega),
                        expected.power()[bin],
                        power[s][bin]));
            }
            spectra.put(expected.variable(), List.copyOf(points));
        }
        return spectra;
    }
}
