package org.mora.models.internal.syntax;

import org.mora.solver.InvalidInputException;

/** A position in a text. */
public record Place(String file, String text, int offset) {
    private static final int CONTEXT = 60;

    public int line() {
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
