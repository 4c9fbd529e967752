package org.mora.models.internal.meaning;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.mora.models.internal.graph.Node;
import org.mora.models.internal.graph.Op;
import org.mora.models.internal.graph.Rewriter;
import org.mora.models.internal.graph.Walk;
import org.mora.solver.internal.system.Layout;

/** Numbers the places where formulas meet the algorithm that evaluates them: delays, taps, integrals and switches. */
public final class Wiring {
    /** In place of an integral's number, for a formula that is not an integrand. */
    public static final int OUTSIDE = -1;

    final List<Node> lags = new ArrayList<>();
    final List<Node> arguments = new ArrayList<>();
    final List<Node> integrals = new ArrayList<>();
    final List<Node> sides = new ArrayList<>();
    final List<Layout.Tap> taps = new ArrayList<>();
    private final Rewriter rewriter;
    private final Map<Node, Integer> lagNumbers = new HashMap<>();
    private final Map<Node, Integer> argumentNumbers = new HashMap<>();
    private final Map<Node, Integer> sideNumbers = new HashMap<>();
    private final Map<Long, Integer> tapNumbers = new HashMap<>();

    Wiring(Rewriter rewriter) {
        this.rewriter = rewriter;
    }

    /** The tap through which a look back or an integral is read. */
    public int tap(Node read, int integral) {
        return Objects.requireNonNull(tapNumbers.get(key(read, integral)));
    }

    /** The number of a switch, or -1 if no algorithm watches it. */
    public int switchNumber(Node side) {
        return sideNumbers.getOrDefault(side, -1);
    }

    int lag(Node length) {
        return number(length, lagNumbers, lags);
    }

    void connectTaps(List<Node> formulas) {
        connectTaps(formulas, OUTSIDE);
    }

    void connectSwitches(List<Node> formulas) {
        for (Node node : Walk.evaluated(formulas)) {
            if (node.op() == Op.SIDE) {
                number(node, sideNumbers, sides);
            }
        }
    }

    private void connectTaps(List<Node> formulas, int integral) {
        for (Node node : Walk.evaluated(formulas)) {
            if ((node.isLookBack() || node.op() == Op.INTEGRAL) && !tapNumbers.containsKey(key(node, integral))) {
                Layout.Tap tap = node.isLookBack() ? lookBack(node, integral) : integral(node);
                tapNumbers.put(key(node, integral), taps.size());
                taps.add(tap);
            }
        }
    }

    private Layout.Tap lookBack(Node node, int integral) {
        if (node.reads(Node.BOUND)) {
            return new Layout.Tap(node.index(), integral, Layout.Reach.INSIDE_INTEGRAL, node.isRate());
        }
        if (node.op() == Op.DELAYED && node.argument(0).isFixed()) {
            return new Layout.Tap(node.index(), lag(node.argument(0)), Layout.Reach.CONSTANT, node.isRate());
        }
        int argument = number(rewriter.timeOf(node), argumentNumbers, arguments);
        return new Layout.Tap(node.index(), argument, Layout.Reach.VARYING, node.isRate());
    }

    private Layout.Tap integral(Node node) {
        int number = integrals.size();
        integrals.add(node);
        connectTaps(List.of(node.argument(0), node.argument(1), node.argument(2)), number);
        return new Layout.Tap(-1, number, Layout.Reach.INTEGRAL, false);
    }

    private static long key(Node read, int integral) {
        return ((long) read.id() << 21) + (read.reads(Node.BOUND) ? integral : OUTSIDE);
    }

    private static int number(Node node, Map<Node, Integer> numbers, List<Node> list) {
        if (numbers.putIfAbsent(node, list.size()) == null) {
            list.add(node);
        }
        return Walk.known(numbers, node);
    }
}
