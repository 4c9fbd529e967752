package org.mora.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.spark.launcher.JavaModuleOptions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The shaded jar, submitted to a Spark whose two executors are processes of their own on the loopback interface. */
@Timeout(300)
class SparkTest {
    private static final Path JAR = Path.of("target/mora-spark.jar").toAbsolutePath();
    private static final Path SPARK = Path.of("target/spark").toAbsolutePath();
    private static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin", "java").toString();

    @TempDir
    Path folder;

    private record Result(int status, String out, String err) {}

    @BeforeAll
    static void markAsARelease() throws IOException {
        Files.writeString(SPARK.resolve("RELEASE"), "");
    }

    private Process start(List<String> launcher, String line) throws IOException {
        List<String> command = new ArrayList<>(List.of(JAVA));
        command.addAll(launcher);
        command.addAll(List.of(line.split(" ")));
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectOutput(folder.resolve("out").toFile())
                .redirectError(folder.resolve("err").toFile());
        builder.environment()
                .putAll(Map.of(
                        "SPARK_HOME",
                        SPARK.toString(),
                        "SPARK_SCALA_VERSION",
                        "2.13",
                        "SPARK_LOCAL_IP",
                        "127.0.0.1",
                        "SPARK_LOCAL_HOSTNAME",
                        "127.0.0.1",
                        "JAVA_HOME",
                        System.getProperty("java.home")));
        return builder.start();
    }

    private Process submit(String line, String... settings) throws IOException {
        List<String> launcher =
                new ArrayList<>(List.of(JavaModuleOptions.defaultModuleOptions().split(" ")));
        launcher.addAll(List.of(
                "-XX:TieredStopAtLevel=1",
                "-cp",
                SPARK + "/jars/*",
                "org.apache.spark.deploy.SparkSubmit",
                "--master",
                "local-cluster[2,1,512]",
                "--conf",
                "spark.executor.memory=512m",
                "--conf",
                "spark.ui.enabled=false",
                "--conf",
                "spark.local.dir=" + folder));
        for (String setting : settings) {
            launcher.addAll(List.of("--conf", setting));
        }
        launcher.add(JAR.toString());
        return start(launcher, line);
    }

    private Result finish(Process process) throws IOException, InterruptedException {
        try {
            return new Result(
                    process.waitFor(),
                    Files.readString(folder.resolve("out")),
                    Files.readString(folder.resolve("err")));
        } finally {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly();
        }
    }

    private Result onThreads(String line) throws IOException, InterruptedException {
        return finish(start(List.of("-cp", JAR.toString(), "org.mora.cli.Main"), line));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "chart holling3 --x tau=0:1:8 --y a=0:10:8 --attractors",
                "coherence holling3 --x tau=0.1:0.8:3 --y a=1:3:2 --size 1000 --simulate --paths 16"
            })
    void aSweepGivesTheSameBytes(String line) throws IOException, InterruptedException {
        Result spark = finish(submit(line));
        assertThat(spark.status()).as(spark.err()).isZero();
        assertThat(spark.err()).contains("progress: ");
        assertThat(spark.out()).isEqualTo(onThreads(line).out()).hasSizeGreaterThan(100);
    }

    @Test
    void aClusterThatSetsKryoGivesTheSameBytes() throws IOException, InterruptedException {
        String line = "ensemble holling3 --to 2 --every 1 --paths 2000 --size 100 --quantiles 0.5";
        Result spark = finish(submit(
                line,
                "spark.serializer=org.apache.spark.serializer.KryoSerializer",
                "spark.kryo.registrationRequired=true"));
        assertThat(spark.status()).as(spark.err()).isZero();
        assertThat(spark.out()).isEqualTo(onThreads(line).out()).hasSizeGreaterThan(100);
    }

    @Test
    void anEnsembleSurvivesTheLossOfAnExecutorAndLeavesACheckpoint() throws IOException, InterruptedException {
        String line = "ensemble holling3 --to 100 --every 10 --paths 40000 --size 100 --dt 0.01 --extinction";
        Process driver = submit(line + " --checkpoint kept");
        while (driver.isAlive() && !Files.readString(folder.resolve("err")).contains("progress: ")) {
            Thread.sleep(10);
        }
        ProcessHandle executor = driver.children()
                .filter(child -> child.info().command().orElse("").endsWith("java"))
                .findFirst()
                .orElseThrow();
        assertThat(executor.destroyForcibly()).isTrue();
        Result spark = finish(driver);
        assertThat(spark.status()).as(spark.err()).isZero();
        assertThat(spark.err()).containsSubsequence("progress: ", "Lost executor", "progress: ");
        assertThat(spark.out()).isEqualTo(onThreads(line).out());
        Result resumed = onThreads(line + " --checkpoint kept");
        assertThat(resumed.err()).containsPattern("had (\\d+) of \\1 ");
        assertThat(resumed.out()).isEqualTo(spark.out());
    }

    @Test
    void aNumericalFailureIsReportedAsOnOneMachine() throws IOException, InterruptedException {
        Files.writeString(folder.resolve("runaway.mora"), "state x = 1\nnoise W\nx' = x^2 + 0.01*W\n");
        String line = "ensemble runaway.mora --to 5 --every 0.25 --paths 1000 --dt 0.01";
        Result spark = finish(submit(line));
        Result threads = onThreads(line);
        assertThat(spark.status()).isEqualTo(1);
        assertThat(spark.out()).isEqualTo(threads.out()).contains("\n0.75,");
        assertThat(spark.err()).contains(threads.err()).doesNotContain("Lost task");
    }

    @Test
    void aBadModelIsRefusedBeforeSparkStarts() throws IOException, InterruptedException {
        Files.writeString(folder.resolve("bad.mora"), "state x = 1\nx' = -y\n");
        Result spark = finish(submit("ensemble bad.mora --to 1"));
        assertThat(spark.status()).isEqualTo(2);
        assertThat(spark.err()).contains("bad.mora:2").doesNotContain("SparkContext");
    }
}
