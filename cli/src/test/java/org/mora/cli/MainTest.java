package org.mora.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.mora.cli.internal.Failures;
import org.mora.cli.internal.commands.Commands;
import org.mora.cli.internal.options.Values;
import org.mora.cli.output.Terminal;

class MainTest {
    @TempDir
    Path folder;

    static Set<String> commands() {
        return Commands.names();
    }

    @ParameterizedTest
    @MethodSource("commands")
    void everyCommandIsListedAndHasHelpWithAnExampleThatParses(String command) {
        assertThat(Run.of("--help").done().out()).contains("\n  " + command + " ");
        String help = Run.of(command + " --help").done().out();
        assertThat(help)
                .contains("Usage: mora " + command, "--seed", "--threads")
                .isEqualTo(Run.of("help " + command).out());
        String example = help.substring(help.indexOf("Example:"))
                .lines()
                .skip(1)
                .findFirst()
                .orElseThrow()
                .strip();
        List<String> words = List.of(example.split(" "));
        assertThat(words).startsWith("mora", command);
        assertThat(Commands.parser(command).parse(words.subList(2, words.size())))
                .isInstanceOf(Commands.named(command));
    }

    @Test
    void noArgumentsGiveTheOverviewAsAnError() {
        Run run = Run.of("");
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("Usage: mora COMMAND");
        assertThat(Run.of("--version").done().out()).startsWith("mora ");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            ensmble holling3                              | Did you mean 'ensemble'?
            frobnicate                                    | The commands are
            --to 5 ensemble                               | the command comes first
            ensemble holling3 --too 5                     | Did you mean --to?
            ensemble holling3 --to 5 -paths 5             | Did you mean --paths?
            ensemble holling3 --to 5 --colour             | It has --
            ensemble holling3                             | needs --to TIME, since the model has no default
            ensemble --to 5                               | needs MODEL
            ensemble holling3 --to                        | needs --to TIME
            ensemble holling3 --to --paths 5              | needs --to TIME
            ensemble holling3 --to 5 6                    | '6' belongs to no option
            ensemble holling3 --to NaN                    | --to: 'NaN' is not a finite number
            ensemble holling3 --to 1e999                  | not a finite number
            ensemble holling3 --to 5d                     | not a finite number
            ensemble holling3 --to 0,5                    | decimals with a point
            ensemble holling3 --to -1                     | before the start
            ensemble holling3 --to 5 --paths 2.5          | --paths: '2.5' is not a whole number
            ensemble holling3 --to 5 --paths 0            | at least 1
            ensemble holling3 --to 5 --size -1            | above zero
            ensemble holling3 --to 5 --threads 0          | number of threads
            ensemble holling3 --to 5 --seed x             | --seed: 'x'
            ensemble holling3 --to 5 --method rk4         | Choose euler, pc
            ensemble holling3 --to 5 --out a.txt          | .csv or .json
            ensemble holling3 --to 5 --plot a.pdf         | .png or .svg
            ensemble holling3 --to 5 --out none/a.csv     | there is no folder
            ensemble holing3 --to 5                       | Did you mean 'holling3'?
            ensemble holling3 --to 5 --set tua=1          | Did you mean 'tau'?
            ensemble holling3 --to 5 --set tau=-1         | would read the future
            ensemble holling3 --to 5 --set a=0/0          | NaN
            ensemble holling3 --to 5 --set a=5,5          | --set
            """)
    void badInputGetsOneMessageWithARemedy(String line, String words) {
        Run.of(line).isRefused(words);
    }

    @Test
    void aMalformedModelIsShownWithItsLine() {
        Run.of("models", Run.model(folder, "param rate = 1;state x = 1;x' = -rte * x"))
                .isRefused("my model.mora", "x' = -rte * x", "^", "Did you mean 'rate'?");
    }

    @Test
    void aCatalogueModelCanBeSavedAndReadBack() {
        assertThat(Run.of("models").done().texts("name")).contains("holling3");
        Path copy = folder.resolve("copy.mora");
        assertThat(Run.of("models holling3 --out", copy).done().out()).isEmpty();
        assertThat(Run.of("models", copy).done().out())
                .contains("after tau")
                .isEqualTo(Run.of("models holling3").out());
    }

    @Test
    void faultsAndExhaustionAreExplainedWithoutATrace() {
        Map<Throwable, String> remedies = Map.of(
                new OutOfMemoryError(), "JAVA_OPTS=-Xmx",
                new StackOverflowError(), "JAVA_OPTS=-Xss",
                new IllegalStateException("odd"), "MORA_TRACE=1");
        remedies.forEach((failure, remedy) -> {
            ByteArrayOutputStream err = new ByteArrayOutputStream();
            assertThat(Failures.report(failure, new Terminal(OutputStream.nullOutputStream(), err, false)))
                    .isEqualTo(1);
            assertThat(err.toString(StandardCharsets.UTF_8)).contains(remedy).hasLineCount(1);
        });
    }

    @Test
    void numbersMayBeFormulas() {
        assertThat(Values.number("2*pi")).isEqualTo(2 * Math.PI);
        assertThat(Values.number("−1/4")).isEqualTo(-0.25);
        assertThat(Values.count("1e4")).isEqualTo(10_000);
        assertThat(Values.assignments("a=max(1,2), τ=if(a==1,a==2,3)"))
                .containsExactly("a=max(1,2)", " τ=if(a==1,a==2,3)");
    }
}
