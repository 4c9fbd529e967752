package org.mora.models;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class ManualTest {
    @Test
    void everyModelInTheLanguagePageIsValid() throws IOException {
        List<String> models = Pattern.compile("(?s)```mora\\R(.*?)```")
                .matcher(Files.readString(Path.of("../docs/language.md")))
                .results()
                .map(match -> match.group(1))
                .toList();
        assertThat(models)
                .hasSize(3)
                .allSatisfy(text ->
                        assertThat(Probe.of(text).model().checked().hasNoise()).isTrue());
    }
}
