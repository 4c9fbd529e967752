package org.mora.solver.internal.system;

import java.util.List;
import java.util.Set;

/**
 * The shape of a model, which its parameters do not change.
 *
 * @param lags how each constant delay is written, for messages
 * @param equilibria the names of the declared equilibria
 */
public record Layout(
        String name,
        List<String> variables,
        List<String> parameters,
        List<String> lags,
        List<Argument> arguments,
        List<Tap> taps,
        List<Switch> switches,
        List<Event> events,
        List<String> equilibria,
        Noise noise,
        List<RandomVariable> randoms,
        boolean[] populations,
        Set<Trait> traits) {

    /** Properties that decide which algorithms apply. */
    public enum Trait {
        /** The drift, the noise or a delay reads the time itself, other than as "t minus a delay". */
        TIME_DEPENDENT,
        /** The equations are opaque: they may read the time, or have corners and jumps that no switch describes. */
        OPAQUE,
        /** A map, written with "next". Its lags count generations. */
        DISCRETE
    }

    /** How a tap finds its time, and what its {@code lag} indexes. */
    public enum Reach {
        /** One of the constant delays ago. */
        CONSTANT,
        /** At one of the {@link #arguments}. */
        VARYING,
        /** Read inside an integral (which {@code lag} numbers), at a time that moves with its variable. */
        INSIDE_INTEGRAL,
        /** Not a variable but the value of the integral that {@code lag} numbers; the caller works it out. */
        INTEGRAL
    }

    /** A place where the model reads the past of a variable or, in a neutral equation, of its derivative. */
    public record Tap(int variable, int lag, Reach reach, boolean derivative) {
        public Tap(int variable, int lag) {
            this(variable, lag, Reach.CONSTANT, false);
        }
    }

    /** A time at which the past is read and that is not a constant delay ago. */
    public record Argument(String text, boolean stateDependent) {}

    /** A place where a formula is not smooth, decided by a number that passes through {@link Past#side}. */
    public record Switch(String text, Shape shape) {}

    /** What a formula does where the number of its switch passes a threshold. */
    public enum Shape {
        /** Jumps at zero: a comparison or sign. */
        JUMP,
        /** Has a corner at zero: abs, min or max. */
        CORNER,
        /** Jumps at every whole number: floor, and what is built on it. */
        STAIRS
    }

    /** A change of state, and when it happens. */
    public record Event(String text, Trigger trigger) {}

    /** What an event's number in {@link Quantity#TRIGGERS} means. */
    public enum Trigger {
        /** The time at which it happens once. */
        AT_TIME,
        /** Its period. It happens at the multiples of the period after the start. */
        EVERY,
        /** Positive where its condition holds. It happens when the condition becomes true. */
        RISING,
        /** The difference between the sides of an equality. It happens when that changes sign. */
        CROSSING
    }

    /** A quantity that a map draws anew in each generation. */
    public record RandomVariable(String name, Distribution distribution) {}

    /** Each takes the variable's own mean and standard deviation. */
    public enum Distribution {
        NORMAL,
        LOGNORMAL,
        GAMMA
    }

    public int dimension() {
        return variables.size();
    }

    public boolean has(Trait trait) {
        return traits.contains(trait);
    }

    public boolean has(Reach reach) {
        return taps.stream().anyMatch(tap -> tap.reach() == reach);
    }

    /** Whether the time that a tap reads depends on the state. */
    public boolean isStateDependent(Tap tap) {
        return tap.reach() == Reach.VARYING && arguments.get(tap.lag()).stateDependent();
    }

    public int integrals() {
        return (int) taps.stream().filter(tap -> tap.reach() == Reach.INTEGRAL).count();
    }

    public boolean isNeutral() {
        return taps.stream().anyMatch(Tap::derivative);
    }

    public List<Noise.Limit> limits() {
        return noise.limits();
    }

    public boolean isFeasible(double[] state) {
        for (int i = 0; i < populations.length; i++) {
            if (populations[i] && state[i] < 0) {
                return false;
            }
        }
        return true;
    }
}
