package org.mora.cli.checkpoint;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mora.cli.output.OutputException;
import org.mora.solver.InvalidInputException;
import org.mora.solver.internal.work.Venue;
import org.mora.solver.internal.work.Workload;

/**
 * A venue that records what another one finishes, and skips what is already recorded. The folder holds a text file that
 * names the format and the job, and a {@link Journal} for each of the job's workloads. Nothing is written until the
 * first workload starts, so a command that is refused leaves no checkpoint behind.
 */
public final class Checkpoint implements Venue, AutoCloseable {
    private static final String HEADING = "Mora checkpoint, format ";
    private static final int FORMAT = 1;
    private static final long NANOS_BETWEEN_TOTALS = 1_000_000_000;

    /** Saving totals may take at most this part of the time. */
    private static final int WORK_PER_SAVE = 20;

    private final Path folder;
    private final String identity;
    private final Venue inner;
    private final Consumer<String> notes;
    private @Nullable FileChannel lock;
    private int stage;

    public Checkpoint(Path folder, String identity, Venue inner, Consumer<String> notes) {
        this.folder = folder;
        this.identity = identity;
        this.inner = inner;
        this.notes = notes;
        if (Files.exists(folder) && !Files.isDirectory(folder)) {
            throw refusal("it is a file. Name a folder");
        }
        requireSameJob();
    }

    @Override
    public <T> void run(Workload<T> work, int first) {
        open();
        try (Journal journal = new Journal(folder.resolve("mora-pieces-" + ++stage), work.shape())) {
            if (!journal.shape().equals(work.shape())) {
                throw refusal("it holds " + journal.shape() + ", but this command makes " + work.shape()
                        + ". Give the same output options as before, or another folder");
            }
            Workload.Totals totals = work.totals();
            int done = journal.replay(bytes -> {
                if (totals == null) {
                    work.merge().accept(work.codec().decode(bytes));
                } else {
                    totals.restore(new DataInputStream(new ByteArrayInputStream(bytes)));
                }
            });
            if (done > 0) {
                notes.accept("resumed from " + folder + ", which had " + done + " of " + work.count() + " pieces");
            }
            inner.run(work.withMerge(new Recorder<>(work, journal, done)), done);
        } catch (IOException e) {
            throw new OutputException(folder.toString(), e);
        }
    }

    private final class Recorder<T> implements Consumer<T> {
        private final Workload<T> work;
        private final Journal journal;
        private int done;
        private long nextSave = System.nanoTime();

        Recorder(Workload<T> work, Journal journal, int done) {
            this.work = work;
            this.journal = journal;
            this.done = done;
        }

        @Override
        public void accept(T result) {
            done++;
            Workload.Totals totals = work.totals();
            try {
                if (totals == null) {
                    journal.append(done, work.codec().encode(result));
                }
                work.merge().accept(result);
                long now = System.nanoTime();
                if (totals != null && (now - nextSave >= 0 || done == work.count())) {
                    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
                    totals.save(new DataOutputStream(bytes));
                    journal.replace(done, bytes.toByteArray());
                    nextSave = now + Math.max(NANOS_BETWEEN_TOTALS, WORK_PER_SAVE * (System.nanoTime() - now));
                }
            } catch (IOException e) {
                throw new OutputException(folder.toString(), e);
            }
        }
    }

    private void open() {
        if (lock != null) {
            return;
        }
        try {
            Files.createDirectories(folder);
            lock = FileChannel.open(folder.resolve("mora-lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            if (lock.tryLock() == null) {
                throw refusal("another run is using it. Wait for that one, or give another folder");
            }
            if (!requireSameJob()) {
                Journal.writeWhole(
                        jobFile(),
                        ByteBuffer.wrap((HEADING + FORMAT + "\n" + identity).getBytes(StandardCharsets.UTF_8)));
            }
        } catch (IOException e) {
            throw refusal("it cannot be written to. Choose another place");
        }
    }

    /** Says whether the folder has a job yet. */
    private boolean requireSameJob() {
        if (!Files.exists(jobFile())) {
            if (Files.exists(folder.resolve("mora-pieces-1"))) {
                throw refusal("its file " + jobFile().getFileName()
                        + " is missing, so its job is unknown. Give another folder");
            }
            return false;
        }
        String[] parts;
        try {
            parts = new String(Files.readAllBytes(jobFile()), StandardCharsets.UTF_8)
                    .replace("\r\n", "\n")
                    .split("\n", 2);
        } catch (IOException e) {
            throw refusal("it cannot be read. Check its permissions");
        }
        if (parts.length < 2 || !parts[0].equals(HEADING + FORMAT)) {
            throw refusal(
                    parts[0].matches(HEADING + "\\d+") && parts.length == 2
                            ? "it has format " + parts[0].substring(HEADING.length()) + ", and this Mora reads up to "
                                    + FORMAT + ". Use a newer Mora"
                            : "its file " + jobFile().getFileName() + " is damaged. Give another folder");
        }
        if (!parts[1].equals(identity)) {
            throw refusal("it belongs to a different job, which " + jobFile()
                    + " describes. Give the same model and options, or another folder");
        }
        return true;
    }

    private Path jobFile() {
        return folder.resolve("mora-job.txt");
    }

    private InvalidInputException refusal(String cause) {
        return new InvalidInputException("cannot use the checkpoint " + folder + ": " + cause);
    }

    @Override
    public void close() {
        try {
            if (lock != null) {
                lock.close();
            }
        } catch (IOException e) {
            throw new OutputException(folder.toString(), e);
        }
    }
}
