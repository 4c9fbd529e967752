package org.mora.verification.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.hipparchus.distribution.continuous.TDistribution;
import org.mora.solver.ComputationException;
import org.mora.solver.InvalidInputException;
import org.mora.solver.internal.Numbers;
import org.mora.solver.internal.Require;
import org.mora.solver.internal.integrate.ensemble.EnsembleOptions;
import org.mora.solver.internal.integrate.ensemble.SampledBlock;
import org.mora.solver.internal.numerics.Vectors;
import org.mora.spectra.Welch;
import org.mora.verification.Estimate;
import org.mora.verification.VerificationResult;
import org.mora.verification.VerificationResult.Row;
import org.mora.verification.VerificationResult.SpectrumPoint;
import org.mora.verification.internal.Resonance.Measurement;

/** Simulates paths around an equilibrium and sets their statistics against a theory. */
public final class Comparison implements Sampling.Result {
    /** The error that decides stays within this factor of the theory's, so a wild run cannot excuse itself. */
    private static final double ERROR_LEEWAY = 1.25;

    private final Theory theory;
    private final Plan plan;
    private final List<String> notes = new ArrayList<>();
    private final Welch welch;

    private final List<Subject> subjects = new ArrayList<>();
    private final List<Jackknife> jackknives = new ArrayList<>();
    private final double[][] power;
    private final Fates fates;

    /** A variable, and what is compared for it. The first statistic is its variance. */
    private record Subject(Expectation expected, List<Statistic> statistics, Optional<Resonance> resonance) {}

    /**
     * What a block showed.
     *
     * @param measures by statistic, path and measure
     * @param resonances by subject, path and bin
     * @param power by subject and bin, summed over the paths
     */
    private record BlockSums(List<double[][]> measures, List<double[][]> resonances, double[][] power, Fates fates) {}

    /** What a row compares. */
    enum Kind {
        VARIANCE,
        PEAK,
        BAND,
        EXTINCTION,
        AMPLIFICATION
    }

    /** The margin is half the width of the simulated value's 95% interval. The variable of an extinction is −1. */
    record ComparedRow(
            Kind kind,
            int variable,
            String quantity,
            double theory,
            double simulated,
            double error,
            double margin,
            double allowed)
            implements Row {
        @Override
        public boolean agrees() {
            return Math.abs(simulated - theory) <= allowed;
        }

        @Override
        public Optional<Estimate> difference() {
            return theory == 0
                    ? Optional.empty()
                    : Optional.of(new HalfSamples.Interval(
                            relative(), error / theory, relative() - margin / theory, relative() + margin / theory));
        }

        double relative() {
            return simulated / theory - 1;
        }
    }

    private record Point(double omega, double theory, double expected, double simulated) implements SpectrumPoint {}

    private record Result(
            List<Row> rows,
            VerificationResult.Outcome outcome,
            String verdict,
            OptionalDouble tolerance,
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
        fates = new Fates(theory.relaxation(), plan);
    }

    public static VerificationResult run(Theory theory, EnsembleOptions options) {
        return run(theory, options, OptionalDouble.empty());
    }

    /** With a tolerance, the verdict asks only whether the variances and the peaks are within it. */
    public static VerificationResult run(Theory theory, EnsembleOptions options, OptionalDouble tolerance) {
        if (theory.fluctuating().length == 0) {
            throw new InvalidInputException(
                    "nothing fluctuates at this equilibrium, because the noise vanishes there; choose another one");
        }
        return Sampling.byBestMethod(theory.relaxation(), true, options, chosen -> {
                    Comparison comparison = new Comparison(theory, Planner.plan(theory, chosen));
                    comparison.simulate(chosen);
                    return comparison;
                })
                .result(tolerance);
    }

    @Override
    public Fates fates() {
        return fates;
    }

    private void addSubject(Expectation expected) {
        List<Statistic> statistics = new ArrayList<>();
        statistics.add(Statistic.variance(theory, expected));
        statistics.addAll(Statistic.bands(theory, expected));
        double peak = theory.peaks()[expected.variable()];
        Optional<Resonance> resonance = peak > 0 ? Optional.of(new Resonance(theory, expected)) : Optional.empty();
        if (resonance.filter(one -> !one.isLocated() && !one.isAtAnEnd()).isPresent()) {
            notes.add("The peak of " + theory.name(expected.variable()) + " at ω = " + Numbers.show(peak, 3)
                    + " is too faint for this run to locate, so only the power around it is compared.");
        }
        subjects.add(new Subject(expected, statistics, resonance));
        statistics.forEach(statistic -> jackknives.add(new Jackknife(statistic, plan.paths())));
    }

    private void simulate(EnsembleOptions options) {
        try {
            List<String> remarks = new ArrayList<>(plan.unused(options));
            remarks.addAll(plan.paths(theory.relaxation(), options.seed, theory.fluctuating(), 0)
                    .run(this::reduce, this::merge, options.threads, options.progress));
            remarks.forEach(this::addSentence);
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
        List<double[][]> resonances = new ArrayList<>();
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
            resonances.add(subjects.get(s).resonance().stream()
                    .flatMap(resonance -> paths.stream().map(resonance::measure))
                    .toArray(double[][]::new));
        }
        return new BlockSums(measures, resonances, sums, Fates.of(theory.relaxation(), plan, block));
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
        for (int s = 0; s < subjects.size(); s++) {
            for (double[] path : block.resonances().get(s)) {
                subjects.get(s).resonance().orElseThrow().samples().add(path);
            }
        }
        fates.add(block.fates());
    }

    private VerificationResult result(OptionalDouble tolerance) {
        List<ComparedRow> rows = rows();
        Verdict verdict = new Verdict(theory, plan, rows, fates, tolerance);
        if (verdict.outcome() == VerificationResult.Outcome.AGREES) {
            fates.doubts(false).forEach(this::addSentence);
        }
        return new Result(
                List.copyOf(rows),
                verdict.outcome(),
                verdict.text(),
                tolerance,
                List.copyOf(notes),
                plan,
                theory.model().variables(),
                spectra());
    }

    private void addSentence(String note) {
        notes.add(Character.toUpperCase(note.charAt(0)) + note.substring(1) + ".");
    }

    /** The amplifications come last, so that the other rows keep their places. */
    private List<ComparedRow> rows() {
        List<ComparedRow> rows = new ArrayList<>();
        List<ComparedRow> amplifications = new ArrayList<>();
        Iterator<Jackknife> statistics = jackknives.iterator();
        for (Subject subject : subjects) {
            int i = subject.expected().variable();
            rows.add(row(Kind.VARIANCE, i, statistics.next()));
            subject.resonance().ifPresent(resonance -> {
                resonance.samples().finish();
                int freedom = resonance.samples().degreesOfFreedom();
                String name = theory.name(i);
                resonance.place().ifPresent(peak -> rows.add(row(Kind.PEAK, i, "peak_" + name, peak, freedom)));
                resonance
                        .amplification()
                        // Once most paths have died out, the power at zero is that of their collapse.
                        .filter(ratio -> 2 * fates.extinct() <= plan.paths())
                        .ifPresent(ratio -> amplifications.add(
                                row(Kind.AMPLIFICATION, i, "amplification_" + name, ratio, freedom)));
            });
            subject.statistics().stream().skip(1).forEach(band -> rows.add(row(Kind.BAND, i, statistics.next())));
        }
        if (theory.relaxation().origin().presentPopulations().length > 0) {
            double share = (double) fates.extinct() / plan.paths();
            double error = Math.sqrt(share * (1 - share) / plan.paths());
            rows.add(new ComparedRow(Kind.EXTINCTION, -1, "extinct", 0, share, error, 0, 0));
        }
        rows.addAll(amplifications);
        return rows;
    }

    private ComparedRow row(Kind kind, int variable, Jackknife jackknife) {
        Statistic statistic = jackknife.statistic;
        Measurement measured = new Measurement(
                statistic.theory(), jackknife.estimate(), jackknife.error(), statistic.theoreticalError());
        return row(kind, variable, statistic.name(), measured, Jackknife.groups(plan.paths()) - 1);
    }

    private ComparedRow row(Kind kind, int variable, String name, Measurement measured, int degreesOfFreedom) {
        double error = measured.error();
        if (!Double.isFinite(error)) {
            throw new ComputationException(
                    "the paths stray so far that " + name + " overflows; the noise is too large for the linear theory");
        }
        // Each peak has up to two rows: its place and its amplification.
        long tests = jackknives.size()
                + 2
                        * subjects.stream()
                                .filter(one -> one.resonance().isPresent())
                                .count();
        TDistribution student = new TDistribution(degreesOfFreedom);
        double threshold = student.inverseCumulativeProbability(1 - plan.falseAlarmRate() / (2 * tests));
        double expected = measured.expectedError();
        double deciding = Math.max(expected / ERROR_LEEWAY, Math.min(error, expected * ERROR_LEEWAY));
        return new ComparedRow(
                kind,
                variable,
                name,
                measured.theory(),
                measured.simulated(),
                error,
                student.inverseCumulativeProbability(0.975) * error,
                threshold * deciding);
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
