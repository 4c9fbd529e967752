package org.mora.verification.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.mora.solver.ComputationException;
import org.mora.solver.Progress;
import org.mora.solver.Simulation;
import org.mora.solver.Trajectory;
import org.mora.solver.internal.integrate.dde.Integrations;

/** The error and the cost of each adaptive method over a range of tolerances, against a far tighter solution. */
public final class WorkPrecision {
    /** A thousand times tighter than the tightest run, and near what doubles allow. */
    private static final double REFERENCE_TOLERANCE = 1e-14;

    private static final int LOOSEST_DIGITS = 3;
    private static final int TIGHTEST_DIGITS = 11;
    private static final int SAMPLES = 1000;

    /** An explicit method on a stiff model is given up once it needs this many times the reference's steps. */
    private static final int PATIENCE = 20;

    /** One run. Its error is the largest at any time, relative to each variable's largest size; NaN if it failed. */
    public record Run(Simulation.Method method, double tolerance, double error, double evaluations, double steps) {}

    private final Simulation simulation;
    private final Trajectory reference;
    private final double[] sizes;

    private WorkPrecision(Simulation simulation, double to) {
        this.simulation = simulation;
        reference = simulation.relativeTolerance(REFERENCE_TOLERANCE).solve(to);
        sizes = new double[reference.at(to).length];
        for (int k = 0; k <= SAMPLES; k++) {
            double[] state = reference.at(time(k));
            Arrays.setAll(sizes, i -> Math.max(sizes[i], Math.abs(state[i])));
        }
    }

    public static List<Run> measure(Simulation simulation, double to, Progress progress) {
        WorkPrecision bench = new WorkPrecision(simulation, to);
        List<Simulation.Method> methods =
                List.of(Simulation.Method.DP5, Simulation.Method.DP8, Simulation.Method.RADAU);
        List<Run> runs = new ArrayList<>();
        for (Simulation.Method method : methods) {
            for (int digits = LOOSEST_DIGITS; digits <= TIGHTEST_DIGITS; digits++) {
                runs.add(bench.run(method, Double.parseDouble("1e-" + digits)));
                progress.reached(runs.size() / (methods.size() * (TIGHTEST_DIGITS - LOOSEST_DIGITS + 1.0)));
            }
        }
        return runs;
    }

    private Run run(Simulation.Method method, double tolerance) {
        long[] allowedReports = {10 + PATIENCE * reference.work().steps() / Integrations.STEPS_PER_REPORT};
        Progress impatient = fraction -> {
            if (--allowedReports[0] < 0) {
                throw new ComputationException("too many steps");
            }
        };
        try {
            Trajectory path = simulation
                    .method(method)
                    .relativeTolerance(tolerance)
                    .progress(impatient)
                    .solve(reference.end());
            return new Run(method, tolerance, error(path), (double) path.work().evaluations(), (double)
                    path.work().steps());
        } catch (ComputationException failed) {
            return new Run(method, tolerance, Double.NaN, Double.NaN, Double.NaN);
        }
    }

    private double error(Trajectory path) {
        double error = 0;
        for (int k = 0; k <= SAMPLES; k++) {
            double[] expected = reference.at(time(k));
            double[] found = path.at(time(k));
            for (int i = 0; i < sizes.length; i++) {
                error = sizes[i] == 0 ? error : Math.max(error, Math.abs(found[i] - expected[i]) / sizes[i]);
            }
        }
        return error;
    }

    private double time(int sample) {
        return sample == SAMPLES
                ? reference.end()
                : reference.start() + (reference.end() - reference.start()) * sample / SAMPLES;
    }
}
