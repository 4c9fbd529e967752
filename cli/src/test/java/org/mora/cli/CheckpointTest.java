package org.mora.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CheckpointTest {
    private static final String CHART = "chart holling3 --x tau=0:1:20 --y a=0:10:20";

    @TempDir
    Path folder;

    private Run resumed(String line) {
        return Run.of(line + " --checkpoint", folder);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                CHART,
                "chart holling3 --x tau=0:1:6 --y a=0:10:6 --attractors",
                "coherence holling3 --x tau=0:1:20 --y a=0:10:20 --size 1000",
                "coherence holling3 --x tau=0.1:0.2:2 --y a=1:2:3 --size 1000 --simulate --paths 16"
            })
    void aSweepWithATornJournalResumesToTheSameRows(String line) throws IOException {
        String expected = Run.of(line).done().out();
        assertThat(resumed(line).done().out()).isEqualTo(expected);
        for (Path journal : journals()) {
            byte[] bytes = Files.readAllBytes(journal);
            Files.write(journal, Arrays.copyOf(bytes, bytes.length * 2 / 3));
        }
        Run again = resumed(line + " --threads 1").done();
        assertThat(again.out()).isEqualTo(expected);
        assertThat(again.err()).contains("resumed").doesNotContainPattern("had (\\d+) of \\1 ");
        assertThat(resumed(line).done().err()).containsPattern("had (\\d+) of \\1 ");
    }

    @Test
    void aDamagedRecordIsComputedAgain() throws IOException {
        String expected = resumed(CHART).done().out();
        Path journal = journals().get(0);
        byte[] bytes = Files.readAllBytes(journal);
        bytes[bytes.length / 2] ^= 1;
        Files.write(journal, bytes);
        assertThat(resumed(CHART).done().out()).isEqualTo(expected);
    }

    @Test
    void aKilledEnsembleResumesToTheSameRows() throws IOException, InterruptedException {
        String line =
                "ensemble holling3 --to 40 --every 10 --paths 10000 --size 10 --dt 0.02 --quantiles 0.1,0.9 --extinction";
        Process process = Run.start(List.of(), line + " --threads 1 --checkpoint", folder)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
        Path journal = folder.resolve("mora-pieces-1");
        while (process.isAlive() && !(Files.exists(journal) && Files.size(journal) > 1000)) {
            Thread.sleep(5);
        }
        process.destroyForcibly().waitFor();
        Run again = resumed(line).done();
        assertThat(again.err()).contains("resumed").doesNotContainPattern("had (\\d+) of \\1 ");
        assertThat(again.out()).isEqualTo(Run.of(line).done().out());
    }

    @Test
    void aFailureIsRememberedWithItsRows() {
        String line = "ensemble --to 5 --every 0.5 --paths 600 --dt 0.01 --checkpoint";
        Path model = Run.model(folder, "state x = 1;noise W;x' = x^2 + 0.01*W");
        Run first = Run.of(line, folder.resolve("kept"), model);
        Run again = Run.of(line, folder.resolve("kept"), model);
        assertThat(again.status()).isEqualTo(1);
        assertThat(again.out()).isEqualTo(first.out()).contains("\n0.5,");
        assertThat(again.err()).contains("resumed", "grows without bound");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                CHART + " --set b=3",
                CHART + " --at prey_only",
                "chart holling3 --x tau=0:1:20 --y a=0:9:20",
                "ensemble holling3 --to 1"
            })
    void anotherJobIsRefusedAndChangesNothing(String other) throws IOException {
        resumed(CHART).done();
        byte[] before = Files.readAllBytes(journals().get(0));
        resumed(other).isRefused("different job");
        assertThat(journals().get(0)).hasBinaryContent(before);
    }

    /** The first release's default was the predictor-corrector, and left outputs out. */
    @Test
    void aStoredEnsembleKeepsTheDefaultsOfItsRelease(@TempDir Path elsewhere) throws IOException {
        String[] job = restore("format-1/default-method");
        Path model = Files.writeString(elsewhere.resolve("model.mora"), job[1]);
        String line = "ensemble --to 10 --every 5 --paths 1000";
        double expected = Run.of(line + " --method pc", model).done().last("X_sd");
        for (String had : List.of("had 1 of 4", "had 4 of 4")) {
            Run run = Run.of(line + " --checkpoint", folder, model).done();
            assertThat(run.err()).contains(had, "clipped at zero by default");
            assertThat(run.header()).isEqualTo("t,X_mean,X_sd,X_zero");
            assertThat(run.last("X_sd")).isCloseTo(expected, within(1e-8));
        }
    }

    @Test
    void passagesAndOutputsAreKept(@TempDir Path elsewhere) throws IOException {
        Path file = elsewhere.resolve("end.csv");
        Path model = Run.model(elsewhere, "state X = 3; -> X at 3; X -> at X; output twice = 2*X");
        String line = "ensemble --to 5 --every 1 --paths 100 --passage X>5 --save-distribution";
        Run first = Run.of(line, file, model, "--checkpoint", folder).done();
        String distribution = Files.readString(file);
        Run again = Run.of(line, file, model, "--checkpoint", folder).done();
        assertThat(again.err()).contains("resumed", "exact jump process");
        assertThat(again.out()).isEqualTo(first.out());
        assertThat(file).hasContent(distribution);
    }

    /** Copies a stored checkpoint into the folder, and returns its command and its model. */
    private String[] restore(String name) throws IOException {
        try (Stream<Path> files = Files.list(Path.of("src/test/resources/checkpoints", name))) {
            for (Path file : files.toList()) {
                Files.copy(file, folder.resolve(file.getFileName()));
            }
        }
        return Files.readString(folder.resolve("mora-job.txt")).split("\n\n", 2);
    }

    /** Unfinished checkpoints as a release wrote them. They must never be regenerated. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "format-1/chart",
                "format-1/coherence",
                "format-1/simulated",
                "format-1/ensemble",
                "format-2/chart",
                "format-2/coherence",
                "format-2/simulated",
                "format-2/ensemble"
            })
    void aStoredCheckpointStillResumes(String name, @TempDir Path elsewhere) throws IOException {
        String[] job = restore(name);
        String line = job[0].lines().skip(1).collect(Collectors.joining(" "));
        Path model = Files.writeString(elsewhere.resolve("model.mora"), job[1]);
        Run run = Run.of(line + " --checkpoint", folder, model).done();
        assertThat(run.err()).contains("resumed").doesNotContainPattern("had (\\d+) of \\1 ");
        Run afresh = Run.of(line, model).done();
        for (String column : afresh.header().split(",")) {
            if (List.of("state", "marginal", "attractor").contains(column)) {
                assertThat(run.texts(column)).isEqualTo(afresh.texts(column));
            } else {
                // Another processor's logarithms may differ in the last bit.
                assertThat(run.numbers(column)).containsExactly(afresh.numbers(column), within(1e-8));
            }
        }
    }

    /** Simulating them again would take as long as the work that the checkpoint is there to save. */
    @Test
    void storedCellsThatAreCostlyToCompleteAreKeptAsTheyAre(@TempDir Path elsewhere) throws IOException {
        Path stored = Path.of("src/test/resources/checkpoints/format-2/simulated");
        try (Stream<Path> files = Files.list(stored)) {
            for (Path file : files.toList()) {
                Files.copy(file, folder.resolve(file.getFileName()));
            }
        }
        Path job = folder.resolve("mora-job.txt");
        Files.writeString(job, Files.readString(job).replace("--paths=16", "--paths=8200"));
        String[] parts = Files.readString(job).split("\n\n", 2);
        String line = parts[0].lines().skip(1).collect(Collectors.joining(" "));
        Run run = Run.of(line + " --checkpoint", folder, Files.writeString(elsewhere.resolve("model.mora"), parts[1]))
                .done();
        assertThat(run.err()).contains("an earlier release has no simulated amplification");
        assertThat(run.numbers("variance_sim")).doesNotContain(Double.NaN);
        assertThat(run.numbers("amplification")).doesNotContain(Double.NaN);
        assertThat(run.numbers("amplification_sim")[0]).isNaN();
        assertThat(run.last("amplification_sim")).isGreaterThanOrEqualTo(1);
    }

    /** The expected text is what release 0.1.0 writes for this line. */
    @Test
    void aJobIsKnownByItsOptionsInOneOrderWithoutItsFiles(@TempDir Path elsewhere) throws IOException {
        Run.of(
                        "ensemble holling3 --to 2 --set b=2 --paths 9 --to 1 --set a=5 --seed 3 --threads 1 --keep 2 --checkpoint",
                        folder,
                        "--save-paths",
                        elsewhere.resolve("p.csv"),
                        "--out",
                        elsewhere.resolve("o.json"))
                .done();
        assertThat(Files.readString(folder.resolve("mora-job.txt")).split("\n", 2)[1])
                .isEqualTo("ensemble\n--seed=3\n--keep=2\n--paths=9\n--set=b=2\n--set=a=5\n--to=1\n\n"
                        + Run.of("models holling3").out());
    }

    @Test
    void aLaterFormatIsRefused() throws IOException {
        Files.writeString(folder.resolve("mora-job.txt"), "Mora checkpoint, format 3\nchart\n");
        resumed(CHART).isRefused("format 3", "newer Mora");
    }

    @Test
    void aLaterVersionOfTheAlgorithmIsRefused() throws IOException {
        resumed(CHART).done();
        Path versions = folder.resolve("mora-versions-1");
        assertThat(versions).content().startsWith("the stability chart: versions ");
        Files.writeString(versions, "the stability chart: versions 1 to 999\n");
        resumed(CHART).isRefused("version 999 of the stability chart", "newer Mora");
    }

    @Test
    void aRefusedCommandLeavesNoCheckpoint() {
        resumed(CHART + " --set nonsense=1").isRefused("nonsense");
        assertThat(folder).isEmptyDirectory();
    }

    private List<Path> journals() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> file.getFileName().toString().startsWith("mora-pieces"))
                    .sorted()
                    .toList();
        }
    }
}
