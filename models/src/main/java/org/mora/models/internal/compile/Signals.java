package org.mora.models.internal.compile;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.mora.models.internal.graph.Node;
import org.mora.models.internal.graph.Op;
import org.mora.models.internal.graph.Walk;
import org.mora.models.internal.meaning.Formulas;
import org.mora.models.internal.meaning.Wiring;
import org.mora.solver.internal.system.Layout;

/**
 * Chooses what is worth remembering: the largest subexpressions that read the past at a single time. Each is
 * evaluated once, at the present, and read back later.
 */
final class Signals {
    private static final int SPARE_SIGNALS = 8;

    /** The delayed formulas that are read back, each with the formula of the present that is remembered for it. */
    final Map<Node, Node> sources = new LinkedHashMap<>();
    /** One look back of each formula that reads the past at a single time, and nothing else that changes. */
    private final Map<Node, Node> lookBacks = new HashMap<>();

    private final Formulas model;

    Signals(Formulas model, List<Node> roots) {
        this.model = model;
        for (Node node : Walk.upwards(roots, node -> !node.isFixed() && !node.isLookBack())) {
            Node only = node.isLookBack() ? node : sharedLookBack(node);
            if (only != null) {
                lookBacks.put(node, only);
            }
        }
        choose(roots, node -> lookBacks.containsKey(node) && !isRedone(node));
        // Each signal needs a history of its own; when there are many, those of the variables take less room.
        if (new HashSet<>(sources.values()).size() > 2 * model.layout().dimension() + SPARE_SIGNALS) {
            choose(roots, Node::isLookBack);
        }
    }

    /** A tap with the same delay as this formula. */
    Layout.Tap tap(Node delayed) {
        return model.layout().taps().get(model.wiring().tap(Walk.known(lookBacks, delayed), Wiring.OUTSIDE));
    }

    private @Nullable Node sharedLookBack(Node node) {
        Node shared = null;
        for (int i = 0; i < node.arity() && !node.isFixed(); i++) {
            Node own = lookBacks.get(node.argument(i));
            if (own != null && (shared == null || (own.op() == shared.op() && own.argument(0) == shared.argument(0)))) {
                shared = own;
            } else if (!node.argument(i).isFixed()) {
                return null;
            }
        }
        return shared;
    }

    /** What is cheap to redo is left out, so that the multiples of one signal share its history. */
    private static boolean isRedone(Node node) {
        return switch (node.op()) {
            case NEGATE, SIDE, OCCUPIED, FAULT -> true;
            case ADD, SUBTRACT, MULTIPLY ->
                node.argument(0).isFixed() || node.argument(1).isFixed();
            case DIVIDE -> node.argument(1).isFixed();
            default -> false;
        };
    }

    private void choose(List<Node> roots, Predicate<Node> wanted) {
        List<Node> delayed = new ArrayList<>(Walk.upwards(roots, node -> node.reads(Node.PAST) && !wanted.test(node)));
        delayed.removeIf(wanted.negate());
        List<Node> present = model.rewriter()
                .rewrite(
                        delayed,
                        Node.PAST,
                        (node, arguments) -> node.isLookBack() ? model.graph().input(Op.VARIABLE, node.index()) : null);
        sources.clear();
        for (int i = 0; i < delayed.size(); i++) {
            sources.put(delayed.get(i), present.get(i));
        }
    }
}
