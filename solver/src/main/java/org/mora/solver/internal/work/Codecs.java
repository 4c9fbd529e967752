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

    /** One of Mora's own two exceptions, as its kind and message. */
    public static final Codec<RuntimeException> FAILURE = Codec.of(
            (failure, out) -> {
                out.writeBoolean(failure instanceof InvalidInputException);
                TEXT.write(String.valueOf(failure.getMessage()), out);
            },
            in -> in.readBoolean()
                    ? new InvalidInputException(TEXT.read(in))
                    : new ComputationException(TEXT.read(in)));

    private Codecs() {}

    /** By name, so that constants may be added and reordered. */
    public static <E extends Enum<E>> Codec<E> named(Class<E> type) {
        return Codec.of((value, out) -> out.writeUTF(value.name()), in -> Enum.valueOf(type, in.readUTF()));
    }
}
