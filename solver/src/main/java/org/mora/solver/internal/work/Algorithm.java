package org.mora.solver.internal.work;

import java.util.List;

/**
 * The version of an algorithm whose results a checkpoint may hold. It is declared beside that algorithm, and a change
 * that corrects those results adds a line. A correction must keep the codec and the cut into pieces.
 *
 * @param name as in "the stability chart"; checkpoints hold it, so it never changes
 * @param corrections oldest first, each saying what was wrong; the first led to version 2
 */
public record Algorithm(String name, List<String> corrections) {
    public static Algorithm of(String name, String... corrections) {
        return new Algorithm(name, List.of(corrections));
    }

    public int version() {
        return corrections.size() + 1;
    }

    public List<String> correctionsSince(int version) {
        return corrections.subList(version - 1, corrections.size());
    }
}
