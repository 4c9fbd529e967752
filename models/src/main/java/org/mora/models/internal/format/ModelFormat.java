package org.mora.models.internal.format;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.util.List;
import java.util.function.UnaryOperator;
import org.mora.solver.internal.TextDecoding;

/** A kind of model file, which is read by translating it into the model language. */
public interface ModelFormat {
    /** How the names of its files end, such as ".ode", in any case. */
    List<String> endings();

    /** A file's characters. A format whose files state their own encoding looks for that here. */
    default Reader reader(InputStream bytes) throws IOException {
        return TextDecoding.reader(bytes);
    }

    /**
     * Throws {@link org.mora.solver.InvalidInputException}, with the place, for what it cannot translate.
     *
     * @param file the start of the file's text
     * @param neighbours gives the text of a file that the model names, if that lies in the model's directory
     */
    Translation translate(Place file, UnaryOperator<String> neighbours);
}
