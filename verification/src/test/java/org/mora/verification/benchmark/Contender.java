package org.mora.verification.benchmark;

import java.util.Optional;
import java.util.function.Consumer;

/** One way of doing a workload, with its best time so far and its answer. */
abstract class Contender {
    final String name;
    private double best = Double.POSITIVE_INFINITY;
    private double[] answer = {};

    Contender(String name) {
        this.name = name;
    }

    /** Lets each that can run do so in turn, so that a slow spell of the machine falls on all alike. */
    static void inTurns(int rounds, Contender... contenders) {
        for (int round = 0; round < rounds; round++) {
            for (Contender contender : contenders) {
                if (contender.obstacle().isEmpty()) {
                    contender.takeTurn();
                }
            }
        }
    }

    abstract void takeTurn();

    /** Why it cannot run on this machine. */
    Optional<String> obstacle() {
        return Optional.empty();
    }

    final void finished(double seconds, double[] result) {
        best = Math.min(best, seconds);
        answer = result;
    }

    final double seconds() {
        return best;
    }

    final double[] answer() {
        return answer;
    }

    /** Checks the answer, unless there is none for an obstacle. */
    final void check(Consumer<double[]> check) {
        if (obstacle().isEmpty()) {
            check.accept(answer);
        }
    }
}
