package org.mora.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mora.solver.Ensemble;
import org.mora.solver.EnsembleSummary;
import org.mora.solver.Equilibria;
import org.mora.solver.InvalidInputException;
import org.mora.solver.Model;
import org.mora.solver.Simulation;

/** In these tests' texts, two semicolons stand for a line break. */
class XppautTest {
    @TempDir
    Path folder;

    private static ModelSource source(String text) {
        return Models.source("m.ode", text.replace(";;", "\n"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '§', quoteCharacter = '`', textBlock = """
            markov z 2                     § Markov chains
            volt u=1                       § Volterra
            u=int{exp(-t)#x}               § Volterra
            special k=conv(even,3,1,w,x)   § special functions
            0=x+1                          § algebraic
            solve y=1                      § algebraic
            bdry x-1                       § boundary conditions
            export {x} {y}                 § compiled code
            options my.opt                 § files of options
            `#include more.ode`            § #include
            @ total=5,fold=x               § 'fold'
            @ dt=-0.1                      § forwards
            @ dt=0,1                       § decimals with a point
            y=ran(1)                       § 'ran'
            y=erf(x)                       § 'erf'
            y=normal(0,1)                  § wiener
            y=mod(x,-2)                    § negative
            mksol a                        § no statement 'mksol'
            d y=1                          § no statement 'd'
            par a=1/2                      § no formula
            par a=0,5                      § decimals with a point
            par a=1 e3,b=                  § a value is missing
            y=0,5*x                        § decimals with a point
            y=exp(0,5)                     § decimals with a point
            y=2x                           § '*'
            y=2 x                          § '*'
            y=x(1-x)                       § '*'
            y=(1+x                         § never closed
            y=2^-x^2                       § brackets
            y=if(x>1)then(2)               § else
            y=xx                           § unknown name 'xx'
            y=i'                           § only inside sum
            y=sum(0,x)of(i')               § only numbers, parameters
            y=shift(x,2)                   § nothing is declared
            y=delay(y,1)                   § has none
            y=y+1                          § in terms of itself
            f(a)=f(a)                      § in terms of itself
            !k=2*x                         § cannot depend on the variable x
            par X=1                        § declared already, at m.ode:1
            par T=1                        § is the time
            init z=1                       § has no equation
            y[j]=1                         § needs a range
            y[1..3]=[j/2]                  § a subscript is
            %[1..3]                        § never closed
            global 2 x {x=0}               § a sign
            global 1 x {arret=1}           § neither
            table f % 1 0 1 t              § from 2
            table f f.tab                  § read from a file
            y'=w^2;;wiener w               § linearly
            """)
    void aRefusalNamesItsLineAndCause(String line, String cause) {
        assertThatThrownBy(() -> source("x'=-x+\\;;  1\r;;" + line).model())
                .isInstanceOf(InvalidInputException.class)
                .hasMessageStartingWith("m.ode:3:")
                .hasMessageContaining(cause)
                .hasMessageContaining(line.split(";;", -1)[0]);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '§', quoteCharacter = '`', textBlock = """
            x'=-delay(x,1);;init x=1;;@ delay=1   § m.ode:2: the history of x is zero
            x'=-delay(x,1);;x(0)=1                § m.ode:1: without '@ delay
            x'=-x;;x(0)=exp(t)                    § m.ode:2: x starts at 0
            x'=a;;a=b;;b=t                        § m.ode:2: a quantity is used above
            x'=x>1+t                              § m.ode:1: XPPAUT compares before
            x'=x*w;;wiener w                      § Itô
            x'=1;;set fast {x=2}                  § m.ode:2: named sets
            x'=1;;@ totl=3                        § m.ode:2: the option 'totl'
            x'=sum(1,n)of(i');;par n=3            § m.ode:2: n decides a sum
            x'=1;;# \\alpha;;init x=1             § m.ode:3: a backslash
            """)
    void whatMaySurpriseGetsANote(String text, String note) {
        assertThat(source(text).notes()).singleElement().asString().contains(note);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "x'=-delay(x,1);;x(0)=1-t;;@ delay=1,xlo=0,parmax=3,bounds=100,meth=cvode,atol=1e-9",
                "x'=x*w;;wiener w;;@ meth=euler",
                "x'=-x+2*w;;wiener w",
                "x'=1+(x>1)"
            })
    void aPlainFileGetsNone(String text) {
        assertThat(source(text).notes()).isEmpty();
    }

    @Test
    void namesIgnoreCaseWhereverAUserGivesThem() {
        ModelSource source = source("par Rate=1,2k=3,at=5;;!twice=2*RATE;;Prey'=rate-prey");
        assertThat(source.declares("RATE")).isTrue();
        Model model = source.set("rATE=2K+AT*1e-1").set("PREY=4").model();
        assertThat(model.parameters()).containsEntry("Rate", 3.5).containsEntry("twice", 7.0);
        assertThat(Simulation.of(model).solve(0).at(0)).containsExactly(4);
        assertThat(model.with("2k", 1).parameters()).containsEntry("Rate", 1.5);
        assertThat(Equilibria.of(model).near(Map.of("prey", 3.0)).state()[0]).isCloseTo(3.5, within(1e-9));
    }

    @Test
    void aParameterThatASumWasWrittenOutWithCannotBeSet() {
        assertThatThrownBy(() ->
                        source("par n=3;;!m=n-1;;x'=sum(0,m)of(i')").set("n=4").model())
                .hasMessageContaining("no parameter or variable 'n'");
    }

    @Test
    void anArgumentHidesNeitherTheTimeNorAShiftedName() {
        List<double[]> rows = XppautResultsTest.rows(source(
                "u0'=1;;u1'=2;;f(t)=delay(u0,t);;g(u1)=u1+shift(u0,1);;aux a=f(.25);;aux b=g(10);;@ total=1,dt=1"));
        assertThat(rows.get(1)).containsExactly(new double[] {1, 1, 2, 0.75, 12}, within(1e-12));
    }

    /** XPPAUT's variance for x'=w at t = 4 is 4 whatever the step, and for a map 1 a generation. */
    @ParameterizedTest
    @CsvSource(delimiter = '§', quoteCharacter = '`', textBlock = """
            x'=3*w;;wiener w
            x(t+1)=x+3*w;;wiener w
            x(t+1)=normal(x,3)
            """)
    void noiseHasXppautsScale(String text) {
        int paths = 20_000;
        EnsembleSummary summary =
                Ensemble.of(source(text).model()).paths(paths).threads(1).run(4, 4);
        assertThat(summary.rows().get(1).sd("x")).isCloseTo(6, within(4 * 6 / Math.sqrt(2.0 * paths)));
    }

    @Test
    void aTableIsReadOnlyFromTheModelsDirectory() throws IOException {
        Files.writeString(folder.resolve("f.tab"), "2\n0\n1\n5\n6\n");
        Path inner = Files.createDirectory(folder.resolve("inner"));
        for (String name : List.of("../f.tab", folder.resolve("f.tab").toString(), "absent.tab", ".")) {
            Path model = Files.writeString(inner.resolve("m.ode"), "x'=f(t)\ntable f " + name);
            assertThatThrownBy(() -> Models.load(model))
                    .hasMessageContainingAll("m.ode:2:", "in the model's directory");
        }
        Path model = Files.writeString(folder.resolve("M.ODE"), "x'=f(t)\ntable f f.tab");
        assertThat(Simulation.of(Models.load(model)).solve(2).at(2, "x")).isCloseTo(12, within(1e-9));
        for (String table :
                List.of("3\n0\n1\n5\n6\n", "i2\n0\n1\n5\n6\n", "2\n0\n1\n5,5\n6\n", "2\n1\n1\n5\n6\n", "")) {
            Files.writeString(folder.resolve("f.tab"), table);
            assertThatThrownBy(() -> Models.load(model)).hasMessageContaining("M.ODE:2:");
        }
    }

    @Test
    void aFileMayBeTypedOrPastedInManyWays() throws IOException {
        String text =
                "# café\r\n\tPAR\u00a0k = 2 ,\tc=−1 # rates\r\n d X / d t = c×k·x*-1^2 # decay\r\nX ( 0 ) = 1\r\n@ total = 1 dt=1\r\n\u001a";
        Path file = Files.write(folder.resolve("m.ode"), text.getBytes(StandardCharsets.UTF_16));
        assertThat(XppautResultsTest.rows(Models.source(file.toString())).get(1))
                .containsExactly(new double[] {1, Math.exp(2)}, within(1e-7));
    }

    @Test
    void theManualsExampleHasNothingToNote() throws IOException {
        String text = Files.readString(Path.of("../docs/xppaut.md")).split("```(ode)?", -1)[1];
        assertThat(source(text).notes()).isEmpty();
        assertThat(XppautResultsTest.rows(source(text))).hasSize(501);
    }
}
