package org.mora.models.internal.format.mora;

import java.util.List;
import java.util.Set;
import org.mora.solver.InvalidInputException;

/** One statement's tokens, and how far they have been read. */
final class Tokens {
    static final Set<String> RESERVED = Set.of("and", "or", "not", "at", "after", "chance");
    static final String DECIMAL_COMMA = "Write decimals with a point, as in 0.5";

    private final List<Token> all;
    private int position;

    Tokens(List<Token> all) {
        this.all = all;
    }

    Token peek() {
        return peek(0);
    }

    Token peek(int ahead) {
        return all.get(Math.max(0, Math.min(position + ahead, all.size() - 1)));
    }

    Token next() {
        Token token = peek();
        position++;
        return token;
    }

    boolean accept(String text) {
        boolean found = peek().is(text);
        if (found) {
            position++;
        }
        return found;
    }

    void expect(String text) {
        if (!accept(text)) {
            throw unexpected("'" + text + "'");
        }
    }

    void expectEnd() {
        if (peek().kind() != Token.Kind.END) {
            throw unexpected("the end of the line");
        }
    }

    boolean atName() {
        return peek().kind() == Token.Kind.NAME && !RESERVED.contains(peek().text());
    }

    Statement.Name name() {
        if (!atName()) {
            throw unexpected(RESERVED.contains(peek().text()) ? "a name that is not a reserved word" : "a name");
        }
        Token token = next();
        return new Statement.Name(token.text(), token.place());
    }

    boolean contains(String text) {
        for (Token token : all) {
            if (token.is(text)) {
                return true;
            }
        }
        return false;
    }

    /** Whether the token this far ahead is a comma with digits close on both sides. */
    boolean isDecimalComma(int ahead) {
        Token before = peek(ahead - 1);
        Token comma = peek(ahead);
        Token after = peek(ahead + 1);
        return comma.is(",")
                && before.kind() == Token.Kind.NUMBER
                && after.kind() == Token.Kind.NUMBER
                && before.touches(comma)
                && comma.touches(after);
    }

    InvalidInputException unexpected(String expected) {
        if (isDecimalComma(0) || isDecimalComma(-1)) {
            return peek(isDecimalComma(0) ? 0 : -1).error("a comma cannot be part of a number. " + DECIMAL_COMMA);
        }
        return peek().error("expected " + expected + ", but found " + peek().shown());
    }
}
