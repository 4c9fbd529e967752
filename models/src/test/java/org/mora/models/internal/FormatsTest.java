package org.mora.models.internal;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.mora.models.Models;
import org.mora.models.internal.format.mora.MoraFormat;
import org.mora.models.internal.format.mora.Vocabulary;
import org.mora.models.internal.format.xpp.XppFormat;

class FormatsTest {
    @Test
    void theEndingDecidesInAnyCase() {
        assertThat(Formats.of("a.mora/B.ODE")).isInstanceOf(XppFormat.class);
        assertThat(Formats.ending("a.mora/B.ODE")).isEqualTo(".ode");
        assertThat(Formats.of("a.ode.txt")).isInstanceOf(MoraFormat.class);
        assertThat(Formats.ending("a.ode.txt")).isEmpty();
    }

    @Test
    void everyFunctionOfTheVocabularyHasAMeaning() {
        for (String function : Vocabulary.functions()) {
            String arguments = "s" + ", x".repeat(Vocabulary.arity(function, 1) - 1);
            String text = "param s = 1\nstate x = 1\nx' = " + function + "(" + arguments + ")";

            assertThat(Models.parse(function, text).variables()).containsExactly("x");
        }
    }
}
