package org.mora.cli.report;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.mora.cli.output.OutputFile;
import org.mora.cli.output.Terminal;
import org.mora.models.ModelSource;
import org.mora.solver.Equilibria;
import org.mora.solver.Equilibrium;
import org.mora.solver.Model;
import org.mora.solver.Plane;
import org.mora.solver.Range;
import org.mora.solver.internal.GridLimits;
import org.mora.spectra.Band;

/**
 * A model's stability and fluctuations over a plane of two parameters.
 *
 * @param model compiled from the source; its parameters are the working point
 * @param changes what was set on the command line, as typed
 * @param pick picks an equilibrium where there is no plane to follow one over
 * @param follow tells a plane which equilibrium to follow
 * @param variable the one whose fluctuations are mapped
 * @param size empty to have one chosen at which the noise is small
 */
public record Study(
        ModelSource source,
        List<String> changes,
        Model model,
        Range x,
        Range y,
        Function<Equilibria, Equilibrium> pick,
        UnaryOperator<Plane> follow,
        String variable,
        OptionalDouble size,
        Band band,
        long seed,
        int threads) {
    /** A study holds a chart, a map and their pictures at once. */
    private static final int BYTES_PER_CELL = 500;

    /**
     * Writes the page, and its tables beside it.
     *
     * @return false if a computation failed; the page then says so and has all the other parts
     */
    public boolean write(OutputFile file, Terminal terminal, String version, String command) {
        GridLimits.requireRoom("a study", x, y, BYTES_PER_CELL);
        Page page = new Page(
                "A study of " + model.name(),
                source.description().isEmpty() ? "Over " + Prose.box(x, y) : source.description());
        Report report = new Report(page, file, terminal);
        PlaneSections plane = new PlaneSections(this, report);
        PointSections point = new PointSections(this, report);
        report.part("The model", point::model);
        report.part("Equilibria", point::equilibria);
        report.part("Stability chart", plane::chart);
        report.part("Attractors", plane::attractors);
        report.part("Characteristic roots", () -> point.roots(plane));
        report.part("Deterministic solution", point::solution);
        new NoiseSections(this, report, plane).all();
        byte[] html = page.html("Made by Mora " + version + " with seed " + seed + ", by this command:", command)
                .getBytes(StandardCharsets.UTF_8);
        file.write(out -> out.write(html));
        return report.complete();
    }

    /** Where a model is in the plane; NaN along a range of starting values. */
    double[] place(Model at) {
        return new double[] {
            at.parameters().getOrDefault(x.name(), Double.NaN), at.parameters().getOrDefault(y.name(), Double.NaN)
        };
    }

    /** As "tau = 0.4, a = 5.5". */
    String where(Model at) {
        return x.name() + " = " + Prose.number(place(at)[0]) + ", " + y.name() + " = " + Prose.number(place(at)[1]);
    }

    boolean boxHoldsWorkingPoint() {
        return holds(x, place(model)[0]) && holds(y, place(model)[1]);
    }

    private static boolean holds(Range range, double value) {
        return value >= Math.min(range.from(), range.to()) && value <= Math.max(range.from(), range.to());
    }
}
