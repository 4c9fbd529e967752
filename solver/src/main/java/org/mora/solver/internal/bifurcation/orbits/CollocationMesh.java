package org.mora.solver.internal.bifurcation.orbits;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Intervals that cover one period, which runs from 0 to 1. Nodes are numbered from 0 through the intervals, each of
 * which owns the node at its end; the numbers go on below 0 into earlier periods.
 */
record CollocationMesh(CollocationBasis basis, double[] edges) {
    /** Enough for a sine to ten digits. */
    static final int FEWEST = 12;

    /** An interval is cut into at most so many at once, since its error need not yet follow the order. */
    private static final double MOST_PARTS = 4;

    /** The parts are this much more than the order predicts. */
    private static final double SAFETY = 1.25;

    /** An error can be small by chance, so an interval takes this share of the density that its neighbours need. */
    private static final double OF_NEIGHBOURS = 0.7;

    static CollocationMesh uniform(CollocationBasis basis, int intervals) {
        return new CollocationMesh(
                basis,
                IntStream.rangeClosed(0, intervals)
                        .mapToDouble(j -> (double) j / intervals)
                        .toArray());
    }

    int intervals() {
        return edges.length - 1;
    }

    int nodes() {
        return intervals() * basis.degree;
    }

    double length(int interval) {
        return edges[interval + 1] - edges[interval];
    }

    double position(int node) {
        int interval = node / basis.degree;
        return edges[interval] + length(interval) * basis.nodes[node % basis.degree + 1];
    }

    /** The node's weight in an integral over the period. */
    double weight(int node) {
        return length(node / basis.degree) * basis.weights[node % basis.degree + 1];
    }

    /** Writes the weights that interpolate at any position, and returns the first of the nodes they belong to. */
    int stencil(double position, double[] weights) {
        double periods = Math.ceil(position) - 1;
        double within = position - periods;
        int found = Arrays.binarySearch(edges, within);
        int interval = Math.max(0, Math.min(intervals() - 1, found >= 0 ? found - 1 : -found - 2));
        basis.values((within - edges[interval]) / length(interval), weights);
        return ((int) periods) * nodes() + interval * basis.degree - 1;
    }

    CollocationMesh halved() {
        double[] finer = new double[2 * edges.length - 1];
        Arrays.setAll(finer, j -> (edges[j / 2] + edges[(j + 1) / 2]) / 2);
        return new CollocationMesh(basis, finer);
    }

    /** Intervals that share out these errors equally and bring them below a tolerance, within a limit on their number. */
    CollocationMesh adapted(double[] errors, double tolerance, int most) {
        int count = intervals();
        double[] density = new double[count];
        Arrays.setAll(
                density,
                j -> Math.min(MOST_PARTS, SAFETY * Math.pow(errors[j] / tolerance, 1.0 / (basis.degree + 1)))
                        / length(j));
        double[] needed = new double[count + 1];
        for (int j = 0; j < count; j++) {
            double beside = Math.max(density[(j + 1) % count], density[(j + count - 1) % count]);
            needed[j + 1] = needed[j]
                    + length(j)
                            * Math.max(FEWEST, Math.max(density[j], Math.min(OF_NEIGHBOURS * beside, 2 / length(j))));
        }
        double[] moved = new double[1 + (int) Math.min(most, Math.ceil(needed[count]))];
        int j = 0;
        for (int k = 1; k < moved.length; k++) {
            double target = needed[count] * k / (moved.length - 1);
            while (j < count - 1 && needed[j + 1] < target) {
                j++;
            }
            moved[k] = edges[j] + length(j) * (target - needed[j]) / (needed[j + 1] - needed[j]);
        }
        moved[moved.length - 1] = 1;
        return new CollocationMesh(basis, moved);
    }
}
