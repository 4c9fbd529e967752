package org.mora.solver.internal.bifurcation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.mora.solver.Formula;
import org.mora.solver.Model;
import org.mora.solver.ModelBuilder;
import org.mora.solver.Plane;
import org.mora.solver.Range;
import org.mora.solver.Roots;
import org.mora.solver.Variable;

class FramingTest {
    private static final Range SIDE_P = new Range("p", 0, 1, 101);
    private static final Range SIDE_Q = new Range("q", 0, 1, 101);

    private record Root(double re, double im, int multiplicity, double residual) implements Roots.Root {}

    /** Stable for p + q < 1.005. */
    private static Model model() {
        ModelBuilder builder = Model.builder("line");
        Formula p = builder.parameter("p", 0);
        Formula q = builder.parameter("q", 0);
        Variable x = builder.variable("x", 1);
        return builder.equation(x, s -> (s.get(p) + s.get(q) - 1.005) * s.get(x))
                .build();
    }

    @Test
    void theStablePlaceIsClearOfTheBoundaryAndOnTheWorkingPointsSide() {
        double[] place = Framing.stablePlace(Plane.of(model(), SIDE_P, SIDE_Q).chart(), 0.9, 0.5)
                .orElseThrow();
        assertThat(place[0] + place[1]).isBetween(0.8, 0.92);
        assertThat(place[0] - place[1]).isCloseTo(0.4, within(0.02));
        assertThat(Framing.stablePlace(
                        Plane.of(model(), new Range("p", 2, 3, 5), SIDE_Q).chart(), 0, 0))
                .isEmpty();
    }

    @Test
    void theDurationFollowsTheRightmostRoot() {
        assertThat(Framing.duration(model(), List.of(new Root(-1000, 0, 1, 0)))).isBetween(0.005, 0.02);
        assertThat(Framing.duration(model(), List.of(new Root(-1e-9, 2 * Math.PI, 1, 0))))
                .isBetween(10.0, 20.0);
        assertThat(Framing.duration(model(), List.of(new Root(0, 0, 1, 0))))
                .isFinite()
                .isPositive();
    }
}
