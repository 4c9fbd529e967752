package org.mora.solver.internal.work;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.OptionalDouble;
import org.mora.solver.ComputationException;
import org.mora.solver.InvalidInputException;

/** Codecs for plain values. */
public final class Codecs {
    public static final Codec<String> TEXT = Codec.of(
            (text, out) -> {
                byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
                out.writeInt(bytes.length);
                out.write(bytes);
            },
            in -> {
                byte[] bytes = new byte[in.readInt()];
                in.readFully(bytes);
                return new String(bytes, StandardCharsets.UTF_8);
            });

    public static final Codec<double[]> DOUBLES = Codec.of(
            (values, out) -> {
                ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * values.length);
                bytes.asDoubleBuffer().put(values);
                out.writeInt(values.length);
                out.write(bytes.array());
            },
            in -> {
                double[] values = new double[in.readInt()];
                byte[] bytes = new byte[Double.BYTES * values.length];
                in.readFully(bytes);
                ByteBuffer.wrap(bytes).asDoubleBuffer().get(values);
                return values;
            });

    public static final Codec<int[]> INTS = Codec.of(
            (values, out) -> {
                out.writeInt(values.length);
                for (int value : values) {
                    out.writeInt(value);
                }
            },
            in -> {
                int[] values = new int[in.readInt()];
                for (int k = 0; k < values.length; k++) {
                    values[k] = in.readInt();
                }
                return values;
            });

    public static final Codec<OptionalDouble> MAYBE =
            Codec.of((value, out) -> out.writeDouble(value.orElse(Double.NaN)), in -> {
                double value = in.readDouble();
                return Double.isNaN(value) ? OptionalDouble.empty() : OptionalDouble.of(value);
            });

    private static final int FAILED = 0;
    private static final int REFUSED = 1;

    /** Followed by the kind. Checkpoints of format 1 have only the other two tags. */
    private static final int FAILED_WITH_KIND = 2;

    private static final Codec<ComputationException.Kind> KIND = named(ComputationException.Kind.class);

    /** One of Mora's own two exceptions, as its type, kind and message. */
    public static final Codec<RuntimeException> FAILURE = Codec.of(
            (failure, out) -> {
                if (failure instanceof ComputationException failed) {
                    out.writeByte(FAILED_WITH_KIND);
                    KIND.write(failed.kind(), out);
                } else {
                    out.writeByte(REFUSED);
                }
                TEXT.write(String.valueOf(failure.getMessage()), out);
            },
            in -> switch (in.readByte()) {
                case FAILED -> new ComputationException(TEXT.read(in));
                case REFUSED -> new InvalidInputException(TEXT.read(in));
                default -> new ComputationException(KIND.read(in), TEXT.read(in));
            });

    private Codecs() {}

    /** By name, so that constants may be added and reordered. */
    public static <E extends Enum<E>> Codec<E> named(Class<E> type) {
        return Codec.of((value, out) -> out.writeUTF(value.name()), in -> Enum.valueOf(type, in.readUTF()));
    }
}
