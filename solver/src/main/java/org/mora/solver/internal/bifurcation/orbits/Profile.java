package org.mora.solver.internal.bifurcation.orbits;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import org.mora.solver.internal.numerics.Bisection;

/**
 * A closed piecewise polynomial with a period and a parameter value, or a change in those. Never modified once made.
 *
 * @param values the coordinates node by node, then the logarithm of the period, then the parameter
 */
record Profile(CollocationMesh mesh, int n, double[] values) {
    /** A peak between nodes is higher than they are by far less than this share of the range. */
    private static final double CONTENDER = 0.02;

    /** A peak's height has twice the digits of its position. */
    private static final int HALVINGS = 24;

    /** Samples a function that writes the coordinates at a position. */
    static Profile sampling(
            CollocationMesh mesh, int n, DoubleFunction<double[]> shape, double logPeriod, double parameter) {
        double[] values = new double[mesh.nodes() * n + 2];
        for (int node = 0; node < mesh.nodes(); node++) {
            System.arraycopy(shape.apply(mesh.position(node)), 0, values, node * n, n);
        }
        values[values.length - 2] = logPeriod;
        values[values.length - 1] = parameter;
        return new Profile(mesh, n, values);
    }

    /** How many of the values are coordinates. */
    int size() {
        return values.length - 2;
    }

    double logPeriod() {
        return values[size()];
    }

    double period() {
        return Math.exp(logPeriod());
    }

    double parameter() {
        return values[size() + 1];
    }

    double[] atNode(int node) {
        return Arrays.copyOfRange(values, node * n, (node + 1) * n);
    }

    /** At a node of any period. */
    double node(int node, int variable) {
        return values[Math.floorMod(node * n, size()) + variable];
    }

    /** The derivative with respect to position at the kth node of an interval, counting its start as 0. */
    double slope(int interval, int k, int variable) {
        double[] slopes = mesh.basis().slopes[k];
        int first = interval * (slopes.length - 1) - 1;
        double base = node(first + k, variable);
        double sum = 0;
        for (int l = 0; l < slopes.length; l++) {
            sum += slopes[l] * (node(first + l, variable) - base);
        }
        return sum / mesh.length(interval);
    }

    /** Interpolates with what {@link CollocationMesh#stencil} gave. */
    double value(int first, double[] weights, int variable) {
        double sum = weights[0] * node(first, variable);
        int index = Math.floorMod((first + 1) * n, size()) + variable;
        for (int l = 1; l < weights.length; l++, index += n) {
            sum += weights[l] * values[index];
        }
        return sum;
    }

    /** The derivative with respect to position, with what {@link CollocationMesh#stencil} gave. */
    double slope(int first, double[] weights, int variable) {
        int interval = Math.floorMod(first + 1, mesh.nodes()) / mesh.basis().degree;
        double sum = 0;
        for (int k = 0; k < weights.length; k++) {
            sum += weights[k] * slope(interval, k, variable);
        }
        return sum;
    }

    double[] at(double position) {
        double[] weights = new double[mesh.basis().degree + 1];
        int first = mesh.stencil(position - Math.floor(position), weights);
        double[] point = new double[n];
        Arrays.setAll(point, i -> value(first, weights, i));
        return point;
    }

    Profile on(CollocationMesh other) {
        return other.equals(mesh) ? this : sampling(other, n, this::at, logPeriod(), parameter());
    }

    /** The same curve, with its period starting where an interval does. */
    Profile startingAt(int interval) {
        double[] edges = mesh.edges();
        int count = mesh.intervals();
        double[] turned = new double[edges.length];
        Arrays.setAll(turned, j -> edges[(j + interval) % count] - edges[interval] + (j + interval >= count ? 1 : 0));
        turned[count] = 1;
        int shift = interval * mesh.basis().degree * n;
        double[] shifted = values.clone();
        Arrays.setAll(shifted, k -> k < size() ? values[(k + shift) % size()] : values[k]);
        return new Profile(new CollocationMesh(mesh.basis(), turned), n, shifted);
    }

    Profile plus(double factor, Profile change) {
        double[] added = change.on(mesh).values;
        double[] sum = new double[values.length];
        Arrays.setAll(sum, k -> values[k] + factor * added[k]);
        return new Profile(mesh, n, sum);
    }

    Profile times(double factor) {
        return new Profile(
                mesh, n, Arrays.stream(values).map(value -> factor * value).toArray());
    }

    Profile withParameter(double parameter) {
        double[] changed = values.clone();
        changed[size() + 1] = parameter;
        return new Profile(mesh, n, changed);
    }

    /** The departure from the mean, with no period and no parameter. */
    Profile oscillation() {
        double[] mean = new double[n];
        for (int k = 0; k < size(); k++) {
            mean[k % n] += mesh.weight(k / n) * values[k];
        }
        double[] rest = new double[values.length];
        Arrays.setAll(rest, k -> k < size() ? values[k] - mean[k % n] : 0);
        return new Profile(mesh, n, rest);
    }

    /** The greatest value at a node for a sign of 1, and the least for −1. */
    double extremeNode(int variable, int sign) {
        double best = Double.NEGATIVE_INFINITY;
        for (int k = variable; k < size(); k += n) {
            best = Math.max(best, sign * values[k]);
        }
        return sign * best;
    }

    /** The largest size at a node. */
    double magnitude(int variable) {
        return Math.max(extremeNode(variable, 1), -extremeNode(variable, -1));
    }

    double range(int variable) {
        return extremeNode(variable, 1) - extremeNode(variable, -1);
    }

    /** The same between the nodes too. */
    double extreme(int variable, int sign) {
        double best = sign * extremeNode(variable, sign);
        double contender = best - CONTENDER * range(variable);
        double[] weights = new double[mesh.basis().degree + 1];
        int nodes = mesh.nodes();
        for (int node = 0; node < nodes; node++) {
            double here = sign * node(node, variable);
            if (here > contender && here >= sign * node(node - 1, variable) && here > sign * node(node + 1, variable)) {
                double low = node == 0 ? 0 : mesh.position(node - 1);
                double high = node == nodes - 1 ? 1 + mesh.position(0) : mesh.position(node + 1);
                double peak = Bisection.firstTrue(
                        at -> !(sign * slope(mesh.stencil(at, weights), weights, variable) > 0), low, high, HALVINGS);
                best = Math.max(best, sign * value(mesh.stencil(peak, weights), weights, variable));
            }
        }
        return sign * best;
    }
}
