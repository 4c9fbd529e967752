package org.mora.cli.internal;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Objects;
import org.mora.cli.output.OutputException;
import org.mora.cli.output.Terminal;
import org.mora.solver.ComputationException;
import org.mora.solver.InvalidInputException;

/** Words a failure for the user, and picks its exit status. */
public final class Failures {
    private Failures() {}

    public static int report(Throwable failure, Terminal terminal) {
        if (failure instanceof OutputException output && output.isClosedPipe()) {
            return Status.CLOSED_PIPE;
        }
        terminal.tell("error: " + message(failure));
        if (System.getenv("MORA_TRACE") != null) {
            StringWriter trace = new StringWriter();
            failure.printStackTrace(new PrintWriter(trace));
            terminal.tell(trace.toString());
        }
        return failure instanceof InvalidInputException ? Status.BAD_INPUT : Status.FAILED;
    }

    private static String message(Throwable failure) {
        if (failure instanceof InvalidInputException
                || failure instanceof ComputationException
                || failure instanceof OutputException) {
            return String.valueOf(failure.getMessage());
        }
        if (failure instanceof OutOfMemoryError) {
            return "out of memory, with " + (Runtime.getRuntime().maxMemory() >> 20)
                    + " MB allowed. Ask for a smaller job or fewer --threads, or allow more: JAVA_OPTS=-Xmx8g";
        }
        if (failure instanceof StackOverflowError) {
            return "out of stack space. Simplify the model's most deeply nested formula, or allow more:"
                    + " JAVA_OPTS=-Xss64m";
        }
        return "Mora met a fault of its own ("
                + Objects.requireNonNullElse(
                        failure.getMessage(), failure.getClass().getSimpleName())
                + "). Please report it, with the model and what this command prints when MORA_TRACE=1 is set";
    }
}
