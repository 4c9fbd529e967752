package org.mora.solver.internal.system;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hipparchus.util.ArithmeticUtils;
import org.jspecify.annotations.Nullable;

/** Turns equations, noise terms and reactions into a drift and noise amplitudes: the chemical Langevin equation. */
public final class Assembly<T> {
    /**
     * A reaction.
     *
     * @param taken how many of each variable leave
     * @param given how many of each variable arrive
     * @param lag the index of the products' delay, or {@link Noise#AT_ONCE}
     * @param label names the reaction in messages
     */
    public record ReactionTerms<T>(
            int[] taken,
            int[] given,
            T rate,
            int lag,
            @Nullable T chance,
            String label) {}

    private final Algebra<T> algebra;
    private final List<List<T>> driftTerms = new ArrayList<>();
    private final List<Boolean> demographic = new ArrayList<>();
    private final Map<String, Integer> namedSources = new HashMap<>();
    private final List<Noise.Term> terms = new ArrayList<>();
    private final List<T> amplitudes = new ArrayList<>();
    private final List<Noise.Limit> limits = new ArrayList<>();
    private final List<Noise.Jump> jumps = new ArrayList<>();
    private final List<T> limited = new ArrayList<>();
    /** Reactions that push the same way need only one random number between them. */
    private final Map<List<Integer>, List<T>> variancesByDirection = new LinkedHashMap<>();

    /** What a model's maker compiles: formulas in the order of the {@link Quantity} of the same name. */
    public record Result<T>(List<T> drift, List<T> amplitudes, List<T> limited, Noise noise) {}

    public Assembly(Algebra<T> algebra, int dimension) {
        this.algebra = algebra;
        for (int i = 0; i < dimension; i++) {
            driftTerms.add(new ArrayList<>());
        }
    }

    public void addDrift(int variable, T derivative) {
        driftTerms.get(variable).add(derivative);
    }

    public void addNoise(int variable, String source, T amplitude) {
        int index = namedSources.computeIfAbsent(source, name -> newSource(false));
        terms.add(new Noise.Term(variable, index, Noise.AT_ONCE));
        amplitudes.add(amplitude);
    }

    public void addReaction(ReactionTerms<T> reaction) {
        T rate = algebra.zeroWhenEmpty(reaction.rate());
        int first = limits.size();
        jumps.add(new Noise.Jump(
                reaction.taken(),
                reaction.given(),
                reaction.lag(),
                first,
                reaction.chance() == null ? -1 : first + 1,
                reaction.label()));
        limit("the rate of " + reaction.label(), false, rate);
        int[] loss = Arrays.stream(reaction.taken()).map(count -> -count).toArray();
        T succeeding = rate;
        if (reaction.chance() != null) {
            T chance = algebra.zeroWhenEmpty(reaction.chance());
            limit("the chance of " + reaction.label(), true, chance);
            succeeding = algebra.product(rate, chance);
            // Thinning splits a Poisson stream into two independent ones.
            addIndependent(loss, algebra.product(rate, algebra.sum(List.of(algebra.constant(1), times(-1, chance)))));
        }
        if (reaction.lag() == Noise.AT_ONCE || isZero(reaction.given())) {
            addIndependent(
                    IntStream.range(0, loss.length)
                            .map(i -> loss[i] + reaction.given()[i])
                            .toArray(),
                    succeeding);
        } else if (isZero(loss)) {
            addIndependent(reaction.given(), algebra.delayed(succeeding, reaction.lag()));
        } else {
            addChange(loss, succeeding);
            addChange(reaction.given(), algebra.delayed(succeeding, reaction.lag()));
            int source = newSource(true);
            addTerms(loss, source, Noise.AT_ONCE, algebra.squareRoot(succeeding));
            addTerms(reaction.given(), source, reaction.lag(), algebra.squareRoot(succeeding));
        }
    }

    public Result<T> finish() {
        variancesByDirection.forEach((direction, variances) -> addTerms(
                direction.stream().mapToInt(Integer::intValue).toArray(),
                newSource(true),
                Noise.AT_ONCE,
                algebra.squareRoot(algebra.sum(variances))));
        variancesByDirection.clear();
        return new Result<>(
                driftTerms.stream().map(algebra::sum).toList(),
                List.copyOf(amplitudes),
                List.copyOf(limited),
                new Noise(List.copyOf(demographic), List.copyOf(terms), List.copyOf(limits), List.copyOf(jumps)));
    }

    private void addIndependent(int[] change, T rate) {
        if (isZero(change)) {
            return;
        }
        addChange(change, rate);
        int divisor = Arrays.stream(change).reduce(0, ArithmeticUtils::gcd);
        int first =
                Arrays.stream(change).filter(count -> count != 0).findFirst().orElseThrow();
        int unit = Integer.signum(first) * divisor;
        variancesByDirection
                .computeIfAbsent(
                        Arrays.stream(change).map(count -> count / unit).boxed().toList(), key -> new ArrayList<>())
                .add(times((double) unit * unit, rate));
    }

    private void addChange(int[] change, T rate) {
        for (int i = 0; i < change.length; i++) {
            if (change[i] != 0) {
                addDrift(i, times(change[i], rate));
            }
        }
    }

    private void addTerms(int[] change, int source, int lag, T amplitude) {
        for (int i = 0; i < change.length; i++) {
            if (change[i] != 0) {
                terms.add(new Noise.Term(i, source, lag));
                amplitudes.add(times(change[i], amplitude));
            }
        }
    }

    private void limit(String label, boolean chance, T value) {
        limits.add(new Noise.Limit(label, chance));
        limited.add(value);
    }

    private int newSource(boolean fromReactions) {
        demographic.add(fromReactions);
        return demographic.size() - 1;
    }

    private T times(double factor, T value) {
        return algebra.product(algebra.constant(factor), value);
    }

    private static boolean isZero(int[] counts) {
        return Arrays.stream(counts).allMatch(count -> count == 0);
    }
}
