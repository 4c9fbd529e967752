package org.mora.solver.internal.bifurcation.continuation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.mora.solver.Formula;
import org.mora.solver.Model;
import org.mora.solver.ModelBuilder;
import org.mora.solver.Range;
import org.mora.solver.Variable;
import org.mora.solver.internal.steady.equilibria.ParameterBox;
import org.mora.solver.internal.system.BoundModel;

/** The same defining systems serve one free parameter, or three. */
class CurveTracerTest {
    /** x′ = p + qx + rx² − x³ */
    private static EquilibriumFamily cubic(Range... ranges) {
        ModelBuilder model = Model.builder("cubic");
        Formula p = model.parameter("p", 0);
        Formula q = model.parameter("q", 1);
        Formula r = model.parameter("r", 0);
        Variable x = model.variable("x", 1);
        model.equation(x, s -> s.get(p) + s.get(x) * (s.get(q) + s.get(x) * (s.get(r) - s.get(x))));
        return new EquilibriumFamily(Frame.around(new ParameterBox(BoundModel.of(model.build()), ranges), List.of()));
    }

    private static Trace trace(EquilibriumFamily family, Condition condition, double... start) {
        Trace trace = CurveTracer.forBoundaries(new DefiningSystem(family, condition, start, 0))
                .through(start, any -> true);
        assertThat(List.of(trace.first().reason(), trace.last().reason())).containsOnly(Trace.Reason.EDGE);
        return trace;
    }

    @Test
    void oneFreeParameterGivesABranchThroughItsFolds() {
        Trace branch = trace(cubic(new Range("p", -6, 6, 2)), (point, out) -> {}, 0.5, 0);
        assertThat(branch.points().get(0)[1] * branch.lastPoint()[1]).isCloseTo(-4, within(1e-10));
        assertThat(branch.points())
                .allSatisfy(point ->
                        assertThat(12 * point[0] - 6).isCloseTo(Math.pow(point[1], 3) - point[1], within(1e-10)));
    }

    /** The cusps lie at r = 3x, q = −3x², p = x³. */
    @Test
    void threeFreeParametersGiveACurveOfCusps() {
        EquilibriumFamily family = cubic(new Range("p", -2, 2, 2), new Range("q", -4, 4, 2), new Range("r", -3, 3, 2));
        Condition cusp = (point, out) -> {
            double[] values = family.frame().box().point(point);
            out[1] = values[1] + 2 * values[2] * point[3] - 3 * point[3] * point[3];
            out[2] = values[2] - 3 * point[3];
        };
        Trace curve = trace(family, cusp, 0.5, 0.5, 0.5, 0);
        assertThat(curve.points().get(0)[3] * curve.lastPoint()[3]).isCloseTo(-1, within(1e-10));
        assertThat(curve.points()).allSatisfy(point -> {
            double x = point[3];
            assertThat(family.frame().box().point(point))
                    .containsExactly(new double[] {x * x * x, -3 * x * x, 3 * x}, within(1e-10));
        });
    }

    @Test
    void singularEquationsHaveNoTangent() {
        EquilibriumFamily family = cubic(new Range("p", -1, 1, 2), new Range("r", -1, 1, 2));
        double[] point = {0.5, 0.5, 0};
        Condition repeated = (at, out) -> out[1] = 0;
        assertThat(new DefiningSystem(family, repeated, point, 0).tangent(point, new double[] {1, 1, 1}))
                .isNull();
    }
}
