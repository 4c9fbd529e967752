package org.mora.cli.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mora.cli.figures.BoundaryFigures;
import org.mora.solver.Boundaries;
import org.mora.solver.Range;

/** Says which curves cross the box, and how far the working point is from them. */
record BoundaryProse(Study study, Boundaries boundaries, String equilibrium) {
    private record Crossing(Boundaries.Curve curve, Boundaries.Point point) {}

    String text() {
        if (boundaries.curves().isEmpty()) {
            return "No curve was found in the box on which " + equilibrium + " appears, vanishes or changes stability.";
        }
        Map<String, Long> kinds = boundaries.curves().stream()
                .collect(Collectors.groupingBy(
                        curve -> describe(curve, curve.points()) + " curve",
                        LinkedHashMap::new,
                        Collectors.counting()));
        List<String> counted = new ArrayList<>();
        kinds.forEach((kind, count) -> counted.add(count == 1 ? "a " + kind : count + " " + kind + "s"));
        String text = "The box holds " + Prose.list(counted) + ".";
        if (!study.boxHoldsWorkingPoint()) {
            return text;
        }
        double[] place = study.place(study.model());
        List<String> nearest = Stream.of(
                        nearest(study.x(), place[0], curve -> curve.atY(place[1]), Boundaries.Point::x),
                        nearest(study.y(), place[1], curve -> curve.atX(place[0]), Boundaries.Point::y))
                .flatMap(Optional::stream)
                .toList();
        return nearest.isEmpty()
                ? text
                : text + " From the working point, the nearest is met when " + String.join(", or when ", nearest) + ".";
    }

    private Optional<String> nearest(
            Range axis,
            double from,
            Function<Boundaries.Curve, List<Boundaries.Point>> cut,
            ToDoubleFunction<Boundaries.Point> along) {
        return boundaries.curves().stream()
                .flatMap(curve -> cut.apply(curve).stream().map(point -> new Crossing(curve, point)))
                .min(Comparator.comparingDouble(crossing -> Math.abs(along.applyAsDouble(crossing.point()) - from)))
                .map(crossing ->
                        axis.name() + (along.applyAsDouble(crossing.point()) < from ? " falls to " : " rises to ")
                                + Prose.number(along.applyAsDouble(crossing.point())) + " ("
                                + describe(crossing.curve(), List.of(crossing.point()))
                                + (List.of(equilibrium, BoundaryFigures.UNNAMED)
                                                .contains(crossing.curve().equilibrium())
                                        ? ""
                                        : ", of " + crossing.curve().equilibrium())
                                + ")");
    }

    private static String describe(Boundaries.Curve curve, List<Boundaries.Point> points) {
        boolean gentle = points.stream().anyMatch(point -> point.l1().orElse(0) < 0);
        boolean abrupt = points.stream().anyMatch(point -> point.l1().orElse(0) > 0);
        return (gentle && abrupt ? "partly subcritical " : gentle ? "supercritical " : abrupt ? "subcritical " : "")
                + BoundaryFigures.name(curve.kind());
    }
}
