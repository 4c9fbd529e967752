package org.mora.spectra.internal.theory;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.DoubleStream;
import org.mora.solver.ComputationException;
import org.mora.solver.internal.Numbers;

/**
 * Adaptive integration over frequency: the panel with the largest error is halved until the errors' sum is small.
 *
 * <p>A weak, narrow resonance between two nodes would escape any estimate made from the integrand. It cannot escape the
 * determinant of Δ, so panels are also halved wherever that turns quickly.
 */
final class Quadrature {
    /** The relative error beyond which no result is given. */
    static final double WORST = 1e-6;

    /** Past this share of the budget of panels the tolerance is eased, as far as {@link #WORST}. */
    private static final double EASY_SHARE = 0.08;

    private static final double FEWEST_PANELS = 8000;
    private static final double MOST_PANELS = 400_000;
    private static final double MOST_OPERATIONS = 1e10;
    private static final double GRADING = 5;

    /** Functions of the frequency at which the resolvent stands. */
    @FunctionalInterface
    interface Integrand {
        /** Writes each {@code values[component][node]}, and returns the power to keep in {@link Panel#highest}. */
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
    private final double[] bearing = new double[2];
    private final PriorityQueue<Panel> panels = new PriorityQueue<>((a, b) -> Double.compare(b.error(), a.error()));
    private final double budget;
    private int made;
    private double value;
    private double error;

    Quadrature(Resolvent resolvent, int components, Goal goal, Integrand integrand) {
        this.resolvent = resolvent;
        this.integrand = integrand;
        this.goal = goal;
        values = new double[components][LegendreRule.SIZE];
        DrivenSystem system = resolvent.system();
        double n = system.dimension();
        double perNode = n * n * n + (double) components * system.sources() + 20.0 * system.couplings().length;
        budget = Math.min(MOST_PANELS, Math.max(FEWEST_PANELS, MOST_OPERATIONS / (perNode * LegendreRule.SIZE)));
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
        double end = system.discrete() ? Math.PI : Double.POSITIVE_INFINITY;
        return points.build()
                .map(point -> point > end - 0.1 * system.decay() ? end : point)
                .sorted()
                .distinct()
                .toArray();
    }

    /** Integrates between the outer breakpoints, and returns the integral plus the known part. Call it once. */
    double integrate(double[] breakpoints, double known, double tolerance) {
        for (int i = 1; i < breakpoints.length; i++) {
            add(breakpoints[i - 1], breakpoints[i]);
        }
        while (!isAccurate(known, tolerance) || !isAccurateAfterRecount(known, tolerance)) {
            Panel worst = panels.remove();
            value -= worst.value();
            error -= worst.error();
            halve(worst.from(), worst.to());
        }
        return known + value;
    }

    /** In order of frequency. */
    List<Panel> panels() {
        List<Panel> sorted = new ArrayList<>(panels);
        sorted.sort(Comparator.comparingDouble(Panel::from));
        return sorted;
    }

    private boolean isAccurate(double known, double tolerance) {
        double strain = Math.max(1, made / (EASY_SHARE * budget));
        double eased = Math.min(WORST, tolerance * strain * strain * strain);
        return error <= eased * Math.abs(goal == Goal.FOURIER ? known : known + value);
    }

    /** Running sums keep the rounding error of every panel that has come and gone. */
    private boolean isAccurateAfterRecount(double known, double tolerance) {
        value = 0;
        error = 0;
        for (Panel panel : panels) {
            value += panel.value();
            error += panel.error();
        }
        return isAccurate(known, tolerance);
    }

    private void halve(double from, double to) {
        double middle = Panel.middle(from, to);
        if (made >= budget || !(middle > from && middle < to)) {
            throw new ComputationException("the integral of the spectrum did not reach a relative error of "
                    + Numbers.show(WORST) + ": it is still unresolved near ω = " + Numbers.show(middle)
                    + ". Either a delay is very long beside the model's fastest time scale, "
                    + Numbers.show(1 / resolvent.system().fastest(), 2)
                    + ", or the equilibrium is too close to losing its stability");
        }
        add(from, middle);
        add(middle, to);
    }

    private void add(double from, double to) {
        made++;
        DrivenSystem system = resolvent.system();
        // No resonance is narrower than the rightmost root's, and none lies above the fastest rate.
        boolean watched = from < system.fastest() && to - from > 10 * system.decay() && Double.isFinite(to);
        if (watched) {
            resolvent.moveTo(from);
            resolvent.matrix.lu.determinantDirection(bearing);
        }
        double highest = 0;
        for (int node = 0; node < LegendreRule.SIZE; node++) {
            resolvent.moveTo(Panel.frequency(from, to, node));
            if (watched && hasTurned()) {
                halve(from, to);
                return;
            }
            highest = Math.max(highest, integrand.read(values, node));
            double stretch = Panel.stretch(from, to, node);
            for (double[] component : values) {
                component[node] *= stretch;
            }
        }
        if (watched) {
            resolvent.moveTo(to);
            if (hasTurned()) {
                halve(from, to);
                return;
            }
        }
        keep(new Panel(from, to, LegendreRule.integral(values[0]), largestError(Double.isInfinite(to)), highest));
    }

    private void keep(Panel panel) {
        if (!Double.isFinite(panel.error())) {
            throw new ComputationException("the spectrum overflows above ω = " + Numbers.show(panel.from())
                    + "; choose units that bring the model's numbers closer to 1");
        }
        panels.add(panel);
        value += panel.value();
        error += panel.error();
    }

    /** Whether the determinant has turned by more than a right angle since the last frequency. */
    private boolean hasTurned() {
        double x = bearing[0];
        double y = bearing[1];
        resolvent.matrix.lu.determinantDirection(bearing);
        return x * bearing[0] + y * bearing[1] < 0;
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
