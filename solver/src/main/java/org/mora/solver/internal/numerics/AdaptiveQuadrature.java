package org.mora.solver.internal.numerics;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * Globally adaptive integration: in each round, the panels whose errors are above a bar are halved. A rule estimates
 * each panel, and a goal sets the bar. Panels are reused, so a repeated integral allocates nothing. For one thread.
 */
public final class AdaptiveQuadrature {
    /** A piece of the range, with what the rule found on it. */
    public static final class Panel {
        public double from;
        public double to;
        public double value;

        /** How large the integrand is there; usually the integral of its absolute value. */
        public double size;

        public double error;
    }

    /** Integrates over one panel. */
    @FunctionalInterface
    public interface Rule {
        /** Sets the value, the size and the error. */
        void estimate(Panel panel);

        /** Where a panel is halved, or NaN if it must not be. */
        default double middle(double from, double to) {
            return 0.5 * (from + to);
        }
    }

    private final Rule rule;
    private final int mostPanels;
    private final List<Panel> panels = new ArrayList<>();
    private int count;
    private double value;
    private double size;
    private double error;
    private Panel worst = new Panel();

    public AdaptiveQuadrature(Rule rule, int mostPanels) {
        this.rule = rule;
        this.mostPanels = mostPanels;
    }

    /** Starts another integral. */
    public void clear() {
        count = 0;
    }

    /** Adds a piece to the range. The integrand may jump between pieces. */
    public void add(double from, double to) {
        if (count == panels.size()) {
            panels.add(new Panel());
        }
        Panel panel = panels.get(count++);
        panel.from = from;
        panel.to = to;
        rule.estimate(panel);
    }

    /**
     * Halves the panels whose errors are above the goal's bar, which is infinite once the integral is accurate. Returns
     * false if the rounds, the panels or the digits run out first.
     */
    public boolean refine(ToDoubleFunction<AdaptiveQuadrature> goal, int mostRounds) {
        for (int round = 0; ; round++) {
            sum();
            double bar = goal.applyAsDouble(this);
            if (bar == Double.POSITIVE_INFINITY) {
                return true;
            }
            if (round == mostRounds || !halveAbove(bar)) {
                return false;
            }
        }
    }

    public int count() {
        return count;
    }

    /** The sum over the panels, as of the last round of {@link #refine}. So are the size and the error. */
    public double value() {
        return value;
    }

    public double size() {
        return size;
    }

    public double error() {
        return error;
    }

    /** The panel with the largest error. */
    public Panel worst() {
        return worst;
    }

    /** In ascending order, and valid until {@link #clear}. */
    public List<Panel> panels() {
        List<Panel> sorted = new ArrayList<>(panels.subList(0, count));
        sorted.sort(Comparator.comparingDouble(panel -> panel.from));
        return sorted;
    }

    private boolean halveAbove(double bar) {
        int before = count;
        for (int k = 0; k < before && count < mostPanels; k++) {
            Panel panel = panels.get(k);
            double to = panel.to;
            double middle = panel.error > bar ? rule.middle(panel.from, to) : Double.NaN;
            if (Math.min(panel.from, to) < middle && middle < Math.max(panel.from, to)) {
                panel.to = middle;
                rule.estimate(panel);
                add(middle, to);
            }
        }
        return count > before;
    }

    /** Summing afresh keeps out the rounding errors of panels that have come and gone. */
    private void sum() {
        value = 0;
        size = 0;
        error = 0;
        for (int k = 0; k < count; k++) {
            Panel panel = panels.get(k);
            value += panel.value;
            size += panel.size;
            error += panel.error;
            worst = k == 0 || panel.error > worst.error || Double.isNaN(worst.error) ? panel : worst;
        }
    }
}
