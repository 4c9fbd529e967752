package org.mora.spectra.internal.theory;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.mora.solver.ComputationException;
import org.mora.solver.internal.Numbers;
import org.mora.solver.internal.system.Companion;

/**
 * The covariances of a map, from the discrete Lyapunov equation C = A C Aᵀ + B Bᵀ for its companion matrix. Smith's
 * doubling (SIAM J. Appl. Math. 16, 1968) sums the series for C, whose terms cannot cancel on the diagonal.
 */
final class MapCovariance {
    /** The number of decay times after which nothing is left of a disturbance. */
    private static final double FORGOTTEN = 50;

    /** The square of a rounding error: such a term cannot change even a covariance. */
    private static final double NEGLIGIBLE = 1e-34;

    private static final int MOST_DOUBLINGS = 60;

    private final DMatrixRMaj covariance;

    /** A, A², A⁴ and so on, until they are negligible. */
    private final List<DMatrixRMaj> powers = new ArrayList<>();

    MapCovariance(DrivenSystem system) {
        int[] depths = new int[system.dimension()];
        for (DrivenSystem.Entry entry : system.couplings()) {
            depths[entry.column()] = Math.max(depths[entry.column()], (int) system.delays()[entry.delay()]);
        }
        Companion companion = new Companion(depths);
        DMatrixRMaj power = companion.shifts();
        for (DrivenSystem.Entry entry : system.couplings()) {
            power.add(
                    entry.row(), companion.index(entry.column(), (int) system.delays()[entry.delay()]), entry.value());
        }
        DMatrixRMaj inputs = new DMatrixRMaj(companion.size(), system.sources());
        for (DrivenSystem.Entry entry : system.inputs()) {
            inputs.add(entry.row(), entry.column(), entry.value());
        }
        covariance = CommonOps_DDRM.multTransB(inputs, inputs, null);
        boolean settled = false;
        while (!settled) {
            DMatrixRMaj later = CommonOps_DDRM.multTransB(CommonOps_DDRM.mult(power, covariance, null), power, null);
            CommonOps_DDRM.addEquals(covariance, later);
            if (!Numbers.allFinite(covariance.data) || powers.size() == MOST_DOUBLINGS) {
                throw new ComputationException(
                        "the variance overflows; choose units that bring the model's numbers closer to 1");
            }
            settled = Math.scalb(system.decay(), powers.size()) > FORGOTTEN
                    && IntStream.range(0, later.numRows)
                            .allMatch(i -> Math.abs(later.get(i, i)) <= NEGLIGIBLE * Math.abs(covariance.get(i, i)));
            powers.add(power);
            power = CommonOps_DDRM.mult(power, power, null);
        }
    }

    /** Of a now with b so many generations later. */
    double at(int a, int b, long lag) {
        if (lag >> powers.size() != 0) {
            return 0;
        }
        DMatrixRMaj column = CommonOps_DDRM.extractColumn(covariance, a, null);
        for (int bit = 0; bit < powers.size(); bit++) {
            column = (lag >> bit & 1) == 0 ? column : CommonOps_DDRM.mult(powers.get(bit), column, null);
        }
        return column.get(b);
    }
}
