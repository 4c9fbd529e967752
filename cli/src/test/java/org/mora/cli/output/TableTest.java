package org.mora.cli.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TableTest {
    @Property(seed = "11", tries = 3000)
    void everyDoubleReadsBackExactly(@ForAll long bits) {
        double value = Double.longBitsToDouble(bits * 0x9E3779B97F4A7C15L);
        assertThat(Double.valueOf(Doubles.text(value))).isEqualTo(Double.valueOf(value + 0.0));
    }

    @ParameterizedTest
    @CsvSource({
        "3.0, 3",
        "-0.0, 0",
        "0.1, 0.1",
        "1.0E-5, 1e-5",
        "-2.5E-7, -2.5e-7",
        "2.0E23, 2e23",
        "123456789012.0, 123456789012",
        "0.30000000000000004, 0.30000000000000004",
        "-Infinity, -Infinity"
    })
    void numbersAreAsShortAsTheyCanBe(double value, String text) {
        assertThat(Doubles.text(value)).isEqualTo(text);
    }

    @Test
    void missingValuesAreEmptyAndTextStaysText() {
        Table table = new Table(List.of("=cmd()", "a,b", "c", "d"), rows -> {
            rows.add("@sum(1)").add(Double.NaN).add(-1.5).add(true).endRow();
            rows.add("say \"α\"")
                    .add("")
                    .add(Double.NEGATIVE_INFINITY)
                    .add("-x")
                    .endRow();
        });
        assertThat(table.csv()).isEqualTo("""
                '=cmd(),"a,b",c,d
                '@sum(1),,-1.5,true
                "say ""α\""",,-Infinity,'-x
                """);
    }

    @Test
    void noTwoColumnsShareAName() {
        assertThat(new Table(List.of("re", "re", "re_"), rows -> {}).csv()).isEqualTo("re,re_,re__\n");
    }

    @Test
    void aRowOfTheWrongWidthIsAFault() {
        assertThatThrownBy(new Table(List.of("a", "b"), rows -> rows.add(1).endRow())::csv)
                .isInstanceOf(IllegalStateException.class);
    }
}
