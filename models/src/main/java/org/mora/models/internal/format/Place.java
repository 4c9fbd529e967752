package org.mora.models.internal.format;

import java.util.NavigableMap;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.mora.solver.InvalidInputException;

/** A position in a text. In a translation, errors point to the statement that it was translated from. */
public record Place(
        String file, String text, int offset, @Nullable IntFunction<Place> original) {
    private static final int CONTEXT = 60;

    public static Place startOf(String file, String text) {
        return new Place(file, text, 0, null);
    }

    /** The origins give, by the offset of each statement, its offset in the original. */
    public static Place startOfTranslation(String text, Place original, NavigableMap<Integer, Integer> origins) {
        return new Place(
                original.file,
                text,
                0,
                offset -> original.at(
                        Objects.requireNonNull(origins.floorEntry(offset)).getValue()));
    }

    public Place at(int other) {
        return new Place(file, text, other, original);
    }

    public int line() {
        if (original != null) {
            return original.apply(offset).line();
        }
        int line = 1;
        for (int i = 0; i < offset; i++) {
            if (Characters.endsLine(text.charAt(i)) && !text.startsWith("\r\n", i)) {
                line++;
            }
        }
        return line;
    }

    /** An error that shows the line, with a caret under this place. */
    public InvalidInputException error(String message) {
        if (original != null) {
            return original.apply(offset).error(message);
        }
        int start = offset;
        while (start > 0 && !Characters.endsLine(text.charAt(start - 1))) {
            start--;
        }
        int end = offset;
        while (end < text.length() && !Characters.endsLine(text.charAt(end))) {
            end++;
        }
        String before = offset - start > CONTEXT ? "..." + shown(offset - CONTEXT, offset) : shown(start, offset);
        String after = end - offset > CONTEXT ? shown(offset, offset + CONTEXT) + "..." : shown(offset, end);
        int width = (int) before.codePoints()
                .filter(c -> Character.getType(c) != Character.NON_SPACING_MARK)
                .count();
        return new InvalidInputException(file + ":" + line() + ":" + (text.codePointCount(start, offset) + 1) + ": "
                + message + "\n  " + before + after + "\n  " + " ".repeat(width) + "^");
    }

    private String shown(int from, int to) {
        StringBuilder shown = new StringBuilder();
        for (int i = from; i < to; i++) {
            char c = text.charAt(i);
            shown.append(Character.isISOControl(c) || Characters.isBlank(c) ? ' ' : c);
        }
        return shown.toString();
    }

    @Override
    public String toString() {
        return file + ":" + line();
    }
}
