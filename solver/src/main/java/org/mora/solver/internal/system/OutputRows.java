package org.mora.solver.internal.system;

import java.util.function.BiConsumer;

/** Passes rows on with the model's outputs after its variables. An output that is not finite has no value: NaN. */
public final class OutputRows {
    private final Kernel kernel;
    private final double[] outputs;
    private final double[] row;

    public OutputRows(BoundModel model) {
        kernel = model.kernel(Quantity.OUTPUTS);
        outputs = new double[model.outputs().size()];
        row = new double[model.dimension() + outputs.length];
    }

    /** The array is reused. */
    public double[] row(double[] state, BiConsumer<Kernel, double[]> evaluation) {
        evaluation.accept(kernel, outputs);
        int n = row.length - outputs.length;
        System.arraycopy(state, 0, row, 0, n);
        for (int k = 0; k < outputs.length; k++) {
            row[n + k] = Double.isFinite(outputs[k]) ? outputs[k] : Double.NaN;
        }
        return row;
    }
}
