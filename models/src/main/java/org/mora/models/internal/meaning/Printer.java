package org.mora.models.internal.meaning;

import java.util.List;
import java.util.Locale;
import org.mora.models.internal.graph.Node;
import org.mora.models.internal.graph.Op;
import org.mora.solver.internal.Numbers;

/** Writes a formula for a message, cut short when it is long. */
record Printer(List<String> parameters, List<String> variables) {
    private static final int LONGEST = 80;
    private static final int DEEPEST = 12;

    String print(Node formula) {
        StringBuilder text = new StringBuilder();
        write(formula, 0, 0, text);
        return text.length() > LONGEST ? text.substring(0, LONGEST) + "..." : text.toString();
    }

    private void write(Node node, int binding, int depth, StringBuilder text) {
        if (depth > DEEPEST || text.length() > LONGEST) {
            text.append("...");
            return;
        }
        switch (node.op()) {
            case CONSTANT -> text.append(Numbers.show(node.value(), 12));
            case SETTING -> text.append(parameters.get(node.index()));
            case TIME -> text.append('t');
            case RANDOM -> text.append("random");
            case BOUND -> text.append('s');
            case VARIABLE -> text.append(variables.get(node.index()));
            case SIDE, GUARD -> write(node.argument(0), binding, depth + 1, text);
            case DELAYED, AT -> {
                text.append(variables.get(node.index())).append(node.isRate() ? "'(" : "(");
                text.append(node.op() == Op.AT ? "" : "t - ");
                write(node.argument(0), node.op() == Op.AT ? 0 : 2, depth + 1, text);
                text.append(')');
            }
            case NEGATE -> write(node.argument(0), 2, depth + 1, text.append('-'));
            case ADD -> infix(node, " + ", 1, binding, depth, text);
            case SUBTRACT -> infix(node, " - ", 1, binding, depth, text);
            case MULTIPLY -> infix(node, "*", 2, binding, depth, text);
            case DIVIDE -> infix(node, "/", 2, binding, depth, text);
            default -> call(node, depth, text);
        }
    }

    private void infix(Node node, String symbol, int strength, int binding, int depth, StringBuilder text) {
        write(node.argument(0), strength, depth + 1, text.append(binding > strength ? "(" : ""));
        write(node.argument(1), strength + 1, depth + 1, text.append(symbol));
        text.append(binding > strength ? ")" : "");
    }

    private void call(Node node, int depth, StringBuilder text) {
        Op op = node.op();
        text.append(op == Op.SELECT ? "if" : op.name().toLowerCase(Locale.ROOT)).append('(');
        int shown = node.arity() - (op == Op.ABS || op == Op.MIN || op == Op.MAX ? 1 : 0);
        for (int i = 0; i < shown; i++) {
            write(node.argument(i), 0, depth + 1, text.append(i == 0 ? "" : ", "));
        }
        text.append(')');
    }
}
