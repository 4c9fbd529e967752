package org.mora.solver;

import java.util.List;
import java.util.Objects;

/** The stability of one equilibrium at every point of a grid of two parameters. */
public interface Chart {
    /** What is known of the equilibrium in a cell. */
    enum Verdict {
        /** No root is right of the imaginary axis. See also {@link Cell#marginal}. */
        STABLE,
        UNSTABLE,
        /** The equilibrium does not exist here, or has a negative population. */
        ABSENT,
        /** The model is not differentiable here, or the roots could not be confirmed. */
        UNKNOWN
    }

    /** One point of the grid. */
    interface Cell {
        double x();

        double y();

        Verdict state();

        /** How many roots lie right of the imaginary axis; −1 if the state is absent or unknown. */
        int unstable();

        /** The real part of the rightmost root; NaN if the state is absent or unknown. */
        double re();

        /** The imaginary part of the rightmost root, which is not negative. NaN if the state is absent or unknown, or if a neutral equation has no rightmost root but a chain of them that tends to {@link #re}. */
        double im();

        /** Whether the rightmost root is on the imaginary axis within rounding, so that the roots decide nothing. */
        boolean marginal();

        /** Why the cell is absent, unknown or marginal; otherwise empty. */
        String reason();
    }

    Range x();

    Range y();

    /** The name of the equilibrium. */
    String equilibrium();

    /** Every y for the first x, then every y for the next. */
    List<Cell> cells();

    default Cell cell(int xIndex, int yIndex) {
        return cells().get(Objects.checkIndex(xIndex, x().count()) * y().count()
                + Objects.checkIndex(yIndex, y().count()));
    }

    /** Sentences for the user: which equilibrium was followed, and how many cells are marginal or unknown. */
    List<String> notes();
}
