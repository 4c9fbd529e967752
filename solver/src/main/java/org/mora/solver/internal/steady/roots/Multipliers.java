package org.mora.solver.internal.steady.roots;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ejml.data.Complex_F64;
import org.jspecify.annotations.Nullable;
import org.mora.solver.ComputationException;
import org.mora.solver.Roots;
import org.mora.solver.internal.steady.linear.Linearisation;
import org.mora.solver.internal.system.TimeDomain;

/**
 * Every multiplier of a map's linearisation, largest modulus first. Eigenvalues give starts, Newton's method on the
 * characteristic matrix gives the digits, and the degree of its determinant shows that none is missing.
 */
final class Multipliers {
    /** Multiples of it spread evenly over the unit interval. */
    private static final double GOLDEN_SECTION = 0.6180339887498949;

    /** A multiplier below this may be a scattered part of one at zero. */
    private static final double NEAR_ORIGIN = 1e-6;

    private final List<OwnedZero> all = new ArrayList<>();
    private final Map<Integer, List<Zero>> byBlock = new HashMap<>();
    private final double accuracy;
    private boolean complete = true;

    /** Starts from the multipliers of a similar equation, if there is one. */
    Multipliers(Linearisation equation, @Nullable Multipliers nearby) {
        accuracy = equation.accuracy();
        for (IrreducibleBlock block : IrreducibleBlock.split(equation)) {
            Determinant determinant = new Determinant(block);
            List<Zero> zeros =
                    search(determinant, nearby == null ? List.of() : nearby.byBlock.getOrDefault(block.id, List.of()));
            byBlock.put(block.id, zeros);
            zeros.forEach(zero -> all.add(new OwnedZero(zero, determinant)));
        }
        if (all.isEmpty()) {
            throw new ComputationException("no multiplier was found: the map's derivatives are too far apart in size");
        }
        all.sort(Comparator.<OwnedZero>comparingDouble(owned -> -owned.zero().modulus())
                .thenComparingDouble(owned -> -owned.zero().re()));
    }

    Stability stability() {
        Zero top = all.get(0).zero();
        int unstable = 0;
        for (OwnedZero owned : all) {
            Zero zero = owned.zero();
            unstable += zero.modulus() > 1 && !isMarginal(zero) ? zero.count() : 0;
        }
        return new Stability(unstable, top.re(), top.im(), isMarginal(top), complete, TimeDomain.DISCRETE);
    }

    /** At most this many distinct ones, or one more to complete a pair, with a modulus above the floor. */
    Roots largest(int count, double floor) {
        Stability stability = stability();
        List<String> notes = new ArrayList<>();
        if (stability.marginal()) {
            notes.add(stability.marginalNote());
        }
        if (!complete) {
            notes.add("the count of multipliers could not be confirmed, so some may be missing");
        }
        return new RootList(
                OwnedZero.roots(all, count, zero -> zero.modulus() > floor),
                stability.unstable(),
                stability.marginal(),
                complete,
                List.copyOf(notes));
    }

    private boolean isMarginal(Zero zero) {
        return Math.abs(zero.modulus() - 1) <= Math.max(zero.uncertainty(accuracy), Stability.LEAST_MARGIN);
    }

    private List<Zero> search(Determinant determinant, List<Zero> nearby) {
        IrreducibleBlock block = determinant.block;
        LagPolynomial polynomial = new LagPolynomial(block);
        int degree = polynomial.degree();
        if (degree == 1) {
            return List.of(Zero.ofScalar(block));
        }
        Zeros zeros = new Zeros(determinant);
        nearby.forEach(zero -> zeros.searchFrom(zero.re(), zero.im(), false));
        if (count(zeros) == degree) {
            return zeros.list();
        }
        zeros.list().clear();
        List<Complex_F64> starts = polynomial.eigenvalues();
        starts.forEach(start -> zeros.searchFrom(start.real, start.imaginary, false));
        if (count(zeros) != degree) {
            zeros.checkMultiplicities(Double.NEGATIVE_INFINITY);
        }
        if (count(zeros) != degree) {
            addOrigin(determinant, zeros);
        }
        // The QR algorithm can stall on multipliers of equal modulus, so further starts need no eigenvalue.
        double radius = Math.pow(block.rate(), 1 / (1 + block.longestDelay()));
        for (int i = 1; i <= 4 * degree + 40 && count(zeros) < degree; i++) {
            double angle = Math.PI * (i * GOLDEN_SECTION % 1);
            zeros.searchFrom(radius * Math.cos(angle), radius * Math.sin(angle), true);
        }
        complete &= count(zeros) == degree;
        return zeros.list();
    }

    /** Lags that cancel leave a multiplier at zero, too often repeated for Newton's method to reach. */
    private static void addOrigin(Determinant determinant, Zeros zeros) {
        double nearest = zeros.list().stream()
                .filter(zero -> zero.modulus() > zero.blur() && zero.modulus() > NEAR_ORIGIN)
                .mapToDouble(Zero::modulus)
                .min()
                .orElse(1);
        Zero origin = RootCluster.atOrigin(determinant, 0.25 * nearest);
        if (origin != null) {
            zeros.list().removeIf(zero -> zero.modulus() < 0.25 * nearest);
            zeros.add(origin);
        }
    }

    private static int count(Zeros zeros) {
        return zeros.countRightOf(Double.NEGATIVE_INFINITY);
    }
}
