package org.mora.cli.checkpoint;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.mora.cli.output.OutputException;
import org.mora.solver.InvalidInputException;
import org.mora.solver.internal.work.PieceSet;
import org.mora.solver.internal.work.Venue;
import org.mora.solver.internal.work.Workload;

/**
 * A venue that records what another one finishes, and skips what is already recorded. The folder holds a text file that
 * names the format and the job, and a {@link Journal} and a {@link VersionRecord} for each of the job's workloads.
 * Nothing is written until the first workload starts, so a command that is refused leaves no checkpoint behind.
 */
@SuppressWarnings("exports") // What names an internal type serves Mora alone.
public final class Checkpoint implements Venue, AutoCloseable {
    private static final String HEADING = "Mora checkpoint, format ";
    private static final Pattern FIRST_LINE = Pattern.compile(HEADING + "([1-9]\\d{0,5})");

    /** Format 2 added the versions of algorithms and the kinds of failures. A folder of format 1 is valid as format 2. */
    private static final int FORMAT = 2;

    /** The work that a crash may lose. */
    private static final long NANOS_BETWEEN_TOTALS = 1_000_000_000;

    /** Saving totals may take at most this part of the time. */
    private static final int WORK_PER_SAVE = 20;

    private final Path folder;
    private final String identity;
    private final Venue inner;
    private final Consumer<String> notes;
    private final Locking locking;
    private @Nullable FileChannel lock;
    private int stage;

    /** Takes a file's lock. Gives null if another process has it, and fails if the file system has no locks. */
    @FunctionalInterface
    interface Locking {
        @Nullable
        FileLock tryLock(FileChannel file) throws IOException;
    }

    public Checkpoint(Path folder, String identity, Venue inner, Consumer<String> notes) {
        this(folder, identity, inner, notes, FileChannel::tryLock);
    }

    Checkpoint(Path folder, String identity, Venue inner, Consumer<String> notes, Locking locking) {
        this.locking = locking;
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
        stage++;
        try {
            // Read first, since a newer version may also cut the work differently.
            VersionRecord versions = new VersionRecord(
                    folder.resolve("mora-versions-" + stage), work.job().algorithms(), this::refusal);
            try (Journal journal = new Journal(
                    folder.resolve("mora-pieces-" + stage), work.pieces().shape())) {
                int done = resume(work, journal, versions);
                if (done < work.pieces().count()) {
                    versions.extend(done > 0);
                }
                inner.run(work.withMerge(new Recorder<>(work, journal, done)), done);
            }
        } catch (IOException e) {
            throw new OutputException(folder.toString(), e);
        }
    }

    @Override
    public boolean resumesFirstVersions() {
        Path pieces = folder.resolve("mora-pieces-" + (stage + 1));
        try {
            return Journal.holdsPieces(pieces)
                    && VersionRecord.startsAtFirstVersions(folder.resolve("mora-versions-" + (stage + 1)));
        } catch (IOException e) {
            throw refusal("it cannot be read. Check its permissions");
        }
    }

    /** Merges the recorded pieces, and returns their number. */
    private <T> int resume(Workload<T> work, Journal journal, VersionRecord versions) throws IOException {
        PieceSet<T> pieces = work.pieces();
        if (!journal.shape().equals(pieces.shape())) {
            throw refusal("it holds " + journal.shape() + ", but this command makes " + pieces.shape()
                    + ". Give the same output options as before, or another folder");
        }
        // Said before the merging, which a recorded failure would end.
        if (journal.hasPieces()) {
            versions.corrections()
                    .forEach(correction -> notes.accept("the checkpoint " + folder + " holds " + correction
                            + ". They are used as they are; give another folder to compute them again"));
        }
        Workload.Totals totals = work.totals();
        int done = journal.replay(bytes -> {
            if (totals == null) {
                work.merge().accept(pieces.codec().decode(bytes));
            } else {
                totals.restore(new DataInputStream(new ByteArrayInputStream(bytes)));
            }
        });
        if (done > 0) {
            notes.accept("resumed from " + folder + ", which had " + done + " of " + pieces.count() + " pieces");
        }
        return done;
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
                    journal.append(done, work.pieces().codec().encode(result));
                }
                work.merge().accept(result);
                long now = System.nanoTime();
                if (totals != null
                        && (now - nextSave >= 0 || done == work.pieces().count())) {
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
            claim(lock);
            // An older Mora would add pieces without recording their version, so the new format shuts it out.
            if (requireSameJob() < FORMAT) {
                Journal.writeWhole(jobFile(), StandardCharsets.UTF_8.encode(HEADING + FORMAT + "\n" + identity));
            }
        } catch (IOException e) {
            throw refusal("it cannot be written to. Choose another place");
        }
    }

    private void claim(FileChannel file) {
        boolean taken;
        try {
            taken = locking.tryLock(file) == null;
        } catch (OverlappingFileLockException byThisProcess) {
            taken = true;
        } catch (IOException | UnsupportedOperationException noLocks) {
            // Lustre and NFS are often mounted without locks.
            notes.accept("the file system of " + folder + " gives no locks, so Mora cannot tell whether another run is"
                    + " using that checkpoint. See that only one does");
            return;
        }
        if (taken) {
            throw refusal("another run is using it. Wait for that one, or give another folder");
        }
    }

    /** Returns the folder's format, or zero if it has no job yet. */
    private int requireSameJob() {
        if (!Files.exists(jobFile())) {
            if (Files.exists(folder.resolve("mora-pieces-1"))) {
                throw refusal("its file " + jobFile().getFileName()
                        + " is missing, so its job is unknown. Give another folder");
            }
            return 0;
        }
        String[] parts;
        try {
            parts = new String(Files.readAllBytes(jobFile()), StandardCharsets.UTF_8)
                    .replace("\r\n", "\n")
                    .split("\n", 2);
        } catch (IOException e) {
            throw refusal("it cannot be read. Check its permissions");
        }
        Matcher heading = FIRST_LINE.matcher(parts[0]);
        if (parts.length < 2 || !heading.matches()) {
            throw refusal("its file " + jobFile().getFileName() + " is damaged. Give another folder");
        }
        int format = Integer.parseInt(heading.group(1));
        if (format > FORMAT) {
            throw refusal("it has format " + format + ", and this Mora reads up to " + FORMAT + ". Use a newer Mora");
        }
        if (!parts[1].equals(identity)) {
            throw refusal("it belongs to a different job, which " + jobFile()
                    + " describes. Give the same model and options, or another folder");
        }
        return format;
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
