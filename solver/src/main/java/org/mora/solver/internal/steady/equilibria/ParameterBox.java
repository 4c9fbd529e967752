package org.mora.solver.internal.steady.equilibria;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import org.mora.solver.InvalidInputException;
import org.mora.solver.Range;
import org.mora.solver.internal.Numbers;
import org.mora.solver.internal.system.BoundModel;
import org.mora.solver.internal.system.IdleClauses;

/**
 * A model over the ranges of any number of its settings. A place in it is an array that starts with one value, or one
 * share, for each range.
 */
public final class ParameterBox {
    private final BoundModel model;
    private final List<Range> ranges;
    private final int[] settings;

    public ParameterBox(BoundModel model, Range... ranges) {
        this.model = model;
        this.ranges = List.of(ranges);
        settings = new int[ranges.length];
        for (int axis = 0; axis < ranges.length; axis++) {
            int setting = model.settingIndex(ranges[axis].name());
            if (Arrays.stream(settings, 0, axis).anyMatch(earlier -> earlier == setting)) {
                throw new InvalidInputException(
                        "both axes vary " + ranges[axis].name() + ". Choose two different parameters");
            }
            settings[axis] = setting;
        }
    }

    /** With its own values of the settings, which may lie outside the box. */
    public BoundModel model() {
        return model;
    }

    public List<Range> ranges() {
        return ranges;
    }

    public Range x() {
        return ranges.get(0);
    }

    public Range y() {
        return ranges.get(1);
    }

    public BoundModel modelAt(double... values) {
        double[] changed = model.settings().clone();
        for (int axis = 0; axis < settings.length; axis++) {
            changed[settings[axis]] = values[axis];
        }
        return new BoundModel(model.equations(), changed);
    }

    /** The model at a place, unless a delay is negative there. */
    public BoundModel causalModelAt(double... values) {
        BoundModel there = modelAt(values);
        // No narrower range would mend this.
        IdleClauses.refuse(there.layout(), there.lags());
        try {
            there.requireCausal();
        } catch (InvalidInputException e) {
            throw new InvalidInputException("at " + show(values) + ", " + e.getMessage() + ". Narrow the ranges");
        }
        return there;
    }

    public String show(double... values) {
        return Numbers.show(ranges.stream().map(Range::name).toList(), values);
    }

    /** The values at these shares of the ranges. */
    public double[] point(double... shares) {
        double[] values = new double[settings.length];
        for (int axis = 0; axis < values.length; axis++) {
            values[axis] = between(ranges.get(axis).from(), ranges.get(axis).to(), shares[axis]);
        }
        return values;
    }

    /** The values near the middle, off any line of symmetry. */
    public double[] centre() {
        double[] shares = new double[settings.length];
        Arrays.setAll(shares, axis -> axis % 2 == 0 ? 0.513 : 0.479);
        return point(shares);
    }

    /** The share of a range at which it has a value. */
    public double share(int axis, double value) {
        Range range = ranges.get(axis);
        return (value - range.from()) / (range.to() - range.from());
    }

    /** The model's own values of the settings. */
    double[] ownPoint() {
        double[] values = DoubleStream.concat(
                        model.parameters().values().stream().mapToDouble(Double::doubleValue),
                        Arrays.stream(model.start(0)))
                .toArray();
        return Arrays.stream(settings).mapToDouble(setting -> values[setting]).toArray();
    }

    /** The models along the straight line between two places. */
    DoubleFunction<BoundModel> route(double[] from, double[] to) {
        return share -> {
            double[] values = new double[settings.length];
            Arrays.setAll(values, axis -> between(from[axis], to[axis], share));
            return modelAt(values);
        };
    }

    private static double between(double from, double to, double share) {
        return share == 1 ? to : from + share * (to - from);
    }
}
