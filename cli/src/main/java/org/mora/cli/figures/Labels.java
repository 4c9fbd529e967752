package org.mora.cli.figures;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mora.cli.internal.model.FixedParameters;
import org.mora.cli.plot.Figure;
import org.mora.cli.plot.Ink;
import org.mora.solver.Model;
import org.mora.solver.Range;
import org.mora.solver.internal.Numbers;
import org.mora.spectra.LinearNoise;

/** Words, inks and ways of drawing that several figures use. */
final class Labels {
    static final String OMEGA = "angular frequency ω";
    static final Ink GUIDE = Ink.GREY.weight(0.55);

    /** More would not fit in a subtitle of two lines. */
    private static final int MOST_PARAMETERS = 12;

    /** About two pixels a generation; more would blur. */
    private static final int MOST_JOINED = 250;

    private Labels() {}

    /** The model's name and its parameters, without those that the figure sweeps and those that follow from them. */
    static String setting(Model model, Range... swept) {
        List<String> values = FixedParameters.of(model, List.of(swept)).entrySet().stream()
                .map(parameter -> parameter.getKey() + " = " + Numbers.show(parameter.getValue(), 4))
                .toList();
        return values.isEmpty() || values.size() > MOST_PARAMETERS
                ? model.name()
                : model.name() + ": " + String.join(", ", values);
    }

    static String setting(LinearNoise theory) {
        Model model = theory.equilibrium().model();
        return setting(model) + size(model, theory.size()) + "; at "
                + theory.equilibrium().name();
    }

    /** An empty figure of a plane, whose subtitle ends in {@code more}. */
    static Figure plane(String title, Model model, Range x, Range y, String more) {
        return new Figure(title, x.name(), y.name())
                .subtitle(setting(model, x, y) + more)
                .size(540, 340)
                .xRange(x.from(), x.to())
                .yRange(y.from(), y.to());
    }

    static String time(Model model) {
        return model.isDiscrete() ? "generation t" : "time t";
    }

    /** A line or, for a map, a point for each generation, joined faintly while they are few enough to follow. */
    static Figure course(Figure figure, Model model, String label, double[] xs, double[] ys, Ink ink) {
        if (!model.isDiscrete()) {
            return figure.line(label, xs, ys, ink);
        }
        boolean few = xs.length <= MOST_JOINED;
        if (few) {
            figure.line("", xs, ys, ink.with(Ink.Dash.SOLID).weight(0.35));
        }
        return figure.points(label, xs, ys, ink.weight(few ? 0.6 : 0.3));
    }

    static <T> double[] column(List<T> items, ToDoubleFunction<? super T> value) {
        return items.stream().mapToDouble(value).toArray();
    }

    /** The cells of a sweep, which come column by column, in the order of a {@link Figure}'s maps. */
    static <T> Stream<T> byRows(List<T> cells, Range x) {
        int rows = cells.size() / x.count();
        return IntStream.range(0, cells.size()).mapToObj(i -> cells.get(i % x.count() * rows + i / x.count()));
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
