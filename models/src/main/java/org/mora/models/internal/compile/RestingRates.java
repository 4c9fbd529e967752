package org.mora.models.internal.compile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.mora.models.internal.graph.Graph;
import org.mora.models.internal.graph.LinearForms;
import org.mora.models.internal.graph.Node;
import org.mora.models.internal.graph.Op;
import org.mora.models.internal.graph.Tape;
import org.mora.models.internal.graph.Walk;
import org.mora.models.internal.meaning.Formulas;
import org.mora.models.internal.meaning.Wiring;
import org.mora.solver.internal.numerics.GramSchmidt;
import org.mora.solver.internal.numerics.RandomStreams;
import org.mora.solver.internal.numerics.Vectors;
import org.mora.solver.internal.system.Layout;
import org.mora.solver.internal.system.Quantity;
import org.mora.solver.internal.system.RateTerms;
import org.mora.solver.internal.system.RateTerms.Coefficient;

/**
 * A model's rates at rest, where a delayed term equals its undelayed copy, expanded into {@link RateTerms}. Thread-safe.
 *
 * <p>Terms that are written differently may still be linearly dependent, as x/(1 + x), 1/(1 + x) and 1 are. A relation
 * among terms also holds among their changes when one variable moves, and only the terms that read it change. So terms
 * are proved independent in small groups, by sampling those changes.
 */
final class RestingRates {
    /** Samples lie within this many e-folds of the typical sizes. */
    private static final double SPREAD = 2;
    /** A change is new if this share of it is: far above rounding, since a term left in doubt costs only time. */
    private static final double CLEARLY_NEW = 1e-8;

    private final int n;
    private final Tape tape;
    /** For each rate, the slot in the tape of each term's coefficient. */
    private final List<Map<Integer, Integer>> coefficients = new ArrayList<>();

    private final int[] termSlots;
    /** The taps of the integrals, whose values follow the state as further variables. */
    private final List<Integer> integrals = new ArrayList<>();
    /** The smallest first, which leaves few terms for the large ones. */
    private final List<Group> groups = new ArrayList<>();

    private record Group(int variable, List<Integer> terms) {}

    RestingRates(Formulas model) {
        n = model.layout().dimension();
        List<Map<Node, Node>> forms = LinearForms.of(model.graph(), ratesAtRest(model));
        Map<Node, Integer> terms = new LinkedHashMap<>();
        List<Node> needed = new ArrayList<>();
        for (Map<Node, Node> form : forms) {
            needed.addAll(form.keySet());
            needed.addAll(form.values());
        }
        tape = new Tape(needed);
        for (Map<Node, Node> form : forms) {
            Map<Integer, Integer> slots = new HashMap<>();
            for (Map.Entry<Node, Node> term : form.entrySet()) {
                terms.putIfAbsent(term.getKey(), terms.size());
                slots.put(Walk.known(terms, term.getKey()), tape.slot(term.getValue()));
            }
            coefficients.add(slots);
        }
        termSlots = tape.slots(List.copyOf(terms.keySet()));
        for (int i = 0; i < n; i++) {
            groups.add(new Group(i, new ArrayList<>()));
        }
        // An integral moves with variables that its term does not show, so such a model is left to sampling.
        for (int term = 0; term < termSlots.length && integrals.isEmpty(); term++) {
            for (int variable : tape.part(termSlots[term]).variables()) {
                groups.get(variable).terms().add(term);
            }
        }
        groups.sort((a, b) -> a.terms().size() - b.terms().size());
    }

    private List<Node> ratesAtRest(Formulas model) {
        Graph graph = model.graph();
        List<Node> drift = model.formulas(Quantity.DRIFT, 0);
        Map<Node, Node> inputs = new HashMap<>();
        for (Node node : Walk.evaluated(drift)) {
            if (node.op() == Op.INTEGRAL) {
                inputs.put(node, graph.input(Op.VARIABLE, n + integrals.size()));
                integrals.add(model.wiring().tap(node, Wiring.OUTSIDE));
            }
        }
        List<Node> rates = model.rewriter()
                .rewrite(drift, Node.STATE | Node.PAST, (node, arguments) -> switch (node.op()) {
                    case DELAYED, AT -> node.isRate() ? graph.constant(0) : graph.input(Op.VARIABLE, node.index());
                    case INTEGRAL -> inputs.get(node);
                    // No population is empty in a sample.
                    case GUARD -> arguments[0];
                    default -> null;
                });
        for (int i = 0; i < n && model.layout().has(Layout.Trait.DISCRETE); i++) {
            rates.set(i, graph.subtract(rates.get(i), graph.input(Op.VARIABLE, i)));
        }
        return rates;
    }

    RateTerms terms(double[] settings, double[] typical, RateTerms.AtRest rest) {
        Evaluation evaluation = new Evaluation(settings, typical, rest);
        double[] sizes = tape.sizes(evaluation.values);
        List<Map<Integer, Coefficient>> rows = new ArrayList<>();
        for (Map<Integer, Integer> slots : coefficients) {
            Map<Integer, Coefficient> row = new HashMap<>();
            for (Map.Entry<Integer, Integer> term : slots.entrySet()) {
                row.put(term.getKey(), new Coefficient(evaluation.values[term.getValue()], sizes[term.getValue()]));
            }
            rows.add(row);
        }
        BitSet independent = new BitSet();
        for (Group group : groups) {
            List<Integer> open = new ArrayList<>(group.terms());
            open.removeIf(independent::get);
            if (!open.isEmpty()) {
                evaluation.test(group.variable(), open, independent);
            }
        }
        return new RateTerms(rows, termSlots.length, independent, evaluation);
    }

    /** The tape at one choice of parameters. */
    private final class Evaluation implements RateTerms.Values {
        private final double[] settings;
        private final double[] typical;
        private final RateTerms.AtRest rest;
        private final double[] inputs;
        private final double[] values = new double[tape.length()];
        private final SplittableRandom random = RandomStreams.forTrials(3);

        Evaluation(double[] settings, double[] typical, RateTerms.AtRest rest) {
            this.settings = settings;
            this.typical = typical;
            this.rest = rest;
            inputs = Arrays.copyOf(typical, n + integrals.size());
            tape.run(settings, 0, inputs, values);
        }

        @Override
        public void evaluate(double t, double[] x, double[] out) {
            System.arraycopy(x, 0, inputs, 0, n);
            if (!integrals.isEmpty()) {
                rest.evaluate(
                        (now, state, past, read) -> {
                            for (int k = 0; k < integrals.size(); k++) {
                                read[n + k] = past.read(integrals.get(k), now);
                            }
                        },
                        x,
                        inputs);
            }
            tape.run(settings, t, inputs, values);
            for (int term = 0; term < termSlots.length; term++) {
                out[term] = values[termSlots[term]];
            }
        }

        /** Samples these terms before and after the variable moves. */
        void test(int variable, List<Integer> terms, BitSet independent) {
            int[] slots = new int[terms.size()];
            for (int k = 0; k < slots.length; k++) {
                slots[k] = termSlots[terms.get(k)];
            }
            Tape.Part part = tape.part(slots);
            int samples = 2 * slots.length;
            double[][] before = new double[slots.length][samples];
            double[][] after = new double[slots.length][samples];
            for (int sample = 0; sample < samples; sample++) {
                for (int i : part.variables()) {
                    move(i);
                }
                record(part, slots, sample, before);
                move(variable);
                record(part, slots, sample, after);
            }
            settle(terms, before, after, independent);
        }

        private void move(int variable) {
            inputs[variable] = typical[variable] * Math.exp(random.nextDouble(-SPREAD, SPREAD));
        }

        /** The sample's number serves as its time. */
        private void record(Tape.Part part, int[] slots, int sample, double[][] table) {
            tape.run(part, settings, sample, inputs, values);
            for (int k = 0; k < slots.length; k++) {
                table[k][sample] = values[slots[k]];
            }
        }
    }

    /**
     * Marks all the terms as independent if their changes are. A term that is undefined in some sample cannot be tested,
     * so it is taken as it is written, and cancels only against itself.
     */
    private static void settle(List<Integer> terms, double[][] before, double[][] after, BitSet independent) {
        List<double[]> basis = new ArrayList<>();
        boolean all = true;
        for (int k = 0; k < terms.size(); k++) {
            double[] change = Vectors.chord(before[k], after[k]);
            if (!Double.isFinite(Vectors.length(change))) {
                independent.set(terms.get(k));
            } else if (all) {
                // Lengths are in units of the term's own size, as its rounding is.
                Vectors.divide(change, Vectors.length(before[k]) + Vectors.length(after[k]));
                all = GramSchmidt.TWICE.orthonormalise(change, basis)[basis.size()] > CLEARLY_NEW;
                basis.add(change);
            }
        }
        for (int k = 0; k < terms.size() && all; k++) {
            independent.set(terms.get(k));
        }
    }
}
