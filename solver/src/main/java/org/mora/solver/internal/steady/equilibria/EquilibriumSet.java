package org.mora.solver.internal.steady.equilibria;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mora.solver.ComputationException;
import org.mora.solver.Equilibria;
import org.mora.solver.Equilibrium;
import org.mora.solver.InvalidInputException;
import org.mora.solver.internal.Notes;
import org.mora.solver.internal.Numbers;
import org.mora.solver.internal.Require;
import org.mora.solver.internal.steady.linear.SteadySystem;
import org.mora.solver.internal.system.BoundModel;
import org.mora.solver.internal.system.Needs;

/** The one implementation of {@link Equilibria}. It searches only when the declared equilibria do not answer. */
public final class EquilibriumSet implements Equilibria {
    private static final int MOST_LISTED = 64;

    private final BoundModel model;
    private final double[] typical;
    private final List<SteadyState> declared = new ArrayList<>();
    private final Map<String, String> missing = new LinkedHashMap<>();
    private @Nullable List<SteadyState> all;
    private boolean cutShort;

    public EquilibriumSet(BoundModel model) {
        this.model = model.checked();
        Needs.AUTONOMY.check(model);
        typical = Scales.typical(model);
        for (DeclaredEquilibrium one : DeclaredEquilibrium.refineAll(model)) {
            double[] state = one.state();
            if (state == null) {
                missing.put(one.name(), one.remark());
            } else {
                declared.add(describe(one.name(), RoundingCleanup.rounded(new SteadySystem(model), state))
                        .noting(one.remark().isEmpty() ? List.of() : List.of(one.remark())));
            }
        }
    }

    @Override
    public List<Equilibrium> all() {
        return List.copyOf(everything());
    }

    @Override
    public synchronized List<String> notes() {
        List<String> notes = new ArrayList<>(missing.values());
        everything().forEach(one -> notes.addAll(one.notes()));
        if (cutShort) {
            notes.add("the model has more equilibria than these; of those found, they are the nearest to its start");
        }
        if (everything().isEmpty()) {
            notes.add(noneFound());
        }
        return notes.stream().distinct().toList();
    }

    @Override
    public SteadyState named(String name) {
        String absence = missing.get(name);
        if (absence != null) {
            throw new InvalidInputException(absence + ". Choose another equilibrium, or other parameters");
        }
        List<SteadyState> among = model.layout().equilibria().contains(name) ? declared : everything();
        return among.get(Require.known(
                "equilibrium", name, among.stream().map(SteadyState::name).toList()));
    }

    @Override
    public SteadyState near(Map<String, Double> values) {
        double[] target = target(model, values);
        double[] start = model.start(0);
        Arrays.setAll(start, i -> Double.isNaN(target[i]) ? start[i] : target[i]);
        List<SteadyState> candidates = new ArrayList<>(everything());
        SteadySystem system = new SteadySystem(model);
        double[] direct = new Newton(system, typical).solve(system, start, Newton.Form.PLAIN);
        if (direct != null && candidates.stream().noneMatch(one -> Scales.areSame(one.state(), direct, typical))) {
            candidates.add(describe(unusedName(candidates), direct));
        }
        SteadyState chosen = nearest(candidates, target);
        List<String> given =
                model.variables().stream().filter(values::containsKey).toList();
        String wish = Numbers.show(
                given,
                given.stream()
                        .mapToDouble(name -> target[model.variables().indexOf(name)])
                        .toArray());
        return chosen.chosenAs("the equilibrium nearest to " + wish);
    }

    @Override
    public SteadyState preferred() {
        List<String> notes = new ArrayList<>();
        for (String name : model.layout().equilibria()) {
            if (!missing.containsKey(name)) {
                return declared.get(0)
                        .chosenAs("the first equilibrium declared" + (notes.isEmpty() ? "" : " that exists"))
                        .noting(notes);
            }
            notes.add(missing.get(name));
        }
        List<SteadyState> positive =
                everything().stream().filter(one -> isPositive(one.state())).toList();
        List<SteadyState> feasible =
                everything().stream().filter(SteadyState::feasible).toList();
        SteadyState chosen =
                nearest(!positive.isEmpty() ? positive : !feasible.isEmpty() ? feasible : everything(), model.start(0));
        String reason = everything().size() == 1
                ? "the only equilibrium found"
                : positive.size() == 1
                        ? "the equilibrium with every variable positive"
                        : positive.isEmpty()
                                ? "the equilibrium nearest the start"
                                : "the nearest to the start of the " + positive.size()
                                        + " equilibria with every variable positive";
        return chosen.chosenAs(reason).noting(notes);
    }

    static boolean isPositive(double[] state) {
        return Arrays.stream(state).allMatch(value -> value > 0);
    }

    /** A state with these values, and NaN for the variables that they leave out. */
    static double[] target(BoundModel model, Map<String, Double> values) {
        Require.atLeast("the number of values that pick an equilibrium", values.size(), 1);
        double[] target = new double[model.dimension()];
        Arrays.fill(target, Double.NaN);
        values.forEach((name, value) -> target[model.variableIndex(name)] = Require.finite(name, value));
        return target;
    }

    private SteadyState nearest(List<SteadyState> candidates, double[] target) {
        double[] scales = Scales.of(target, typical);
        return candidates.stream()
                .min(Comparator.comparingDouble(one -> Scales.distance(one.state(), target, scales)))
                .orElseThrow(() -> new ComputationException(noneFound()));
    }

    private String noneFound() {
        return "no equilibrium of " + model.name() + " was found. If it has one, declare it with a guess";
    }

    private synchronized List<SteadyState> everything() {
        if (all == null) {
            List<double[]> found = new MultistartSearch(model)
                    .beyond(declared.stream().map(SteadyState::state).toList());
            double[] start = model.start(0);
            List<SteadyState> listed = new ArrayList<>(declared);
            cutShort = found.size() > MOST_LISTED;
            found.stream()
                    .sorted(Comparator.comparingDouble(x -> Scales.distance(x, start, typical)))
                    .limit(MOST_LISTED)
                    .sorted(Comparator.<double[], Boolean>comparing(
                                    x -> !model.layout().isFeasible(x))
                            .thenComparing(EquilibriumSet::inOrder))
                    .forEachOrdered(x -> listed.add(describe(
                            isExtinct(x) && isFree("extinction", listed) ? "extinction" : unusedName(listed), x)));
            all = listed;
        }
        return all;
    }

    /** By the first variable in which they differ by more than rounding. */
    private static int inOrder(double[] a, double[] b) {
        return Arrays.compare(
                Arrays.stream(a).map(value -> (float) value).toArray(),
                Arrays.stream(b).map(value -> (float) value).toArray());
    }

    private boolean isExtinct(double[] x) {
        boolean[] populations = model.layout().populations();
        return IntStream.range(0, x.length).anyMatch(i -> populations[i])
                && IntStream.range(0, x.length).allMatch(i -> !populations[i] || x[i] == 0);
    }

    private String unusedName(List<SteadyState> listed) {
        int number = 1;
        while (!isFree("E" + number, listed)) {
            number++;
        }
        return "E" + number;
    }

    private boolean isFree(String name, List<SteadyState> listed) {
        return !missing.containsKey(name)
                && listed.stream().noneMatch(one -> one.name().equals(name));
    }

    private SteadyState describe(String name, double[] x) {
        boolean differentiable = new SteadySystem(model).isDifferentiable(x, typical);
        MultistartSearch search = new MultistartSearch(model);
        boolean isolated = !differentiable || search.isIsolated(x);
        List<String> notes = new ArrayList<>(Autonomy.notes(model.layout()));
        if (!model.layout().isFeasible(x)) {
            notes.add(name + " is not feasible: a population is negative");
        }
        if (!differentiable) {
            notes.add(SteadyState.NOT_DIFFERENTIABLE + " " + name + ", so it has no characteristic roots");
        }
        LevelSet level = isolated ? LevelSet.EVERYWHERE : ConservedTotals.levelSet(model);
        boolean conserves = level.conserved(0).count() > 0;
        if (conserves) {
            notes.add(level.describe(model.variables()));
        }
        if (!isolated && !(conserves && search.keepsTotals(x) && search.isIsolatedAtItsTotals(x))) {
            notes.add(name + " is one point of a continuum of equilibria, so one of its roots is zero"
                    + (search.keepsTotals(x)
                            ? ". The sums that the model conserves have their starting values there"
                            : ""));
        }
        return new SteadyState(model, name, x, differentiable, isolated, "", Notes.of(notes));
    }
}
