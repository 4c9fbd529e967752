package org.mora.models.internal.compile;

import org.mora.models.internal.graph.Tape;
import org.mora.models.internal.meaning.Formulas;
import org.mora.solver.internal.system.Kernel;

/** Kernels for the quantities that are evaluated once, or that have nothing to compute. */
final class InterpretedKernels implements KernelMaker {
    private final Tape tape;
    private final int[] positions;
    private final int[] slots;

    InterpretedKernels(Formulas.Outputs outputs) {
        tape = new Tape(outputs.formulas());
        positions = outputs.positions();
        slots = new int[positions.length];
        for (int i = 0; i < slots.length; i++) {
            slots[i] = tape.slot(outputs.formulas().get(i));
        }
    }

    @Override
    public Kernel make(double[] settings) {
        double[] kept = settings.clone();
        double[] values = new double[tape.length()];
        return (t, x, past, out) -> {
            tape.run(kept, t, x, values);
            for (int i = 0; i < slots.length; i++) {
                out[positions[i]] = values[slots[i]];
            }
        };
    }
}
