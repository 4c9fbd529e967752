package org.mora.cli.figures;

import java.util.List;
import org.mora.cli.plot.Ink;
import org.mora.solver.Model;
import org.mora.solver.internal.Numbers;

/** Words and inks that several figures use. */
final class Labels {
    static final Ink GUIDE = Ink.GREY.weight(0.55);

    private static final int MOST_PARAMETERS = 12;

    private Labels() {}

    /** The model's name and its parameters, without those that the figure sweeps. */
    static String setting(Model model, String... swept) {
        List<String> values = model.parameters().entrySet().stream()
                .filter(parameter -> !List.of(swept).contains(parameter.getKey()))
                .map(parameter -> parameter.getKey() + " = " + Numbers.show(parameter.getValue(), 4))
                .toList();
        return values.isEmpty() || values.size() > MOST_PARAMETERS
                ? model.name()
                : model.name() + ": " + String.join(", ", values);
    }

    /** Empty unless the size matters to the model. */
    static String size(Model model, double size) {
        return model.hasReactions() ? "; size " + Numbers.show(size) : "";
    }

    static <T> List<T> first(List<T> all, int most) {
        return all.subList(0, Math.min(most, all.size()));
    }

    /** Empty if nothing was left out. */
    static String leftOut(int shown, int all, String things) {
        return shown < all ? "; " + shown + " of " + all + " " + things + " are drawn" : "";
    }

    /** What an axis that carries these variables is called. */
    static String axis(List<String> variables) {
        return variables.size() <= 4 ? String.join(", ", variables) : "value";
    }
}
