package org.mora.solver.internal.integrate.ensemble;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.mora.solver.internal.work.Codecs;

/** The mean, the spread and the zeros of each variable at chosen steps, over some of a job's paths. */
final class RunningMoments {
    private final int dimension;
    private final double[] means;
    /** Sums of squared deviations from the mean. */
    private final double[] squares;

    private final int[] zeros;
    private int paths;

    RunningMoments(int marks, int dimension, int paths) {
        this(
                dimension,
                paths,
                new double[marks * dimension],
                new double[marks * dimension],
                new int[marks * dimension]);
    }

    private RunningMoments(int dimension, int paths, double[] means, double[] squares, int[] zeros) {
        this.dimension = dimension;
        this.paths = paths;
        this.means = means;
        this.squares = squares;
        this.zeros = zeros;
    }

    void write(DataOutput out) throws IOException {
        out.writeInt(dimension);
        out.writeInt(paths);
        Codecs.DOUBLES.write(means, out);
        Codecs.DOUBLES.write(squares, out);
        Codecs.INTS.write(zeros, out);
    }

    static RunningMoments read(DataInput in) throws IOException {
        return new RunningMoments(
                in.readInt(), in.readInt(), Codecs.DOUBLES.read(in), Codecs.DOUBLES.read(in), Codecs.INTS.read(in));
    }

    /** Deviations are taken from the first path, so a spread far below the mean is not lost to cancellation. */
    void record(int mark, double[][] state) {
        for (int i = 0; i < dimension; i++) {
            double[] values = state[i];
            double shift = values[0];
            double sum = 0;
            double sumOfSquares = 0;
            int atZero = 0;
            for (double value : values) {
                double deviation = value - shift;
                sum += deviation;
                sumOfSquares += deviation * deviation;
                atZero += value == 0 ? 1 : 0;
            }
            int cell = mark * dimension + i;
            means[cell] = shift + sum / paths;
            squares[cell] = Math.max(0, sumOfSquares - sum * sum / paths);
            zeros[cell] = atZero;
        }
    }

    /** The pairwise update of Chan, Golub and LeVeque. */
    void merge(RunningMoments other) {
        double share = (double) other.paths / (paths + other.paths);
        for (int cell = 0; cell < means.length; cell++) {
            double difference = other.means[cell] - means[cell];
            means[cell] += share * difference;
            squares[cell] += other.squares[cell] + difference * difference * share * paths;
            zeros[cell] += other.zeros[cell];
        }
        paths += other.paths;
    }

    double mean(int mark, int variable) {
        return means[mark * dimension + variable];
    }

    double variance(int mark, int variable) {
        return squares[mark * dimension + variable] / Math.max(1, paths - 1);
    }

    double zeroShare(int mark, int variable) {
        return (double) zeros[mark * dimension + variable] / paths;
    }
}
