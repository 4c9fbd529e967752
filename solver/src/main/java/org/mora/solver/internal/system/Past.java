package org.mora.solver.internal.system;

/** What a kernel asks of the algorithm that calls it: earlier values, and which side of a switch to take. */
@FunctionalInterface
public interface Past {
    /** For kernels that read no past. */
    Past NONE = (tap, time) -> Double.NaN;

    /** The value at this time of what {@code layout.taps().get(tap)} reads. For an integral, the time is the present. */
    double read(int tap, double time);

    /**
     * The number that decides a {@link Layout.Switch}, given its present value. An integrator answers with the value
     * from the start of its step, which keeps the equations smooth until it has found where the switch flips.
     */
    default double side(int index, double value) {
        return value;
    }
}
