package org.mora.verification.benchmark;

import java.util.Arrays;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.mora.models.Models;
import org.mora.solver.Boundaries;
import org.mora.solver.Chart;
import org.mora.solver.Model;
import org.mora.solver.Plane;
import org.mora.solver.Range;
import org.mora.solver.Simulation;
import org.mora.spectra.CoherenceMap;
import org.mora.spectra.SpectralEstimate;
import org.mora.spectra.Welch;
import org.mora.verification.Reference;

/** Trajectories, stability and spectra. Each baseline has the same numbers written into it. */
final class AnalysisWorkloads {
    private AnalysisWorkloads() {}

    static Simulation cycle() {
        return Simulation.of(Models.load("holling3").with("a", 6).with("tau", 0.3));
    }

    static Plane plane(Model model, int delays, int attacks) {
        return Plane.of(model, new Range("tau", 0.02, 0.65, delays), new Range("a", 1, 5, attacks))
                .threads(1);
    }

    static void trajectory(Scoreboard board) {
        Simulation simulation = cycle();
        Warm mora = new Warm("trajectory", () -> rows(simulation));
        Baseline r = Baseline.inR("deSolve with C", "trajectory");
        Contender.inTurns(4, mora, r);
        double[] tight = rows(simulation.relativeTolerance(1e-13));
        Agreement.within("the error", Agreement.relativeError("the rows", mora.answer(), tight), 0, 1e-8);
        r.check(answer ->
                Agreement.within("deSolve's error", Agreement.relativeError("the rows", answer, tight), 0, 1e-5));
        board.speed(mora, r, 6);
    }

    private static double[] rows(Simulation simulation) {
        double[] rows = new double[2 * 10_001];
        simulation.stream(1000, 0.1, (time, state) -> System.arraycopy(state, 0, rows, 2 * (int) (10 * time + 0.5), 2));
        return rows;
    }

    static void chart(Scoreboard board) {
        Model model = Models.load("holling3");
        Warm one = new Warm("chart, with its CSV", () -> growthRates(plane(model, 100, 100)));
        Warm two = new Warm(
                "chart, two threads", () -> growthRates(plane(model, 100, 100).threads(2)));
        Baseline lapack = Baseline.inPython("LAPACK in each cell", "chart", "numpy");
        Contender.inTurns(3, one, two, lapack, one, two);
        lapack.check(answer -> Agreement.within("the growth rate in cell", one.answer(), answer, 1e-8));
        Agreement.within("on two threads, the growth rate in cell", two.answer(), one.answer(), 0);
        board.speed(one, lapack, 10);
        board.speed(two, one, 1.8);
    }

    private static double[] growthRates(Plane plane) {
        DoubleStream.Builder rates = DoubleStream.builder();
        Consumer<Consumer<Chart.Cell>> sweep = cells -> plane.chart(cells.andThen(cell -> rates.add(cell.re())));
        // The command line depends on this module, so its writer can be reached only by name.
        try {
            Object table = Class.forName("org.mora.cli.output.Tables")
                    .getMethod("chart", Range.class, Range.class, Consumer.class)
                    .invoke(null, new Range("tau", 0, 1, 2), new Range("a", 0, 1, 2), sweep);
            table.getClass().getMethod("csv").invoke(table);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
        return rates.build().toArray();
    }

    static void hopf(Scoreboard board) {
        Model model = Models.load("holling3");
        Supplier<Boundaries.Curve> trace =
                () -> Plane.of(model, new Range("tau", 0.05, 0.65, 95), new Range("a", 1, 30, 95))
                        .at("coexistence")
                        .threads(1)
                        .boundaries()
                        .curves()
                        .stream()
                        .filter(curve -> curve.kind() == Boundaries.Kind.HOPF)
                        .findFirst()
                        .orElseThrow();
        Warm mora = new Warm(
                "Hopf curve with Lyapunov coefficients",
                () -> trace.get().points().stream()
                        .mapToDouble(point -> point.l1().orElseThrow())
                        .toArray());
        Contender.inTurns(20, mora);
        Agreement.require(mora.answer().length >= 95, "the curve has only " + mora.answer().length + " points");
        Boundaries.Curve curve = trace.get();
        for (Map<String, Double> row : Reference.rows("hopf")) {
            if (row.get("b") == 2) {
                Agreement.within(
                        "a on the curve", curve.atX(row.get("tau")).get(0).y(), row.get("a_hopf"), 1e-7);
            }
        }
        board.limit(mora, 0.05);
    }

    /** Nearly every cell is stable, and so needs its integrals. Column 66 has τ = 0.2, as the reference table does. */
    static void map(Scoreboard board) {
        Model model = Models.load("holling3");
        Warm mora = new Warm("variance and coherence map, two threads", () -> {
            Plane plane = Plane.of(model, new Range("tau", 0.002, 0.599, 200), new Range("a", 1, 5, 200));
            CoherenceMap.Grid grid = CoherenceMap.of(plane.threads(2), "u").grid();
            return Stream.of(grid.cell(66, 0), grid.cell(66, 199))
                    .flatMap(cell -> Stream.of(cell.variance(), cell.peak(), cell.coherence()))
                    .mapToDouble(OptionalDouble::orElseThrow)
                    .toArray();
        });
        Contender.inTurns(3, mora);
        double[] expected = Reference.rows("fluctuations").stream()
                .filter(row -> row.get("tau") == 0.2 && (row.get("a") == 1 || row.get("a") == 5))
                .flatMap(
                        row -> Stream.of("var_u", "peak_u", "coherence_u_10pct").map(row::get))
                .mapToDouble(Double::doubleValue)
                .toArray();
        Agreement.within("the error", Agreement.relativeError("the cells", mora.answer(), expected), 0, 1e-5);
        board.limit(mora, 3);
    }

    static double[][] series(int samples) {
        SplitMix64 random = new SplitMix64(0L);
        double[][] series = new double[2][samples];
        Arrays.setAll(series[0], i -> random.nextDouble());
        Arrays.setAll(series[1], i -> random.nextDouble() + series[0][i]);
        return series;
    }

    static double[] coherence(SpectralEstimate estimate) {
        return IntStream.range(0, estimate.bins())
                .mapToDouble(bin -> estimate.coherence(0, 1, bin).orElseThrow())
                .toArray();
    }

    static void welch(Scoreboard board) {
        double[][] series = series(1 << 24);
        Warm mora = new Warm("Welch", () -> coherence(Welch.segment(4096).estimate(series)));
        Baseline scipy = Baseline.inPython("scipy.signal.coherence", "welch", "scipy");
        Contender.inTurns(2, mora, scipy, mora);
        scipy.check(answer -> Agreement.within("the coherence in bin", mora.answer(), answer, 1e-10));
        board.speed(mora, scipy, 5);
    }
}
