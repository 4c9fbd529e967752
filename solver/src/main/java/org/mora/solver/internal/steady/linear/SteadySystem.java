package org.mora.solver.internal.steady.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mora.solver.internal.Numbers;
import org.mora.solver.internal.system.BoundModel;
import org.mora.solver.internal.system.Feature;
import org.mora.solver.internal.system.Kernel;
import org.mora.solver.internal.system.Layout;
import org.mora.solver.internal.system.Needs;
import org.mora.solver.internal.system.Quantity;
import org.mora.solver.internal.system.TimeDomain;

/** A model evaluated on states that have always been constant. Each thread needs its own. */
public final class SteadySystem {
    /** For the analyses that cannot take a past derivative. */
    public static final Needs RETARDED = Needs.refusing(
            "{model} is a neutral equation: it reads the past of {it}'. Ask for its equilibria, roots or chart instead, or simulate it",
            Feature.PAST_RATE);

    /** For the analyses that can take a past derivative. */
    public static final Needs CONSTANT_NEUTRAL_DELAYS = Needs.refusing(
            "{model} is a neutral equation that {cause}. Roots need a constant one, so simulate it instead",
            Feature.VARYING_PAST_RATE);

    /** The relative error of a Jacobian that is found by differences. */
    private static final double DIFFERENCE_ACCURACY = 1e-10;

    private final BoundModel model;
    private final int n;
    private final int width;

    /** The multiple of the state that the drift equals at rest: 1 in a map. */
    private final double atRest;

    private final SteadyPast past;
    private final List<SteadyIntegral> integrals = new ArrayList<>(0);
    private final Kernel drift;
    private final Kernel partials;
    private final double[] state;
    private final double[] allPartials;
    private boolean partialsAreCurrent;
    private boolean holdsIntegrals;
    private final double[] partialsState;

    public SteadySystem(BoundModel model) {
        Layout layout = model.layout();
        atRest = TimeDomain.of(model).marginalRe(0);
        this.model = model;
        n = layout.dimension();
        past = new SteadyPast(layout);
        width = past.inputs.length;
        for (int input = n; input < width; input++) {
            if (past.isIntegral(input)) {
                integrals.add(new SteadyIntegral(model, past, input - n));
            }
        }
        state = new double[n];
        partialsState = new double[n];
        drift = model.kernel(Quantity.DRIFT);
        partials = model.kernel(Quantity.JACOBIAN);
        allPartials = new double[n * width];
    }

    public BoundModel model() {
        return model;
    }

    /** Evaluates any of the model's kernels at a constant state. */
    public void evaluate(Kernel kernel, double[] x, double[] out) {
        hold(x);
        kernel.evaluate(0, state, past, out);
    }

    /** Zero at an equilibrium: the derivative or, for a map, the change in one generation. */
    public void residual(double[] x, double[] out) {
        hold(x);
        drift.evaluate(0, state, past, out);
        for (int i = 0; atRest != 0 && i < n; i++) {
            out[i] -= atRest * state[i];
        }
    }

    /** The derivative of the residual, by rows. */
    public void jacobian(double[] x, double[] out) {
        jacobian(x, out, new double[n * n]);
    }

    /** Also writes the sum of the sizes of each entry's parts, which shows what has cancelled. */
    public void jacobian(double[] x, double[] out, double[] sizes) {
        differentiate(x);
        Arrays.fill(out, 0, n * n, 0);
        Arrays.fill(sizes, 0, n * n, 0);
        for (int i = 0; i < n; i++) {
            out[i * n + i] -= atRest;
            sizes[i * n + i] = atRest;
        }
        for (int input = 0; input < width; input++) {
            int variable = past.variable(input);
            for (int row = 0; row < n && variable >= 0; row++) {
                out[row * n + variable] += allPartials[row * width + input];
                sizes[row * n + variable] += Math.abs(allPartials[row * width + input]);
            }
        }
        for (SteadyIntegral integral : integrals) {
            integral.differentiate((variable, delay, coefficient) -> {
                for (int row = 0; row < n; row++) {
                    double part = coefficient * allPartials[row * width + integral.input];
                    out[row * n + variable] += part;
                    sizes[row * n + variable] += Math.abs(part);
                }
            });
        }
    }

    /** Refuses a neutral equation, so the result has no neutral terms. */
    public Linearisation linearise(double[] x) {
        RETARDED.check(model);
        return lineariseWithNeutralTerms(x);
    }

    /** A delay that depends on the state keeps its value at x, since the state it reads is at rest. */
    public Linearisation lineariseWithNeutralTerms(double[] x) {
        Linearisation coarse = linearise(x, 0);
        if (integrals.isEmpty()) {
            return model.isDiscrete() ? coarse.asMap() : coarse;
        }
        // No root on or right of the imaginary axis is larger than the sum of the coefficients' sizes.
        double bound = Arrays.stream(coarse.matrices())
                .flatMapToDouble(Arrays::stream)
                .map(Math::abs)
                .sum();
        return coarse.resolving(Math.min(2 * bound, 8 * coarse.resolution()));
    }

    /**
     * Whether the Jacobian describes the drift near x. It does not at a corner, at a jump, or where a ratio of vanishing
     * populations depends on the direction from which they vanish.
     *
     * @param typical a size for each variable, for those that are zero
     */
    public boolean isDifferentiable(double[] x, double[] typical) {
        differentiate(x);
        if (!Numbers.allFinite(allPartials)) {
            return false;
        }
        Layout layout = model.layout();
        boolean suspect = !layout.switches().isEmpty() || model.structure().isOpaque();
        for (double value : x) {
            suspect |= value == 0;
        }
        if (!suspect) {
            return true;
        }
        double[] up = direction(typical, 1);
        double[] down = direction(typical, -1);
        JacobianCheck inInputs = new JacobianCheck(this::driftOfInputs, past.inputs.clone(), allPartials);
        boolean smooth = !inInputs.bendsAlong(up) && !inInputs.bendsAlong(down);
        holdsIntegrals = false;
        if (!smooth || integrals.isEmpty()) {
            return smooth;
        }
        double[] jacobian = new double[n * n];
        jacobian(x, jacobian);
        JacobianCheck inState = new JacobianCheck(this::residual, x, jacobian);
        return !inState.bendsAlong(up) && !inState.bendsAlong(down);
    }

    private void driftOfInputs(double[] inputs, double[] out) {
        System.arraycopy(inputs, 0, past.inputs, 0, width);
        System.arraycopy(inputs, 0, state, 0, n);
        drift.evaluate(0, state, past, out);
    }

    /** An irregular direction in all the inputs, along which no empty population turns negative. */
    private double[] direction(double[] typical, int sign) {
        double[] direction = new double[width];
        for (int input = 0; input < width; input++) {
            int variable = past.variable(input);
            double value = past.inputs[input];
            double size = value != 0 || variable < 0 ? Math.abs(value) : typical[variable];
            boolean empty = value == 0 && variable >= 0 && model.layout().populations()[variable];
            direction[input] = (empty ? 1 : sign) * size * (0.5 + (input + 1) * 0.6180339887 % 1);
        }
        return direction;
    }

    private Linearisation linearise(double[] x, double modulus) {
        Layout layout = model.layout();
        CONSTANT_NEUTRAL_DELAYS.check(model);
        differentiate(x);
        double[] lags = model.lags();
        double[] times = new double[layout.arguments().size()];
        if (times.length > 0) {
            model.kernel(Quantity.ARGUMENTS).evaluate(0, state, past, times);
        }
        TermsByDelay terms = new TermsByDelay(n);
        TailBounds tails = integrals.isEmpty() ? null : new TailBounds(n);
        for (int input = 0; input < width; input++) {
            Layout.Tap tap = input < n ? null : past.taps[input - n];
            if (tap == null) {
                addColumn(terms, tails, input, input, 0, 1);
            } else if (tap.derivative()) {
                for (int row = 0; row < n; row++) {
                    terms.neutralMatrix(lags[tap.lag()])[row * n + tap.variable()] += allPartials[row * width + input];
                }
            } else if (tap.reach() == Layout.Reach.CONSTANT) {
                addColumn(terms, tails, input, tap.variable(), lags[tap.lag()], 1);
            } else if (tap.reach() == Layout.Reach.VARYING) {
                addColumn(terms, tails, input, tap.variable(), -times[tap.lag()], 1);
            }
        }
        double resolution = Double.POSITIVE_INFINITY;
        if (tails == null) {
            double accuracy = model.structure().isOpaque() ? DIFFERENCE_ACCURACY : Linearisation.ROUNDING;
            return terms.finish(accuracy, resolution, null, null);
        }
        for (SteadyIntegral integral : integrals) {
            resolution = Math.min(resolution, addIntegral(terms, tails, integral, modulus));
        }
        double[] at = x.clone();
        DoubleFunction<Linearisation> refiner = finer -> new SteadySystem(model).linearise(at, finer);
        return terms.finish(100 * Linearisation.ROUNDING, resolution, refiner, layout.isNeutral() ? null : tails);
    }

    private double addIntegral(TermsByDelay terms, TailBounds tails, SteadyIntegral integral, double modulus) {
        return integral.linearise(
                modulus,
                (variable, delay, part) -> {
                    if (part != 0) {
                        addColumn(terms, tails, integral.input, variable, delay, part);
                    }
                },
                (variable, delays, parts, densities) -> {
                    for (int k = 0; k < delays.length; k++) {
                        if (parts[k] != 0) {
                            addColumn(terms, null, integral.input, variable, delays[k], parts[k]);
                        }
                    }
                    tails.addDensity(
                            variable,
                            IntStream.range(0, n)
                                    .mapToDouble(row -> allPartials[row * width + integral.input])
                                    .toArray(),
                            delays,
                            densities);
                });
    }

    private void addColumn(
            TermsByDelay terms, @Nullable TailBounds tails, int input, int variable, double delay, double factor) {
        double[] matrix = null;
        for (int row = 0; row < n; row++) {
            double partial = allPartials[row * width + input];
            if (partial != 0) {
                matrix = matrix == null ? terms.matrix(delay) : matrix;
                matrix[row * n + variable] += factor * partial;
                if (tails != null) {
                    tails.addPoint(row, variable, delay, factor * partial);
                }
            }
        }
    }

    private void differentiate(double[] x) {
        hold(x);
        if (!partialsAreCurrent || !Arrays.equals(state, partialsState)) {
            partials.evaluate(0, state, past, allPartials);
            System.arraycopy(state, 0, partialsState, 0, n);
            partialsAreCurrent = true;
        }
    }

    private void hold(double[] x) {
        if (holdsIntegrals && Arrays.equals(x, 0, n, state, 0, n)) {
            return;
        }
        System.arraycopy(x, 0, state, 0, n);
        past.hold(x);
        holdsIntegrals = !integrals.isEmpty();
        for (int i = 0; i < integrals.size(); i++) {
            past.inputs[integrals.get(i).input] = integrals.get(i).value();
        }
    }
}
