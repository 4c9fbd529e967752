package org.mora.cli.output;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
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

/** A file written under a temporary name. Unless it is committed it is removed, also when the program is stopped. */
final class Draft implements Closeable {
    private static final Set<Path> OPEN = new HashSet<>();
    private static boolean stopping;

    static {
        Runtime.getRuntime().addShutdownHook(new Thread(Draft::removeAll));
    }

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
        written = target.resolveSibling(".mora-" + Long.toHexString(new Random().nextLong()) + ".tmp");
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

    /** Gives the file its name, and says whether it did: what went to a pipe or a device has none. */
    boolean commitAs(Path name) throws IOException {
        stream.close();
        if (written.equals(target)) {
            return false;
        }
        synchronized (OPEN) {
            awaitExitIfStopping();
            PosixFileAttributeView view = Files.getFileAttributeView(written, PosixFileAttributeView.class);
            if (view != null && Files.exists(name)) {
                var permissions = Files.getPosixFilePermissions(name);
                if (!permissions.equals(view.readAttributes().permissions())) {
                    view.setPermissions(permissions);
                }
            }
            Files.move(written, name, StandardCopyOption.ATOMIC_MOVE);
        }
        return true;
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
