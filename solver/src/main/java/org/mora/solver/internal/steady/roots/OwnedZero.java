package org.mora.solver.internal.steady.roots;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.mora.solver.Roots;

/** A zero, with the determinant of the block that it belongs to. */
record OwnedZero(Zero zero, Determinant owner) {
    /** The zeros of all blocks, rightmost first, less so many at the origin. Rounding may have moved those by the reach. */
    static List<OwnedZero> of(List<BlockSearch> searches, int leftOut, double reach) {
        List<OwnedZero> all = new ArrayList<>();
        searches.forEach(search -> search.zeros().forEach(zero -> all.add(new OwnedZero(zero, search.determinant))));
        for (int k = 0; k < leftOut; k++) {
            all.stream()
                    .filter(one -> one.zero.im() == 0 && one.zero.modulus() <= reach + one.zero.blur())
                    .min(Comparator.comparingDouble(one -> one.zero.modulus()))
                    .ifPresent(nearest -> {
                        all.remove(nearest);
                        Zero zero = nearest.zero;
                        int rest = zero.multiplicity() - 1;
                        if (rest > 0) {
                            // A multiple zero stands at the mean of its parts.
                            all.add(new OwnedZero(
                                    new Zero(zero.re() * (rest + 1) / rest, 0, rest, 2 * zero.error(), zero.blur()),
                                    nearest.owner));
                        }
                    });
        }
        all.sort((a, b) -> Double.compare(b.zero.re(), a.zero.re()));
        return all;
    }

    /** At most so many distinct roots from sorted zeros, or one more to complete a pair. Equal zeros of blocks are one. */
    static List<Roots.Root> roots(List<OwnedZero> sorted, int wanted, Predicate<Zero> isListed) {
        boolean[] merged = new boolean[sorted.size()];
        List<Roots.Root> roots = new ArrayList<>();
        boolean severalBlocks = sorted.stream().anyMatch(one -> one.owner != sorted.get(0).owner);
        for (int i = 0; i < sorted.size() && roots.size() < wanted && isListed.test(sorted.get(i).zero); i++) {
            if (merged[i]) {
                continue;
            }
            Zero zero = sorted.get(i).zero;
            int multiplicity = zero.multiplicity();
            for (int j = i + 1; j < sorted.size() && severalBlocks; j++) {
                if (!merged[j] && sorted.get(j).zero.coincidesWith(zero)) {
                    merged[j] = true;
                    multiplicity += sorted.get(j).zero.multiplicity();
                }
            }
            double residual = sorted.get(i).owner.residual(zero.re(), zero.im());
            roots.add(new RootList.Entry(zero.re() + 0.0, zero.im(), multiplicity, residual));
            if (zero.im() != 0) {
                roots.add(new RootList.Entry(zero.re() + 0.0, -zero.im(), multiplicity, residual));
            }
        }
        return List.copyOf(roots);
    }
}
