package org.mora.models.internal.format.mora;

import java.util.ArrayList;
import java.util.List;
import org.mora.models.internal.format.Characters;
import org.mora.models.internal.format.Place;
import org.mora.models.internal.format.mora.Statement.Assignment;
import org.mora.models.internal.format.mora.Statement.Definition;
import org.mora.models.internal.format.mora.Statement.Group;
import org.mora.models.internal.format.mora.Statement.Name;
import org.mora.models.internal.format.mora.Statement.Role;
import org.mora.solver.internal.Spelling;

/** Reads statements. */
public final class Parser {
    private static final List<String> KEYWORDS = List.of(
            "param",
            "state",
            "history",
            "let",
            "noise",
            "next",
            "random",
            "population",
            "when",
            "every",
            "equilibrium",
            "output",
            "default");
    public static final int LARGEST_GROUP = 1_000_000;
    private static final int LONGEST_LABEL = 80;

    private final int lineNumber;
    private final Tokens tokens;
    private final ExpressionParser formulas;
    private final List<Statement> statements;

    private Parser(List<Token> line, int lineNumber, List<Statement> statements) {
        this.lineNumber = lineNumber;
        this.tokens = new Tokens(line);
        this.formulas = new ExpressionParser(tokens);
        this.statements = statements;
    }

    public static List<Statement> parse(Place start) {
        List<Statement> statements = new ArrayList<>();
        Lexer lexer = new Lexer(start);
        for (List<Token> line = lexer.statement(); !line.isEmpty(); line = lexer.statement()) {
            Parser parser = new Parser(line, lexer.firstLine(), statements);
            parser.statement();
            parser.tokens.expectEnd();
        }
        return statements;
    }

    /** Reads a text that holds "name = formula" and nothing else. */
    public static Assignment parseAssignment(String label, String text) {
        Parser parser = ofOneLine(Place.startOf(label, text), "one name=formula, as in tau=0.3");
        Assignment assignment = parser.assignment();
        parser.tokens.expectEnd();
        return assignment;
    }

    /** Reads a text that holds a condition, as an event has, and nothing else. */
    public static Expression parseCondition(String text) {
        Parser parser = ofOneLine(Place.startOf("condition", text), "one condition, as in x < 0");
        Expression condition = parser.formulas.condition();
        parser.tokens.expectEnd();
        return condition;
    }

    private static Parser ofOneLine(Place start, String expected) {
        Lexer lexer = new Lexer(start);
        List<Token> line = lexer.statement();
        if (line.isEmpty() || !lexer.statement().isEmpty()) {
            throw start.error("expected " + expected);
        }
        return new Parser(line, lexer.firstLine(), new ArrayList<>());
    }

    /** The first comment that has a line to itself and says something, or an empty text. */
    public static String firstComment(String text) {
        int end = -1;
        while (end < text.length()) {
            int start = ++end;
            while (end < text.length() && !Characters.endsLine(text.charAt(end))) {
                end++;
            }
            boolean comment = false;
            while (start < end && (text.charAt(start) == '#' || Characters.isBlank(text.charAt(start)))) {
                comment |= text.charAt(start++) == '#';
            }
            if (comment && start < end) {
                return text.substring(start, end).strip();
            }
        }
        return "";
    }

    private void statement() {
        Token first = tokens.peek();
        if (tokens.contains("->") && !(KEYWORDS.contains(first.text()) && tokens.contains("="))) {
            reaction();
        } else if (tokens.atName() && tokens.peek(1).is("'")) {
            Name name = tokens.name();
            tokens.next();
            if (tokens.peek().is("'")) {
                throw first.error("write a second derivative as two equations, such as x' = v and v' = -x");
            }
            equation(Role.DERIVATIVE, name);
        } else if (first.text().startsWith("d")
                && first.text().length() > 1
                && tokens.peek(1).is("/")) {
            tokens.next();
            tokens.next();
            tokens.expect("dt");
            equation(Role.DERIVATIVE, new Name(first.text().substring(1), first.place()));
        } else {
            keyword(tokens.next());
        }
    }

    private void keyword(Token keyword) {
        switch (keyword.text()) {
            case "param" -> definitions(Role.PARAMETER);
            case "state" -> definitions(Role.STATE);
            case "history" -> definitions(Role.HISTORY);
            case "let" -> definitions(Role.LET);
            case "next" -> definitions(Role.NEXT);
            case "output" -> definitions(Role.OUTPUT);
            case "default" -> definitions(Role.DEFAULT);
            case "noise", "population", "random" -> {
                do {
                    statements.add(declaration(keyword, tokens.name()));
                } while (tokens.accept(","));
            }
            case "when", "every" -> {
                Expression trigger = keyword.is("when") ? formulas.condition() : formulas.expression();
                String text = textSince(keyword);
                tokens.expect(":");
                statements.add(new Statement.Event(keyword.is("every"), trigger, assignments(), text));
            }
            case "equilibrium" -> {
                Name name = tokens.name();
                tokens.expect(":");
                statements.add(new Statement.Guess(name, assignments()));
            }
            default -> throw keyword.error("a statement cannot start with " + keyword.shown() + ". " + advice(keyword));
        }
    }

    private Statement declaration(Token keyword, Name name) {
        if (!keyword.is("random")) {
            return keyword.is("noise") ? new Statement.WhiteNoise(name) : new Statement.Population(name);
        }
        tokens.expect("~");
        return new Statement.Draw(name, formulas.expression());
    }

    private String advice(Token first) {
        if (first.kind() == Token.Kind.SYMBOL || Tokens.RESERVED.contains(first.text())) {
            return "To continue a line, end the line before with the operator";
        }
        if (first.kind() == Token.Kind.NAME && tokens.peek().is("=")) {
            return "Put 'param', 'state' or 'let' before it, or write " + first.text() + "' = ... for an equation";
        }
        if (first.kind() == Token.Kind.NAME && tokens.peek().is("(") && tokens.contains("=")) {
            return "Write state " + first.text() + " = ... for a start, next " + first.text()
                    + " = ... for a map, or put 'let' before a function";
        }
        return Spelling.nearest(first.text(), KEYWORDS)
                .map(near -> "Did you mean '" + near + "'?")
                .orElse("Write an equation (x' = ...), a reaction (x -> y at ...) or one of: "
                        + String.join(", ", KEYWORDS));
    }

    private void definitions(Role role) {
        do {
            Name name = tokens.name();
            if (role == Role.LET) {
                List<Name> formals = new ArrayList<>();
                if (tokens.accept("(")) {
                    do {
                        formals.add(tokens.name());
                    } while (tokens.accept(","));
                    tokens.expect(")");
                }
                tokens.expect("=");
                statements.add(new Definition(role, name, formals, formulas.expression()));
            } else if (role == Role.OUTPUT && !tokens.peek().is("=")) {
                Expression itself = new Expression(Expression.Kind.NAME, name.text(), List.of(), name.place());
                statements.add(new Definition(role, name, List.of(), itself));
            } else {
                equation(role, name);
            }
        } while (tokens.accept(","));
    }

    private void equation(Role role, Name name) {
        if ((role == Role.DERIVATIVE || role == Role.HISTORY) && tokens.accept("(")) {
            tokens.expect("t");
            tokens.expect(")");
        }
        tokens.expect("=");
        statements.add(new Definition(role, name, List.of(), formulas.expression()));
    }

    private List<Assignment> assignments() {
        List<Assignment> assignments = new ArrayList<>();
        do {
            assignments.add(assignment());
        } while (tokens.accept(","));
        return assignments;
    }

    private Assignment assignment() {
        Name name = tokens.name();
        tokens.expect("=");
        return new Assignment(name, formulas.expression());
    }

    private void reaction() {
        Token first = tokens.peek();
        List<Group> reactants = side();
        tokens.expect("->");
        List<Group> products = side();
        if (reactants.isEmpty() && products.isEmpty()) {
            throw first.error("a reaction needs a reactant or a product");
        }
        String text = textSince(first);
        if (!tokens.accept("at")) {
            throw tokens.unexpected("'at' and the reaction's rate");
        }
        Expression rate = formulas.expression();
        Expression delay = tokens.accept("after") ? formulas.expression() : null;
        Expression chance = tokens.accept("chance") ? formulas.expression() : null;
        if (delay == null && tokens.accept("after")) {
            delay = formulas.expression();
        }
        statements.add(new Statement.Reaction(reactants, products, rate, delay, chance, text, lineNumber));
    }

    private List<Group> side() {
        List<Group> groups = new ArrayList<>();
        if (endsSide(0) || (endsSide(1) && (tokens.accept("0") || tokens.accept("∅")))) {
            return groups;
        }
        do {
            int count = 1;
            if (tokens.peek().kind() == Token.Kind.NUMBER) {
                Token number = tokens.next();
                double value = Double.parseDouble(number.text());
                if (value != Math.rint(value) || value < 1 || value > LARGEST_GROUP) {
                    throw number.error("a reaction moves whole individuals, from 1 to " + LARGEST_GROUP + " at a time");
                }
                count = (int) value;
                tokens.accept("*");
            }
            groups.add(new Group(count, tokens.name()));
        } while (tokens.accept("+"));
        return groups;
    }

    private boolean endsSide(int ahead) {
        Token token = tokens.peek(ahead);
        return token.is("->") || token.is("at") || token.kind() == Token.Kind.END;
    }

    /** What has been read from this token on, with single spaces and without comments. */
    private String textSince(Token first) {
        int back = 0;
        while (tokens.peek(back).place().offset() > first.place().offset()) {
            back--;
        }
        StringBuilder text = new StringBuilder();
        for (; back < 0 && text.length() < LONGEST_LABEL; back++) {
            text.append(tokens.peek(back).text()).append(tokens.peek(back).touches(tokens.peek(back + 1)) ? "" : " ");
        }
        return text.append(back < 0 ? "..." : "").toString().strip();
    }
}
