package org.mora.solver.internal.bifurcation.curves;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.mora.solver.Boundaries;
import org.mora.solver.internal.bifurcation.continuation.BorderedTest;
import org.mora.solver.internal.bifurcation.continuation.EquilibriumFamily;
import org.mora.solver.internal.bifurcation.continuation.FoldCondition;
import org.mora.solver.internal.bifurcation.continuation.Frame;
import org.mora.solver.internal.numerics.Vectors;

/** A root at zero, where two equilibria meet and vanish. */
final class FoldCurve implements CurveKind {
    /** The step of a central difference along the null vector: the cube root of rounding. */
    private static final double DIFFERENCE = 1e-5;

    @Override
    public Boundaries.Kind kind() {
        return Boundaries.Kind.FOLD;
    }

    @Override
    public Section.Crossing crossing() {
        return Section.Crossing.ZERO;
    }

    /** At a cusp the curve stands still in the plane and moves along its null vector, so there the state is held. */
    @Override
    public int seed(Section.Step step, BoundarySet found) {
        if (found.addWithin(this, FoldCondition::new, step, step.held())) {
            return 1;
        }
        Frame frame = found.frame();
        double[] direction =
                new BorderedTest(frame).nullDirection(found.family().linearise(step.middle()));
        int fastest = IntStream.range(frame.free(), frame.extra())
                .boxed()
                .max(Comparator.comparingDouble(i -> Math.abs(direction[i]) / frame.typical(i)))
                .orElseThrow();
        return found.addWithin(this, FoldCondition::new, step, fastest) ? 1 : 0;
    }

    @Override
    public List<SpecialPoints.Mark> specialPoints(SpecialPoints locator, double[] coefficients, List<Boundary> all) {
        EquilibriumFamily family = locator.family();
        List<SpecialPoints.Mark> marks = locator.doubleRoots(0);
        marks.addAll(locator.zeros(Boundaries.Kind.CUSP, from -> {
            BorderedTest test = locator.adaptedTest(from, 0);
            return point -> curvature(family, test, point);
        }));
        if (family.frame().isMap()) {
            marks.addAll(locator.realRoots(Boundaries.Kind.FOLD_FLIP, Math.PI));
        }
        return marks;
    }

    /** The fold's quadratic coefficient, up to a factor: how the zero root moves along its own null vector. */
    private static double curvature(EquilibriumFamily family, BorderedTest test, double[] point) {
        test.at(family.linearise(point), 0);
        double[] direction = test.direction();
        return test.beside(family.linearise(Vectors.moved(point, DIFFERENCE, direction)), 0)
                .subtract(test.beside(family.linearise(Vectors.moved(point, -DIFFERENCE, direction)), 0))
                .getReal();
    }
}
