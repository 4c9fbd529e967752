package org.mora.models.internal.format.mora;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.mora.models.internal.format.Characters;
import org.mora.models.internal.format.Place;

/** Cuts a text into tokens, one statement at a time. */
final class Lexer {
    private static final String SYMBOLS = "+-*/^()[],=<>:~'∅";
    private static final Set<String> PAIRS = Set.of("->", "**", "<=", ">=", "==", "!=");
    private static final Set<String> CONTINUING = Set.of(
            "+", "-", "*", "/", "^", ",", "=", "<", ">", "<=", ">=", "==", "!=", ":", "~", "->", "and", "or", "not",
            "at", "after", "chance");
    private static final int LONGEST_WORD = 400;
    private static final int MOST_TOKENS = 500_000;

    private final Place beginning;
    private final String text;
    private final Deque<Token> open = new ArrayDeque<>();
    private List<Token> tokens = new ArrayList<>();
    private int position;
    private int line = 1;
    private int firstLine;
    private int count;

    Lexer(Place beginning) {
        this.beginning = beginning;
        this.text = beginning.text();
    }

    /** The next statement's tokens, closed by END; none at the end of the text. */
    List<Token> statement() {
        tokens = new ArrayList<>();
        while (position < text.length()) {
            int c = at(position);
            if (Characters.endsLine(c)) {
                line += text.startsWith("\r\n", position++) ? 0 : 1;
                if (!tokens.isEmpty() && open.isEmpty() && !CONTINUING.contains(last().text())) {
                    break;
                }
            } else if (Characters.isBlank(c)) {
                position += Character.charCount(c);
            } else if (c == '#') {
                while (position < text.length() && !Characters.endsLine(text.charAt(position))) {
                    position++;
                }
            } else {
                firstLine = tokens.isEmpty() ? line : firstLine;
                token(c);
            }
        }
        if (!open.isEmpty()) {
            throw open.peek().error("this bracket is never closed");
        }
        if (!tokens.isEmpty()) {
            tokens.add(new Token(Token.Kind.END, "", place(last().end()), last().end()));
        }
        return tokens;
    }

    /** The line on which the latest statement began. */
    int firstLine() {
        return firstLine;
    }

    private void token(int c) {
        int start = position;
        if (Characters.isDigit(c) || (c == '.' && Characters.isDigit(at(start + 1)))) {
            number();
        } else if (Characters.startsName(c)) {
            while (Characters.continuesName(at(position))) {
                position += Character.charCount(at(position));
            }
            add(Token.Kind.NAME, Characters.canonical(text.substring(start, position)), start);
        } else if (Characters.lowered(c) != 0) {
            superscript();
        } else {
            symbol(c);
        }
    }

    private void number() {
        int start = position;
        skipDigits();
        if (at(position) == '.') {
            position++;
            skipDigits();
        }
        if (at(position) == 'e' || at(position) == 'E') {
            int digits = position + (at(position + 1) == '-' || at(position + 1) == '+' ? 2 : 1);
            if (Characters.isDigit(at(digits))) {
                position = digits;
                skipDigits();
            }
        }
        if (at(position) == '.') {
            throw place(position).error("a number has at most one decimal point, and none in its exponent");
        }
        StringBuilder ascii = new StringBuilder();
        for (int i = start; i < position; i++) {
            ascii.append((char) at(i));
        }
        add(Token.Kind.NUMBER, ascii.toString(), start);
    }

    private void skipDigits() {
        while (Characters.isDigit(at(position))) {
            position++;
        }
    }

    private void superscript() {
        int start = position;
        add(Token.Kind.SYMBOL, "^", start);
        if (!Characters.isDigit(Characters.lowered(at(position)))) {
            add(Token.Kind.SYMBOL, String.valueOf(Characters.lowered(at(position++))), start);
        }
        StringBuilder digits = new StringBuilder();
        while (Characters.isDigit(Characters.lowered(at(position)))) {
            digits.append(Characters.lowered(at(position++)));
        }
        if (digits.isEmpty() || Characters.lowered(at(position)) != 0) {
            throw place(start).error("a raised exponent must be a whole number. Write others with '^'");
        }
        add(Token.Kind.NUMBER, digits.toString(), start);
    }

    private void symbol(int c) {
        int start = position;
        String pair = Character.toString(c).concat(Character.toString(at(start + 1)));
        String symbol = PAIRS.contains(pair) ? pair : single(c);
        position += PAIRS.contains(pair) ? 2 : 1;
        add(Token.Kind.SYMBOL, symbol.equals("**") ? "^" : symbol, start);
        if (c == '(' || c == '[') {
            open.push(last());
            if (open.size() > ExpressionParser.DEEPEST) {
                throw ExpressionParser.tooDeep(last());
            }
        } else if ((c == ')' || c == ']') && (open.isEmpty() || !open.pop().is(c == ')' ? "(" : "["))) {
            throw place(start).error("this bracket closes none of its kind");
        }
    }

    private String single(int c) {
        return switch (c) {
            case '→', '⟶' -> "->";
            case '≤', '⩽' -> "<=";
            case '≥', '⩾' -> ">=";
            case '≠' -> "!=";
            default -> {
                if (SYMBOLS.indexOf(c) < 0) {
                    throw place(position).error(unknown(c));
                }
                yield Character.toString(c);
            }
        };
    }

    private static String unknown(int c) {
        String advice =
                switch (c) {
                    case ';' -> ". Write one statement a line";
                    case '&', '|', '!' -> ". Write 'and', 'or', 'not' or abs(...)";
                    case '%' -> ". A comment starts with '#', and a remainder is mod(a, b)";
                    case '{', '}' -> ". Use round brackets";
                    case '√' -> ". Write sqrt(...)";
                    case 0x1b -> ". It starts a terminal's colour code: save the model as plain text";
                    case 0xfffd -> ". Save the file as UTF-8";
                    default -> "";
                };
        String shown = Character.isISOControl(c) ? "" : "'" + Character.toString(c) + "' ";
        return "the character " + shown + String.format(Locale.ROOT, "(U+%04X)", c) + " has no meaning here" + advice;
    }

    private void add(Token.Kind kind, String content, int start) {
        if (content.length() > LONGEST_WORD) {
            throw place(start).error("a name or number may have at most " + LONGEST_WORD + " characters");
        }
        if (++count > MOST_TOKENS) {
            throw place(start)
                    .error("the model is too large: it has more than " + MOST_TOKENS + " names, numbers and symbols");
        }
        tokens.add(new Token(kind, content, place(start), position));
    }

    private Token last() {
        return tokens.get(tokens.size() - 1);
    }

    private int at(int index) {
        return index < text.length() ? Characters.twin(text.codePointAt(index)) : '\n';
    }

    private Place place(int offset) {
        return beginning.at(offset);
    }
}
