package org.mora.cli.figures;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.mora.cli.plot.Figure;
import org.mora.cli.plot.Ink;
import org.mora.solver.Model;
import org.mora.solver.internal.Numbers;

/** A deterministic solution against time and, for two variables, in the phase plane. */
public final class TrajectoryFigures {
    private static final int MOST_LINES = 35;
    private static final int MOST_PANELS = 4;

    /** A variable this many times smaller than another would be a few pixels high beside it. */
    private static final double COMPARABLE = 25;

    private TrajectoryFigures() {}

    /** {@code columns} holds one array for each variable, as long as {@code times}. */
    public static List<Figure> of(Model model, double[] times, double[][] columns) {
        List<String> names = Labels.first(model.variables(), MOST_LINES);
        String setting = Labels.setting(model) + Labels.leftOut(names.size(), columns.length, "variables");
        List<Figure> figures = new ArrayList<>();
        for (List<Integer> group : byMagnitude(columns, names.size())) {
            Figure figure = new Figure(
                            "Deterministic solution",
                            Labels.time(model),
                            Labels.axis(group.stream().map(names::get).toList()))
                    .subtitle(setting);
            for (int k = 0; k < group.size(); k++) {
                int i = group.get(k);
                Labels.course(figure, model, group.size() == 1 ? "" : names.get(i), times, columns[i], Ink.series(k));
                if (times.length == 1) {
                    figure.points("", times, columns[i], Ink.series(k));
                }
            }
            figures.add(figure);
        }
        if (columns.length == 2 && times.length > 1) {
            int last = times.length - 1;
            Figure plane = new Figure("Phase plane", names.get(0), names.get(1)).subtitle(setting);
            figures.add(Labels.course(plane, model, "", columns[0], columns[1], Ink.BLUE.weight(0.75))
                    .point("t = " + Numbers.show(times[0]), columns[0][0], columns[1][0], Ink.BLACK.hollow())
                    .point(
                            "t = " + Numbers.show(times[last]),
                            columns[0][last],
                            columns[1][last],
                            Ink.VERMILION.with(Ink.Marker.SQUARE)));
        }
        return figures;
    }

    /** Variables share a panel only if the smaller would still be seen beside the larger. */
    private static List<List<Integer>> byMagnitude(double[][] columns, int count) {
        double[] sizes = IntStream.range(0, count)
                .mapToDouble(i -> Arrays.stream(columns[i]).map(Math::abs).max().orElse(0))
                .toArray();
        List<List<Integer>> groups = new ArrayList<>();
        double largest = 0;
        for (int i : IntStream.range(0, count)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> -sizes[k]))
                .toList()) {
            if (groups.isEmpty() || (sizes[i] > 0 && COMPARABLE * sizes[i] < largest && groups.size() < MOST_PANELS)) {
                groups.add(new ArrayList<>());
                largest = sizes[i];
            }
            groups.get(groups.size() - 1).add(i);
        }
        groups.forEach(Collections::sort);
        groups.sort(Comparator.comparing(group -> group.get(0)));
        return groups;
    }
}
