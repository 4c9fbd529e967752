package org.mora.models.internal.compile;

import org.mora.models.internal.graph.Tape;
import org.mora.models.internal.meaning.Formulas;
import org.mora.solver.internal.system.Kernel;

/** A quantity that is ready to be given its parameters. Thread-safe. */
@FunctionalInterface
interface KernelMaker {
    Kernel make(double[] settings);

    /** For the quantities that are evaluated once, or that have nothing to compute. */
    static KernelMaker interpreting(Formulas.Outputs outputs) {
        Tape tape = new Tape(outputs.formulas());
        int[] slots = tape.slots(outputs.formulas());
        return settings -> {
            double[] kept = settings.clone();
            double[] values = new double[tape.length()];
            return (t, x, past, out) -> {
                tape.run(kept, t, x, values);
                for (int i = 0; i < slots.length; i++) {
                    out[outputs.positions()[i]] = values[slots[i]];
                }
            };
        };
    }
}
