package org.mora.verification.internal.papers;

import org.mora.solver.Boundaries;
import org.mora.solver.Chart;
import org.mora.solver.Model;
import org.mora.solver.Plane;
import org.mora.solver.Range;

/** The stability of an equilibrium over a plane, and the curves on which it changes. */
public record Region(Model model, Chart chart, Boundaries boundaries) {
    static Region of(Model model, Range x, Range y, RunSettings settings) {
        Plane plane = settings.plane(model, x, y).at(Queries.COEXISTENCE);
        return new Region(model, plane.chart(), Queries.whole(plane.boundaries()));
    }
}
