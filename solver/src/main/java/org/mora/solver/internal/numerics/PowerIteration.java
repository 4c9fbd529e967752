package org.mora.solver.internal.numerics;

/**
 * A rough spectral radius, as the geometric mean of a vector's growth under repeated products with the matrix. The mean
 * settles even where the vector does not, as under a complex pair. Its digits are the same on every machine.
 */
public final class PowerIteration {
    private final double[] start;
    private final int products;
    private final double[] vector;
    private final double[] image;

    /** The mean is over this many products, after as many that turn the start towards the dominant directions. */
    public PowerIteration(double[] start, int products) {
        this.start = start.clone();
        this.products = products;
        vector = new double[start.length];
        image = new double[start.length];
    }

    /** Of a matrix given by rows. Zero if the vector vanishes or overflows. It allocates nothing. */
    public double spectralRadius(double[] matrix) {
        int n = start.length;
        System.arraycopy(start, 0, vector, 0, n);
        double logGrowth = 0;
        for (int k = -products; k < products; k++) {
            double largest = 0;
            for (int row = 0; row < n; row++) {
                double sum = 0;
                for (int column = 0; column < n; column++) {
                    sum += matrix[row * n + column] * vector[column];
                }
                image[row] = sum;
                largest = Math.max(largest, Math.abs(sum));
            }
            if (largest == 0 || !Double.isFinite(largest)) {
                return 0;
            }
            for (int row = 0; row < n; row++) {
                vector[row] = image[row] / largest;
            }
            logGrowth += k < 0 ? 0 : StrictMath.log(largest);
        }
        return StrictMath.exp(logGrowth / products);
    }
}
