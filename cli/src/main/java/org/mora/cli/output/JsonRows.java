package org.mora.cli.output;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A table as one JSON object: where it came from, its columns, and an object for each row on a line of its own. */
final class JsonRows extends TableWriter {
    private final JsonGenerator json;
    private final Map<String, ?> origin;

    JsonRows(OutputStream out, List<String> columns, Map<String, ?> origin) throws IOException {
        super(columns);
        this.json = new JsonFactory().createGenerator(out);
        this.origin = origin;
    }

    @Override
    void begin() throws IOException {
        json.writeStartObject();
        fields(origin);
        fields(Map.of("columns", columns));
        json.writeArrayFieldStart("rows");
        json.writeRaw('\n');
    }

    @Override
    void row(Kind[] kinds, String[] texts) throws IOException {
        json.writeStartObject();
        for (int i = 0; i < texts.length; i++) {
            json.writeFieldName(columns.get(i));
            switch (kinds[i]) {
                case LITERAL -> json.writeRawValue(texts[i]);
                case TEXT -> json.writeString(texts[i]);
                case EMPTY -> json.writeNull();
            }
        }
        json.writeEndObject();
        json.writeRaw('\n');
    }

    @Override
    void end(@Nullable String failure) throws IOException {
        json.writeEndArray();
        if (failure != null) {
            json.writeStringField("failure", failure);
        }
        json.writeEndObject();
        json.writeRaw('\n');
        flush();
    }

    @Override
    void flush() throws IOException {
        json.flush();
    }

    private void fields(Map<?, ?> fields) throws IOException {
        for (Map.Entry<?, ?> field : fields.entrySet()) {
            json.writeFieldName(field.getKey().toString());
            value(field.getValue());
        }
    }

    private void value(Object value) throws IOException {
        if (value instanceof Map<?, ?> map) {
            json.writeStartObject();
            fields(map);
            json.writeEndObject();
        } else if (value instanceof List<?> list) {
            json.writeStartArray();
            for (Object item : list) {
                value(item);
            }
            json.writeEndArray();
        } else if (value instanceof Double number && !Double.isFinite(number)) {
            json.writeNull();
        } else if (value instanceof Number number) {
            json.writeNumber(number instanceof Double real ? Doubles.text(real) : number.toString());
        } else {
            json.writeString(value.toString());
        }
    }
}
