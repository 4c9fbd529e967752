package org.mora.models.internal.compile;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.mora.models.internal.graph.IntervalBounds;
import org.mora.models.internal.graph.Node;
import org.mora.models.internal.graph.Op;
import org.mora.models.internal.graph.Walk;
import org.mora.models.internal.meaning.Formulas;
import org.mora.solver.internal.system.BoundModel;
import org.mora.solver.internal.system.Layout;
import org.mora.solver.internal.system.Quantity;
import org.mora.solver.internal.system.RateTerms;
import org.mora.solver.internal.system.Structure;

/** A model's structure, read from its formulas. It makes no node, and so needs no lock on their graph. */
final class GraphStructure extends Structure {
    private static final int STATE_OR_PAST = Node.STATE | Node.PAST;

    private final Formulas formulas;
    private final Supplier<RestingRates> rates;

    GraphStructure(BoundModel model, Formulas formulas, Supplier<RestingRates> rates) {
        super(model);
        this.formulas = formulas;
        this.rates = rates;
    }

    private IntervalBounds.Limit drift(int variable, boolean atZero, boolean[] nonNegative) {
        return new IntervalBounds(model.settings(), nonNegative, atZero ? variable : -1)
                .of(formulas.formulas(Quantity.DRIFT, 0).get(variable));
    }

    @Override
    protected boolean vanishesWith(int variable, boolean[] nonNegative) {
        return drift(variable, true, nonNegative).isProportional();
    }

    @Override
    protected boolean isDriftNonNegative(int variable, boolean atZero, boolean[] nonNegative) {
        return drift(variable, atZero, nonNegative).reached().low() >= 0;
    }

    @Override
    protected boolean isForced(Quantity quantity) {
        return layout.has(Layout.Trait.TIME_DEPENDENT)
                && formulas.formulas(quantity, 0).stream().anyMatch(formula -> formula.reads(Node.CLOCK));
    }

    @Override
    protected Optional<String> stateDependentJump() {
        for (Node node : Walk.upwards(formulas.formulas(Quantity.DRIFT, 0), node -> node.reads(STATE_OR_PAST))) {
            if (node.op() == Op.SIDE && node.shape() != Layout.Shape.CORNER && node.reads(STATE_OR_PAST)) {
                return Optional.of(formulas.print(node));
            }
        }
        return Optional.empty();
    }

    @Override
    protected boolean hasStateDependentIntegral() {
        List<Node> reaches = new ArrayList<>();
        for (int k = layout.integrals() - 1; k >= 0; k--) {
            reaches.addAll(formulas.formulas(Quantity.INTEGRAL_LIMITS, k));
            for (Node node : Walk.evaluated(formulas.formulas(Quantity.INTEGRAND, k))) {
                if (node.isLookBack()) {
                    reaches.add(node.argument(0));
                }
            }
        }
        return reaches.stream().anyMatch(reach -> reach.reads(STATE_OR_PAST));
    }

    @Override
    protected RateTerms rateTerms(double[] typical, RateTerms.AtRest rest) {
        return rates.get().terms(model.settings(), typical, rest);
    }
}
