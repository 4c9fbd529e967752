package org.mora.cli.figures;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.mora.cli.plot.Figure;
import org.mora.cli.plot.Ink;
import org.mora.solver.Boundaries;
import org.mora.solver.Model;
import org.mora.solver.Range;

/** The curves on which stability or feasibility changes, alone or over a map. */
public final class BoundaryFigures {
    /** What the library calls an equilibrium that does not exist at the model's own parameters. */
    public static final String UNNAMED = "other";

    private BoundaryFigures() {}

    /** The curves and, if some are Hopf curves, the frequency along those. */
    public static List<Figure> of(Model model, Boundaries boundaries) {
        String none = boundaries.curves().isEmpty() ? "; no curve was found in this box" : "";
        Figure curves = over(Labels.plane("Boundaries", model, boundaries.x(), boundaries.y(), none), boundaries, "");
        return Stream.concat(Stream.of(curves), frequencies(model, boundaries).stream())
                .toList();
    }

    /** Adds the curves and their special points to a figure about the named equilibrium. */
    public static Figure over(Figure figure, Boundaries boundaries, String equilibrium) {
        List<String> names = boundaries.curves().stream()
                .map(Boundaries.Curve::equilibrium)
                .filter(name -> !name.equals(UNNAMED))
                .distinct()
                .toList();
        String main = equilibrium.isEmpty() && !names.isEmpty() ? names.get(0) : equilibrium;
        for (Boundaries.Curve curve : boundaries.curves()) {
            boolean own =
                    curve.equilibrium().equals(main) || curve.equilibrium().equals(UNNAMED);
            boolean labelled =
                    !own || (equilibrium.isEmpty() && !curve.equilibrium().equals(UNNAMED));
            draw(
                    figure,
                    curve,
                    Boundaries.Point::x,
                    Boundaries.Point::y,
                    labelled ? " (" + curve.equilibrium() + ")" : "",
                    own ? 1.15 : 0.6);
        }
        for (Boundaries.Curve curve : boundaries.curves()) {
            for (Boundaries.Point point : curve.points()) {
                if (point.kind() != curve.kind()) {
                    figure.point(name(point.kind()), point.x(), point.y(), marker(point.kind()));
                }
            }
        }
        return figure;
    }

    /** One curve, without its kind or its special points. */
    static void plain(Figure figure, String label, Boundaries.Curve curve, Ink ink) {
        figure.line(
                label,
                Labels.column(curve.points(), Boundaries.Point::x),
                Labels.column(curve.points(), Boundaries.Point::y),
                ink);
    }

    /** Against whichever parameter the Hopf curves cover more of; empty if there are none. */
    public static Optional<Figure> frequencies(Model model, Boundaries boundaries) {
        List<Boundaries.Curve> hopf = boundaries.curves().stream()
                .filter(curve -> curve.kind() == Boundaries.Kind.HOPF || curve.kind() == Boundaries.Kind.NEIMARK_SACKER)
                .toList();
        if (hopf.isEmpty()) {
            return Optional.empty();
        }
        boolean alongX = cover(hopf, Boundaries.Point::x, boundaries.x())
                >= 0.5 * cover(hopf, Boundaries.Point::y, boundaries.y());
        Range along = alongX ? boundaries.x() : boundaries.y();
        Figure figure = new Figure(
                        "Frequency on the " + name(hopf.get(0).kind()) + " curves", along.name(), Labels.OMEGA)
                .subtitle(Labels.setting(model, boundaries.x(), boundaries.y()))
                .size(540, 340)
                .xRange(along.from(), along.to())
                .yRange(0, Double.NaN);
        for (Boundaries.Curve curve : hopf) {
            draw(
                    figure,
                    curve,
                    alongX ? Boundaries.Point::x : Boundaries.Point::y,
                    point -> point.omega().orElse(Double.NaN),
                    "",
                    1);
        }
        return Optional.of(figure);
    }

    private static double cover(List<Boundaries.Curve> curves, ToDoubleFunction<Boundaries.Point> value, Range range) {
        var seen = curves.stream()
                .flatMap(curve -> curve.points().stream())
                .mapToDouble(value)
                .summaryStatistics();
        return (seen.getMax() - seen.getMin()) / Math.abs(range.to() - range.from());
    }

    /** In pieces, so that each part of a Hopf curve has the look of its own l1. */
    private static void draw(
            Figure figure,
            Boundaries.Curve curve,
            ToDoubleFunction<Boundaries.Point> x,
            ToDoubleFunction<Boundaries.Point> y,
            String owner,
            double weight) {
        List<Boundaries.Point> points = curve.points();
        int start = 0;
        for (int end = 1; end < points.size(); end++) {
            int sign = sign(points, start);
            if (end == points.size() - 1 || sign(points, end) != sign) {
                List<Boundaries.Point> piece = points.subList(start, end + 1);
                String criticality = sign < 0 ? ", supercritical" : sign > 0 ? ", subcritical" : "";
                figure.line(
                        name(curve.kind()) + criticality + owner,
                        Labels.column(piece, x),
                        Labels.column(piece, y),
                        line(curve.kind(), sign).weight(weight));
                start = end;
            }
        }
    }

    /** The sign of l1 between a point and the next; zero if it is not known or the two differ. */
    private static int sign(List<Boundaries.Point> points, int index) {
        return (int) Math.signum(Math.signum(points.get(index).l1().orElse(0))
                + Math.signum(points.get(index + 1).l1().orElse(0)));
    }

    /** The kind as it is written in a sentence. */
    public static String name(Boundaries.Kind kind) {
        return switch (kind) {
            case BOGDANOV_TAKENS -> "Bogdanov–Takens";
            case ZERO_HOPF -> "zero-Hopf";
            case RESONANCE_1_1 -> "1:1 resonance";
            case RESONANCE_1_2 -> "1:2 resonance";
            case FOLD_FLIP -> "fold-flip";
            case CHENCINER -> "Chenciner";
            default ->
                kind.label().replace('-', ' ').replace("hopf", "Hopf").replace("neimark sacker", "Neimark–Sacker");
        };
    }

    private static Ink line(Boundaries.Kind kind, int sign) {
        return switch (kind) {
            case FLIP -> Ink.PURPLE;
            case HOPF, NEIMARK_SACKER ->
                sign < 0 ? Ink.BLACK : sign > 0 ? Ink.BLACK.with(Ink.Dash.DASHED) : Ink.GREY.with(Ink.Dash.DASH_DOT);
            case FOLD -> Ink.GREEN.with(Ink.Dash.LONG);
            case TRANSCRITICAL -> Ink.BLUE.with(Ink.Dash.DASH_DOT);
            default -> Ink.VERMILION.with(Ink.Dash.DOTTED);
        };
    }

    private static Ink marker(Boundaries.Kind kind) {
        return switch (kind) {
            case RESONANCE_1_2 -> Ink.BLACK.with(Ink.Marker.SQUARE).hollow();
            case FOLD_FLIP -> Ink.BLACK.with(Ink.Marker.STAR);
            case BOGDANOV_TAKENS, RESONANCE_1_1 -> Ink.BLACK.with(Ink.Marker.SQUARE);
            case GENERALISED_HOPF, CHENCINER ->
                Ink.BLACK.with(Ink.Marker.DIAMOND).hollow();
            case DOUBLE_HOPF, DOUBLE_NEIMARK_SACKER -> Ink.BLACK.with(Ink.Marker.DIAMOND);
            case ZERO_HOPF, FOLD_NEIMARK_SACKER ->
                Ink.BLACK.with(Ink.Marker.TRIANGLE).hollow();
            case CUSP -> Ink.BLACK.with(Ink.Marker.TRIANGLE);
            case ZERO_FREQUENCY -> Ink.BLACK;
            default -> Ink.BLACK.hollow();
        };
    }
}
