package org.mora.solver.internal.bifurcation.orbits;

import org.mora.solver.OrbitDiagram;

/** The one implementation of {@link OrbitDiagram.Point}. */
record DiagramPoint(OrbitDiagram.Kind kind, Cycle orbit) implements OrbitDiagram.Point {
    @Override
    public double parameter() {
        return orbit.profile().parameter();
    }
}
