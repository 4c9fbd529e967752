package org.mora.cli.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.IntConsumer;
import org.junit.jupiter.api.Test;
import org.mora.solver.Progress;

class TerminalTest {
    private final ByteArrayOutputStream err = new ByteArrayOutputStream();

    private static Table counting(int count, IntConsumer afterRow) {
        return new Table(List.of("i", "root"), rows -> {
            for (int i = 0; i < count; i++) {
                rows.add(i).add(Math.sqrt(i)).endRow();
                afterRow.accept(i);
            }
        });
    }

    @Test
    void rowsLeaveWholeAndWhileTheTableIsStillBeingMade() {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        new Terminal(out, err, false).print(counting(20_000, i -> {
            if (i > 0 && i % 4000 == 0) {
                String soFar = out.toString(StandardCharsets.UTF_8);
                assertThat(soFar).endsWith("\n");
                assertThat(soFar.lines().count()).isGreaterThan(i - 2000);
            }
        }));
        assertThat(out.toString(StandardCharsets.UTF_8)).hasLineCount(20_001);
    }

    @Test
    void onOneScreenNotesFollowTheRows() {
        Terminal terminal = new Terminal(err, err, false);
        terminal.print(counting(2, i -> terminal.note("row " + i)));
        assertThat(err.toString(StandardCharsets.UTF_8)).isEqualTo("i,root\n0,0\n1,1\nnote: row 0\nnote: row 1\n");
    }

    @Test
    void aClosedPipeStopsTheWorkAndIsToldFromAFullDisk() throws IOException {
        Pipe pipe = Pipe.open();
        pipe.source().close();
        Table endless = counting(Integer.MAX_VALUE, i -> {});
        try (OutputStream closed = Channels.newOutputStream(pipe.sink())) {
            assertThatThrownBy(() -> new Terminal(closed, err, false).print(endless))
                    .isInstanceOfSatisfying(
                            OutputException.class,
                            e -> assertThat(e.isClosedPipe()).isTrue());
        }
        OutputStream full = new OutputStream() {
            @Override
            public void write(int b) throws IOException {
                throw new IOException("No space left on device");
            }
        };
        assertThatThrownBy(() -> new Terminal(full, err, false).print(endless))
                .hasMessageStartingWith("cannot write standard output (no space left on device)")
                .isInstanceOfSatisfying(
                        OutputException.class, e -> assertThat(e.isClosedPipe()).isFalse());
    }

    @Test
    void theBarAppearsOnlyForLongWorkAndLeavesNoTrace() {
        long[] now = {0};
        Progress progress =
                new ProgressBar(new PrintStream(err, true, StandardCharsets.UTF_8), () -> now[0]).start("chart");
        now[0] = 300_000_000;
        progress.reached(0.1);
        assertThat(err.size()).isZero();
        now[0] = 2_000_000_000;
        progress.reached(0.25);
        String line = "chart [######..................] 25%, 6 s left";
        progress.reached(1);
        assertThat(err.toString(StandardCharsets.UTF_8))
                .isEqualTo("\r" + line + "\r" + " ".repeat(line.length()) + "\r");
    }

    @Test
    void withoutABarLongWorkIsAnnouncedOnce() {
        long[] now = {0};
        Progress progress = new Forecast("chart", new PrintStream(err, true, StandardCharsets.UTF_8), () -> now[0]);
        now[0] = 1_000_000_000L;
        progress.reached(1e-6);
        now[0] = 12_000_000_000L;
        progress.reached(0.5);
        assertThat(err.size()).isZero();
        progress.reached(0.001);
        progress.reached(0.002);
        assertThat(err.toString(StandardCharsets.UTF_8)).isEqualTo("note: chart needs about 3 h more at this pace\n");
    }
}
