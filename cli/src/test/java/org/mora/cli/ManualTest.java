package org.mora.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The examples in the manual's page on the commands. */
class ManualTest {
    static Stream<String> examples() throws IOException {
        return Files.readAllLines(Path.of("../docs/commands.md")).stream()
                .filter(line -> line.matches("\\./mora [a-z]+ .*"))
                .map(line -> line.substring("./mora ".length()));
    }

    @ParameterizedTest
    @MethodSource("examples")
    void anExampleRunsAndGivesRows(String line) {
        assertThat(Run.of(line).done().out().lines().count()).isGreaterThan(1);
    }
}
