package org.mora.solver.internal.system;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.mora.solver.InvalidInputException;
import org.mora.solver.Model;
import org.mora.solver.internal.Numbers;
import org.mora.solver.internal.Require;

/** The one implementation of {@link Model}: equations and their settings. */
public record BoundModel(Equations equations, double[] settings) implements Model {
    private static final double[] NO_STATE = new double[0];

    public static BoundModel withDefaults(Equations equations) {
        Layout layout = equations.layout();
        double[] settings = new double[layout.parameters().size() + layout.dimension()];
        Arrays.fill(settings, Double.NaN);
        return new BoundModel(equations, settings);
    }

    public static BoundModel of(Model model) {
        if (model instanceof BoundModel bound) {
            return bound;
        }
        throw new InvalidInputException("a model must come from Model.builder or from a model file");
    }

    public Layout layout() {
        return equations.layout();
    }

    public Structure structure() {
        return equations.structure(this);
    }

    public int dimension() {
        return layout().dimension();
    }

    public Kernel kernel(Quantity quantity) {
        return kernel(quantity, 0);
    }

    public Kernel kernel(Quantity quantity, int part) {
        return equations.kernel(quantity, part, settings);
    }

    /** See {@link Equations#derivative}, and {@link #settingIndex} for the setting. */
    public Kernel derivative(Quantity quantity, int part, int setting) {
        return equations.derivative(quantity, part, setting, settings);
    }

    @Override
    public String name() {
        return layout().name();
    }

    @Override
    public List<String> variables() {
        return layout().variables();
    }

    @Override
    public List<String> outputs() {
        return equations.outputs();
    }

    @Override
    public Map<String, Double> parameters() {
        List<String> names = layout().parameters();
        double[] values = constants(Quantity.PARAMETERS, 0, NO_STATE, names.size());
        Map<String, Double> parameters = new LinkedHashMap<>();
        for (int i = 0; i < values.length; i++) {
            parameters.put(names.get(i), values[i]);
        }
        return Collections.unmodifiableMap(parameters);
    }

    @Override
    public BoundModel with(String name, double value) {
        double[] changed = settings.clone();
        changed[settingIndex(name)] = Require.finite(name, value);
        return new BoundModel(equations, changed);
    }

    public int variableIndex(String name) {
        return Require.known("variable", equations.spelling(name), variables());
    }

    public int settingIndex(String name) {
        List<String> names = new ArrayList<>(layout().parameters());
        names.addAll(variables());
        return Require.known("parameter or variable", equations.spelling(name), names);
    }

    @Override
    public boolean isDiscrete() {
        return layout().has(Layout.Trait.DISCRETE);
    }

    @Override
    public boolean hasNoise() {
        return !layout().noise().terms().isEmpty();
    }

    @Override
    public boolean hasReactions() {
        return layout().noise().demographic().contains(true);
    }

    /** The constant delays, unchecked. */
    public double[] lags() {
        return constants(Quantity.LAGS, 0, NO_STATE, layout().lags().size());
    }

    /** The longest constant delay; zero if there is none. */
    public double longestLag() {
        return Arrays.stream(lags()).max().orElse(0);
    }

    /** The state at the start, unchecked. */
    public double[] start(double time) {
        return constants(Quantity.START, time, NO_STATE, dimension());
    }

    public double[] guess(int equilibrium) {
        int n = dimension();
        double[] all = constants(
                Quantity.GUESSES, 0, start(0), n * layout().equilibria().size());
        return Arrays.copyOfRange(all, n * equilibrium, n * (equilibrium + 1));
    }

    /** This model, once its parameters and delays are known to make sense. */
    public BoundModel checked() {
        parameters().forEach((name, value) -> Require.finite("the parameter " + name, value));
        requireCausal();
        if (isDiscrete()) {
            Generations.randomMoments(this);
        }
        return this;
    }

    /** Refuses a negative delay, and a delay or a chance that has no products to act on. */
    public void requireCausal() {
        double[] lags = lags();
        for (int k = 0; k < lags.length; k++) {
            if (!(lags[k] >= 0) || Double.isInfinite(lags[k])) {
                throw new InvalidInputException("the delay " + layout().lags().get(k) + " is " + Numbers.show(lags[k])
                        + ". A delay must be zero or a positive number: a negative one would read the future");
            }
            if (isDiscrete()) {
                Generations.requireLag(layout().lags().get(k), lags[k]);
            }
        }
        IdleClauses.refuse(layout(), lags);
    }

    public double[] checkedStart(double time) {
        double[] start = start(time);
        for (int i = 0; i < start.length; i++) {
            String name = variables().get(i);
            if (Require.finite("the starting value of " + name, start[i]) < 0 && layout().populations()[i]) {
                throw new InvalidInputException(name + " starts at " + Numbers.show(start[i])
                        + (isDiscrete() ? ", but" : ", but reactions change it, so")
                        + " it is a population and cannot be negative");
            }
        }
        return start;
    }

    private double[] constants(Quantity quantity, double time, double[] x, int count) {
        double[] values = new double[count];
        kernel(quantity).evaluate(time, x, Past.NONE, values);
        return values;
    }

    @Override
    public String toString() {
        return name() + parameters();
    }
}
