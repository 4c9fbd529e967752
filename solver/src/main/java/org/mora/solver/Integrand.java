package org.mora.solver;

/** What a distributed delay integrates. It may be called from several threads, so it must keep no state. */
@FunctionalInterface
public interface Integrand {
    /**
     * The integrand's value for one age.
     *
     * @param now the present
     * @param then the moment that is {@code age} ago
     */
    double at(State now, State then, double age);
}
