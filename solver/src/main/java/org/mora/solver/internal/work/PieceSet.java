package org.mora.solver.internal.work;

import java.util.function.IntFunction;

/**
 * A job cut into numbered, independent pieces whose results can be stored or sent.
 *
 * @param shape says how the work is cut; results fit only a set of the same shape
 * @param bytesPerPiece a bound on the encoded size of a result, unless it holds unusually long messages
 * @param piece thread-safe, and a function of the index alone
 */
public record PieceSet<T>(String shape, int count, long bytesPerPiece, IntFunction<T> piece, Codec<T> codec) {
    public byte[] encodedPiece(int index) {
        return codec.encode(piece.apply(index));
    }
}
