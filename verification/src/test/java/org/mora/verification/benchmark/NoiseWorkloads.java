package org.mora.verification.benchmark;

import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import org.mora.models.Models;
import org.mora.solver.Ensemble;
import org.mora.solver.EnsembleSummary;
import org.mora.solver.Model;

/** Ensembles of noisy paths. Each baseline has the same numbers written into it. */
final class NoiseWorkloads {
    private static final int RING = 20;

    private NoiseWorkloads() {}

    static Ensemble euler(Model model, int paths) {
        return Ensemble.of(model)
                .size(100)
                .paths(paths)
                .method(Ensemble.Method.EULER)
                .step(0.01)
                .threads(1);
    }

    /** The mean and the standard deviation of each variable at the end. */
    static double[] moments(Ensemble ensemble, double to) {
        EnsembleSummary summary = ensemble.run(to, to);
        EnsembleSummary.Row last = summary.rows().get(summary.rows().size() - 1);
        return summary.variables().stream()
                .flatMapToDouble(name -> DoubleStream.of(last.mean(name), last.sd(name)))
                .toArray();
    }

    static void ensemble(Scoreboard board) {
        int paths = 20_000;
        Ensemble ensemble = euler(Models.load("holling3"), paths);
        Warm euler = new Warm("ensemble, Euler", () -> moments(ensemble, 50));
        Warm corrected = new Warm(
                "ensemble, predictor-corrector",
                () -> moments(ensemble.method(Ensemble.Method.PREDICTOR_CORRECTOR), 50));
        Warm two = new Warm("ensemble, two threads", () -> moments(ensemble.threads(2), 50));
        Baseline c = Baseline.inC("vectorised C", "ensemble");
        Baseline numpy = Baseline.inPython("NumPy", "ensemble", "numpy");
        Contender.inTurns(1, numpy);
        Contender twoInC = c.doubled("control: the C baseline twice at once, per run");
        Contender.inTurns(6, euler, c, corrected, two, twoInC);
        for (Contender other : List.of(c, numpy, corrected)) {
            other.check(answer -> Agreement.inDistribution(euler.answer(), answer, paths));
        }
        Agreement.within("on two threads, moment", two.answer(), euler.answer(), 0);
        board.speed(euler, c, 0.8);
        board.speed(euler, numpy, Scoreboard.NO_TARGET);
        board.time(corrected, euler, 1.7);
        board.speed(two, euler, 1.8);
        if (c.obstacle().isEmpty()) {
            board.speed(twoInC, c, Scoreboard.NO_TARGET);
        }
    }

    /** The default against the predictor-corrector with θ = 1/7 and the step that the rates suggest, trials included. */
    static void automatic(Scoreboard board) {
        for (int paths : new int[] {1000, 20_000}) {
            Ensemble ensemble =
                    Ensemble.of(Models.load("holling3")).size(1000).paths(paths).threads(1);
            Warm auto = new Warm("default ensemble, " + paths + " paths", () -> moments(ensemble, 50));
            Warm corrector =
                    new Warm("`--method pc`", () -> moments(ensemble.method(Ensemble.Method.PREDICTOR_CORRECTOR), 50));
            Contender.inTurns(4, auto, corrector);
            Warm finer = new Warm(
                    "a step of 0.005", () -> moments(ensemble.theta(0.5).step(0.005), 50));
            Contender.inTurns(1, finer);
            finer.check(answer -> Agreement.inDistribution(auto.answer(), answer, paths));
            board.time(auto, corrector, 1.5);
        }
    }

    static void ring(Scoreboard board) {
        int paths = 2000;
        Ensemble ensemble = euler(Models.parse("ring", ringText()), paths);
        Warm mora = new Warm("ensemble of 20 variables", () -> moments(ensemble, 10));
        Baseline c = Baseline.inC("vectorised C", "ring");
        Contender.inTurns(4, mora, c);
        c.check(answer -> Agreement.inDistribution(mora.answer(), answer, paths));
        board.speed(mora, c, Scoreboard.NO_TARGET);
    }

    static void jumps(Scoreboard board) {
        int paths = 100;
        Ensemble ensemble = Ensemble.of(Models.load("holling3"))
                .size(1000)
                .paths(paths)
                .method(Ensemble.Method.SSA)
                .threads(1);
        Warm mora = new Warm("jump process", () -> moments(ensemble, 2));
        Baseline c = Baseline.inC("plain C", "jumps");
        Contender.inTurns(4, mora, c);
        c.check(answer -> Agreement.inDistribution(mora.answer(), answer, paths));
        board.time(mora, c, 1.5);
    }

    /** Each population's births are held back by one neighbour, and its deaths are raised by the other. */
    private static String ringText() {
        StringBuilder text = new StringBuilder("param r = 0.5, K = 3, h = 2.5\n");
        for (int i = 0; i < RING; i++) {
            text.append(String.format(Locale.ROOT, """
                    state x%1$d = 1 + 0.05 * %1$d
                    -> x%1$d at (1 + r * x%1$d(t - 0.3)) / (1 + (x%2$d(t - 0.7) / K)^h)
                    x%1$d -> at x%1$d * log(1 + x%1$d + x%3$d(t - 1.1))
                    """, i, (i + RING - 1) % RING, (i + 1) % RING));
        }
        return text.toString();
    }
}
