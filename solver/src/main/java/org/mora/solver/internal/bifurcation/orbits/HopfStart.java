package org.mora.solver.internal.bifurcation.orbits;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.SingularOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.SingularValueDecomposition_F64;
import org.mora.solver.ComputationException;
import org.mora.solver.Orbit;
import org.mora.solver.Range;
import org.mora.solver.Roots;
import org.mora.solver.internal.steady.roots.RootFinder;
import org.mora.solver.internal.system.BoundModel;

/** The orbit of no amplitude at a Hopf point, and the direction in which orbits grow out of it. */
record HopfStart(RestBranch.Hopf hopf, Setting setting, Loop loop, Loop direction) {
    static HopfStart at(RestBranch.Hopf hopf, BoundModel model, Range range) {
        int n = model.dimension();
        double[] state = hopf.state();
        Setting setting = Setting.around(model.with(range.name(), hopf.parameter()), range, state, state);
        double[] sizes = new double[n];
        Arrays.setAll(
                sizes,
                i -> Math.abs(state[i]) > 1e-9 * setting.typical()[i] ? Math.abs(state[i]) : setting.typical()[i]);
        double[] mode = mode(hopf, sizes);
        Partition mesh = Partition.uniform(setting.basis(), 12);
        DoubleFunction<double[]> wave = position -> IntStream.range(0, n)
                .mapToDouble(i -> (setting.logarithmic()[i] ? sizes[i] / state[i] : sizes[i])
                        * (mode[i] * Math.cos(2 * Math.PI * position) - mode[n + i] * Math.sin(2 * Math.PI * position)))
                .toArray();
        double logPeriod = Math.log(2 * Math.PI / hopf.omega());
        return new HopfStart(
                hopf,
                setting,
                Loop.sampling(mesh, n, position -> setting.coordinates(state), logPeriod, hopf.parameter()),
                Loop.sampling(mesh, n, wave, 0, 0));
    }

    /** The real and then the imaginary parts of the null vector of Δ(iω), in units of the sizes. */
    private static double[] mode(RestBranch.Hopf hopf, double[] sizes) {
        int n = sizes.length;
        double[] re = new double[n * n];
        double[] im = new double[n * n];
        hopf.equation().resolving(hopf.omega()).characteristic(0, hopf.omega(), re, im);
        DMatrixRMaj matrix = new DMatrixRMaj(2 * n, 2 * n);
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                double ratio = sizes[j] / sizes[i];
                matrix.set(i, j, ratio * re[i * n + j]);
                matrix.set(n + i, n + j, ratio * re[i * n + j]);
                matrix.set(i, n + j, -ratio * im[i * n + j]);
                matrix.set(n + i, j, ratio * im[i * n + j]);
            }
        }
        SingularValueDecomposition_F64<DMatrixRMaj> svd =
                DecompositionFactory_DDRM.svd(2 * n, 2 * n, false, true, false);
        if (!svd.decompose(matrix)) {
            throw new ComputationException("the oscillating mode at the Hopf point could not be computed");
        }
        double[] mode = SingularOps_DDRM.nullVector(svd, true, null).data;
        // A variable that takes no part must stay exactly where it is.
        return Arrays.stream(mode, 0, 2 * n)
                .map(part -> Math.abs(part) < 1e-14 ? 0 : part)
                .toArray();
    }

    /** The equilibrium as an orbit. Its multipliers are exp(λT) for the characteristic roots λ. */
    Cycle cycle(int count) {
        double period = loop.period();
        RootFinder finder = new RootFinder();
        Roots roots = finder.rightmost(
                hopf.equation(), count + finder.stability(hopf.equation()).unstable() + 2);
        List<Orbit.Multiplier> all = Floquet.sorted(roots.list().stream().flatMap(root -> {
            double modulus = Math.exp(root.re() * period);
            double angle = root.im() * period;
            boolean critical = Math.hypot(root.re(), Math.abs(root.im()) - hopf.omega()) < 1e-6 * hopf.omega();
            Orbit.Multiplier one = critical
                    ? new Orbit.Multiplier(1, 0)
                    : new Orbit.Multiplier(modulus * Math.cos(angle), modulus * Math.sin(angle));
            return Collections.nCopies(root.multiplicity(), one).stream();
        }));
        int unstable = new Floquet(all, true).unstable();
        return new Cycle(setting, loop, all.subList(0, Math.min(count, all.size())), unstable, true, 0, 0, List.of());
    }
}
