package org.mora.solver.internal.integrate.ensemble;

import java.util.List;
import java.util.Optional;
import org.mora.solver.internal.integrate.paths.PathFailure;
import org.mora.solver.internal.work.Codec;
import org.mora.solver.internal.work.Codecs;

/**
 * What one block of paths showed.
 *
 * @param kept whole paths, from the block's first
 * @param perPath the {@link PathValues}
 */
record BlockResult(
        int firstPath,
        RunningMoments tally,
        List<double[]> kept,
        Optional<FirstZeros> falls,
        Optional<PathFailure> failure,
        List<double[]> perPath) {
    static final Codec<FirstZeros> FALLS = Codec.of(FirstZeros::write, FirstZeros::read);

    static final Codec<Optional<PathFailure>> FAILURE = Codec.<PathFailure>of(
                    (failure, out) -> {
                        out.writeLong(failure.step());
                        Codecs.TEXT.write(failure.message(), out);
                    },
                    in -> new PathFailure(in.readLong(), Codecs.TEXT.read(in)))
            .optional();

    static Codec<BlockResult> codec(PathValues values) {
        return Codec.of(
                (block, out) -> {
                    out.writeInt(block.firstPath);
                    block.tally.write(out);
                    Codecs.DOUBLES.list().write(block.kept, out);
                    FALLS.optional().write(block.falls, out);
                    FAILURE.write(block.failure, out);
                    values.codec().write(block.perPath, out);
                },
                in -> new BlockResult(
                        in.readInt(),
                        RunningMoments.read(in),
                        Codecs.DOUBLES.list().read(in),
                        FALLS.optional().read(in),
                        FAILURE.read(in),
                        values.codec().read(in)));
    }
}
