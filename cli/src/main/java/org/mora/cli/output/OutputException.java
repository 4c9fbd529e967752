package org.mora.cli.output;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Output could not be written. */
public final class OutputException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public OutputException(String place, @Nullable IOException cause) {
        super(
                "cannot write " + place + " (" + OutputFile.reason(cause) + "). Make room, or choose another place",
                cause);
    }

    /** A whole file was written, but could not take its name. */
    OutputException(Path name, Path kept, IOException cause) {
        super(
                "cannot replace " + name + " (" + OutputFile.reason(cause) + "), so the result is in " + kept
                        + ". Close any program that has the old file open, then rename the new one",
                cause);
    }

    /** Whether the reader has left, as "head" does when it has seen enough. */
    public boolean isClosedPipe() {
        Throwable cause = getCause();
        if (cause == null) {
            return false;
        }
        // Java gives only the system's words for the error, in the user's language, so provoke one to compare with.
        try {
            Pipe pipe = Pipe.open();
            pipe.source().close();
            try (Pipe.SinkChannel sink = pipe.sink()) {
                sink.write(ByteBuffer.allocate(1));
            }
            return false;
        } catch (IOException closed) {
            return Objects.equals(closed.getMessage(), cause.getMessage());
        }
    }
}
