package org.mora.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class BoundariesTest {
    /** Hutchinson's equation, whose Hopf curves are rτ = π/2 + 2πk with ω = r. */
    private static Model hutchinson() {
        ModelBuilder builder = Model.builder("hutchinson");
        Formula r = builder.parameter("r", 1);
        Delay tau = builder.delay(builder.parameter("tau", 1));
        Variable x = builder.variable("x", 0.5);
        return builder.equation(x, s -> s.get(r) * s.get(x) * (1 - s.delayed(x, tau)))
                .equilibrium("capacity", s -> 1)
                .build();
    }

    private static Plane plane() {
        return Plane.of(hutchinson(), new Range("r", 0, 4, 20), new Range("tau", 0, 3, 20));
    }

    @Test
    void aLambdaModelGetsItsHopfCurvesAndCoefficients() {
        Boundaries boundaries = plane().boundaries();

        assertThat(boundaries.failures()).isEmpty();
        assertThat(boundaries.curves()).hasSize(2);
        for (int k = 0; k < 2; k++) {
            Boundaries.Curve curve = boundaries.curves().get(k);
            double phase = Math.PI / 2 + 2 * Math.PI * k;
            assertThat(curve.equilibrium()).isEqualTo("capacity");
            assertThat(curve.points().get(0).y()).isEqualTo(3);
            assertThat(curve.points().get(curve.points().size() - 1).x()).isEqualTo(4);
            for (Boundaries.Point point : curve.points()) {
                assertThat(point.x() * point.y()).isCloseTo(phase, within(1e-9));
                assertThat(point.omega().orElseThrow()).isCloseTo(point.x(), within(1e-9));
                // c₁/ω = (1 − 3i)/(5(1 + iωτ)), as for Wright's equation.
                assertThat(point.l1().orElseThrow())
                        .isCloseTo((1 - 3 * phase) / (5 * (1 + phase * phase)), within(1e-7));
            }
        }
    }

    @Test
    void threadsChangeNothing() {
        assertThat(rows(plane().threads(3).boundaries()))
                .isNotEmpty()
                .isEqualTo(rows(plane().threads(1).boundaries()));
    }

    @Test
    void progressRisesToOne() {
        List<Double> reached = new ArrayList<>();
        plane().at("capacity").progress(reached::add).boundaries();

        assertThat(reached).isSorted().endsWith(1.0).hasSizeGreaterThan(10);
    }

    @Test
    void aBoxWithoutWidthIsRefused() {
        Plane line = Plane.of(hutchinson(), new Range("r", 1, 1, 1), new Range("tau", 0, 3, 20));

        assertThatThrownBy(line::boundaries)
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("the range of r");
    }

    private static List<String> rows(Boundaries boundaries) {
        return boundaries.curves().stream()
                .flatMap(curve -> curve.points().stream())
                .map(point -> point.kind() + " " + point.x() + " " + point.y() + " " + point.omega() + " " + point.l1())
                .toList();
    }
}
