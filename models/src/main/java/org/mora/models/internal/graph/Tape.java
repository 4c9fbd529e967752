package org.mora.models.internal.graph;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Interprets formulas that read no past. For what is evaluated once, that is cheaper than compiling. */
public final class Tape {
    private final Node[] nodes;
    private final int[] operands;
    private final Map<Node, Integer> slots = new HashMap<>();

    public Tape(List<Node> formulas) {
        nodes = Walk.upwards(formulas, node -> true).toArray(new Node[0]);
        operands = new int[3 * nodes.length];
        for (int i = 0; i < nodes.length; i++) {
            slots.put(nodes[i], i);
            for (int k = 0; k < nodes[i].arity(); k++) {
                operands[3 * i + k] = slot(nodes[i].argument(k));
            }
        }
    }

    public int length() {
        return nodes.length;
    }

    /** Where {@link #run} leaves a formula's value. */
    public int slot(Node formula) {
        return Walk.known(slots, formula);
    }

    public void run(double[] settings, double t, double[] x, double[] values) {
        for (int i = 0; i < nodes.length; i++) {
            Node node = nodes[i];
            double first = values[operands[3 * i]];
            values[i] = switch (node.op()) {
                case CONSTANT -> node.value();
                case SETTING -> Double.isNaN(settings[node.index()]) ? first : settings[node.index()];
                case TIME -> t;
                case VARIABLE -> x[node.index()];
                default -> node.op().apply(first, values[operands[3 * i + 1]], values[operands[3 * i + 2]]);
            };
        }
    }
}
