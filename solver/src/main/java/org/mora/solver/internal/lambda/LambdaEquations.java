package org.mora.solver.internal.lambda;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.mora.solver.Formula;
import org.mora.solver.internal.system.BlockProgram;
import org.mora.solver.internal.system.BoundModel;
import org.mora.solver.internal.system.Equations;
import org.mora.solver.internal.system.Kernel;
import org.mora.solver.internal.system.Layout;
import org.mora.solver.internal.system.Quantity;

/** Kernels that call lambdas. */
record LambdaEquations(Layout layout, double[] defaults, LambdaLags lags, Map<Quantity, List<Formula>> formulas)
        implements Equations {

    @Override
    public Kernel kernel(Quantity quantity, int part, double[] settings) {
        double[] values = new double[settings.length];
        Arrays.setAll(values, i -> Double.isNaN(settings[i]) ? defaults[i] : settings[i]);
        int parameters = layout.parameters().size();
        LambdaState state = new LambdaState(values, lags, layout.populations());
        return switch (quantity) {
            case PARAMETERS -> constant(Arrays.copyOf(values, parameters));
            case START -> constant(Arrays.copyOfRange(values, parameters, values.length));
            case LAGS -> constant(state.lagValues());
            case JACOBIAN ->
                new DifferenceJacobian(
                        kernel(Quantity.DRIFT, 0, settings),
                        layout,
                        state.lagValues(),
                        Arrays.copyOfRange(values, parameters, values.length));
            default -> calling(Objects.requireNonNull(formulas.get(quantity)).toArray(Formula[]::new), state);
        };
    }

    @Override
    public BlockProgram blockProgram(double[] settings) {
        return new PathByPath(new BoundModel(this, settings));
    }

    private static Kernel constant(double[] values) {
        return (t, x, past, out) -> System.arraycopy(values, 0, out, 0, values.length);
    }

    private static Kernel calling(Formula[] outputs, LambdaState state) {
        return (t, x, past, out) -> {
            state.moveTo(t, x, past);
            for (int i = 0; i < outputs.length; i++) {
                out[i] = outputs[i].at(state);
            }
        };
    }
}
