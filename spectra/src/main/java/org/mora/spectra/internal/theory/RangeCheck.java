package org.mora.spectra.internal.theory;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.mora.solver.internal.Numbers;
import org.mora.solver.internal.steady.linear.SteadySystem;
import org.mora.solver.internal.system.Kernel;
import org.mora.solver.internal.system.Noise;
import org.mora.solver.internal.system.Quantity;

/** Looks for signs that the fluctuations which the linear theory predicts are too large for it to hold. */
public final class RangeCheck {
    /** A change by this share, over one standard deviation, is no longer small. */
    private static final double LARGE = 1.0 / 3;

    /** Noise has vanished if it is the second share of what it is after a change of the state by the first. */
    private static final double NUDGE = 1e-3;

    private static final double VANISHED = 1e-6;

    private final NoisyEquilibrium at;
    private final List<String> names;
    private final double[] deviations;
    private final SteadySystem steady;
    private final Noise noise;
    private final Kernel noiseKernel;
    private final Set<String> warnings = new LinkedHashSet<>();

    private RangeCheck(NoisyEquilibrium at, double[] deviations) {
        this.at = at;
        this.deviations = deviations;
        names = at.model().variables();
        steady = new SteadySystem(at.model());
        noise = at.model().layout().noise();
        noiseKernel = at.model().kernel(Quantity.NOISE);
    }

    /** Sentences for the user, given each variable's standard deviation. */
    public static List<String> warnings(NoisyEquilibrium at, double[] deviations) {
        RangeCheck check = new RangeCheck(at, deviations);
        check.populations();
        if (check.warnings.isEmpty()) {
            check.curvature();
        }
        for (int variable = 0; variable < deviations.length; variable++) {
            check.noiseAlong(variable);
        }
        return List.copyOf(check.warnings);
    }

    /** Whether the variable is a population that fluctuations of this size take near zero. */
    public static boolean isScarce(NoisyEquilibrium at, int variable, double deviation) {
        return at.model().structure().isPopulation(variable) && deviation > LARGE * at.state()[variable];
    }

    private void populations() {
        for (int i = 0; i < deviations.length; i++) {
            if (isScarce(at, i, deviations[i])) {
                warnings.add("the standard deviation of " + names.get(i) + ", " + Numbers.show(deviations[i], 3)
                        + ", is not small beside its mean, " + Numbers.show(at.state()[i], 3)
                        + ": the population will come near zero, where the linear theory does not hold."
                        + " Use a larger size or weaker noise, or simulate");
            }
        }
    }

    /** Moves variables singly and in pairs, since a product of two is linear in each. */
    private void curvature() {
        int n = deviations.length;
        double[] jacobian = new double[n * n];
        double[] linearSize = new double[n];
        for (double[] matrix : at.linearisation().matrices()) {
            for (int i = 0; i < n * n; i++) {
                jacobian[i] += matrix[i];
                linearSize[i / n] += Math.abs(matrix[i]) * deviations[i % n];
            }
        }
        for (int i = 0; i < n && at.model().isDiscrete(); i++) {
            jacobian[i * n + i] -= 1;
            linearSize[i] = Math.max(linearSize[i], deviations[i]);
        }
        double[] base = new double[n];
        double[] drift = new double[n];
        steady.residual(at.state(), base);
        boolean[] curved = new boolean[n];
        for (int i = 0; i < n; i++) {
            for (int j = i; j < n; j++) {
                for (int signs = 0; signs < 4; signs++) {
                    double first = signs % 2 == 0 ? deviations[i] : -deviations[i];
                    double second = j == i ? 0 : signs < 2 ? deviations[j] : -deviations[j];
                    double[] moved = moved(i, first);
                    moved[j] += second;
                    steady.residual(moved, drift);
                    for (int row = 0; row < n; row++) {
                        double linear = base[row] + jacobian[row * n + i] * first + jacobian[row * n + j] * second;
                        curved[row] |= !(Math.abs(drift[row] - linear) <= LARGE * linearSize[row]);
                    }
                }
            }
        }
        for (int row = 0; row < n; row++) {
            if (curved[row]) {
                warnings.add("the equation of " + names.get(row) + " is far from linear within one standard deviation"
                        + " of the equilibrium, so the linear theory may not hold. Use weaker noise, or simulate");
            }
        }
    }

    private void noiseAlong(int variable) {
        double scale =
                Math.max(Math.abs(at.state()[variable]), Math.abs(at.model().start(0)[variable]));
        double[] nudged = amplitudes(moved(variable, NUDGE * (scale > 0 ? scale : 1)));
        double[] above = amplitudes(moved(variable, deviations[variable]));
        double[] below = amplitudes(moved(variable, -deviations[variable]));
        double[] total = totals(at.amplitudes());
        double[] nudgedTotal = totals(nudged);
        for (int i = 0; i < nudged.length; i++) {
            Noise.Term term = noise.terms().get(i);
            String subject = "the noise on " + names.get(term.variable());
            double amplitude = at.amplitudes()[i];
            double change = Math.max(Math.abs(above[i] - amplitude), Math.abs(below[i] - amplitude));
            if (total[term.variable()] < VANISHED * nudgedTotal[term.variable()]) {
                warnings.add(subject + " vanishes at the equilibrium but not beside it, so the linear theory leaves it"
                        + " out. It may still change the fluctuations, or the stability: simulate to see");
            } else if (!noise.demographic().get(term.source()) && !(change <= LARGE * total[term.variable()])) {
                warnings.add(subject + " changes greatly within one standard deviation of the equilibrium, but the"
                        + " linear theory holds it fixed. Use weaker noise, or simulate");
            }
        }
    }

    /** The amplitude of all the noise on each variable. */
    private double[] totals(double[] amplitudes) {
        double[] totals = new double[deviations.length];
        for (int i = 0; i < amplitudes.length; i++) {
            int variable = noise.terms().get(i).variable();
            totals[variable] = Math.hypot(totals[variable], amplitudes[i]);
        }
        return totals;
    }

    private double[] amplitudes(double[] state) {
        double[] amplitudes = new double[noise.terms().size()];
        steady.evaluate(noiseKernel, state, amplitudes);
        return amplitudes;
    }

    private double[] moved(int variable, double step) {
        double[] moved = at.state().clone();
        moved[variable] += step;
        return moved;
    }
}
