package org.mora.cli.output;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.AccessMode;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.HashSet;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;

/**
 * A file written under a temporary name, forced to the disk and then renamed, so that a crash leaves the old file or
 * the whole new one. An unfinished draft is removed, also when the program is stopped.
 */
final class Draft implements Closeable {
    private static final Set<Path> OPEN = new HashSet<>();
    private static boolean stopping;

    static {
        Runtime.getRuntime().addShutdownHook(new Thread(Draft::removeAll));
    }

    private final String tag = Long.toHexString(new Random().nextLong());
    private final Path target;
    private final Path written;
    private final OutputStream stream;

    Draft(Path path) throws IOException {
        if (isDevice(path)) {
            target = path;
            written = path;

            stream = new BufferedOutputStream(Files.newOutputStream(path));
            return;
        }
        // A link stays a link: the file behind it is the one replaced.
        target = Files.exists(path) ? path.toRealPath() : path;
        written = target.resolveSibling(".mora-" + tag + ".tmp");
        synchronized (OPEN) {
            awaitExitIfStopping();
            stream = new BufferedOutputStream(Files.newOutputStream(written, StandardOpenOption.CREATE_NEW));
            OPEN.add(written);
        }
    }

    /** Fails if a draft of this file would, and changes nothing. */
    static void probe(Path path) throws IOException {
        try {
            path.getFileSystem().provider().checkAccess(path, AccessMode.WRITE);
        } catch (NoSuchFileException absent) {
            // A new file needs only its folder, which the draft tries.
        }
        if (!isDevice(path)) {
            new Draft(path).close();
        }
    }

    OutputStream stream() {
        return stream;
    }

    void commit() throws IOException {
        commitAs(target);
    }

    /**
     * Gives the file its name, and says whether it did: what went to a pipe or a device has none.
     *
     * @throws OutputException if the name cannot be taken; the file is then kept, and the message says where
     */
    boolean commitAs(Path name) throws IOException {
        stream.close();
        if (written.equals(target)) {
            return false;
        }
        try (FileChannel file = FileChannel.open(written, StandardOpenOption.WRITE)) {
            file.force(true);
        }
        synchronized (OPEN) {
            awaitExitIfStopping();
            OPEN.remove(written);
            try {
                takePermissionsOf(name);
                Files.move(written, name, StandardCopyOption.ATOMIC_MOVE);
            } catch (IOException e) {
                throw new OutputException(name, keepBeside(name), e);
            }
        }
        return true;
    }

    private void takePermissionsOf(Path old) throws IOException {
        PosixFileAttributeView view = Files.getFileAttributeView(written, PosixFileAttributeView.class);
        if (view != null && Files.isRegularFile(old)) {
            var permissions = Files.getPosixFilePermissions(old);
            if (!permissions.equals(view.readAttributes().permissions())) {
                view.setPermissions(permissions);
            }
        }
    }

    /** The draft's own name is hidden and has the wrong ending, so it is the last resort. */
    private Path keepBeside(Path name) {
        try {
            return Files.move(written, name.resolveSibling("new-" + tag + "-" + name.getFileName()));
        } catch (IOException e) {
            return written;
        }
    }

    @Override
    public void close() throws IOException {
        try {
            stream.close();
        } finally {
            synchronized (OPEN) {
                if (OPEN.remove(written)) {
                    Files.deleteIfExists(written);
                }
            }
        }
    }

    private static boolean isDevice(Path path) {
        return Files.exists(path) && !Files.isRegularFile(path);
    }

    /** Once the drafts are removed the program is about to end, and must neither make another nor report their loss. */
    private static void awaitExitIfStopping() {
        while (stopping) {
            LockSupport.park();
        }
    }

    private static void removeAll() {
        synchronized (OPEN) {
            stopping = true;
            OPEN.forEach(path -> path.toFile().delete());
        }
    }
}
