package org.mora.spectra.internal.data;

import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.UndeclaredThrowableException;
import org.jtransforms.fft.DoubleFFT_1D;
import org.jtransforms.utils.CommonUtils;

/**
 * JTransforms' real FFT, on the calling thread only. Safe to share between threads.
 *
 * <p>JTransforms hands long transforms to a pool whose threads keep the JVM from exiting. Its only switch is static, and
 * belongs to the host program. So long transforms run in a second copy of its classes, where that switch is Mora's own.
 */
final class RealFft {
    /** Bluestein's method pads a length that is no power of two to less than four times as many complex numbers. */
    private static final int MOST_PADDING = 8;

    private final MethodHandle forward;
    private final MethodHandle inverse;

    RealFft(int length) {
        long padded = Integer.bitCount(length) == 1 ? length : (long) MOST_PADDING * length;
        // Loading the copy would slow the start of a small analysis.
        Class<?> type = padded < CommonUtils.getThreadsBeginN_1D_FFT_2Threads() ? DoubleFFT_1D.class : SerialCopy.FFT;
        try {
            Object plan = type.getConstructor(long.class).newInstance((long) length);
            forward = bind(plan, "realForward", int.class);
            inverse = bind(plan, "realInverse", boolean.class);
        } catch (ReflectiveOperationException e) {
            throw unchecked(e.getCause() == null ? e : e.getCause());
        }
    }

    /** In place, from an offset, and packed as by {@link DoubleFFT_1D#realForward(double[], int)}. */
    void forward(double[] values, int offset) {
        try {
            forward.invokeExact(values, offset);
        } catch (Throwable e) {
            throw unchecked(e);
        }
    }

    /** Undoes {@link #forward}. */
    void inverse(double[] values) {
        try {
            inverse.invokeExact(values, true);
        } catch (Throwable e) {
            throw unchecked(e);
        }
    }

    private static MethodHandle bind(Object plan, String name, Class<?> second) throws ReflectiveOperationException {
        return MethodHandles.publicLookup()
                .findVirtual(plan.getClass(), name, MethodType.methodType(void.class, double[].class, second))
                .bindTo(plan);
    }

    private static RuntimeException unchecked(Throwable thrown) {
        if (thrown instanceof Error error) {
            throw error;
        }
        return thrown instanceof RuntimeException known ? known : new UndeclaredThrowableException(thrown);
    }

    /** Defines JTransforms' classes anew, and takes all others from its parent. */
    private static final class SerialCopy extends ClassLoader {
        static final Class<?> FFT = new SerialCopy().fftWithoutThreads();

        private SerialCopy() {
            super(DoubleFFT_1D.class.getClassLoader());
        }

        private Class<?> fftWithoutThreads() {
            try {
                Class<?> settings = loadClass(CommonUtils.class.getName());
                settings.getMethod("setThreadsBeginN_1D_FFT_2Threads", long.class)
                        .invoke(null, Long.MAX_VALUE);
                settings.getMethod("setThreadsBeginN_1D_FFT_4Threads", long.class)
                        .invoke(null, Long.MAX_VALUE);
                return loadClass(DoubleFFT_1D.class.getName());
            } catch (ReflectiveOperationException e) {
                throw unchecked(e);
            }
        }

        @Override
        protected synchronized Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
            if (!name.startsWith("org.jtransforms.")) {
                return super.loadClass(name, resolve);
            }
            Class<?> loaded = findLoadedClass(name);
            if (loaded != null) {
                return loaded;
            }
            try (InputStream in = DoubleFFT_1D.class.getResourceAsStream("/" + name.replace('.', '/') + ".class")) {
                if (in == null) {
                    throw new ClassNotFoundException(name);
                }
                byte[] bytes = in.readAllBytes();
                return defineClass(name, bytes, 0, bytes.length);
            } catch (IOException e) {
                throw new ClassNotFoundException(name, e);
            }
        }
    }
}
