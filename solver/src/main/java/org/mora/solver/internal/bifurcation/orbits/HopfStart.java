package org.mora.solver.internal.bifurcation.orbits;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.mora.solver.Orbit;
import org.mora.solver.OrbitDiagram;
import org.mora.solver.Range;
import org.mora.solver.Roots;
import org.mora.solver.internal.numerics.ComplexVector;
import org.mora.solver.internal.numerics.Vectors;
import org.mora.solver.internal.steady.linear.CharacteristicMatrix;
import org.mora.solver.internal.steady.roots.RootFinder;
import org.mora.solver.internal.system.BoundModel;

/** The orbit of no amplitude at a Hopf point, and the direction in which orbits grow out of it. */
record HopfStart(EquilibriumSweep.Hopf hopf, OrbitCoordinates coordinates, Profile profile, Profile direction) {
    /** A smaller part of the unit mode is rounding error, and its variable must stay exactly where it is. */
    private static final double ROUNDING = 1e-14;

    static HopfStart at(EquilibriumSweep.Hopf hopf, BoundModel model, Range range) {
        int n = model.dimension();
        double[] state = hopf.state();
        OrbitCoordinates coordinates =
                OrbitCoordinates.around(model.with(range.name(), hopf.parameter()), range, state, state);
        double[] sizes = new double[n];
        Arrays.setAll(sizes, i -> coordinates.size(i, state[i]));
        CharacteristicMatrix matrix = new CharacteristicMatrix(n).factoredAt(hopf.equation(), hopf.omega(), sizes);
        ComplexVector mode = ComplexVector.real(Vectors.generic(n, 1))
                .solved(matrix.lu)
                .unit()
                .solved(matrix.lu)
                .unit();
        DoubleFunction<double[]> wave = position -> {
            double[] change =
                    mode.times(new Complex(0, 2 * Math.PI * position).exp()).re();
            Arrays.setAll(
                    change,
                    i -> Math.hypot(mode.re()[i], mode.im()[i]) < ROUNDING
                            ? 0
                            : change[i] * sizes[i] / coordinates.slope(i, state[i]));
            return change;
        };
        CollocationMesh mesh = CollocationMesh.uniform(coordinates.basis(), CollocationMesh.FEWEST);
        double logPeriod = Math.log(2 * Math.PI / hopf.omega());
        return new HopfStart(
                hopf,
                coordinates,
                Profile.sampling(mesh, n, position -> coordinates.coordinates(state), logPeriod, hopf.parameter()),
                Profile.sampling(mesh, n, wave, 0, 0));
    }

    /** The equilibrium as an orbit. Its multipliers are exp(λT) for the characteristic roots λ. */
    DiagramPoint point(int count) {
        double period = profile.period();
        RootFinder finder = new RootFinder();
        Roots roots = finder.rightmost(
                hopf.equation(), count + finder.stability(hopf.equation()).unstable() + 2);
        Stream<Orbit.Multiplier> ofRoots = roots.list().stream().flatMap(root -> {
            boolean critical =
                    Math.hypot(root.re(), Math.abs(root.im()) - hopf.omega()) < EquilibriumSweep.ON_AXIS * hopf.omega();
            Complex value = critical ? Complex.ONE : new Complex(root.re() * period, root.im() * period).exp();
            return Collections.nCopies(root.multiplicity(), new Orbit.Multiplier(value.getReal(), value.getImaginary()))
                    .stream();
        });
        Floquet floquet = new Floquet(Floquet.sorted(ofRoots), true);
        int totals = hopf.equation().conserved().count();
        List<Orbit.Multiplier> listed = Cycle.withTotals(floquet.all(), totals, count);
        return new DiagramPoint(
                OrbitDiagram.Kind.HOPF,
                new Cycle(coordinates, profile, listed, floquet.unstable(), true, 0, 0, List.of()));
    }
}
