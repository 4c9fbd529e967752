package org.mora.solver.internal.integrate.dde;

import java.util.stream.IntStream;
import org.mora.solver.ComputationException;
import org.mora.solver.internal.Numbers;
import org.mora.solver.internal.integrate.dde.past.DelayedSystem;
import org.mora.solver.internal.system.Layout;

/** Tells the ways in which an integration fails apart, and puts them into words. */
final class Diagnosis {
    /** A variable this large is taken to be on its way to infinity. */
    private static final double HUGE = 1e100;

    /** So is one that has grown by this factor, and now grows e-fold in this share of the run so far. */
    private static final double GROWN = 10;

    private static final double SUDDEN = 1e-4;

    /** The time of a blow-up is uncertain by so many tolerances of the run, but by no more than this share of it. */
    private static final double TIME_ERROR = 10;

    private static final double MOST_TIME_ERROR = 1e-3;

    /** Growth by this over the tolerance leaves two digits at best, since near a pole the error grows with the value. */
    private static final double LOST_DIGITS = 0.01;

    /** Beyond this the rate may have overflowed, so it tells nothing of the time that is left. */
    private static final double NEAR_OVERFLOW = 1e300;

    private final Layout layout;
    private final DelayedSystem system;
    private final IntegrationOptions options;
    private final double[] start;

    Diagnosis(Layout layout, DelayedSystem system, IntegrationOptions options, double[] start) {
        this.layout = layout;
        this.system = system;
        this.options = options;
        this.start = start.clone();
    }

    ComputationException undefined(double t, double[] x, double[] rate) {
        int variable = IntStream.range(0, rate.length)
                .filter(i -> !Double.isFinite(rate[i]))
                .findFirst()
                .orElse(-1);
        String what = variable < 0
                ? "the equations stop giving numbers"
                : "the derivative of " + layout.variables().get(variable) + " is " + rate[variable];
        return failure(
                t,
                x,
                system.trouble()
                        .orElse(what + ". Look for a division by zero, or a log, root or power of a negative number"));
    }

    /** No step, however short, was good enough; the last attempt returned this error. */
    ComputationException noStep(double t, double[] x, double[] rate, double error) {
        int runaway = runaway(t, x, rate);
        if (runaway >= 0) {
            return blowUp(t, x, runaway);
        }
        if (Double.isNaN(error)) {
            return undefined(t, x, rate);
        }
        String cause = options.isAdaptive()
                ? "the step has shrunk to nothing. The solution may cease to exist here (a rate that becomes infinite, a division by zero), or the tolerance may be too tight for a variable near zero"
                : "the iteration within a fixed step does not converge. Shorten the step, or let the method choose it";
        return failure(t, x, cause);
    }

    ComputationException crawling(double t, double[] x, double step) {
        return failure(
                t,
                x,
                "steps of " + Numbers.show(step, 2)
                        + " would never reach the end. The equations may be stiff (let the method be chosen, or choose radau), may flip back and forth at a jump, or the tolerance may be too tight");
    }

    ComputationException chattering(double t, double[] x, int band) {
        int argument = band - layout.switches().size();
        if (argument >= 0 && argument < layout.arguments().size()) {
            return failure(
                    t,
                    x,
                    "the solution ceases to exist: the time "
                            + layout.arguments().get(argument).text()
                            + " has reached a jump in the past and is pushed back from both sides. Smooth that jump, or stop before this time");
        }
        String text = argument < 0
                ? layout.switches().get(band).text()
                : layout.events().get(argument - layout.arguments().size()).text();
        return failure(
                t,
                x,
                "'" + text
                        + "' flips back and forth without end, as the solution is pushed onto it from both sides. Smooth the switch, for example with tanh, or give it hysteresis");
    }

    /** A run that ends within its own error of a blow-up has a last value with no correct digit. */
    void requireClearOfBlowUp(double t, double[] x, double[] rate) {
        int runaway = runaway(t, x, rate);
        double tolerance = options.relativeTolerance;
        if (runaway >= 0
                && Math.abs(x[runaway]) < NEAR_OVERFLOW
                && x[runaway] / rate[runaway] < Math.min(MOST_TIME_ERROR, TIME_ERROR * tolerance) * (t - options.from)
                && Math.abs(x[runaway]) > LOST_DIGITS / tolerance * Math.max(1, Math.abs(start[runaway]))) {
            throw blowUp(t, x, runaway);
        }
    }

    private int runaway(double t, double[] x, double[] rate) {
        for (int i = 0; i < x.length; i++) {
            double doubling = x[i] / rate[i];
            if (Math.abs(x[i]) > HUGE
                    || (Math.abs(x[i]) > GROWN * Math.abs(start[i])
                            && doubling > 0
                            && doubling < SUDDEN * (t - options.from))) {
                return i;
            }
        }
        return -1;
    }

    private ComputationException blowUp(double t, double[] x, int variable) {
        return new ComputationException(
                ComputationException.Kind.BLOW_UP,
                place(t, x) + "the solution blows up: " + layout.variables().get(variable)
                        + " grows without bound. Check the signs and the parameters, or stop before this time"
                        + (options.isAdaptive() ? "" : "; the fixed step may also be too long"));
    }

    private ComputationException failure(double t, double[] x, String cause) {
        return new ComputationException(place(t, x) + cause);
    }

    private String place(double t, double[] x) {
        return "at t = " + Numbers.show(t, 9) + " (" + Numbers.show(layout.variables(), x) + ") ";
    }
}
