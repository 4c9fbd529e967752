package org.mora.solver.internal.lambda;

import org.mora.solver.Delay;
import org.mora.solver.Formula;
import org.mora.solver.InvalidInputException;
import org.mora.solver.State;
import org.mora.solver.Variable;
import org.mora.solver.internal.system.Noise;
import org.mora.solver.internal.system.Past;

/** What lambdas read: the present, or (for a delayed reaction's rate) the moment one delay ago. */
final class LambdaState implements State {
    private final double[] parameters;
    private final LambdaLags lags;
    private final int dimension;
    private double[] lagValues = new double[0];
    private double now;
    private double[] x = new double[0];
    private Past past = Past.NONE;
    private int shift = Noise.AT_ONCE;
    private boolean[] populations;
    private boolean sawEmptyPopulation;

    record Parameter(int index) implements Formula {
        @Override
        public double at(State state) {
            return ((LambdaState) state).parameters[index];
        }
    }

    record Component(int index) implements Variable {
        @Override
        public double at(State state) {
            LambdaState reader = (LambdaState) state;
            return reader.read(index, reader.shift);
        }
    }

    record Lag(int index) implements Delay {}

    LambdaState(double[] parameters, LambdaLags lags, boolean[] populations) {
        this.parameters = parameters;
        this.lags = lags;
        this.dimension = populations.length;
        this.populations = populations;
        lagValues =
                lags.lengths().stream().mapToDouble(length -> length.at(this)).toArray();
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
        return read(((Component) variable).index(), lags.combined(shift, ((Lag) delay).index()));
    }

    private double read(int variable, int lag) {
        if (x.length == 0) {
            throw new InvalidInputException("a delay may depend on parameters only, but one reads a variable");
        }
        double value = lag == Noise.AT_ONCE ? x[variable] : past.read(lag * dimension + variable, now - lagValues[lag]);
        sawEmptyPopulation |= value == 0 && populations[variable];
        return value;
    }
}
