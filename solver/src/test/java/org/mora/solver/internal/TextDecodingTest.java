package org.mora.solver.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TextDecodingTest {
    private static String decode(byte[] bytes) throws IOException {
        StringWriter text = new StringWriter();
        TextDecoding.reader(new ByteArrayInputStream(bytes)).transferTo(text);
        return text.toString();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"UTF-8", "UTF-16", "UTF-16LE", "UTF-16BE", "x-UTF-16LE-BOM", "X-UTF-32BE-BOM", "windows-1252"})
    void findsTheEncodingEvenIfTheFirstAccentComesLate(String encoding) throws IOException {
        String text = "t,x\n".repeat(5000) + "5 µm – été €\n".repeat(3000);
        assertThat(decode(text.getBytes(Charset.forName(encoding)))).isEqualTo(text);
    }

    @Test
    void dropsTheMarkAndAcceptsNothingAtAll() throws IOException {
        assertThat(decode("\ufeffτ".getBytes(StandardCharsets.UTF_8))).isEqualTo("τ");
        assertThat(decode(new byte[0])).isEmpty();
    }
}
