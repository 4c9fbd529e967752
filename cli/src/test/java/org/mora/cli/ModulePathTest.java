package org.mora.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Programs run with every jar on the module path, where an undeclared dependency or export is an error. */
class ModulePathTest {
    private static final String OF_TESTS =
            ".*(test-classes|junit|opentest|apiguardian|assertj|byte-buddy|jqwik|archunit|slf4j|surefire).*";
    private static final String OF_COMMANDS =
            ".*(picocli|fastcsv|jackson|jfree|xmlgraphics|commons-logging|cli.target).*";

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"java.md", "data.md"})
    void aProgramNeedsToRequireOnlyVerification(String page) throws Exception {
        Files.writeString(folder.resolve("module-info.java"), "module example { requires org.mora.verification; }");
        Files.writeString(
                folder.resolve("Example.java"), "package example;" + ManualTest.example(Path.of("../docs", page)));
        String libraries = classPathWithout(OF_TESTS + "|" + OF_COMMANDS);

        run("javac", "-encoding", "UTF-8", "-p", libraries, "-d", "classes", "module-info.java", "Example.java");
        run("java", "-p", libraries + File.pathSeparator + "classes", "-m", "example/example.Example");
    }

    @Test
    void theCommandLineRuns() throws Exception {
        String study = "study holling3 --x tau=0:1:3 --y a=0:10:3 --out report.html";
        run(Stream.concat(
                        Stream.of("java", "-p", classPathWithout(OF_TESTS), "-m", "org.mora.cli/org.mora.cli.Main"),
                        Stream.of(study.split(" ")))
                .toArray(String[]::new));

        assertThat(folder.resolve("report.html")).content().contains("<svg");
    }

    private static String classPathWithout(String pattern) {
        return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(entry -> !entry.matches(pattern))
                .collect(Collectors.joining(File.pathSeparator));
    }

    private void run(String... words) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(words));
        command.set(0, Path.of(System.getProperty("java.home"), "bin", words[0]).toString());
        Process process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        String printed = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(printed).isZero();
    }
}
