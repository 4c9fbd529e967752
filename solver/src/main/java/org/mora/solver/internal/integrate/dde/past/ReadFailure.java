package org.mora.solver.internal.integrate.dde.past;

import org.mora.solver.internal.Numbers;
import org.mora.solver.internal.system.Layout;

/** Why a value from the past could not be had. */
enum ReadFailure {
    NONE,
    FUTURE,
    FORGOTTEN,
    HISTORY,
    QUADRATURE,
    IMPLICIT;

    String explain(Layout layout, Layout.Tap tap, double time) {
        String read = tap.reach() == Layout.Reach.INTEGRAL
                ? "an integral"
                : layout.variables().get(tap.variable());
        String how = tap.reach() == Layout.Reach.VARYING
                ? " (" + layout.arguments().get(tap.lag()).text() + ")"
                : "";
        String when = " at time " + Numbers.show(time, 9) + how;
        return switch (this) {
            case NONE -> "";
            case FUTURE ->
                "the model reads " + read + when
                        + ", which is in the future: a delay has become negative. Check its sign, or bound it with max(0, ...)";
            case FORGOTTEN ->
                "the model reads " + read + when
                        + ", far further back than ever before, and that part of the solution is no longer kept. Shorten the run or loosen the tolerance";
            case HISTORY ->
                "the history of " + read + " is not a finite number" + when
                        + ". Give a history that is defined as far back as the delays reach";
            case QUADRATURE -> "an integral does not converge. Check that its limits and its integrand are finite";
            case IMPLICIT ->
                "a derivative is read with no delay, and the implicit equation that this makes does not settle. Solve it for the derivative, or use a positive delay";
        };
    }
}
