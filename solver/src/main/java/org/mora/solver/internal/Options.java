package org.mora.solver.internal;

import java.util.function.Consumer;

/** Settings in plain fields, which are changed only on a fresh copy. T is the subclass itself. */
public abstract class Options<T extends Options<T>> implements Cloneable {
    /** A shallow copy with a change made to it. */
    @SuppressWarnings("unchecked")
    public final T with(Consumer<T> change) {
        try {
            T copy = (T) clone();
            change.accept(copy);
            return copy;
        } catch (CloneNotSupportedException impossible) {
            throw new AssertionError(impossible);
        }
    }
}
