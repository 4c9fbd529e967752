package org.mora.models.internal.graph;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Interprets formulas that read no past. For what is evaluated once, that is cheaper than compiling. */
public final class Tape {
    private final Node[] nodes;
    private final int[] operands;
    private final Map<Node, Integer> slots = new HashMap<>();

    /** Some of the slots, and the variables that they read. */
    public record Part(BitSet slots, List<Integer> variables) {}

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

    public int[] slots(List<Node> formulas) {
        int[] found = new int[formulas.size()];
        for (int i = 0; i < found.length; i++) {
            found[i] = slot(formulas.get(i));
        }
        return found;
    }

    /** What the formulas in these slots need. */
    public Part part(int... wanted) {
        BitSet needed = new BitSet();
        for (int slot : wanted) {
            needed.set(slot);
        }
        List<Integer> variables = new ArrayList<>();
        for (int i = needed.length() - 1; i >= 0; i = needed.previousSetBit(i - 1)) {
            for (int k = 0; k < nodes[i].arity(); k++) {
                needed.set(operands[3 * i + k]);
            }
            if (nodes[i].op() == Op.VARIABLE) {
                variables.add(nodes[i].index());
            }
        }
        return new Part(needed, variables);
    }

    public void run(double[] settings, double t, double[] x, double[] values) {
        for (int i = 0; i < nodes.length; i++) {
            values[i] = value(i, settings, t, x, values);
        }
    }

    public void run(Part part, double[] settings, double t, double[] x, double[] values) {
        for (int i = part.slots().nextSetBit(0); i >= 0; i = part.slots().nextSetBit(i + 1)) {
            values[i] = value(i, settings, t, x, values);
        }
    }

    /** The size that each value of a run would have if no sum had cancelled, as 1 − (1 − m) does. */
    public double[] sizes(double[] values) {
        double[] sizes = new double[nodes.length];
        for (int i = 0; i < nodes.length; i++) {
            int a = operands[3 * i];
            int b = operands[3 * i + 1];
            double size =
                    switch (nodes[i].op()) {
                        case ADD, SUBTRACT -> sizes[a] + sizes[b];
                        case NEGATE -> sizes[a];
                        case MULTIPLY -> Math.max(sizes[a] * Math.abs(values[b]), Math.abs(values[a]) * sizes[b]);
                        case DIVIDE -> Math.max(sizes[a], Math.abs(values[i]) * sizes[b]) / Math.abs(values[b]);
                        case SETTING -> values[i] == values[a] ? sizes[a] : Math.abs(values[i]);
                        default -> Math.abs(values[i]);
                    };
            sizes[i] = Double.isFinite(size) ? size : Math.abs(values[i]);
        }
        return sizes;
    }

    private double value(int slot, double[] settings, double t, double[] x, double[] values) {
        Node node = nodes[slot];
        double first = values[operands[3 * slot]];
        return switch (node.op()) {
            case CONSTANT -> node.value();
            case SETTING -> Double.isNaN(settings[node.index()]) ? first : settings[node.index()];
            case TIME -> t;
            case VARIABLE -> x[node.index()];
            default -> node.op().apply(first, values[operands[3 * slot + 1]], values[operands[3 * slot + 2]]);
        };
    }
}
