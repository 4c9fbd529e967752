package org.mora.models.internal.compile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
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
import org.mora.solver.internal.Numbers;
import org.mora.solver.internal.numerics.GramSchmidt;
import org.mora.solver.internal.numerics.RandomStreams;
import org.mora.solver.internal.numerics.Vectors;
import org.mora.solver.internal.system.Kernel;
import org.mora.solver.internal.system.Layout;
import org.mora.solver.internal.system.Quantity;
import org.mora.solver.internal.system.RateTerms;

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
        termSlots = new int[terms.size()];
        for (int i = 0; i < n; i++) {
            groups.add(new Group(i, new ArrayList<>()));
        }
        for (Map.Entry<Node, Integer> term : terms.entrySet()) {
            termSlots[term.getValue()] = tape.slot(term.getKey());
            // An integral moves with variables that its term does not show, so such a model is left to sampling.
            if (integrals.isEmpty()) {
                for (int variable : tape.part(termSlots[term.getValue()]).variables()) {
                    groups.get(variable).terms().add(term.getValue());
                }
            }
        }
        groups.sort(Comparator.comparingInt(group -> group.terms().size()));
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
        double[] inputs = Arrays.copyOf(typical, n + integrals.size());
        double[] values = new double[tape.length()];
        tape.run(settings, 0, inputs, values);
        List<Map<Integer, Double>> rows = new ArrayList<>();
        for (Map<Integer, Integer> slots : coefficients) {
            Map<Integer, Double> row = new HashMap<>();
            for (Map.Entry<Integer, Integer> term : slots.entrySet()) {
                row.put(term.getKey(), values[term.getValue()]);
            }
            rows.add(row);
        }
        BitSet independent = new BitSet();
        SplittableRandom random = RandomStreams.forTrials(3);
        for (Group group : groups) {
            int[] open = group.terms().stream()
                    .mapToInt(term -> term)
                    .filter(term -> !independent.get(term))
                    .toArray();
            int[] slots = new int[open.length];
            Arrays.setAll(slots, k -> termSlots[open[k]]);
            Tape.Part part = tape.part(slots);
            int samples = open.length == 0 ? 0 : 2 * open.length + 2;
            double[][] before = new double[open.length][samples];
            double[][] after = new double[open.length][samples];
            for (int s = 0; s < 2 * samples; s++) {
                for (int i : s % 2 == 0 ? part.variables() : new int[] {group.variable()}) {
                    inputs[i] = typical[i] * Math.exp(random.nextDouble(-SPREAD, SPREAD));
                }
                tape.run(part, settings, s / 2, inputs, values);
                for (int k = 0; k < open.length; k++) {
                    (s % 2 == 0 ? before : after)[k][s / 2] = values[slots[k]];
                }
            }
            settle(open, before, after, independent);
        }
        return new RateTerms(rows, termSlots.length, independent, (t, x, out) -> {
            System.arraycopy(x, 0, inputs, 0, n);
            if (!integrals.isEmpty()) {
                rest.evaluate(readingIntegrals(), x, inputs);
            }
            tape.run(settings, t, inputs, values);
            Arrays.setAll(out, term -> values[termSlots[term]]);
        });
    }

    private Kernel readingIntegrals() {
        return (t, x, past, out) -> {
            for (int k = 0; k < integrals.size(); k++) {
                out[n + k] = past.read(integrals.get(k), t);
            }
        };
    }

    /**
     * Marks all the terms as independent if their changes are. A term that is undefined in some sample cannot be tested,
     * so it is taken as it is written, and cancels only against itself.
     */
    private static void settle(int[] terms, double[][] before, double[][] after, BitSet independent) {
        List<double[]> basis = new ArrayList<>();
        boolean all = true;
        for (int k = 0; k < terms.length; k++) {
            double[] change = Vectors.chord(before[k], after[k]);
            if (!Numbers.allFinite(change)) {
                independent.set(terms[k]);
            } else if (all) {
                // Lengths are in units of the term's own size, as its rounding is.
                Vectors.divide(change, Vectors.length(before[k]) + Vectors.length(after[k]));
                all = GramSchmidt.TWICE.orthonormalise(change, basis)[basis.size()] > CLEARLY_NEW;
                basis.add(change);
            }
        }
        for (int k = 0; k < terms.length && all; k++) {
            independent.set(terms[k]);
        }
    }
}
