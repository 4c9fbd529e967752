package org.mora.cli.figures;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.mora.cli.plot.Figure;
import org.mora.cli.plot.Ink;
import org.mora.solver.Model;
import org.mora.solver.Orbit;
import org.mora.solver.OrbitDiagram;
import org.mora.solver.Range;
import org.mora.solver.internal.Numbers;

/** One periodic orbit, and the bifurcation diagram of orbits along a parameter. */
public final class OrbitFigures {
    private static final int SAMPLES = 1500;
    private static final int MOST_VARIABLES = 3;

    private OrbitFigures() {}

    /** One period against time, the phase plane if there are two variables or more, and the multipliers. */
    public static List<Figure> of(Orbit orbit) {
        Model model = orbit.model();
        List<String> names = Labels.first(model.variables(), MOST_VARIABLES);
        String setting = Labels.setting(model);
        double[] times = IntStream.rangeClosed(0, SAMPLES)
                .mapToDouble(k -> orbit.period() * k / SAMPLES)
                .toArray();
        List<double[]> states = Arrays.stream(times).mapToObj(orbit::at).toList();
        IntFunction<double[]> column =
                i -> states.stream().mapToDouble(state -> state[i]).toArray();
        List<Figure> figures = new ArrayList<>();
        for (int i = 0; i < names.size(); i++) {
            figures.add(new Figure("Orbit of period " + Numbers.show(orbit.period()), "time t", names.get(i))
                    .subtitle(setting
                            + Labels.leftOut(names.size(), model.variables().size(), "variables"))
                    .line("", times, column.apply(i), Ink.BLUE));
        }
        if (names.size() > 1) {
            figures.add(new Figure("Phase plane", names.get(0), names.get(1))
                    .subtitle(setting)
                    .line("", column.apply(0), column.apply(1), Ink.BLUE));
        }
        figures.add(multipliers(orbit).subtitle(setting));
        return figures;
    }

    private static Figure multipliers(Orbit orbit) {
        double reach = 1.15 * Math.max(1, orbit.multipliers().get(0).modulus());
        Figure figure = new Figure("Floquet multipliers: " + Stability.of(orbit).words(), "Re μ", "Im μ")
                .xRange(-1.58 * reach, 1.58 * reach)
                .yRange(-reach, reach);
        return RootFigures.unitCircle(figure, 200, Labels.GUIDE)
                .points(
                        "multiplier",
                        Labels.column(orbit.multipliers(), Orbit.Multiplier::re),
                        Labels.column(orbit.multipliers(), Orbit.Multiplier::im),
                        Ink.BLUE);
    }

    /** The range of each of the first variables, and the period, against the parameter. */
    public static List<Figure> of(Model model, OrbitDiagram diagram) {
        Range range = diagram.range();
        List<String> names = Labels.first(model.variables(), MOST_VARIABLES);
        String setting = Labels.setting(model, range)
                + Labels.leftOut(names.size(), model.variables().size(), "variables");
        List<Figure> figures = new ArrayList<>();
        for (int i = 0; i < names.size(); i++) {
            int variable = i;
            Figure figure = new Figure("Bifurcation diagram", range.name(), "least and greatest " + names.get(i));
            rests(figure, diagram, variable);
            branches(figure, diagram, orbit -> orbit.minima()[variable]);
            branches(figure, diagram, orbit -> orbit.maxima()[variable]);
            figures.add(figure);
        }
        if (!diagram.branches().isEmpty()) {
            Figure periods = new Figure("Period", range.name(), "period");
            branches(periods, diagram, Orbit::period);
            DoubleSummaryStatistics all = diagram.branches().stream()
                    .flatMap(List::stream)
                    .mapToDouble(point -> point.orbit().period())
                    .summaryStatistics();
            figures.add(all.getMax() > 20 * all.getMin() ? periods.logY() : periods);
        }
        figures.forEach(figure -> figure.subtitle(setting).xRange(range.from(), range.to()));
        return figures;
    }

    private static void rests(Figure figure, OrbitDiagram diagram, int variable) {
        List<OrbitDiagram.Rest> rests = diagram.rests();
        double[] xs = Labels.column(rests, OrbitDiagram.Rest::parameter);
        for (boolean stable : new boolean[] {true, false}) {
            double[] ys = rests.stream()
                    .mapToDouble(rest -> (rest.unstable() == 0) == stable ? rest.state()[variable] : Double.NaN)
                    .toArray();
            if (Arrays.stream(ys).anyMatch(Double::isFinite)) {
                figure.line(
                        stable ? "stable equilibrium" : "unstable equilibrium",
                        xs,
                        ys,
                        stable ? Ink.BLACK : Ink.GREY.with(Ink.Dash.DOTTED));
            }
        }
    }

    private static void branches(Figure figure, OrbitDiagram diagram, ToDoubleFunction<Orbit> height) {
        for (List<OrbitDiagram.Point> branch : diagram.branches()) {
            double[] xs = Labels.column(branch, OrbitDiagram.Point::parameter);
            double[] ys = branch.stream()
                    .map(OrbitDiagram.Point::orbit)
                    .mapToDouble(height)
                    .toArray();
            int start = 0;
            for (int end = 1; end < xs.length; end++) {
                Stability stability = stability(branch, end - 1);
                if (end == xs.length - 1 || stability(branch, end) != stability) {
                    figure.line(
                            stability.words() + " orbit",
                            Arrays.copyOfRange(xs, start, end + 1),
                            Arrays.copyOfRange(ys, start, end + 1),
                            switch (stability) {
                                case STABLE -> Ink.BLUE;
                                case UNSTABLE -> Ink.VERMILION.with(Ink.Dash.DASHED);
                                default -> Ink.PURPLE.with(Ink.Dash.DASH_DOT);
                            });
                    start = end;
                }
            }
            for (int k = 0; k < xs.length; k++) {
                OrbitDiagram.Kind kind = branch.get(k).kind();
                if (kind != OrbitDiagram.Kind.REGULAR) {
                    String label = kind == OrbitDiagram.Kind.HOPF
                            ? "Hopf"
                            : kind.label().replace('-', ' ');
                    figure.point(label, xs[k], ys[k], Ink.BLACK.hollow().with(marker(kind)));
                }
            }
        }
    }

    private static Ink.Marker marker(OrbitDiagram.Kind kind) {
        return switch (kind) {
            case HOPF, REGULAR -> Ink.Marker.CIRCLE;
            case FOLD -> Ink.Marker.SQUARE;
            case PERIOD_DOUBLING -> Ink.Marker.TRIANGLE;
            case TORUS -> Ink.Marker.DIAMOND;
            case BRANCH_POINT -> Ink.Marker.STAR;
        };
    }

    /** Of the piece that starts at a point. A bifurcation at one of its ends leaves the say to the other. */
    private static Stability stability(List<OrbitDiagram.Point> branch, int index) {
        boolean regular = branch.get(index).kind() == OrbitDiagram.Kind.REGULAR;
        return Stability.of(branch.get(regular ? index : index + 1).orbit());
    }
}
