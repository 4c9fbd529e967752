package org.mora.solver.internal.ensemble;

import java.util.List;
import java.util.Optional;
import org.mora.solver.internal.Codec;
import org.mora.solver.internal.Codecs;
import org.mora.solver.internal.paths.Failure;

/**
 * What one block of paths showed.
 *
 * @param kept whole paths, from the block's first
 */
record BlockResult(int firstPath, Tally tally, List<double[]> kept, Optional<Falls> falls, Optional<Failure> failure) {
    static final Codec<Falls> FALLS = Codec.of(Falls::write, Falls::read);

    static final Codec<Optional<Failure>> FAILURE = Codec.<Failure>of(
                    (failure, out) -> {
                        out.writeLong(failure.step());
                        Codecs.TEXT.write(failure.message(), out);
                    },
                    in -> new Failure(in.readLong(), Codecs.TEXT.read(in)))
            .optional();

    static final Codec<BlockResult> CODEC = Codec.of(
            (block, out) -> {
                out.writeInt(block.firstPath);
                block.tally.write(out);
                Codecs.DOUBLES.list().write(block.kept, out);
                FALLS.optional().write(block.falls, out);
                FAILURE.write(block.failure, out);
            },
            in -> new BlockResult(
                    in.readInt(),
                    Tally.read(in),
                    Codecs.DOUBLES.list().read(in),
                    FALLS.optional().read(in),
                    FAILURE.read(in)));
}
