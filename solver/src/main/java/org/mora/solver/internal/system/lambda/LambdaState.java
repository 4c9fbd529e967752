package org.mora.solver.internal.system.lambda;

import org.mora.solver.Delay;
import org.mora.solver.Formula;
import org.mora.solver.Integrand;
import org.mora.solver.InvalidInputException;
import org.mora.solver.State;
import org.mora.solver.Variable;
import org.mora.solver.internal.system.Layout;
import org.mora.solver.internal.system.Noise;
import org.mora.solver.internal.system.Past;

/** What lambdas read: the present, or (for a delayed reaction's rate) the moment one delay ago. */
final class LambdaState implements State {
    private final double[] parameters;
    private final LambdaTaps taps;
    private final boolean[] populations;
    private final State aged = new Aged();
    private double[] lagValues = new double[0];
    private double now;
    private double[] x = new double[0];
    private Past past = Past.NONE;
    private int shift = Noise.AT_ONCE;

    /** The integral whose integrand is being evaluated, or -1. */
    private int integral = -1;

    private boolean sawEmptyPopulation;
    private boolean drawn;
    private int nudged = -1;
    private double nudge;

    record Parameter(int index) implements Formula {
        @Override
        public double at(State state) {
            return present(state).parameters[index];
        }
    }

    record Component(int index) implements Variable {
        @Override
        public double at(State state) {
            LambdaState reader = present(state);
            return state == reader.aged ? reader.readAged(index) : reader.read(index, reader.shift);
        }
    }

    /** A map's random variable: its mean, unless values have been drawn. */
    record Draw(int index, Formula mean, Formula deviation) implements Formula {
        @Override
        public double at(State state) {
            LambdaState reader = present(state);
            return reader.drawn
                    ? reader.x[reader.populations.length + index]
                    : mean.at(state) + (reader.nudged == index ? reader.nudge : 0);
        }

        /** The formula's derivative by this variable, by fourth-order differences, times the standard deviation. */
        double effectOn(Formula formula, State state) {
            double spread = deviation.at(state);
            double step = Differences.RELATIVE_STEP * Math.max(spread, Differences.FLOOR * Math.abs(mean.at(state)));
            return spread == 0
                    ? 0
                    : spread * (8 * across(formula, state, step) - across(formula, state, 2 * step)) / (12 * step);
        }

        private double across(Formula formula, State state, double step) {
            LambdaState reader = present(state);
            reader.nudged = index;
            reader.nudge = step;
            double ahead = formula.at(state);
            reader.nudge = -step;
            double behind = formula.at(state);
            reader.nudged = -1;
            return ahead - behind;
        }
    }

    record Lag(int index, boolean varying) implements Delay {}

    record PastRate(int index) implements Formula {
        @Override
        public double at(State state) {
            LambdaState reader = plain(state, "a past rate");
            Layout.Tap tap = reader.taps.rates().get(index);

            double time = tap.reach() == Layout.Reach.VARYING
                    ? reader.argument(tap.lag())
                    : reader.now - reader.lagValues[tap.lag()];
            return reader.past.read(reader.taps.rate(index), time);
        }
    }

    record Integral(int index) implements Formula {
        @Override
        public double at(State state) {
            LambdaState reader = plain(state, "an integral");
            return reader.past.read(reader.taps.integral(index), reader.now);
        }
    }

    record Positive(int index, Formula number) implements Formula {
        @Override
        public double at(State state) {
            LambdaState reader = present(state);
            double value = number.at(state);
            // A switch has one side, so only its use in the present can be held.
            boolean held = reader.shift == Noise.AT_ONCE && reader.integral < 0;
            return (held ? reader.past.side(index, value) : value) > 0 ? 1 : 0;
        }
    }

    private final class Aged implements State {
        LambdaState owner() {
            return LambdaState.this;
        }

        @Override
        public double time() {
            return now - x[populations.length];
        }

        @Override
        public double delayed(Variable variable, Delay delay) {
            throw new InvalidInputException(
                    "an integrand's earlier moment has no delays of its own; shift the integral's limits instead");
        }
    }

    LambdaState(double[] parameters, LambdaTaps taps, boolean[] populations) {
        this.parameters = parameters;
        this.taps = taps;
        this.populations = populations;
        lagValues = taps.lags().lengths().stream()
                .mapToDouble(length -> length.at(this))
                .toArray();
    }

    private static LambdaState present(State state) {
        return state instanceof Aged then ? then.owner() : (LambdaState) state;
    }

    private static LambdaState plain(State state, String what) {
        LambdaState reader = present(state);
        if (reader.shift != Noise.AT_ONCE || reader.integral >= 0 || reader.x.length == 0) {
            throw new InvalidInputException(
                    what + " cannot be used in an integrand, a constant delay or the rate of a delayed reaction");
        }
        return reader;
    }

    /** From now on, the values of the random variables follow the state in x. */
    LambdaState drawing() {
        drawn = true;
        return this;
    }

    double[] lagValues() {
        return lagValues;
    }

    void moveTo(double time, double[] state, Past source) {
        now = time;
        x = state;
        past = source;
        shift = Noise.AT_ONCE;
    }

    double shifted(Formula formula, int lag) {
        shift = lag;
        double value = formula.at(this);
        shift = Noise.AT_ONCE;
        return value;
    }

    /** The age follows the state in x. */
    double integrand(int index, Integrand integrand) {
        integral = index;
        return integrand.at(this, aged, x[populations.length]);
    }

    double zeroWhenEmpty(Formula rate) {
        sawEmptyPopulation = false;
        double value = rate.at(this);
        return Double.isNaN(value) && sawEmptyPopulation ? 0 : value;
    }

    @Override
    public double time() {
        return shift == Noise.AT_ONCE ? now : now - lagValues[shift];
    }

    @Override
    public double delayed(Variable variable, Delay delay) {
        int index = ((Component) variable).index();
        Lag lag = (Lag) delay;
        if (lag.varying()) {
            plain(this, "a delay that varies");
            return noted(index, past.read(taps.varying(lag.index(), index), argument(lag.index())));
        }
        return read(index, taps.lags().combined(shift, lag.index()));
    }

    private double argument(int delay) {
        return now - taps.varying().get(delay).at(this);
    }

    private double readAged(int variable) {
        return past.read(taps.insideIntegral(integral, variable), aged.time());
    }

    private double read(int variable, int lag) {
        if (x.length == 0) {
            throw new InvalidInputException(
                    "a constant delay may depend on parameters only, but one reads a variable; use varyingDelay");
        }
        return noted(
                variable,
                lag == Noise.AT_ONCE ? x[variable] : past.read(taps.constant(lag, variable), now - lagValues[lag]));
    }

    private double noted(int variable, double value) {
        sawEmptyPopulation |= value == 0 && populations[variable];
        return value;
    }
}
