package org.mora.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class XppautCommandsTest {
    @TempDir
    Path folder;

    private Path file(String text) throws IOException {
        return Files.writeString(folder.resolve("my model.ode"), text.replace(';', '\n'));
    }

    @Test
    void simulateTakesTheFilesTimesAndAddsItsAux() throws IOException {
        Path file =
                file("par Rate=1;x'=-rate*delay(x,1);init x=1;aux old=delay(x,1);@ t0=2,total=2,dt=.25,nout=2,delay=1");
        Run run = Run.of("simulate --set RATE=2", file).done();
        assertThat(run.header()).isEqualTo("t,x,old");
        assertThat(run.numbers("t")).containsExactly(2, 2.5, 3, 3.5, 4);
        assertThat(run.numbers("x")).containsExactly(new double[] {1, 1, 1, 0, -1}, within(1e-9));
        assertThat(run.numbers("old")).containsExactly(new double[] {0, 0, 1, 1, 1}, within(1e-9));
        assertThat(run.err()).containsOnlyOnce("my model.ode:3: the history of x is zero");
        assertThat(Run.of("simulate --from 0 --to 1 --every 1", file).done().numbers("t"))
                .containsExactly(0, 1);
    }

    @Test
    void ensembleTakesTheFilesStepAndTheTranslationGivesTheSame() throws IOException {
        Path file = file("x'=-x+w/1000;wiener w;x(0)=1;@ t0=1,total=1,dt=.5");
        Run run = Run.of("ensemble --method euler --paths 100", file).done();
        assertThat(run.numbers("t")).containsExactly(1, 1.5, 2);
        assertThat(run.last("x_mean")).isCloseTo(0.25, within(4e-4));
        Path translation = folder.resolve("m.mora");
        Run.of("convert", file, "--out", translation).done();
        assertThat(Run.of("convert", file).done().out()).isEqualTo(Files.readString(translation));
        assertThat(Run.of("ensemble --method euler --paths 100", translation)
                        .done()
                        .out())
                .isEqualTo(run.out());
    }

    @Test
    void aSweepMatchesNamesWhateverTheirCase() throws IOException {
        Path file = file("par R=1,Tau=1;X'=r*x*(1-delay(x,tau));x(0)=.5;@ delay=3");
        Run run = Run.of("chart --x r=1:2:2 --y TAU=0.5:1:2 --at x=1", file).done();
        for (int i = 0; i < 4; i++) {
            boolean stable = run.numbers("r")[i] * run.numbers("TAU")[i] < Math.PI / 2;
            assertThat(run.texts("state").get(i)).isEqualTo(stable ? "stable" : "unstable");
        }
    }

    @Test
    void convertRefusesWhatItCannotTranslate() throws IOException {
        Run.of("convert", file("x'=1;markov z 2")).isRefused("my model.ode:2:1", "Markov");
    }
}
