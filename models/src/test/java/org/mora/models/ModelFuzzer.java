package org.mora.models;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.util.Arrays;
import org.mora.solver.InvalidInputException;
import org.mora.solver.Model;
import org.mora.solver.internal.TextDecoding;
import org.mora.solver.internal.system.BoundModel;
import org.mora.solver.internal.system.Layout;
import org.mora.solver.internal.system.Quantity;

/** A target for Jazzer: any bytes must give a model that compiles and evaluates, or a refusal. */
public final class ModelFuzzer {
    private static final int MOST_CELLS = 1_000_000;

    private static String name = "fuzzed.mora";

    private ModelFuzzer() {}

    /** The argument is the ending of the language to try: "mora" or "ode". */
    public static void fuzzerInitialize(String[] arguments) {
        name = "fuzzed." + (arguments.length == 0 ? "mora" : arguments[0]);
    }

    public static void fuzzerTestOneInput(byte[] bytes) throws IOException {
        StringWriter text = new StringWriter();
        TextDecoding.reader(new ByteArrayInputStream(bytes)).transferTo(text);
        accepts(name, text.toString());
    }

    static boolean accepts(String file, String text) {
        ModelSource source;
        BoundModel model;
        try {
            source = Models.source(file, text);
            source.description();
            model = BoundModel.of(source.model());
            source.notes();
            evaluate(new BoundModel(model.equations().observed(), model.settings()));
        } catch (InvalidInputException refusal) {
            return false;
        }
        Model translated = Models.parse("translated", source.moraText());
        if (!translated.variables().equals(model.variables())
                || !translated.parameters().equals(model.parameters())) {
            throw new AssertionError("the translation is another model");
        }
        return true;
    }

    private static void evaluate(BoundModel model) {
        Layout layout = model.layout();
        long rows = (long) layout.dimension() * (1 + layout.equilibria().size())
                + layout.parameters().size()
                + layout.noise().terms().size()
                + layout.limits().size()
                + layout.lags().size()
                + layout.arguments().size()
                + layout.events().size()
                + 2L * layout.randoms().size()
                + model.outputs().size()
                + 2;
        long cells = rows * (layout.dimension() + layout.taps().size());
        if (cells > MOST_CELLS) {
            return;
        }
        double[] x = new double[layout.dimension() + layout.randoms().size() + 1];
        Arrays.fill(x, 0.5);
        double[] out = new double[(int) cells];
        int integrals = (int) layout.taps().stream()
                .filter(tap -> tap.reach() == Layout.Reach.INTEGRAL)
                .count();
        for (Quantity quantity : Quantity.values()) {
            int parts =
                    switch (quantity) {
                        case EFFECT -> layout.events().size();
                        case INTEGRAL_LIMITS, INTEGRAND, INTEGRAND_JACOBIAN -> integrals;
                        default -> 1;
                    };
            for (int part = 0; part < parts; part++) {
                model.kernel(quantity, part).evaluate(1, x, (tap, time) -> 0.25, out);
            }
        }
        if (!model.isDiscrete()
                && integrals == 0
                && !layout.isNeutral()
                && layout.arguments().stream().noneMatch(Layout.Argument::stateDependent)) {
            model.equations().blockProgram(model.settings());
        }
    }
}
