package org.mora.solver.internal.steady.equilibria;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import org.mora.solver.InvalidInputException;
import org.mora.solver.Range;
import org.mora.solver.internal.Numbers;
import org.mora.solver.internal.system.BoundModel;

/** A model over the ranges of two of its settings. */
public final class ParameterBox {
    private final BoundModel model;
    private final Range x;
    private final Range y;
    private final int xSetting;
    private final int ySetting;

    public ParameterBox(BoundModel model, Range x, Range y) {
        this.model = model;
        this.x = x;
        this.y = y;
        xSetting = model.settingIndex(x.name());
        ySetting = model.settingIndex(y.name());
        if (xSetting == ySetting) {
            throw new InvalidInputException("both axes vary " + x.name() + ". Choose two different parameters");
        }
    }

    /** With its own values of the two settings, which may lie outside the box. */
    public BoundModel model() {
        return model;
    }

    public Range x() {
        return x;
    }

    public Range y() {
        return y;
    }

    public BoundModel modelAt(double xValue, double yValue) {
        double[] settings = model.settings().clone();
        settings[xSetting] = xValue;
        settings[ySetting] = yValue;
        return new BoundModel(model.equations(), settings);
    }

    /** The model at a point, unless a delay is negative there. */
    public BoundModel causalModelAt(double xValue, double yValue) {
        BoundModel there = modelAt(xValue, yValue);
        try {
            there.requireCausal();
        } catch (InvalidInputException e) {
            throw new InvalidInputException(
                    "at " + show(xValue, yValue) + ", " + e.getMessage() + ". Narrow the ranges");
        }
        return there;
    }

    public String show(double xValue, double yValue) {
        return Numbers.show(List.of(x.name(), y.name()), new double[] {xValue, yValue});
    }

    /** The point at these shares of the two ranges. */
    public double[] point(double xShare, double yShare) {
        return new double[] {between(x.from(), x.to(), xShare), between(y.from(), y.to(), yShare)};
    }

    /** The model's own values of the two settings. */
    double[] ownPoint() {
        double[] values = DoubleStream.concat(
                        model.parameters().values().stream().mapToDouble(Double::doubleValue),
                        Arrays.stream(model.start(0)))
                .toArray();
        return new double[] {values[xSetting], values[ySetting]};
    }

    DoubleFunction<BoundModel> path(double[] from, double[] to) {
        return share -> modelAt(between(from[0], to[0], share), between(from[1], to[1], share));
    }

    private static double between(double from, double to, double share) {
        return share == 1 ? to : from + share * (to - from);
    }
}
