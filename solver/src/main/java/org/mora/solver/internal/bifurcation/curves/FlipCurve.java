package org.mora.solver.internal.bifurcation.curves;

import java.util.List;
import org.mora.solver.Boundaries;
import org.mora.solver.internal.bifurcation.continuation.FoldCondition;

/** A map's multiplier at −1. */
final class FlipCurve implements CurveKind {
    @Override
    public Boundaries.Kind kind() {
        return Boundaries.Kind.FLIP;
    }

    @Override
    public Section.Crossing crossing() {
        return Section.Crossing.FLIP;
    }

    @Override
    public int seed(Section.Step step, BoundarySet found) {
        return found.frame().isMap() && found.addWithin(this, own -> new FoldCondition(own, Math.PI), step, step.held())
                ? 1
                : 0;
    }

    @Override
    public List<SpecialPoints.Mark> specialPoints(SpecialPoints locator, double[] coefficients, List<Boundary> all) {
        List<SpecialPoints.Mark> marks = locator.doubleRoots(Math.PI);
        marks.addAll(locator.realRoots(Boundaries.Kind.FOLD_FLIP, 0));
        return marks;
    }
}
