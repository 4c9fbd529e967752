package org.mora.solver.internal.integrate.lyapunov;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.mora.solver.InvalidInputException;
import org.mora.solver.internal.system.BoundModel;
import org.mora.solver.internal.system.Layout;
import org.mora.solver.internal.system.Past;
import org.mora.solver.internal.system.Quantity;

/** Refuses models whose variational equations would miss a term: those in which the state moves a jump or a limit. */
public final class Smoothness {
    private Smoothness() {}

    /** The subject is what needs the smoothness, in the plural. */
    public static void require(BoundModel model, double from, String subject) {
        Layout layout = model.layout();
        for (Layout.Event event : layout.events()) {
            if (event.trigger() == Layout.Trigger.RISING || event.trigger() == Layout.Trigger.CROSSING) {
                throw refusal(subject, "the event '" + event.text() + "' has a condition");
            }
        }
        if (layout.taps().stream().anyMatch(tap -> tap.derivative() && TangentDrift.moves(layout, tap))) {
            throw refusal(subject, "a past rate is read at a time that depends on the state");
        }
        ReadLog first = new ReadLog(layout);
        ReadLog second = new ReadLog(layout);
        probe(model, Quantity.DRIFT, 0, from, 0, first);
        probe(model, Quantity.DRIFT, 0, from, 1, second);
        for (int k = 0; k < layout.switches().size(); k++) {
            Layout.Switch flip = layout.switches().get(k);
            if (flip.shape() != Layout.Shape.CORNER && first.lastSide(k) != second.lastSide(k)) {
                throw refusal(subject, "the jump at '" + flip.text() + "' depends on the state");
            }
        }
        for (int integral = 0; integral < TangentDrift.integrals(layout); integral++) {
            boolean fixed = Arrays.equals(
                    probe(model, Quantity.INTEGRAL_LIMITS, integral, from, 0, first),
                    probe(model, Quantity.INTEGRAL_LIMITS, integral, from, 1, second));
            probe(model, Quantity.INTEGRAND, integral, from, 0, first);
            probe(model, Quantity.INTEGRAND, integral, from, 1, second);
            if (!fixed
                    || IntStream.range(0, layout.taps().size())
                            .anyMatch(tap -> Math.abs(first.time(tap) - second.time(tap)) > 0)) {
                throw refusal(subject, "the reach of an integral depends on the state");
            }
        }
    }

    /** Evaluates a kernel on one of two irregular states, each with an irregular past. */
    private static double[] probe(BoundModel model, Quantity quantity, int part, double t, int which, ReadLog log) {
        int n = model.dimension();
        double[] start = model.start(t);
        double[] x = new double[n + 1];
        Arrays.setAll(
                x, i -> i == n ? 0.4 : (start[i] == 0 ? 1 : start[i]) * (1 + 0.1 * Math.sin(3.0 * which + i * i + 1)));
        double[] out = new double[n + 2];
        List<Layout.Tap> taps = model.layout().taps();
        Past past =
                (tap, time) -> x[Math.max(0, taps.get(tap).variable())] * (1 + 0.1 * Math.sin(2.0 * which + tap + 1));
        model.kernel(quantity, part).evaluate(t, x, log.over(past), out);
        return out;
    }

    private static InvalidInputException refusal(String subject, String cause) {
        return new InvalidInputException(subject + " need equations that depend smoothly on the state, but " + cause
                + ". Replace it by a smooth formula, such as a steep tanh");
    }
}
