package org.mora.solver.internal.integrate.lyapunov;

import java.util.List;
import java.util.stream.IntStream;
import org.mora.solver.internal.system.BoundModel;
import org.mora.solver.internal.system.Kernel;
import org.mora.solver.internal.system.Layout;
import org.mora.solver.internal.system.Past;
import org.mora.solver.internal.system.Quantity;

/** A function of the model's state and past, followed by its derivative along each copy of the changes. */
final class TangentDrift implements Kernel {
    private final Kernel function;
    private final Kernel jacobian;
    private final Kernel argumentJacobian;
    private final List<Layout.Tap> taps;
    private final int[] moving;
    private final int n;
    private final int copies;
    private final ReadLog log;
    private final double[] partials;
    private final double[] argumentPartials;
    private final double[] direction;
    private final double[] unmoved;
    private final double[] slopes;

    TangentDrift(BoundModel model, int copies, Kernel function, Kernel jacobian) {
        Layout layout = model.layout();
        this.function = function;
        this.jacobian = jacobian;
        this.copies = copies;
        taps = layout.taps();
        moving = IntStream.range(0, taps.size())
                .filter(tap -> layout.isStateDependent(layout.taps().get(tap)))
                .toArray();
        argumentJacobian = moving.length == 0 ? jacobian : model.kernel(Quantity.ARGUMENT_JACOBIAN);
        n = layout.dimension();
        log = new ReadLog(layout);
        direction = new double[n + taps.size()];
        partials = new double[n * direction.length];
        argumentPartials = new double[layout.arguments().size() * direction.length];
        unmoved = new double[moving.length];
        slopes = new double[moving.length];
    }

    @Override
    public void evaluate(double t, double[] x, Past past, double[] out) {
        function.evaluate(t, x, log.over(past), out);
        jacobian.evaluate(t, x, log, partials);
        if (moving.length > 0) {
            argumentJacobian.evaluate(t, x, log, argumentPartials);
        }
        for (int k = 0; k < moving.length; k++) {
            slopes[k] = log.wasRead(moving[k]) ? past.read(copies * taps.size() + k, log.time(moving[k])) : 0;
        }
        for (int c = 1; c < copies; c++) {
            System.arraycopy(x, c * n, direction, 0, n);
            for (int tap = 0; tap < taps.size(); tap++) {
                direction[n + tap] = log.wasRead(tap) ? past.read(c * taps.size() + tap, log.time(tap)) : 0;
            }
            addMovement();
            for (int i = 0; i < n; i++) {
                out[c * n + i] = along(partials, i);
            }
        }
    }

    /** A tap also changes because its time does. Delays may be nested, and each pass settles one more level. */
    private void addMovement() {
        for (int k = 0; k < moving.length; k++) {
            unmoved[k] = direction[n + moving[k]];
        }
        for (int pass = 0; pass < moving.length; pass++) {
            for (int k = 0; k < moving.length; k++) {
                direction[n + moving[k]] = unmoved[k]
                        + slopes[k]
                                * along(argumentPartials, taps.get(moving[k]).lag());
            }
        }
    }

    private double along(double[] matrix, int row) {
        double sum = 0;
        for (int k = 0; k < direction.length; k++) {
            sum += matrix[row * direction.length + k] * direction[k];
        }
        return sum;
    }
}
