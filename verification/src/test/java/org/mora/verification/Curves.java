package org.mora.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.geom.Line2D;
import java.util.List;
import org.mora.models.Models;
import org.mora.solver.Boundaries;
import org.mora.solver.Model;
import org.mora.solver.Plane;
import org.mora.solver.Range;

/** Shorthand for tests of boundaries. */
final class Curves {
    private Curves() {}

    /** Statements may be separated by semicolons. */
    static Model model(String text) {
        return Models.parse("test", text.replace(';', '\n'));
    }

    static Range range(String name, double from, double to) {
        return new Range(name, from, to, 50);
    }

    /** The boundaries, which must have been traced without a failure. */
    static Boundaries complete(Plane plane) {
        Boundaries boundaries = plane.boundaries();
        assertThat(boundaries.failures()).isEmpty();
        return boundaries;
    }

    static List<Boundaries.Curve> ofKind(Boundaries boundaries, Boundaries.Kind kind) {
        return boundaries.curves().stream()
                .filter(curve -> curve.kind() == kind)
                .toList();
    }

    static Boundaries.Curve only(Boundaries boundaries, Boundaries.Kind kind) {
        assertThat(ofKind(boundaries, kind)).hasSize(1);
        return ofKind(boundaries, kind).get(0);
    }

    static List<Boundaries.Point> marked(Boundaries.Curve curve, Boundaries.Kind kind) {
        return curve.points().stream().filter(point -> point.kind() == kind).toList();
    }

    static Boundaries.Point first(Boundaries.Curve curve) {
        return curve.points().get(0);
    }

    static Boundaries.Point last(Boundaries.Curve curve) {
        return curve.points().get(curve.points().size() - 1);
    }

    static void assertAt(Boundaries.Point point, Boundaries.Kind kind, double x, double y, double tolerance) {
        assertThat(point.kind()).isEqualTo(kind);
        assertThat(new double[] {point.x(), point.y()}).containsExactly(new double[] {x, y}, within(tolerance));
    }

    /** From a point to the nearest of the straight lines between the curves' points, as a share of the box. */
    static double distance(Boundaries boundaries, double x, double y) {
        double width = boundaries.x().to() - boundaries.x().from();
        double height = boundaries.y().to() - boundaries.y().from();
        double nearest = Double.POSITIVE_INFINITY;
        for (Boundaries.Curve curve : boundaries.curves()) {
            for (int i = 1; i < curve.points().size(); i++) {
                Boundaries.Point a = curve.points().get(i - 1);
                Boundaries.Point b = curve.points().get(i);
                nearest = Math.min(
                        nearest,
                        Line2D.ptSegDist(
                                a.x() / width, a.y() / height, b.x() / width, b.y() / height, x / width, y / height));
            }
        }
        return nearest;
    }
}
