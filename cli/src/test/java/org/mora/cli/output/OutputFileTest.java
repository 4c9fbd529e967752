package org.mora.cli.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import jdk.jfr.Recording;
import jdk.jfr.consumer.RecordingFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mora.solver.ComputationException;
import org.mora.solver.InvalidInputException;

class OutputFileTest {
    private static final Table GOOD =
            new Table(List.of("t", "x"), rows -> rows.add(0).add(0.5).endRow());
    private static final Table FAILING = new Table(List.of("t", "x"), rows -> {
        rows.add(1).add(Double.NaN).endRow();
        rows.add(2);
        throw new ComputationException("it blew up");
    });

    private final ByteArrayOutputStream err = new ByteArrayOutputStream();
    private final Terminal terminal = new Terminal(OutputStream.nullOutputStream(), err, false);

    @TempDir
    Path folder;

    private OutputFile file(String name) {
        return OutputFile.checked(folder.resolve(name), ".csv", ".json");
    }

    private String[] names() {
        return folder.toFile().list();
    }

    @Test
    void checkingLeavesNothingBehind() {
        file("a.CSV");
        assertThat(names()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "a.txt, must end in .csv or .json",
        "csv, must end in",
        "none/a.csv, there is no folder",
        "., is a folder"
    })
    void aPlaceThatCannotWorkIsRefused(String name, String cause) {
        assertThatThrownBy(() -> file(name))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void aNameThatTheSystemRefusesIsRefused() {
        assertThatThrownBy(() -> file("x".repeat(300) + ".csv"))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("Choose another place");
    }

    @Test
    void aFailureKeepsTheGoodFileAndPutsItsRowsBesideIt() {
        file("a.csv").write(GOOD, Map.of(), terminal);
        assertThatThrownBy(() -> file("a.csv").write(FAILING, Map.of(), terminal))
                .hasMessage("it blew up");
        assertThat(names()).containsExactlyInAnyOrder("a.csv", "a.partial.csv");
        assertThat(folder.resolve("a.csv")).hasContent("t,x\n0,0.5\n");
        assertThat(folder.resolve("a.partial.csv")).hasContent("t,x\n1,\n");
        assertThat(err.toString(StandardCharsets.UTF_8)).contains("a.partial.csv");
    }

    @Test
    void partialJsonIsWellFormedAndSaysWhatFailed() throws IOException {
        assertThatThrownBy(() -> file("a.json").write(FAILING, Map.of("parameters", Map.of("τ", 1e-9)), terminal))
                .hasMessage("it blew up");
        assertThat(Files.readString(folder.resolve("a.partial.json")).replace("\n", ""))
                .isEqualTo(
                        "{'parameters':{'τ':1e-9},'columns':['t','x'],'rows':[{'t':1,'x':null}],'failure':'it blew up'}"
                                .replace('\'', '"'));
    }

    @Test
    void aFullDiskLeavesTheOldFileAndNoDebris() {
        file("a.csv").write(GOOD, Map.of(), terminal);
        assertThatThrownBy(() -> file("a.csv").write(out -> {
                    out.write(new byte[100_000]);
                    throw new IOException("No space left on device");
                }))
                .isInstanceOf(OutputException.class)
                .hasMessageContaining("no space left");
        assertThat(names()).containsExactly("a.csv");
        assertThat(folder.resolve("a.csv")).hasContent("t,x\n0,0.5\n");
    }

    @Test
    void aResultThatCannotTakeItsNameIsKeptAndNamed() throws IOException {
        OutputFile file = file("a.csv");
        // A folder that takes the name while the rows are made fails the rename, as a spreadsheet does on Windows.
        Table table = new Table(
                GOOD.columns(),
                GOOD.content()
                        .andThen(
                                rows -> assertThat(file.path().toFile().mkdir()).isTrue()));
        Throwable failure = catchThrowable(() -> file.write(table, Map.of(), terminal));
        assertThat(names()).hasSize(2);
        try (Stream<Path> files = Files.list(folder)) {
            Path kept = files.filter(Files::isRegularFile).findFirst().orElseThrow();
            assertThat(kept).hasContent("t,x\n0,0.5\n").hasExtension("csv");
            assertThat(failure).isInstanceOf(OutputException.class).hasMessageContaining("the result is in " + kept);
        }
    }

    @Test
    void partialRowsThatCannotTakeTheirNameHideNoFailure() throws IOException {
        Files.createDirectory(folder.resolve("a.partial.csv"));
        assertThatThrownBy(() -> file("a.csv").write(FAILING, Map.of(), terminal))
                .hasMessage("it blew up");
        assertThat(names())
                .hasSize(2)
                .allSatisfy(
                        name -> assertThat(err.toString(StandardCharsets.UTF_8)).contains(name));
    }

    @Test
    void aFileIsForcedToDiskUnderItsTemporaryName(@TempDir Path elsewhere) throws IOException {
        Path events = elsewhere.resolve("events.jfr");
        try (Recording recording = new Recording()) {
            recording.enable("jdk.FileForce").withoutThreshold();
            recording.start();
            file("a.csv").write(GOOD, Map.of(), terminal);
            recording.stop();
            recording.dump(events);
        }
        assertThat(RecordingFile.readAllEvents(events))
                .extracting(event -> event.getString("path"))
                .anySatisfy(
                        path -> assertThat(path).startsWith(folder.toString()).endsWith(".tmp"));
    }

    @Test
    void aLinkAndItsTargetsPermissionsSurvive() throws IOException {
        Path target = Files.writeString(folder.resolve("target.csv"), "old");
        var ownerOnly = java.nio.file.attribute.PosixFilePermissions.fromString("rw-------");
        Files.setPosixFilePermissions(target, ownerOnly);
        Path link = Files.createSymbolicLink(folder.resolve("link.csv"), target);
        file("link.csv").write(GOOD, Map.of(), terminal);
        assertThat(link).isSymbolicLink();
        assertThat(target).hasContent("t,x\n0,0.5\n");
        assertThat(Files.getPosixFilePermissions(target)).isEqualTo(ownerOnly);
    }
}
