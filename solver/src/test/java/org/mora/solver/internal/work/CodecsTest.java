package org.mora.solver.internal.work;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.mora.solver.ComputationException;
import org.mora.solver.InvalidInputException;

class CodecsTest {
    @Test
    void aFailureKeepsItsTypeAndKind() {
        RuntimeException blowUp = new ComputationException(ComputationException.Kind.BLOW_UP, "up");
        assertThat(Codecs.FAILURE.decode(Codecs.FAILURE.encode(blowUp)))
                .hasMessage("up")
                .isInstanceOfSatisfying(
                        ComputationException.class,
                        failure -> assertThat(failure.kind()).isEqualTo(ComputationException.Kind.BLOW_UP));
        assertThat(Codecs.FAILURE.decode(Codecs.FAILURE.encode(new InvalidInputException("no"))))
                .isInstanceOf(InvalidInputException.class)
                .hasMessage("no");
    }

    @Test
    void theFailuresOfFormatOneAreRead() {
        assertThat(Codecs.FAILURE.decode(new byte[] {0, 0, 0, 0, 2, 'u', 'p'}))
                .isInstanceOf(ComputationException.class)
                .hasMessage("up");
        assertThat(Codecs.FAILURE.decode(new byte[] {1, 0, 0, 0, 2, 'n', 'o'}))
                .isInstanceOf(InvalidInputException.class)
                .hasMessage("no");
    }
}
