package org.mora.models.internal.format.xpp;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.mora.models.internal.format.Characters;
import org.mora.models.internal.format.Place;

/** Hands out the statements of an .ode file, with continued lines joined and arrays written out. */
final class Lines {
    static final int MOST_CHARACTERS = 2_000_000;
    private static final char ESCAPE = 0x1b;
    private static final int MOST_LINES = 100_000;
    private static final Pattern RANGE = Pattern.compile("\\[ *+([-+]?\\d{1,9}) *+\\.\\. *+([-+]?\\d{1,9}) *+]");
    private static final Pattern SUBSCRIPT =
            Pattern.compile("\\[ *+(?:([-+]?\\d{1,9})|[jJ] *+(?:([-+*]) *+(\\d{1,9}))?) *+]");
    private static final Pattern WITHOUT_ARRAYS = Pattern.compile("[#\"@]|.*\\bint *+[\\[{]", Pattern.CASE_INSENSITIVE);

    private final Place file;
    private final String text;
    private final Notes notes;
    private final Deque<Line> pending = new ArrayDeque<>();
    private int position;
    private long characters;
    private long lines;
    private boolean ranged;

    Lines(Place file, Notes notes) {
        this.file = file;
        this.text = file.text();
        this.notes = notes;
    }

    /** The next statement or comment, or null at the end of the file. */
    @Nullable
    Line next() {
        while (pending.isEmpty() && position < text.length()) {
            expand(joined());
        }
        return pending.poll();
    }

    /** Whether the latest statement came from a line with a range of its own, rather than from a block. */
    boolean ranged() {
        return ranged;
    }

    /** As in XPPAUT, a backslash drops the rest of its line and joins the next, even in a comment. */
    private Line joined() {
        Line.Builder line = new Line.Builder();
        boolean blank = true;
        boolean comment = false;
        boolean remark = false;
        boolean continued = false;
        int end = position;
        for (; position < text.length(); position++) {
            char c = text.charAt(position);
            if (c == ESCAPE) {
                throw file.at(position).error("this starts a terminal's colour code. Save the model as plain text");
            }
            if (Characters.endsLine(c)) {
                position += text.startsWith("\r\n", position) ? 1 : 0;
                if (!continued) {
                    position++;
                    break;
                }
                if (comment && position + 1 < text.length() && Character.isLetter(text.charAt(position + 1))) {
                    notes.add(file.at(position + 1), "a backslash in the comment above makes this line a comment too");
                }
                continued = false;
                remark = false;
            } else if (!continued && !remark) {
                char plain = Characters.isBlank(c) ? ' ' : comment ? c : (char) Characters.twin(c);
                comment |= blank && (plain == '#' || plain == '"');
                blank &= plain == ' ';
                continued = plain == '\\';
                remark = !comment && plain == '#';
                if (!continued && !remark) {
                    line.add(comment && Character.isISOControl(plain) ? ' ' : plain, position);
                    end = position + 1;
                }
            }
        }
        return line.build(file, end);
    }

    private void expand(Line line) {
        Matcher range = RANGE.matcher(line.text());
        ranged = false;
        if (line.text().startsWith("%")) {
            if (!range.find()
                    || !line.part(1, range.start()).text().isEmpty()
                    || range.end() < line.text().length()) {
                throw line.error("a block starts with a range, as in %[1..10], and ends with a line that holds only %");
            }
            repeat(block(line), range, line);
        } else if (!WITHOUT_ARRAYS.matcher(line.text()).lookingAt() && range.find()) {
            ranged = true;
            repeat(List.of(line), range, line);
        } else {
            reserve(1, line.text().length(), line);
            pending.add(subscripted(line, null, -1));
        }
    }

    private List<Line> block(Line opening) {
        List<Line> body = new ArrayList<>();
        while (position < text.length()) {
            Line line = joined();
            if (line.text().equals("%")) {
                return body;
            }
            if (line.text().startsWith("%")) {
                throw line.error("blocks cannot be nested. End the one above with a line that holds only %");
            }
            if (!line.text().isEmpty() && !line.text().startsWith("#")) {
                reserve(1, 0, line);
                body.add(line);
            }
        }
        throw opening.error("this block is never closed. End it with a line that holds only %");
    }

    private void repeat(List<Line> body, MatchResult range, Line cause) {
        int first = Integer.parseInt(range.group(1));
        int last = Integer.parseInt(range.group(2));
        long count = Math.abs((long) last - first) + 1;
        reserve(count * Math.max(1, body.size()), 0, cause);
        reserve(0, count * body.stream().mapToLong(line -> line.text().length()).sum(), cause);
        for (int k = 0; k < count; k++) {
            for (Line line : body) {
                pending.add(subscripted(line, first + (last < first ? -k : k), ranged ? range.start() : -1));
            }
        }
    }

    private void reserve(long moreLines, long moreCharacters, Line cause) {
        lines += moreLines;
        characters += moreCharacters;
        if (lines > MOST_LINES || characters > MOST_CHARACTERS) {
            throw cause.error("the model is too large: with its arrays written out, it has more than " + MOST_LINES
                    + " lines or " + MOST_CHARACTERS + " characters");
        }
    }

    private Line subscripted(Line line, @Nullable Integer j, int rangeStart) {
        String source = line.text();
        if (source.indexOf('[') < 0 || WITHOUT_ARRAYS.matcher(source).lookingAt()) {
            return line;
        }
        Line.Builder result = new Line.Builder();
        Matcher subscript = SUBSCRIPT.matcher(source);
        int i = 0;
        while (i < source.length()) {
            int offset = line.offsets()[i];
            if (source.charAt(i) != '[') {
                result.add(source.charAt(i++), offset);
                continue;
            }
            if (i != rangeStart && !subscript.region(i, source.length()).lookingAt()) {
                throw line.place(i)
                        .error("a subscript is [j], [j+1], [j-1], [j*2] or a whole number. A line outside a block may"
                                + " have one range of whole numbers, such as [1..10]");
            }
            String number = i == rangeStart ? String.valueOf(j) : String.valueOf(value(subscript, j, line.place(i)));
            number.chars().forEach(digit -> result.add((char) digit, offset));
            i = source.indexOf(']', i) + 1;
        }
        return result.build(file, line.offsets()[source.length()]);
    }

    private static long value(MatchResult subscript, @Nullable Integer j, Place place) {
        if (subscript.group(1) != null) {
            return Long.parseLong(subscript.group(1));
        }
        if (j == null) {
            throw place.error("[j] needs a range on its line, such as [1..10], or a block around it");
        }
        if (subscript.group(2) == null) {
            return j;
        }
        long number = Long.parseLong(subscript.group(3));
        return switch (subscript.group(2)) {
            case "+" -> j + number;
            case "-" -> j - number;
            default -> j * number;
        };
    }
}
