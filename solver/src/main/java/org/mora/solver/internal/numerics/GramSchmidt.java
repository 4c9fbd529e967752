package org.mora.solver.internal.numerics;

import java.util.List;
import java.util.function.ToDoubleBiFunction;

/**
 * The modified Gram-Schmidt process, in place.
 *
 * @param product the inner product, in which a basis must be orthonormal
 * @param passes one pass loses orthogonality in proportion as the vector shrinks; a second restores it to rounding
 */
public record GramSchmidt(ToDoubleBiFunction<double[], double[]> product, int passes) {
    public static final GramSchmidt ONCE = new GramSchmidt(Vectors::dot, 1);
    public static final GramSchmidt TWICE = new GramSchmidt(Vectors::dot, 2);

    /**
     * Takes from a vector its parts along the first {@code count} of a basis, writes those to {@code parts}, and returns
     * the length of what is left. It allocates nothing.
     */
    public double orthogonalise(double[] vector, List<double[]> basis, int count, double[] parts) {
        for (int pass = 0; pass < passes; pass++) {
            for (int j = 0; j < count; j++) {
                double part = product.applyAsDouble(vector, basis.get(j));
                parts[j] = pass == 0 ? part : parts[j] + part;
                Vectors.addMultiple(vector, -part, basis.get(j));
            }
        }
        return Math.sqrt(product.applyAsDouble(vector, vector));
    }

    /**
     * Turns a vector into the next of a basis, or into zero if nothing is left of it. Returns its coefficients in the
     * longer basis.
     */
    public double[] orthonormalise(double[] vector, List<double[]> basis) {
        double[] parts = new double[basis.size() + 1];
        double length = orthogonalise(vector, basis, basis.size(), parts);
        parts[basis.size()] = length;
        Vectors.divide(vector, length == 0 ? Double.POSITIVE_INFINITY : length);
        return parts;
    }
}
