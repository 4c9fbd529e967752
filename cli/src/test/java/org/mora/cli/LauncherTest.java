package org.mora.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The launcher script, in a small checkout with stand-ins for Java and Maven. */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
    @TempDir
    Path folder;

    private Path checkout;
    private Path source;

    @BeforeEach
    void makeCheckout() throws IOException {
        checkout = folder.resolve("a checkout");
        source = write(checkout.resolve("cli/src/main/A.java"), "class A {}");
        write(checkout.resolve("pom.xml"), "");
        write(checkout.resolve("cli/pom.xml"), "");
        write(checkout.resolve("mora"), Files.readString(Path.of("../mora")));
        Files.createSymbolicLink(folder.resolve("link"), Path.of("a checkout/mora"));
        java("17.0.1");
        write(folder.resolve("tools/bin/mvn"), """
                #!/bin/sh
                echo chatter
                echo built >>builds
                sleep 0.1
                if grep -rq broken cli/src; then echo '[ERROR] A.java is broken'; exit 1; fi
                mkdir -p cli/target/launcher/lib
                touch cli/target/launcher/a.jar cli/target/launcher/lib/b.jar
                """);
    }

    private void java(String version) throws IOException {
        write(folder.resolve("tools/bin/java"), """
                #!/bin/sh
                case "$*" in
                  -version) echo 'openjdk version "VERSION"' >&2 ;;
                  --list-modules) echo jdk.compiler ;;
                  *) printf '<%s>' "$@" ;;
                esac
                """.replace("VERSION", version));
    }

    private static Path write(Path file, String text) throws IOException {
        Files.createDirectories(file.getParent());
        assertThat(Files.writeString(file, text).toFile().setExecutable(true)).isTrue();
        return file;
    }

    private Process start() throws IOException {
        ProcessBuilder builder = new ProcessBuilder("./link", "roots", "two words", "*").directory(folder.toFile());
        builder.environment().put("JAVA_HOME", folder.resolve("tools").toString());
        builder.environment().put("JAVA_OPTS", "-Xmx1g -ea");
        builder.environment().put("PATH", folder.resolve("tools/bin") + ":" + System.getenv("PATH"));
        return builder.start();
    }

    private static Run finish(Process process) throws IOException, InterruptedException {
        if (!process.waitFor(60, TimeUnit.SECONDS)) {
            process.destroyForcibly();
            throw new AssertionError("the launcher hangs");
        }
        return new Run(
                process.exitValue(),
                new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8),
                new String(process.getErrorStream().readAllBytes(), StandardCharsets.UTF_8));
    }

    private int builds() throws IOException {
        return Files.readAllLines(checkout.resolve("builds")).size();
    }

    @Test
    void concurrentFirstUsesBuildOnceAndPassOnTheirArguments() throws Exception {
        for (Process process : List.of(start(), start(), start())) {
            assertThat(finish(process).done().out())
                    .startsWith("<-X")
                    .contains("<-Xmx1g><-ea>")
                    .endsWith("<org.mora.cli.Main><roots><two words><*>");
        }
        assertThat(finish(start()).done().err()).isEmpty();
        assertThat(builds()).isEqualTo(1);
    }

    @Test
    void aChangedOrDeletedSourceIsRebuilt() throws Exception {
        finish(start()).done();
        write(source, "class B {}");
        finish(start()).done();
        Files.delete(source);
        finish(start()).done();
        assertThat(builds()).isEqualTo(3);
    }

    @Test
    void theLockOfADeadProcessIsTakenOver() throws Exception {
        Process dead = new ProcessBuilder("true").start();
        dead.waitFor();
        Path home = Files.createDirectories(checkout.resolve("target/launcher"));
        Files.createSymbolicLink(home.resolve("lock"), Path.of(Long.toString(dead.pid())));
        finish(start()).done();
        assertThat(home.toFile().list()).noneMatch(name -> name.startsWith("lock"));
    }

    @Test
    void aFailedBuildRunsNothing() throws Exception {
        finish(start()).done();
        write(source, "broken");
        Run run = finish(start());
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).contains("A.java is broken", "build.log");
    }

    @Test
    void anOldOrMissingJavaIsNamed() throws Exception {
        java("1.8.0_402");
        assertThat(finish(start()).err()).contains("older than Java 17", "Install");
        Files.delete(folder.resolve("tools/bin/java"));
        assertThat(finish(start()).err()).contains("JAVA_HOME", "no bin/java");
    }
}
