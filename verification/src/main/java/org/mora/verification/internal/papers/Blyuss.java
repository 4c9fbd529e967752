package org.mora.verification.internal.papers;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.mora.models.ModelSource;
import org.mora.models.Models;
import org.mora.solver.AttractorChart;
import org.mora.solver.Boundaries;
import org.mora.solver.Ensemble;
import org.mora.solver.EnsembleSummary;
import org.mora.solver.Model;
import org.mora.solver.Plane;
import org.mora.solver.Range;
import org.mora.solver.Simulation;
import org.mora.solver.Trajectory;
import org.mora.solver.internal.Numbers;
import org.mora.spectra.Band;
import org.mora.spectra.CoherenceMap;
import org.mora.spectra.LinearNoise;

/** The data of the figures in doi:10.1063/5.0055623. What a figure and a claim both need is computed once. */
public final class Blyuss {
    public static final int PATHS = 20_000;
    public static final double STEP = 0.01;
    public static final double END = 100;
    public static final double THETA = 1.0 / 7;

    /** The size at which the paper's Fig. 4 holds. Its K = 20, read as individuals, is size 1. */
    public static final int LARGE = 1000;

    /** The paper gives no band. A relative one is empty where the peak is at zero, and this one is not. */
    public static final Band ABSOLUTE_BAND = Band.absolute(0.1);

    /** A delay at which, for b = 2, the prey's spectrum has its peak at zero. */
    public static final double OVERDAMPED_DELAY = 0.6;

    public static final List<Double> SPECTRUM_DELAYS = List.of(0.1, 0.2, 0.3, 0.4);
    private static final int SEARCH_CELLS = 60;
    private static final int MAP_CELLS = 120;

    private final RunSettings settings;
    private final Map<DelayPlane, Boundaries> boundaries = new HashMap<>();
    private final Map<Ensemble.Method, EnsembleSummary> ensembles = new EnumMap<>(Ensemble.Method.class);

    /** A plane of the delay, from 0 to 1, and one other parameter. */
    public record DelayPlane(String axis, double top, String fixed, double value) {
        /** Against the predation rate, at one fecundity. */
        public static DelayPlane predation(double b) {
            return new DelayPlane("a", 10, "b", b);
        }

        /** Against ln b̄, at one predation rate. */
        public static DelayPlane fecundity(double a) {
            return new DelayPlane("ln_bbar", 8, "a", a);
        }

        public Model model() {
            ModelSource source = Models.source("holling3");
            return (source.declares(axis)
                            ? source
                            : source.set("b=exp(" + axis + "+d*tau)").define(axis, 1))
                    .model()
                    .with(fixed, value);
        }
    }

    public Blyuss(RunSettings settings) {
        this.settings = settings;
    }

    public static Model model() {
        return Models.load("holling3");
    }

    private Plane plane(DelayPlane axes, int cells) {
        return settings.plane(
                axes.model(), new Range("tau", 0, 1, cells), new Range(axes.axis(), 0, axes.top(), cells));
    }

    public Boundaries boundaries(DelayPlane axes) {
        return boundaries.computeIfAbsent(axes, key -> {
            // Against ln b̄ the prey-only state is unstable throughout, and its many further Hopf curves say nothing.
            Plane plane = plane(axes, SEARCH_CELLS);
            return Queries.whole((axes.axis().equals("a") ? plane : plane.at(Queries.COEXISTENCE)).boundaries());
        });
    }

    public AttractorChart attractors(DelayPlane axes) {
        // The outcome changes far more quickly with the predation rate than with the delay.
        return settings.plane(axes.model(), new Range("tau", 0, 1, 41), new Range(axes.axis(), 0, axes.top(), 101))
                .attractors();
    }

    /** The model of Fig. 2. */
    public static Model heavyPredation(double tau) {
        return model().with("a", 6).with("tau", tau);
    }

    public static Columns solution(Model model, double to) {
        Trajectory path = Simulation.of(model).solve(to);
        return Columns.along(new Range("t", 0, to, 1001), model.variables(), path::at);
    }

    /** The prey's spectrum at each of the {@link #SPECTRUM_DELAYS}. */
    public static Columns spectra(double a) {
        List<LinearNoise> theories = SPECTRUM_DELAYS.stream()
                .map(tau -> Queries.theory(model().with("a", a).with("tau", tau)))
                .toList();
        return Columns.along(
                new Range("omega", 0, 2, 401),
                SPECTRUM_DELAYS.stream()
                        .map(tau -> "P_u_tau" + Numbers.show(tau))
                        .toList(),
                omega -> theories.stream()
                        .mapToDouble(theory -> theory.power("u", omega))
                        .toArray());
    }

    /** At the {@link #LARGE} size, by the paper's scheme. */
    public EnsembleSummary largeEnsemble() {
        return ensemble(
                Ensemble.Method.PREDICTOR_CORRECTOR,
                ensemble -> ensemble.size(LARGE).theta(THETA).step(STEP));
    }

    /** At size 1, by the jump process: with two predators, a diffusion that is clipped at zero is far out. */
    public EnsembleSummary smallEnsemble() {
        return ensemble(Ensemble.Method.SSA, ensemble -> ensemble.size(1));
    }

    private EnsembleSummary ensemble(Ensemble.Method method, UnaryOperator<Ensemble> options) {
        return ensembles.computeIfAbsent(
                method,
                key -> options.apply(settings.ensemble(model()).method(method))
                        .paths(PATHS)
                        .samplePaths(1)
                        .run(END, 0.25));
    }

    public static Trajectory deterministic() {
        return Simulation.of(model()).solve(END);
    }

    public CoherenceMap.Grid fluctuations(DelayPlane axes, Band band) {
        return CoherenceMap.of(plane(axes, MAP_CELLS), "u").band(band).grid();
    }

    /** The prey's coherence in both bands, along the predation rate at the {@link #OVERDAMPED_DELAY}. */
    public static Columns overdampedCoherence() {
        return Columns.along(new Range("a", 0.5, 6, 23), List.of("coherence_relative", "coherence_absolute"), a -> {
            LinearNoise theory =
                    Queries.theory(model().with("tau", OVERDAMPED_DELAY).with("a", a));
            return Stream.of(Band.DEFAULT, ABSOLUTE_BAND)
                    .mapToDouble(band -> theory.coherence("u", band).orElseThrow())
                    .toArray();
        });
    }

    /** In groups that can fail one by one. */
    public List<Supplier<List<Claim>>> claims() {
        return new BlyussClaims(this).groups();
    }
}
