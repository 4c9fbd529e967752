package org.mora.models.internal.format.mora;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.mora.models.internal.format.Place;
import org.mora.models.internal.format.mora.Expression.Kind;
import org.mora.solver.InvalidInputException;

/** Reads formulas by recursive descent. */
final class ExpressionParser {
    static final int DEEPEST = 100;
    private static final Set<String> COMPARISONS = Set.of("<", "<=", ">", ">=", "==", "!=");

    private final Tokens tokens;
    private boolean equalsCompares;
    private int depth;

    ExpressionParser(Tokens tokens) {
        this.tokens = tokens;
    }

    static InvalidInputException tooDeep(Token token) {
        return token.error("the formula is nested more than " + DEEPEST + " deep. Name parts of it with 'let'");
    }

    /** An event's condition, in which '=' compares. */
    Expression condition() {
        equalsCompares = true;
        Expression condition = expression();
        equalsCompares = false;
        return condition;
    }

    Expression expression() {
        List<Expression> options = new ArrayList<>();
        do {
            List<Expression> conditions = new ArrayList<>();
            do {
                conditions.add(negation());
            } while (tokens.accept("and"));
            options.add(joined(Kind.AND, conditions));
        } while (tokens.accept("or"));
        return joined(Kind.OR, options);
    }

    private Expression negation() {
        if (!tokens.peek().is("not")) {
            return comparison();
        }
        Place place = descend().place();
        Expression operand = negation();
        depth--;
        return new Expression(Kind.NOT, "", List.of(operand), place);
    }

    /** A chain such as a &lt; x &lt; b means both comparisons. */
    private Expression comparison() {
        Expression left = sum();
        List<Expression> links = new ArrayList<>();
        while (COMPARISONS.contains(tokens.peek().text())
                || (equalsCompares && tokens.peek().is("="))) {
            Token symbol = tokens.next();
            Expression right = sum();
            if (!links.isEmpty() && left.kind() != Kind.NAME && holdsChain(left)) {
                throw symbol.error("chains of comparisons cannot be nested. Join them with 'and'");
            }
            links.add(new Expression(
                    Kind.COMPARISON, symbol.is("=") ? "==" : symbol.text(), List.of(left, right), left.place()));
            left = right;
        }
        return links.isEmpty() ? left : joined(Kind.AND, links);
    }

    /** The middle of a chain is used twice, so nested chains would double the work at each level. */
    private static boolean holdsChain(Expression expression) {
        for (Expression part : expression.parts()) {
            if ((expression.kind() == Kind.AND && part.kind() == Kind.COMPARISON) || holdsChain(part)) {
                return true;
            }
        }
        return false;
    }

    private Expression sum() {
        List<Expression> terms = new ArrayList<>();
        terms.add(product());
        while (tokens.peek().is("+") || tokens.peek().is("-")) {
            terms.add(tokens.next().is("-") ? wrapped(Kind.NEGATIVE, product()) : product());
        }
        return joined(Kind.SUM, terms);
    }

    private Expression product() {
        List<Expression> factors = new ArrayList<>();
        factors.add(power());
        while (tokens.peek().is("*") || tokens.peek().is("/")) {
            factors.add(tokens.next().is("/") ? wrapped(Kind.RECIPROCAL, power()) : power());
        }
        Token next = tokens.peek();
        if (tokens.atName() && tokens.peek(1).is("=") && !equalsCompares) {
            throw next.error("a ',' is missing before " + next.shown());
        }
        if (tokens.atName() || next.kind() == Token.Kind.NUMBER || next.is("(") || next.is("[")) {
            throw next.error("an operator is missing between " + tokens.peek(-1).shown() + " and " + next.shown()
                    + ". To multiply, write '*'");
        }
        return joined(Kind.PRODUCT, factors);
    }

    private Expression power() {
        if (tokens.peek().is("-") || tokens.peek().is("+")) {
            Token sign = descend();
            Expression operand = power();
            depth--;
            return sign.is("-") ? new Expression(Kind.NEGATIVE, "", List.of(operand), sign.place()) : operand;
        }
        Expression base = atom();
        if (!tokens.peek().is("^")) {
            return base;
        }
        descend();
        Expression exponent = power();
        depth--;
        return new Expression(Kind.POWER, "", List.of(base, exponent), base.place());
    }

    private Expression atom() {
        Token token = tokens.peek();
        if (token.kind() == Token.Kind.NUMBER) {
            tokens.next();
            return new Expression(Kind.NUMBER, token.text(), List.of(), token.place());
        }
        if (token.is("(") || token.is("[")) {
            descend();
            Expression inner = expression();
            tokens.expect(token.is("(") ? ")" : "]");
            depth--;
            return inner;
        }
        if (!tokens.atName()) {
            throw tokens.unexpected("a number, a name or a bracket");
        }
        tokens.next();
        boolean rate = tokens.accept("'");
        if (tokens.peek().is("(")) {
            return new Expression(rate ? Kind.RATE : Kind.CALL, token.text(), arguments(token), token.place());
        }
        return new Expression(rate ? Kind.RATE : Kind.NAME, token.text(), List.of(), token.place());
    }

    private List<Expression> arguments(Token function) {
        descend();
        List<Expression> arguments = new ArrayList<>();
        Token doubtful = null;
        do {
            arguments.add(expression());
            if (tokens.isDecimalComma(0)) {
                doubtful = tokens.peek();
            }
        } while (tokens.accept(","));
        if (tokens.peek().is("=")) {
            throw tokens.peek().error("to compare, write '=='");
        }
        tokens.expect(")");
        depth--;
        // Elsewhere the count of arguments gives a decimal comma away.
        if (doubtful != null && arguments.size() > 2 && Vocabulary.takesAnyCount(function.text())) {
            throw doubtful.error("this comma could be part of a number. " + Tokens.DECIMAL_COMMA
                    + ", or put a space after the comma");
        }
        return arguments;
    }

    private Token descend() {
        if (++depth > DEEPEST) {
            throw tooDeep(tokens.peek());
        }
        return tokens.next();
    }

    private static Expression wrapped(Kind kind, Expression operand) {
        return new Expression(kind, "", List.of(operand), operand.place());
    }

    private static Expression joined(Kind kind, List<Expression> parts) {
        return parts.size() == 1
                ? parts.get(0)
                : new Expression(kind, "", List.copyOf(parts), parts.get(0).place());
    }
}
