package org.mora.solver.internal;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;

/** Reads text in the encodings that editors and spreadsheets save it in. */
public final class TextDecoding {
    private static final int SAMPLE = 256;

    private TextDecoding() {}

    /**
     * A byte-order mark decides, and is dropped. Without one, text in which every other byte is zero is UTF-16.
     * Anything else is UTF-8, in which bytes that are not valid are taken as Windows-1252. Closing the reader closes
     * the stream.
     */
    public static Reader reader(InputStream bytes) throws IOException {
        InputStream in = new BufferedInputStream(bytes);
        in.mark(SAMPLE);
        byte[] head = in.readNBytes(SAMPLE);
        in.reset();
        if (skip(in, head, 0xff, 0xfe, 0, 0)) {
            return new InputStreamReader(in, Charset.forName("UTF-32LE"));
        }
        if (skip(in, head, 0, 0, 0xfe, 0xff)) {
            return new InputStreamReader(in, Charset.forName("UTF-32BE"));
        }
        if (skip(in, head, 0xff, 0xfe) || isMostlyZero(head, 1)) {
            return new InputStreamReader(in, StandardCharsets.UTF_16LE);
        }
        if (skip(in, head, 0xfe, 0xff) || isMostlyZero(head, 0)) {
            return new InputStreamReader(in, StandardCharsets.UTF_16BE);
        }
        skip(in, head, 0xef, 0xbb, 0xbf);
        return new InputStreamReader(in, new Utf8OrWindows());
    }

    private static boolean skip(InputStream in, byte[] head, int... mark) throws IOException {
        for (int i = 0; i < mark.length; i++) {
            if (i >= head.length || head[i] != (byte) mark[i]) {
                return false;
            }
        }
        in.skipNBytes(mark.length);
        return true;
    }

    /** Whether most pairs of bytes have a zero in this place and none in the other. */
    private static boolean isMostlyZero(byte[] head, int place) {
        int pairs = 0;
        for (int i = 0; i + 1 < head.length; i += 2) {
            pairs += head[i + place] == 0 && head[i + 1 - place] != 0 ? 1 : 0;
        }
        return 4 * pairs > head.length;
    }

    /** Decides byte by byte, since the first accent may come long after any sample ends. */
    private static final class Utf8OrWindows extends CharsetDecoder {
        private final CharsetDecoder utf8 = StandardCharsets.UTF_8.newDecoder();

        Utf8OrWindows() {
            super(StandardCharsets.UTF_8, 1, 1);
            onMalformedInput(CodingErrorAction.REPLACE);
        }

        @Override
        protected CoderResult decodeLoop(ByteBuffer in, CharBuffer out) {
            while (true) {
                CoderResult result = utf8.decode(in, out, false);
                if (!result.isError()) {
                    return result;
                }
                if (!out.hasRemaining()) {
                    return CoderResult.OVERFLOW;
                }
                out.put(new String(new byte[] {in.get()}, Charset.forName("windows-1252")));
            }
        }
    }
}
