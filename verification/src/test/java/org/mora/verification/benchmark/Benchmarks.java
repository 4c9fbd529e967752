package org.mora.verification.benchmark;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Runs each workload in a JVM of its own, so that none inherits another's compiled code, and prints one table. */
public final class Benchmarks {
    private static final int FAILED = 1;
    private static final int BAD_INPUT = 2;
    private static final int DISAGREED = 3;
    private static final String CHILD = "mora.benchmark.workload";
    private static final Map<String, Workload> WORKLOADS = new LinkedHashMap<>();

    private record Workload(String heap, Consumer<Scoreboard> body) {}

    static {
        WORKLOADS.put("ensemble", new Workload("128m", NoiseWorkloads::ensemble));
        WORKLOADS.put("auto", new Workload("128m", NoiseWorkloads::automatic));
        WORKLOADS.put("ring", new Workload("128m", NoiseWorkloads::ring));
        WORKLOADS.put("jumps", new Workload("128m", NoiseWorkloads::jumps));
        WORKLOADS.put("trajectory", new Workload("128m", AnalysisWorkloads::trajectory));
        WORKLOADS.put("chart", new Workload("128m", AnalysisWorkloads::chart));
        WORKLOADS.put("hopf", new Workload("128m", AnalysisWorkloads::hopf));
        WORKLOADS.put("map", new Workload("128m", AnalysisWorkloads::map));
        WORKLOADS.put("welch", new Workload("512m", AnalysisWorkloads::welch));
        WORKLOADS.put("start", new Workload("128m", ColdWorkloads::start));
        WORKLOADS.put("study", new Workload("128m", ColdWorkloads::study));
        WORKLOADS.put("scaling", new Workload("128m", Scaling::all));
    }

    private Benchmarks() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        PrintStream out = new PrintStream(System.out, true, StandardCharsets.UTF_8);
        String one = System.getProperty(CHILD);
        System.exit(one == null ? runAll(List.of(arguments), out) : runHere(one, out));
    }

    private static int runAll(List<String> names, PrintStream out) throws IOException, InterruptedException {
        if (!WORKLOADS.keySet().containsAll(names)) {
            System.err.println("usage: ./benchmark [workload...]\nThe workloads are "
                    + String.join(", ", WORKLOADS.keySet()) + ".");
            return BAD_INPUT;
        }
        out.println(machine() + "\n\n" + Scoreboard.HEADER);
        int status = 0;
        for (String name : names.isEmpty() ? WORKLOADS.keySet() : names) {
            Process child = new ProcessBuilder(
                            Path.of(System.getProperty("java.home"), "bin", "java")
                                    .toString(),
                            "-Xmx" + WORKLOADS.get(name).heap(),
                            "-D" + CHILD + "=" + name,
                            "-cp",
                            System.getProperty("java.class.path"),
                            Benchmarks.class.getName())
                    .inheritIO()
                    .start();
            status = Math.max(status, child.waitFor());
        }
        return status;
    }

    private static int runHere(String name, PrintStream out) {
        Scoreboard board = new Scoreboard(out);
        try {
            WORKLOADS.get(name).body().accept(board);
            return 0;
        } catch (Agreement.Broken disagreement) {
            board.remark(name, "**the answers disagree:** " + disagreement.getMessage());
            return DISAGREED;
        } catch (RuntimeException failure) {
            board.remark(name, "**failed:** " + failure);
            failure.printStackTrace();
            return FAILED;
        }
    }

    private static String machine() throws IOException {
        Path description = Path.of("/proc/cpuinfo");
        List<String> lines = Files.isReadable(description) ? Files.readAllLines(description) : List.of();
        String processor = lines.stream()
                .filter(line -> line.startsWith("model name"))
                .map(line -> line.substring(line.indexOf(':') + 1).strip())
                .findFirst()
                .orElse(System.getProperty("os.arch"));
        String vectors = Stream.of("avx512f", "avx2")
                .filter(flag -> lines.stream().anyMatch(line -> line.contains(" " + flag + " ")))
                .map(flag -> " with " + flag.toUpperCase(Locale.ROOT))
                .findFirst()
                .orElse("");
        return processor + vectors + ", " + Runtime.getRuntime().availableProcessors() + " processors, "
                + System.getProperty("os.name") + ", JDK " + System.getProperty("java.version") + ":";
    }
}
