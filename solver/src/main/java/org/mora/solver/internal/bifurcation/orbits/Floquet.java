package org.mora.solver.internal.bifurcation.orbits;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.mora.solver.ComputationException;
import org.mora.solver.Orbit;
import org.mora.solver.internal.Numbers;
import org.mora.solver.internal.numerics.GramSchmidt;
import org.mora.solver.internal.numerics.RandomStreams;
import org.mora.solver.internal.numerics.Vectors;

/**
 * The largest eigenvalues of a profile's monodromy operator, by Arnoldi's method. It starts from several vectors, so that
 * the repeated multipliers of a symmetric system are found.
 *
 * @param all largest first; those after the wanted ones and inside the unit circle may be rough
 * @param settled whether more vectors changed nothing
 */
record Floquet(List<Orbit.Multiplier> all, boolean settled) {
    private static final int MOST_VECTORS = 420;

    /** A multiplier this close to the unit circle is taken to be on it. */
    private static final double ON_CIRCLE = 1e-8;

    /** So is one within twice the trivial multiplier's error, up to this. */
    private static final double WIDEST_MARGIN = 1e-3;

    /** An image with no more than this share of itself outside the basis adds nothing to it. */
    private static final double BREAKDOWN = 1e-14;

    /** More vectors are tried until the multipliers change by less than the first; the second does at the limit. */
    private static final double SETTLED = 1e-9;

    private static final double ROUGHLY_SETTLED = 1e-5;

    /** Multipliers below this are ill-conditioned, and their changes count in proportion to their size. */
    private static final double SMALL = 1e-3;

    static Floquet of(OrbitCoordinates coordinates, Profile profile, int wanted) {
        VariationalEquations variation = new VariationalEquations(
                coordinates, profile, coordinates.scales(profile), VectorField.panels(coordinates, profile));
        int size = variation.history();
        SplittableRandom random = RandomStreams.forTrials(1);
        List<double[]> basis = new ArrayList<>();
        List<double[]> columns = new ArrayList<>();
        int starts = Math.min(profile.n(), 3);
        Floquet before = null;
        for (int count = Math.min(size, 8 + 2 * wanted + 4 * starts); ; count = Math.min(size, count + count / 2)) {
            while (columns.size() < count) {
                while (basis.size() < Math.min(size, columns.size() + starts)) {
                    double[] fresh = random.doubles(size, -1, 1).toArray();
                    GramSchmidt.TWICE.orthonormalise(fresh, basis);
                    basis.add(fresh);
                }
                double[] image = variation.monodromy(basis.get(columns.size()));
                double[] parts = GramSchmidt.TWICE.orthonormalise(image, basis);
                columns.add(parts);
                if (basis.size() < size && parts[basis.size()] > BREAKDOWN * Vectors.largest(parts)) {
                    basis.add(image);
                } else {
                    parts[basis.size()] = 0;
                }
            }
            Floquet now = new Floquet(eigenvalues(columns), true);
            if (count == size
                    || (before != null && now.change(before, Math.max(wanted, now.unstable() + 2)) < SETTLED)) {
                return now;
            }
            if (count + count / 2 > MOST_VECTORS) {
                return new Floquet(now.all, before != null && now.change(before, wanted) < ROUGHLY_SETTLED);
            }
            before = now;
        }
    }

    private static List<Orbit.Multiplier> eigenvalues(List<double[]> columns) {
        int count = columns.size();
        DMatrixRMaj matrix = new DMatrixRMaj(count, count);
        for (int j = 0; j < count; j++) {
            for (int i = 0; i < Math.min(count, columns.get(j).length); i++) {
                matrix.set(i, j, columns.get(j)[i]);
            }
        }
        EigenDecomposition_F64<DMatrixRMaj> decomposition = DecompositionFactory_DDRM.eig(count, false, false);
        if (!Numbers.allFinite(matrix.data) || !decomposition.decompose(matrix)) {
            throw new ComputationException("the Floquet multipliers could not be computed: the orbit is too unstable");
        }
        return sorted(IntStream.range(0, count)
                .mapToObj(decomposition::getEigenvalue)
                .map(value -> new Orbit.Multiplier(value.real, value.imaginary)));
    }

    static List<Orbit.Multiplier> sorted(Stream<Orbit.Multiplier> multipliers) {
        return multipliers
                .sorted(Comparator.comparingDouble(Orbit.Multiplier::modulus)
                        .thenComparingDouble(Orbit.Multiplier::im)
                        .reversed())
                .toList();
    }

    /** The distance from a multiplier to the nearest of these, relative to it if it is outside the unit circle. */
    double distanceTo(Orbit.Multiplier other) {
        return all.stream()
                        .mapToDouble(one -> Math.hypot(one.re() - other.re(), one.im() - other.im()))
                        .min()
                        .orElseThrow()
                / Math.max(1, other.modulus());
    }

    /** How far the largest few are from another estimate.  */
    private double change(Floquet other, int count) {
        return all.stream()
                .limit(count)
                .mapToDouble(one -> other.distanceTo(one) * Math.min(1, one.modulus() / SMALL))
                .max()
                .orElseThrow();
    }

    double trivialError() {
        return distanceTo(new Orbit.Multiplier(1, 0));
    }

    /** All but the one nearest to 1. */
    List<Orbit.Multiplier> nontrivial() {
        List<Orbit.Multiplier> rest = new ArrayList<>(all);
        rest.remove(Collections.min(all, Comparator.comparingDouble(one -> Math.hypot(one.re() - 1, one.im()))));
        return rest;
    }

    int unstable() {
        double margin = Math.max(ON_CIRCLE, Math.min(WIDEST_MARGIN, 2 * trivialError()));
        return (int)
                nontrivial().stream().filter(one -> one.modulus() > 1 + margin).count();
    }
}
