package org.mora.solver.internal.steady.roots;

import java.util.List;
import org.mora.solver.Roots;

/** The one implementation of {@link Roots}. */
record RootList(List<Roots.Root> list, int unstable, boolean marginal, boolean confirmed, List<String> notes)
        implements Roots {
    record Entry(double re, double im, int multiplicity, double residual) implements Roots.Root {}
}
