package org.mora.solver.internal.system.lambda;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.mora.solver.Formula;
import org.mora.solver.internal.system.BlockProgram;
import org.mora.solver.internal.system.BoundModel;
import org.mora.solver.internal.system.Equations;
import org.mora.solver.internal.system.Kernel;
import org.mora.solver.internal.system.Layout;
import org.mora.solver.internal.system.Quantity;
import org.mora.solver.internal.system.Structure;

/**
 * Kernels that call lambdas.
 *
 * @param formulas for each quantity, the formulas of each of its parts
 */
record LambdaEquations(Layout layout, double[] defaults, LambdaTaps taps, Map<Quantity, List<List<Formula>>> formulas)
        implements Equations {

    @Override
    public Kernel kernel(Quantity quantity, int part, double[] settings) {
        double[] values = values(settings);
        int parameters = layout.parameters().size();
        double[] start = Arrays.copyOfRange(values, parameters, values.length);
        Quantity function = quantity.differentiated();
        if (function != null) {
            return new Differences(layout, size(function, part)).jacobian(kernel(function, part, settings), start);
        }
        LambdaState state = new LambdaState(values, taps, layout.populations());
        return switch (quantity) {
            case PARAMETERS -> constant(Arrays.copyOf(values, parameters));
            case START -> constant(start);
            case LAGS -> constant(state.lagValues());
            case RANDOM_NEXT -> calling(outputs(quantity, part), state.drawing());
            default -> calling(outputs(quantity, part), state);
        };
    }

    @Override
    public Kernel derivative(Quantity quantity, int part, int setting, double[] settings) {
        double[] values = values(settings);
        return new Differences(layout, size(quantity, part))
                .derivative(
                        value -> {
                            double[] moved = values.clone();
                            moved[setting] = value;
                            return kernel(quantity, part, moved);
                        },
                        values[setting],
                        defaults[setting]);
    }

    @Override
    public Structure structure(BoundModel model) {
        return new ProbedStructure(model);
    }

    @Override
    public BlockProgram blockProgram(double[] settings) {
        return new PathByPath(new BoundModel(this, settings));
    }

    private double[] values(double[] settings) {
        double[] values = new double[settings.length];
        Arrays.setAll(values, i -> Double.isNaN(settings[i]) ? defaults[i] : settings[i]);
        return values;
    }

    /** How many numbers a kernel writes. */
    private int size(Quantity quantity, int part) {
        Quantity function = quantity.differentiated();
        if (function != null) {
            return size(function, part) * (layout.dimension() + layout.taps().size());
        }
        return switch (quantity) {
            case PARAMETERS -> layout.parameters().size();
            case START -> layout.dimension();
            case LAGS -> layout.lags().size();
            default -> outputs(quantity, part).length;
        };
    }

    private Formula[] outputs(Quantity quantity, int part) {
        return formulas.getOrDefault(quantity, List.of(List.of())).get(part).toArray(Formula[]::new);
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
