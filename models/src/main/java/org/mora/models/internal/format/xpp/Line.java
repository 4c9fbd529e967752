package org.mora.models.internal.format.xpp;

import java.util.Arrays;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.stream.IntStream;
import org.mora.models.internal.format.Characters;
import org.mora.models.internal.format.Place;
import org.mora.solver.InvalidInputException;

/** A statement of an .ode file, each character of which knows where in the file it came from. */
record Line(String text, int[] offsets, Place file) {
    Place place(int index) {
        return file.at(offsets[Math.min(index, text.length())]);
    }

    InvalidInputException error(String message) {
        return place(0).error(message);
    }

    /** A part, without the spaces around it. */
    Line part(int from, int to) {
        int start = from;
        int end = to;
        while (start < end && text.charAt(start) == ' ') {
            start++;
        }
        while (end > start && text.charAt(end - 1) == ' ') {
            end--;
        }
        return new Line(text.substring(start, end), Arrays.copyOfRange(offsets, start, end + 1), file);
    }

    Line after(int index) {
        return part(index, text.length());
    }

    Line group(MatchResult match, int group) {
        return part(match.start(group), match.end(group));
    }

    /** Names ignore case. */
    String key() {
        return key(text);
    }

    static String key(String name) {
        return Characters.canonical(name).toLowerCase(Locale.ROOT);
    }

    /** Collects a line from pieces. */
    static final class Builder {
        private final StringBuilder text = new StringBuilder();
        private final IntStream.Builder offsets = IntStream.builder();

        void add(char c, int offset) {
            text.append(c);
            offsets.add(offset);
        }

        Line build(Place file, int end) {
            return new Line(text.toString(), offsets.add(end).build().toArray(), file).after(0);
        }
    }
}
