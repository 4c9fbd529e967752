package org.mora.solver;

import java.util.List;
import java.util.Objects;

/** Where the model's history leads at every point of a grid of two parameters. */
public interface AttractorChart {
    Range x();

    Range y();

    /** In the order of {@link Chart#cells}: every y for the first x, then every y for the next. */
    List<Attractor> cells();

    default Attractor cell(int xIndex, int yIndex) {
        return cells().get(Objects.checkIndex(xIndex, x().count()) * y().count()
                + Objects.checkIndex(yIndex, y().count()));
    }

    /** Sentences for the user: how many cells are undecided, and why. */
    List<String> notes();
}
