package org.mora.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.mora.models.Models;
import org.mora.solver.Simulation;

/** Runs the examples on every page of the manual. Ranges without a count get few points, to keep this quick. */
class ManualTest {
    private static final Pattern BLOCK = Pattern.compile("(?s)(?:`([\\w.]+)`:\\s+)?```(\\w*)\\R(.*?)```");
    private static final Pattern COMMAND = Pattern.compile("(?m)^ *\\./mora ([a-z]+ [^#\\n]*)");
    private static final Pattern LINK = Pattern.compile("\\]\\(([\\w./-]*\\.\\w+|LICENSE)(?:#([\\w-]+))?\\)");

    @TempDir
    Path folder;

    static Stream<Path> pages() throws IOException {
        try (Stream<Path> docs = Files.list(Path.of("../docs"))) {
            return Stream.concat(
                    Stream.of(Path.of("../README.md")),
                    docs.filter(page -> page.toString().endsWith(".md")).sorted().toList().stream());
        }
    }

    static Stream<Path> pagesWithJava() throws IOException {
        return pages().filter(page -> !blocks(page, "java").isEmpty());
    }

    static Stream<Arguments> commands() throws IOException {
        // All the papers take a minute, and ReproduceCommandTest runs one.
        return pages().flatMap(page -> COMMAND.matcher(text(page))
                .results()
                .map(match -> match.group(1).strip())
                .filter(line -> !line.startsWith("reproduce"))
                .map(line -> Arguments.of(page, line)));
    }

    @ParameterizedTest(name = "{1}")
    @MethodSource("commands")
    void aCommandRuns(Path page, String pipeline) throws IOException {
        for (MatchResult block : BLOCK.matcher(text(page))
                .results()
                .filter(block -> block.group(1) != null)
                .toList()) {
            Files.writeString(folder.resolve(block.group(1)), block.group(3));
        }
        String counts = IntStream.range(0, 200)
                .mapToObj(t ->
                        t + ",4," + (9 + Math.sin(t) + Math.sin(t * t)) + "," + (9 + Math.cos(t) + Math.cos(t * t)))
                .collect(Collectors.joining("\n", "day,set,a,b\n", "\n"));
        Files.writeString(folder.resolve("counts.csv"), counts);
        Files.writeString(folder.resolve("flies.csv"), counts);
        for (String line : pipeline.split(" \\| \\./mora ")) {
            String quick = line.replaceAll("(--[xy] \\w+=[^: ]+:[^: ]+)(:\\d\\d+)?", "$1:6");
            Run run = Run.of("", Stream.of(quick.split(" ")).map(this::inFolder).toArray())
                    .done();
            assertThat(line.contains("--out") || run.out().lines().count() > 1)
                    .as("gives rows")
                    .isTrue();
            Files.writeString(folder.resolve("piped.csv"), run.out());
        }
    }

    private String inFolder(String word) {
        if (word.equals("-")) {
            return folder.resolve("piped.csv").toString();
        }
        return word.matches("[a-z][\\w/-]*\\.[a-z]+")
                ? folder.resolve(Path.of(word).getFileName()).toString()
                : word.replace("'", "");
    }

    /** The Java of a page, as the class Example. */
    static String example(Path page) {
        String imports = blocks(Path.of("../docs/java.md"), "java").get(0);
        String body = blocks(page, "java").stream()
                .filter(block -> !block.equals(imports))
                .collect(Collectors.joining());
        return imports + """
                public class Example implements Runnable {
                    double[] years = java.util.stream.IntStream.range(0, 1000).asDoubleStream().toArray();
                    double[] hares = Arrays.stream(years).map(t -> Math.sin(0.6 * t) + Math.sin(t * t)).toArray();
                    double[] lynxes = Arrays.stream(years).map(t -> Math.sin(0.6 * t - 1) + Math.cos(t * t)).toArray();
                    public static void main(String[] arguments) { new Example().run(); }
                    public void run() {
                """ + body + "}}";
    }

    @ParameterizedTest
    @MethodSource("pagesWithJava")
    void theJavaCompilesAndRuns(Path page) throws Exception {
        Path source = Files.writeString(folder.resolve("Example.java"), example(page));
        ByteArrayOutputStream complaints = new ByteArrayOutputStream();
        int status = ToolProvider.getSystemJavaCompiler()
                .run(null, complaints, complaints, "-proc:none", "-encoding", "UTF-8", source.toString());
        assertThat(status).as(complaints.toString(StandardCharsets.UTF_8)).isZero();
        try (URLClassLoader loader = new URLClassLoader(
                new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
            ((Runnable) loader.loadClass("Example").getConstructor().newInstance()).run();
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void modelsAreValidAndLinksLeadSomewhere(Path page) {
        for (String model : blocks(page, "mora")) {
            assertThat(Simulation.of(Models.parse("example", model)).solve(1).at(1))
                    .doesNotContain(Double.NaN);
        }
        for (MatchResult link : LINK.matcher(text(page)).results().toList()) {
            Path target = page.resolveSibling(link.group(1));
            assertThat(target).exists();
            if (link.group(2) != null) {
                assertThat(text(target)
                                .lines()
                                .filter(line -> line.startsWith("#"))
                                .map(heading -> heading.replaceAll("[^\\w -]", "")
                                        .strip()
                                        .toLowerCase(Locale.ROOT)
                                        .replace(' ', '-')))
                        .contains(link.group(2));
            }
        }
    }

    private static List<String> blocks(Path page, String language) {
        return BLOCK.matcher(text(page))
                .results()
                .filter(block -> block.group(2).equals(language))
                .map(block -> block.group(3))
                .toList();
    }

    private static String text(Path page) {
        try {
            return Files.readString(page);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
