package org.mora.models;

import org.mora.solver.internal.system.BoundModel;
import org.mora.solver.internal.system.Layout;
import org.mora.solver.internal.system.Past;
import org.mora.solver.internal.system.Quantity;

/** Evaluates a model's kernels, with a past in which variable i is (i + 1)·time and its derivative 100·time. */
record Probe(BoundModel model) {
    /** Semicolons stand for line ends. */
    static Probe of(String text) {
        return new Probe(BoundModel.of(Models.parse("m", text.replace(';', '\n'))));
    }

    Layout layout() {
        return model.layout();
    }

    Past past() {
        return (tap, time) -> {
            Layout.Tap read = layout().taps().get(tap);
            return (read.derivative() ? 100 : read.variable() + 1) * time;
        };
    }

    double[] at(Quantity quantity, int count, double t, double... x) {
        return evaluate(quantity, 0, past(), count, t, x);
    }

    double[] evaluate(Quantity quantity, int part, Past past, int count, double t, double... x) {
        double[] out = new double[count];
        model.kernel(quantity, part).evaluate(t, x, past, out);
        return out;
    }

    double[] drift(double t, double... x) {
        return at(Quantity.DRIFT, model.dimension(), t, x);
    }

    double[] jacobian(double t, double... x) {
        return at(
                Quantity.JACOBIAN,
                model.dimension() * (model.dimension() + layout().taps().size()),
                t,
                x);
    }
}
