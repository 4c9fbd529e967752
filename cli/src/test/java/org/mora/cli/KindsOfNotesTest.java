package org.mora.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mora.models.Models;
import org.mora.solver.Plane;
import org.mora.solver.Range;
import org.mora.solver.internal.Notes;
import org.mora.spectra.CoherenceMap;

/** The report picks notes by their kind, so that must survive each step from the library to the page. */
class KindsOfNotesTest {
    @Test
    void everyResultOfAPlaneSaysWhichNoteIsOnTheChoice() {
        Plane plane = Plane.of(Models.load("holling3"), new Range("tau", 0, 1, 4), new Range("a", 0, 10, 4))
                .at("coexistence");
        for (List<String> notes : List.of(
                plane.chart().notes(),
                CoherenceMap.of(plane, "u").grid().notes(),
                plane.boundaries().notes())) {
            assertThat(Notes.of(notes).only(Notes.Kind.CHOICE_OF_EQUILIBRIUM)).containsExactly("following coexistence");
        }
    }

    @Test
    void aStudyNamesTheFollowedEquilibriumOnce(@TempDir Path folder) {
        Path page = folder.resolve("report.html");
        Path model = Run.model(
                folder, "param r = 1;param tau = 1;state x = 0.5;x' = r*x*(1 - x(t - tau));equilibrium full: x = 1");
        Run.of("study --x r=0.5:2:4 --y tau=0.5:2:4 --out", page, model).done();
        assertThat(page).content(StandardCharsets.UTF_8).containsOnlyOnce("Following full");
    }
}
