package org.mora.spectra.internal.theory;

import java.util.List;
import java.util.stream.DoubleStream;
import org.mora.solver.ComputationException;
import org.mora.solver.internal.Numbers;
import org.mora.solver.internal.numerics.AdaptiveQuadrature;
import org.mora.solver.internal.numerics.AdaptiveQuadrature.Panel;

/**
 * An adaptive integral over frequency, by a {@link LegendreRule} on each panel. On the panel that ends at infinity, the
 * rule is applied to from / ω. A panel's size is the highest power at its nodes.
 *
 * <p>A weak, narrow resonance between two nodes would escape any estimate made from the integrand. It cannot escape the
 * determinant of Δ, so panels are also halved wherever that turns quickly.
 */
final class FrequencyIntegral implements AdaptiveQuadrature.Rule {
    /** The relative error beyond which no result is given. */
    static final double WORST = 1e-6;

    /** Past this share of the budget of panels the tolerance is eased, as far as {@link #WORST}. */
    private static final double EASY_SHARE = 0.08;

    /** The budget of panels is what these operations pay for, some seconds' work, but within these bounds. */
    private static final double MOST_OPERATIONS = 1e10;

    private static final double FEWEST_PANELS = 8000;
    private static final double MOST_PANELS = 400_000;

    /** The ratio of the distances of two breakpoints from a resonance, over which one rule still resolves its flank. */
    private static final double GRADING = 5;

    /** Up to this many panels a round halves the worst alone. Past that, summing them would cost more than a panel. */
    private static final int FEW_PANELS = 500;

    /** A round then halves all within this factor of the worst, which does little work beyond the goal. */
    private static final double NEAR_WORST = 4;

    /** Functions of the frequency at which the resolvent stands. */
    @FunctionalInterface
    interface Integrand {
        /** Writes each {@code values[component][node]}, and returns the power there. */
        double read(double[][] values, int node);
    }

    /** What the error is measured against. */
    enum Goal {
        /** The integral of the first component, plus a known part. */
        INTEGRAL,
        /** The known part alone; and the endless panel must be small enough to leave out. */
        FOURIER
    }

    private final Resolvent resolvent;
    private final Integrand integrand;
    private final Goal goal;
    private final double[][] values;
    private final double[] direction = new double[2];
    private final double budget;
    private final AdaptiveQuadrature quadrature;

    FrequencyIntegral(Resolvent resolvent, int components, Goal goal, Integrand integrand) {
        this.resolvent = resolvent;
        this.integrand = integrand;
        this.goal = goal;
        values = new double[components][LegendreRule.SIZE];
        DrivenSystem system = resolvent.system();
        double n = system.dimension();
        double perNode = n * n * n + (double) components * system.sources() + 20.0 * system.couplings().length;
        budget = Math.min(MOST_PANELS, Math.max(FEWEST_PANELS, MOST_OPERATIONS / (perNode * LegendreRule.SIZE)));
        // Each panel that is kept has cost two.
        quadrature = new AdaptiveQuadrature(this, (int) (budget / 2));
    }

    /** From zero to infinity, or for a map to π, closing in on the sharpest resonance. */
    static double[] breakpoints(DrivenSystem system) {
        double centre = system.resonance() > 2 * system.decay() ? system.resonance() : 0;
        DoubleStream.Builder points = DoubleStream.builder().add(0).add(Double.POSITIVE_INFINITY);
        double last = 0;
        for (double distance = system.decay(); last < 2 * system.fastest(); distance *= GRADING) {
            if (distance < 0.7 * centre) {
                points.add(centre - distance);
            }
            last = centre + distance;
            points.add(last);
        }
        double end = system.time().highestFrequency();
        return points.build()
                .map(point -> point > end - 0.1 * system.decay() ? end : point)
                .sorted()
                .distinct()
                .toArray();
    }

    static double frequency(double from, double to, int node) {
        double x = LegendreRule.node(node);
        return Double.isInfinite(to) ? 2 * from / (1 - x) : (from + to) / 2 + (to - from) / 2 * x;
    }

    /** The derivative of the frequency by the rule's variable. */
    static double stretch(double from, double to, int node) {
        double gap = 1 - LegendreRule.node(node);
        return Double.isInfinite(to) ? 2 * from / (gap * gap) : (to - from) / 2;
    }

    /** Integrates between the outer breakpoints, and returns the integral plus the known part. Call it once. */
    double integrate(double[] breakpoints, double known, double tolerance) {
        for (int i = 1; i < breakpoints.length; i++) {
            quadrature.add(breakpoints[i - 1], breakpoints[i]);
        }
        if (!quadrature.refine(sums -> bar(known, tolerance), Integer.MAX_VALUE)) {
            throw new ComputationException("the integral of the spectrum did not reach a relative error of "
                    + Numbers.show(WORST) + ": it is still unresolved near ω = "
                    + Numbers.show(middle(quadrature.worst().from, quadrature.worst().to))
                    + ". Either a delay is very long beside the model's fastest time scale, "
                    + Numbers.show(1 / resolvent.system().fastest(), 2)
                    + ", or the equilibrium is too close to losing its stability");
        }
        return known + quadrature.value();
    }

    /** In order of frequency. */
    List<Panel> panels() {
        return quadrature.panels();
    }

    @Override
    public double middle(double from, double to) {
        return Double.isInfinite(to) ? 2 * from : (from + to) / 2;
    }

    /** A panel over which the determinant turns quickly gets an infinite error. */
    @Override
    public void estimate(Panel panel) {
        double from = panel.from;
        double to = panel.to;
        panel.value = 0;
        panel.size = 0;
        panel.error = Double.POSITIVE_INFINITY;
        DrivenSystem system = resolvent.system();
        // No resonance is narrower than the rightmost root's, and none lies above the fastest rate.
        boolean watched = from < system.fastest() && to - from > 10 * system.decay() && Double.isFinite(to);
        if (watched) {
            resolvent.moveTo(from);
            resolvent.matrix.lu.determinantDirection(direction);
        }
        for (int node = 0; node < LegendreRule.SIZE; node++) {
            resolvent.moveTo(frequency(from, to, node));
            if (watched && hasTurned()) {
                return;
            }
            panel.size = Math.max(panel.size, integrand.read(values, node));
            double stretch = stretch(from, to, node);
            for (double[] component : values) {
                component[node] *= stretch;
            }
        }
        if (watched) {
            resolvent.moveTo(to);
            if (hasTurned()) {
                return;
            }
        }
        panel.value = LegendreRule.integral(values[0]);
        panel.error = largestError(Double.isInfinite(to));
        if (!Double.isFinite(panel.error)) {
            throw new ComputationException("the spectrum overflows above ω = " + Numbers.show(from)
                    + "; choose units that bring the model's numbers closer to 1");
        }
    }

    private double bar(double known, double tolerance) {
        double strain = Math.max(1, 2 * quadrature.count() / (EASY_SHARE * budget));
        double eased = Math.min(WORST, tolerance * strain * strain * strain);
        double allowed = eased * Math.abs(goal == Goal.FOURIER ? known : known + quadrature.value());
        if (quadrature.error() <= allowed) {
            return Double.POSITIVE_INFINITY;
        }
        return Math.nextDown(quadrature.worst().error / (quadrature.count() > FEW_PANELS ? NEAR_WORST : 1));
    }

    /** Whether the determinant has turned by more than a right angle since the last frequency. */
    private boolean hasTurned() {
        double x = direction[0];
        double y = direction[1];
        resolvent.matrix.lu.determinantDirection(direction);
        return x * direction[0] + y * direction[1] < 0;
    }

    private double largestError(boolean endless) {
        double largest = 0;
        for (double[] component : values) {
            double estimate = LegendreRule.error(component);
            if (endless && goal == Goal.FOURIER) {
                for (int node = 0; node < LegendreRule.SIZE; node++) {
                    estimate += LegendreRule.weight(node) * Math.abs(component[node]);
                }
            }
            largest = Math.max(largest, estimate);
        }
        return largest;
    }
}
