package org.mora.solver.internal.integrate.lyapunov;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.mora.solver.internal.system.BlockProgram;
import org.mora.solver.internal.system.BoundModel;
import org.mora.solver.internal.system.Equations;
import org.mora.solver.internal.system.Kernel;
import org.mora.solver.internal.system.Layout;
import org.mora.solver.internal.system.Noise;
import org.mora.solver.internal.system.Quantity;
import org.mora.solver.internal.system.Structure;
import org.mora.solver.internal.system.lambda.ProbedStructure;

/**
 * A model together with copies of its variational equation. Copy c of variable i is variable c·n + i, and likewise for
 * taps; copy 0 is the model itself. The last taps read the model's past rates, for delays that depend on the state.
 */
final class TangentEquations implements Equations {
    private final BoundModel model;
    private final Layout layout;
    private final int n;
    private final int copies;
    private final double from;
    private final double reach;

    TangentEquations(BoundModel model, int count, double from, double reach) {
        this.model = model;
        this.from = from;
        this.reach = reach;
        Layout base = model.layout();
        n = base.dimension();
        copies = count + 1;
        int integrals = base.integrals();
        List<String> variables = new ArrayList<>();
        List<Layout.Tap> taps = new ArrayList<>();
        for (int c = 0; c < copies; c++) {
            for (String name : base.variables()) {
                variables.add(c == 0 ? name : "change " + c + " of " + name);
            }
            for (Layout.Tap tap : base.taps()) {
                boolean ofIntegral =
                        tap.reach() == Layout.Reach.INTEGRAL || tap.reach() == Layout.Reach.INSIDE_INTEGRAL;
                taps.add(new Layout.Tap(
                        c * n + tap.variable(),
                        tap.lag() + (ofIntegral ? c * integrals : 0),
                        tap.reach(),
                        tap.derivative()));
            }
        }
        base.taps().stream()
                .filter(base::isStateDependent)
                .forEach(tap -> taps.add(new Layout.Tap(tap.variable(), tap.lag(), tap.reach(), true)));
        layout = new Layout(
                base.name(),
                variables,
                base.parameters(),
                base.lags(),
                base.arguments(),
                taps,
                base.switches(),
                base.events(),
                List.of(),
                new Noise(List.of(), List.of(), List.of(), List.of()),
                List.of(),
                Arrays.copyOf(base.populations(), copies * n),
                base.traits());
    }

    @Override
    public Layout layout() {
        return layout;
    }

    @Override
    public Kernel kernel(Quantity quantity, int part, double[] settings) {
        int integrals = model.layout().integrals();
        return switch (quantity) {
            case START, HISTORY, HISTORY_RATE -> seeded(model.kernel(quantity), quantity);
            case DRIFT ->
                new TangentDrift(model, copies, model.kernel(Quantity.DRIFT), model.kernel(Quantity.JACOBIAN));
            case EFFECT ->
                new TangentDrift(
                        model, copies, model.kernel(quantity, part), model.kernel(Quantity.EFFECT_JACOBIAN, part));
            case JACOBIAN -> blockDiagonal();
            case INTEGRAL_LIMITS -> model.kernel(quantity, part % integrals);
            case INTEGRAND -> integrand(part % integrals, part / integrals);
            default -> model.kernel(quantity, part);
        };
    }

    @Override
    public Kernel derivative(Quantity quantity, int part, int setting, double[] settings) {
        throw new UnsupportedOperationException("variational equations are only integrated");
    }

    @Override
    public Structure structure(BoundModel tangent) {
        return new ProbedStructure(tangent);
    }

    @Override
    public BlockProgram blockProgram(double[] settings) {
        throw new UnsupportedOperationException("variational equations have no noise");
    }

    /** The changes start as waves of different lengths and phases, which makes them independent. */
    private Kernel seeded(Kernel base, Quantity quantity) {
        double[] start = model.start(from);
        return (t, x, past, out) -> {
            base.evaluate(t, x, past, out);
            for (int k = n; k < copies * n; k++) {
                int copy = k / n;
                double frequency = reach == 0 ? 0 : (1.9 * copy - 1.3) / reach;
                double phase = frequency * (t - from) + 0.7 * k * k + 0.3 * copy;
                double size = start[k % n] == 0 ? 1 : Math.abs(start[k % n]);
                out[k] = size * (quantity == Quantity.HISTORY_RATE ? -frequency * Math.sin(phase) : Math.cos(phase));
            }
        };
    }

    /** Leaves out how the changes' rates depend on the model's state, which only slows an implicit method a little. */
    private Kernel blockDiagonal() {
        Kernel base = model.kernel(Quantity.JACOBIAN);
        int taps = model.layout().taps().size();
        int columns = copies * n + layout.taps().size();
        double[] partials = new double[n * (n + taps)];
        return (t, x, past, out) -> {
            base.evaluate(t, x, past, partials);
            for (int row = 0; row < copies * n; row++) {
                int c = row / n;
                System.arraycopy(partials, row % n * (n + taps), out, row * columns + c * n, n);
                System.arraycopy(partials, row % n * (n + taps) + n, out, row * columns + copies * n + c * taps, taps);
            }
        };
    }

    private Kernel integrand(int integral, int copy) {
        Kernel base = model.kernel(Quantity.INTEGRAND, integral);
        Kernel jacobian = model.kernel(Quantity.INTEGRAND_JACOBIAN, integral);
        int taps = model.layout().taps().size();
        double[] arguments = new double[n + 1];
        double[] partials = new double[n + taps];
        ReadLog log = new ReadLog(model.layout());
        return (t, x, past, out) -> {
            System.arraycopy(x, 0, arguments, 0, n);
            arguments[n] = x[copies * n];
            base.evaluate(t, arguments, log.over(past), out);
            if (copy == 0) {
                return;
            }
            jacobian.evaluate(t, arguments, log, partials);
            double sum = 0;
            for (int k = 0; k < n + taps; k++) {
                if (k < n || log.wasRead(k - n)) {
                    sum += partials[k] * (k < n ? x[copy * n + k] : past.read(copy * taps + k - n, log.time(k - n)));
                }
            }
            out[0] = sum;
        };
    }
}
