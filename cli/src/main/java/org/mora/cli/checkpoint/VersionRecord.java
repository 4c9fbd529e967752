package org.mora.cli.checkpoint;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.mora.solver.InvalidInputException;
import org.mora.solver.internal.work.Algorithm;

/**
 * Which versions of a workload's algorithms have computed the pieces in a journal. The file has a line for each, as
 * "the stability chart: versions 1 to 2". An algorithm without a line, as in format 1, was at version 1.
 */
final class VersionRecord {
    private static final Pattern LINE = Pattern.compile("(.+): versions ([1-9]\\d{0,5}) to ([1-9]\\d{0,5})");
    private static final Span FIRST = new Span(1, 1);

    private record Span(int oldest, int newest) {}

    private final Path file;
    private final List<Algorithm> algorithms;
    private final Map<String, Span> spans = new HashMap<>();

    /** Reads the file, if there is one, and refuses pieces that a newer Mora has computed. */
    VersionRecord(Path file, List<Algorithm> algorithms, Function<String, InvalidInputException> refusal)
            throws IOException {
        this.file = file;
        this.algorithms = algorithms;
        for (String line : read(file).lines().toList()) {
            Matcher parts = LINE.matcher(line);
            if (!parts.matches() || Integer.parseInt(parts.group(2)) > Integer.parseInt(parts.group(3))) {
                throw refusal.apply("its file " + file.getFileName() + " is damaged. Give another folder");
            }
            String name = parts.group(1);
            Span span = new Span(Integer.parseInt(parts.group(2)), Integer.parseInt(parts.group(3)));
            int known = algorithms.stream()
                    .filter(one -> one.name().equals(name))
                    .mapToInt(Algorithm::version)
                    .max()
                    .orElse(0);
            if (span.newest() > known) {
                throw refusal.apply("it has pieces from version " + span.newest() + " of " + name
                        + ", and this Mora has " + (known == 0 ? "no such algorithm" : "version " + known)
                        + ". Use a newer Mora, or another folder");
            }
            spans.put(name, span);
        }
    }

    /** Whether a record, which may be missing, has no algorithm whose oldest piece is beyond its first version. */
    static boolean startsAtFirstVersions(Path file) throws IOException {
        return read(file)
                .lines()
                .map(LINE::matcher)
                .allMatch(parts -> parts.matches() && parts.group(2).equals("1"));
    }

    private static String read(Path file) throws IOException {
        return Files.exists(file) ? new String(Files.readAllBytes(file), StandardCharsets.UTF_8) : "";
    }

    /** One sentence for each algorithm that has been corrected since its oldest piece. */
    List<String> corrections() {
        return algorithms.stream()
                .filter(algorithm -> oldest(algorithm) < algorithm.version())
                .map(algorithm -> "pieces from version " + oldest(algorithm) + " of " + algorithm.name()
                        + ", which has since been corrected: "
                        + String.join("; ", algorithm.correctionsSince(oldest(algorithm))))
                .toList();
    }

    /**
     * Records that the present versions are about to add pieces. It comes before the first of them, so a crash cannot
     * leave a piece unaccounted for.
     *
     * @param keepsPieces whether the journal has earlier ones
     */
    void extend(boolean keepsPieces) throws IOException {
        String text = algorithms.stream()
                .map(algorithm -> algorithm.name() + ": versions "
                        + (keepsPieces ? oldest(algorithm) : algorithm.version()) + " to " + algorithm.version() + "\n")
                .collect(Collectors.joining());
        Journal.writeWhole(file, StandardCharsets.UTF_8.encode(text));
    }

    private int oldest(Algorithm algorithm) {
        return spans.getOrDefault(algorithm.name(), FIRST).oldest();
    }
}
