package org.mora.cli.checkpoint;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mora.models.Models;
import org.mora.solver.ComputationException;
import org.mora.solver.InvalidInputException;
import org.mora.solver.Progress;
import org.mora.solver.internal.system.BoundModel;
import org.mora.solver.internal.work.Algorithm;
import org.mora.solver.internal.work.Codecs;
import org.mora.solver.internal.work.Job;
import org.mora.solver.internal.work.PieceSet;
import org.mora.solver.internal.work.Venue;
import org.mora.solver.internal.work.Workload;

/** A job of four pieces, each of which is the version of the algorithm that computed it. */
class VersionsAndLocksTest {
    private static final List<String> CORRECTIONS = List.of("a sign was wrong", "a term was missing");
    private static final BoundModel MODEL = BoundModel.of(Models.parse("unused", "state x = 1\nx' = -x"));
    private static final int PIECES = 4;

    private final List<String> notes = new ArrayList<>();

    @TempDir
    Path folder;

    private record Stamping(String name, int version, int stopsAt) implements Job<String> {
        @Override
        public List<Algorithm> algorithms() {
            return List.of(new Algorithm(name, CORRECTIONS.subList(0, version - 1)));
        }

        @Override
        public PieceSet<String> pieces(BoundModel model) {
            IntFunction<String> piece = index -> {
                if (index == stopsAt) {
                    throw new ComputationException("stopped");
                }
                return String.valueOf(version);
            };
            return new PieceSet<>("four stamps", PIECES, 5, piece, Codecs.TEXT);
        }
    }

    private Checkpoint checkpoint() {
        return new Checkpoint(folder, "stamps", Venue.THREADS, notes::add);
    }

    private String run(Checkpoint checkpoint, Stamping job) {
        notes.clear();
        StringBuilder stamps = new StringBuilder();
        checkpoint.run(new Workload<>(job, MODEL, job.pieces(MODEL), 1, stamps::append, null, Progress.NONE), 0);
        return stamps.toString();
    }

    private String run(Stamping job) {
        try (Checkpoint checkpoint = checkpoint()) {
            return run(checkpoint, job);
        }
    }

    private String finish(int version) {
        return run(new Stamping("the stamp", version, PIECES));
    }

    private void interrupt(int version, int piece) {
        assertThatThrownBy(() -> run(new Stamping("the stamp", version, piece))).hasMessage("stopped");
    }

    private String said() {
        return String.join("\n", notes);
    }

    @Test
    void theSameVersionResumesWithNoNoteOfCorrections() {
        interrupt(2, 2);
        assertThat(finish(2)).isEqualTo("2222");
        assertThat(said()).contains("had 2 of 4").doesNotContain("corrected");
    }

    @Test
    void onlyLaterCorrectionsAreNamed() {
        interrupt(2, 2);
        assertThat(finish(3)).isEqualTo("2233");
        assertThat(said())
                .contains("version 2 of the stamp", "a term was missing")
                .doesNotContain("a sign was wrong");
    }

    @Test
    void theNoteOutlastsFurtherInterruptionsAndTheEnd() {
        interrupt(1, 1);
        interrupt(2, 2);
        assertThat(said()).contains("version 1 of the stamp", "a sign was wrong");
        interrupt(2, 3);
        assertThat(said()).contains("a sign was wrong");
        for (int run = 0; run < 2; run++) {
            assertThat(finish(3)).isEqualTo("1223");
            assertThat(said()).contains("version 1 of the stamp", "a sign was wrong; a term was missing");
        }
    }

    @Test
    void formatOneIsVersionOneAndIsUpgraded() throws IOException {
        interrupt(1, 2);
        Files.delete(folder.resolve("mora-versions-1"));
        Files.writeString(folder.resolve("mora-job.txt"), "Mora checkpoint, format 1\nstamps");
        interrupt(2, 3);
        assertThat(said()).contains("a sign was wrong");
        assertThat(folder.resolve("mora-job.txt")).hasContent("Mora checkpoint, format 2\nstamps");
        assertThat(finish(2)).isEqualTo("1122");
        assertThat(said()).contains("a sign was wrong");
    }

    @Test
    void anOlderRunThatLeftNoPieceIsForgotten() {
        interrupt(1, 0);
        interrupt(2, 2);
        assertThat(notes).isEmpty();
        assertThat(finish(2)).isEqualTo("2222");
        assertThat(said()).doesNotContain("corrected");
    }

    @Test
    void piecesOfANewerVersionAreRefusedAndKept() {
        interrupt(1, 1);
        interrupt(3, 2);
        assertThatThrownBy(() -> finish(2))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll("version 3 of the stamp", "this Mora has version 2", "newer Mora");
        assertThat(finish(3)).isEqualTo("1333");
    }

    @Test
    void readingAFinishedCheckpointDoesNotMakeItNewer() {
        finish(1);
        assertThat(finish(2)).isEqualTo("1111");
        assertThat(said()).contains("a sign was wrong");
        assertThat(finish(1)).isEqualTo("1111");
    }

    @Test
    void anUnknownAlgorithmIsRefused() {
        assertThat(run(new Stamping("the future", 1, PIECES))).isEqualTo("1111");
        assertThatThrownBy(() -> finish(1)).hasMessageContainingAll("the future", "newer Mora");
    }

    @ParameterizedTest
    @ValueSource(strings = {"the stamp: versions 0 to 1", "the stamp: versions 2 to 1", "the stamp: vers"})
    void aDamagedRecordOfVersionsIsRefused(String line) throws IOException {
        interrupt(2, 2);
        Files.writeString(folder.resolve("mora-versions-1"), line);
        assertThatThrownBy(() -> finish(2)).hasMessageContaining("mora-versions-1 is damaged");
    }

    @Test
    void aFileSystemWithoutLocksIsUsedWithANote() {
        interrupt(1, 2);
        try (Checkpoint checkpoint = new Checkpoint(folder, "stamps", Venue.THREADS, notes::add, file -> {
            throw new IOException("Function not implemented");
        })) {
            assertThat(run(checkpoint, new Stamping("the stamp", 1, PIECES))).isEqualTo("1111");
        }
        assertThat(said()).contains("gives no locks", "had 2 of 4");
    }

    @Test
    void aFolderInUseIsRefused() {
        try (Checkpoint first = checkpoint()) {
            run(first, new Stamping("the stamp", 1, PIECES));
            assertThatThrownBy(() -> finish(1)).hasMessageContaining("another run is using it");
        }
        assertThat(finish(1)).isEqualTo("1111");
    }
}
