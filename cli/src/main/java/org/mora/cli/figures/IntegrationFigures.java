package org.mora.cli.figures;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mora.cli.plot.Figure;
import org.mora.cli.plot.Ink;
import org.mora.solver.LyapunovExponent;
import org.mora.solver.Model;
import org.mora.solver.Simulation;
import org.mora.verification.internal.WorkPrecision;

/** What is learnt by integrating, other than the solution itself. */
@SuppressWarnings("exports") // What names an internal type serves Mora alone.
public final class IntegrationFigures {
    private IntegrationFigures() {}

    public static Figure exponents(Model model, List<LyapunovExponent> exponents) {
        return new Figure("Lyapunov exponents", "index", "exponent, per unit of time")
                .subtitle(Labels.setting(model))
                .xNames(IntStream.rangeClosed(1, exponents.size())
                        .mapToObj(Integer::toString)
                        .toList())
                .horizontalRule("", 0, Ink.GREY)
                .errorBars(
                        "estimate ± 2 standard errors",
                        IntStream.range(0, exponents.size()).asDoubleStream().toArray(),
                        Labels.column(exponents, LyapunovExponent::value),
                        Labels.column(exponents, exponent -> exponent.value() - 2 * exponent.error()),
                        Labels.column(exponents, exponent -> exponent.value() + 2 * exponent.error()),
                        Ink.BLUE);
    }

    public static List<Figure> workPrecision(Model model, List<WorkPrecision.Run> runs) {
        Figure work = new Figure("Work against precision", "error", "evaluations of the equations");
        Figure control = new Figure("Error against tolerance", "relative tolerance", "error");
        List<Simulation.Method> methods =
                runs.stream().map(WorkPrecision.Run::method).distinct().toList();
        for (int k = 0; k < methods.size(); k++) {
            Simulation.Method method = methods.get(k);
            List<WorkPrecision.Run> own =
                    runs.stream().filter(run -> run.method() == method).toList();
            String label = method.name().toLowerCase(Locale.ROOT);
            double[] errors = Labels.column(own, WorkPrecision.Run::error);
            double[] evaluations = Labels.column(own, WorkPrecision.Run::evaluations);
            double[] tolerances = Labels.column(own, WorkPrecision.Run::tolerance);
            work.line(label, errors, evaluations, Ink.series(k)).points(label, errors, evaluations, Ink.series(k));
            control.line(label, tolerances, errors, Ink.series(k)).points(label, tolerances, errors, Ink.series(k));
        }
        return Stream.of(work, control)
                .map(figure -> figure.subtitle(Labels.setting(model)).logX().logY())
                .toList();
    }
}
