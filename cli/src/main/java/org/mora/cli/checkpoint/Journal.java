package org.mora.cli.checkpoint;

import java.io.Closeable;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * A file of records. Each has the number of pieces that are done with it, the length of its bytes, those bytes, and a
 * CRC-32 of all three; numbers are big-endian and 32 bits wide. The first record is the workload's shape, in UTF-8. A
 * record that a crash has torn or a disk has damaged is dropped, with all after it, and so is computed again.
 */
final class Journal implements Closeable {
    private static final int HEAD = 2 * Integer.BYTES;

    /** Takes the bytes of one record. */
    @FunctionalInterface
    interface Reader {
        void accept(byte[] bytes) throws IOException;
    }

    private record SoundRecord(int done, byte[] bytes) {}

    private final Path path;
    private final String shape;
    private FileChannel channel;

    /** Opens the file, or starts one for this shape. */
    Journal(Path path, String newShape) throws IOException {
        this.path = path;
        channel = open();
        SoundRecord first = next();
        shape = first == null ? newShape : new String(first.bytes(), StandardCharsets.UTF_8);
        if (first == null) {
            channel.truncate(0);
            append(0, shape.getBytes(StandardCharsets.UTF_8));
        }
    }

    private Journal(Path path) throws IOException {
        this.path = path;
        shape = "";
        channel = FileChannel.open(path, StandardOpenOption.READ);
    }

    /** Whether there is such a file with a record after its shape. Nothing is written. */
    static boolean holdsPieces(Path path) throws IOException {
        if (!Files.exists(path)) {
            return false;
        }
        try (Journal journal = new Journal(path)) {
            return journal.next() != null && journal.hasPieces();
        }
    }

    String shape() {
        return shape;
    }

    boolean hasPieces() throws IOException {
        long start = channel.position();
        boolean found = next() != null;
        channel.position(start);
        return found;
    }

    /** Passes on every sound record, and returns how many pieces they cover. */
    int replay(Reader reader) throws IOException {
        int done = 0;
        for (SoundRecord entry = next(); entry != null; entry = next()) {
            reader.accept(entry.bytes());
            done = entry.done();
        }
        channel.truncate(channel.position());
        return done;
    }

    void append(int done, byte[] bytes) throws IOException {
        writeAll(channel, framed(done, bytes));
    }

    /** Makes this the only record after the shape. */
    void replace(int done, byte[] bytes) throws IOException {
        channel.close();
        writeWhole(path, framed(0, shape.getBytes(StandardCharsets.UTF_8)), framed(done, bytes));
        channel = open().position(Files.size(path));
    }

    /** Leaves either the old file or the whole new one. */
    static void writeWhole(Path path, ByteBuffer... parts) throws IOException {
        Path draft = path.resolveSibling(path.getFileName() + ".new");
        try {
            try (FileChannel out = FileChannel.open(
                    draft, StandardOpenOption.CREATE, StandardOpenOption.WRITE, StandardOpenOption.TRUNCATE_EXISTING)) {
                for (ByteBuffer part : parts) {
                    writeAll(out, part);
                }
                out.force(true);
            }
            Files.move(draft, path, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    private FileChannel open() throws IOException {
        return FileChannel.open(path, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE);
    }

    /** The record at the position, which moves past it; null, with no move, if there is no sound one. */
    private @Nullable SoundRecord next() throws IOException {
        long start = channel.position();
        long room = channel.size() - start - HEAD - Integer.BYTES;
        if (room >= 0) {
            DataInputStream in = new DataInputStream(Channels.newInputStream(channel));
            int done = in.readInt();
            int length = in.readInt();
            if (length >= 0 && length <= room) {
                byte[] bytes = in.readNBytes(length);
                if (in.readInt() == framed(done, bytes).getInt(HEAD + length)) {
                    return new SoundRecord(done, bytes);
                }
            }
        }
        channel.position(start);
        return null;
    }

    private static ByteBuffer framed(int done, byte[] bytes) {
        ByteBuffer frame = ByteBuffer.allocate(HEAD + bytes.length + Integer.BYTES)
                .putInt(done)
                .putInt(bytes.length)
                .put(bytes);
        CRC32 sum = new CRC32();
        sum.update(frame.duplicate().flip());
        return frame.putInt((int) sum.getValue()).flip();
    }

    private static void writeAll(FileChannel out, ByteBuffer bytes) throws IOException {
        while (bytes.hasRemaining()) {
            out.write(bytes);
        }
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }
}
