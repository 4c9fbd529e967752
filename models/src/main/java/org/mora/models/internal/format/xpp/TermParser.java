package org.mora.models.internal.format.xpp;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.mora.models.internal.format.Place;
import org.mora.solver.InvalidInputException;

/**
 * Reads a formula by XPPAUT's precedence. It has three levels, each worked out from the left: sums and '|'; products,
 * '&amp;', signs and 'not'; powers and comparisons.
 */
final class TermParser {
    static final int DEEPEST = 90;
    private static final int MOST_PARTS = 500_000;
    private static final Pattern WORD = Pattern.compile(OdeFile.WORD);
    private static final Pattern NUMBER = Pattern.compile(OdeFile.UNSIGNED);
    private static final List<List<String>> LEVELS = List.of(
            List.of("+", "-", "|"), List.of("*", "/", "&"), List.of("^", "**", "<=", ">=", "==", "!=", "<", ">"));
    private static final int TIGHTEST = 2;

    private final Line line;
    private final String text;
    private final Names names;
    private int position;
    private int depth;
    private int count;

    private TermParser(Line line, Names names) {
        this.line = line;
        this.text = line.text();
        this.names = names;
    }

    static Term parse(Line line, Names names) {
        TermParser parser = new TermParser(line, names);
        Term term = parser.chain(0);
        if (parser.here() < parser.text.length()) {
            throw parser.unexpected("an operator");
        }
        return term;
    }

    static InvalidInputException tooDeep(Place place) {
        return place.error("the formula is nested more than " + DEEPEST + " deep. Give names to parts of it");
    }

    private Term chain(int level) {
        int outer = depth;
        List<Term> parts = new ArrayList<>(List.of(operand(level)));
        List<String> operators = new ArrayList<>();
        for (String operator = operator(level); operator != null; operator = operator(level)) {
            if (!"+-*/".contains(operator)) {
                descend();
            }
            operators.add(operator.equals("**") ? "^" : operator);
            parts.add(level == TIGHTEST ? exponent() : operand(level));
        }
        depth = outer;
        return operators.isEmpty()
                ? parts.get(0)
                : new Term(Term.Kind.CHAIN, "", parts, operators, parts.get(0).place());
    }

    private @Nullable String operator(int level) {
        for (String operator : LEVELS.get(level)) {
            if (accept(operator)) {
                return operator;
            }
        }
        return null;
    }

    private Term operand(int level) {
        if (level == TIGHTEST) {
            return atom();
        }
        Place place = line.place(here());
        String prefix = level == 0 ? "" : accept("-") ? "-" : accept("+") ? "+" : acceptWord("not") ? "not" : "";
        if (prefix.isEmpty()) {
            return chain(level + 1);
        }
        descend();
        Term operand = operand(level);
        depth--;
        return prefix.equals("+") ? operand : call(prefix, List.of(operand), place);
    }

    /** XPPAUT itself wants brackets around a sign here; without them it is taken only where it has one reading. */
    private Term exponent() {
        Place place = line.place(here());
        if (!accept("-")) {
            return atom();
        }
        Term negative = call("-", List.of(atom()), place);
        if (operator(TIGHTEST) != null) {
            throw place.error("put brackets around what this sign applies to");
        }
        return negative;
    }

    private Term atom() {
        Place place = line.place(here());
        if (++count > MOST_PARTS) {
            throw place.error("the model is too large: it has more than " + MOST_PARTS + " names, numbers and symbols");
        }
        if (text.startsWith("(", position)) {
            Term inner = bracketed(1, "a pair of brackets").get(0);
            return inner.kind() == Term.Kind.CHAIN
                    ? new Term(inner.kind(), "()", inner.parts(), inner.operators(), place)
                    : inner;
        }
        String word = match(WORD);
        String number = match(NUMBER);
        String key = Line.key(word);
        if (Math.max(word.length(), number.length()) > Names.LONGEST) {
            throw place.error("a name or number may have at most " + Names.LONGEST + " characters");
        }
        if (!number.isEmpty() && number.length() >= word.length()) {
            position += number.length();
            return new Term(Term.Kind.NUMBER, number, List.of(), List.of(), place);
        }
        if (word.isEmpty()) {
            throw unexpected("a number, a name or a bracket");
        }
        position += word.length();
        if (key.equals("i") && accept("'")) {
            return new Term(Term.Kind.NAME, Term.INDEX, List.of(), List.of(), place);
        }
        if (!text.startsWith("(", here())) {
            return new Term(Term.Kind.NAME, key, List.of(), List.of(), place);
        }
        List<Term> parts = new ArrayList<>();
        if (key.equals("if") && names.find(key) == null) {
            parts.addAll(bracketed(1, "'if'"));
            parts.add(clause("then"));
            parts.add(clause("else"));
        } else if (key.equals("sum") && names.find(key) == null) {
            parts.addAll(bracketed(2, "'sum'"));
            parts.add(clause("of"));
        } else {
            parts.addAll(bracketed(0, ""));
        }
        return call(key, parts, place);
    }

    private Term clause(String word) {
        if (!acceptWord(word)) {
            throw unexpected(word + "(...)");
        }
        return bracketed(1, "'" + word + "'").get(0);
    }

    /** A list in brackets, of any length if none is expected. */
    private List<Term> bracketed(int expected, String owner) {
        Place place = line.place(here());
        if (!accept("(")) {
            throw unexpected("'('");
        }
        descend();
        List<Term> parts = new ArrayList<>();
        do {
            parts.add(chain(0));
        } while (accept(","));
        if (!accept(")")) {
            throw position == text.length()
                    ? place.error("this bracket is never closed")
                    : unexpected("an operator or ')'");
        }
        depth--;
        if (expected > 0 && parts.size() != expected) {
            throw place.error(owner + " takes " + (expected == 1 ? "one formula" : "two formulas")
                    + (parts.size() > expected ? ". Write decimals with a point, as in 0.5" : ""));
        }
        return parts;
    }

    private static Term call(String name, List<Term> parts, Place place) {
        return new Term(Term.Kind.CALL, name, parts, List.of(), place);
    }

    private void descend() {
        if (++depth > DEEPEST) {
            throw tooDeep(line.place(position));
        }
    }

    private int here() {
        while (text.startsWith(" ", position)) {
            position++;
        }
        return position;
    }

    private String match(Pattern pattern) {
        Matcher match = pattern.matcher(text).region(here(), text.length());
        return match.lookingAt() ? match.group() : "";
    }

    private boolean accept(String symbol) {
        boolean found = text.startsWith(symbol, here());
        position += found ? symbol.length() : 0;
        return found;
    }

    private boolean acceptWord(String word) {
        boolean found = text.regionMatches(true, here(), word, 0, word.length())
                && match(WORD).length() == word.length()
                && !(word.equals("not") && names.find(word) != null);
        position += found ? word.length() : 0;
        return found;
    }

    private InvalidInputException unexpected(String expected) {
        if (here() == text.length()) {
            return line.place(position)
                    .error("expected " + expected + ", but the line ends. To continue a line, end it with '\\'");
        }
        int c = text.codePointAt(position);
        String advice = c == ','
                ? ". Write decimals with a point, as in 0.5"
                : expected.startsWith("an operator") && (c == '(' || Character.isLetterOrDigit(c))
                        ? ". To multiply, write '*'"
                        : "";
        String shown = Character.isISOControl(c) ? "a control character" : "'" + Character.toString(c) + "'";
        return line.place(position).error("expected " + expected + ", but found " + shown + advice);
    }
}
