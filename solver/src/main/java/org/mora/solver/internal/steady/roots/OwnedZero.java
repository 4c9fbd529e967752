package org.mora.solver.internal.steady.roots;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** A zero, with the search that found it. */
record OwnedZero(Zero zero, BlockSearch owner) {
    /** The zeros of all blocks, rightmost first, less so many at the origin. Rounding may have moved those by the reach. */
    static List<OwnedZero> of(List<BlockSearch> searches, int leftOut, double reach) {
        List<OwnedZero> all = new ArrayList<>();
        searches.forEach(search -> search.zeros().forEach(zero -> all.add(new OwnedZero(zero, search))));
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
}
