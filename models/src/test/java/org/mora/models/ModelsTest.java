package org.mora.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mora.solver.Model;
import org.mora.solver.internal.system.BoundModel;

class ModelsTest {
    private static final String TEXT = "# Décroissance\nparam µ\u00a0=\t2\nstate x = 3\nx’ = –µ × x\n";

    @TempDir
    Path folder;

    @Test
    void everyCatalogueModelIsValidAndDescribed() {
        assertThat(Models.catalogue()).isNotEmpty().allSatisfy(source -> {
            assertThat(source.description()).isNotBlank().doesNotStartWith("#");
            assertThat(BoundModel.of(source.model()).checked().name()).isEqualTo(source.name());
        });
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8,false",
        "UTF-8,true",
        "UTF-16LE,true",
        "UTF-16BE,true",
        "UTF-16LE,false",
        "UTF-16BE,false",
        "UTF-32LE,true",
        "windows-1252,false"
    })
    void readsFilesAsEditorsSaveThem(String encoding, boolean marked) throws IOException {
        for (String lineEnd : List.of("\n", "\r\n", "\r")) {
            Path file = Files.write(
                    folder.resolve("decay.mora"),
                    ((marked ? "\ufeff" : "") + TEXT.replace("\n", lineEnd)).getBytes(Charset.forName(encoding)));
            assertThat(Models.source(file.toString()).description()).isEqualTo("Décroissance");
            assertThat(Models.load(file).name()).isEqualTo("decay");
            assertThat(new Probe(BoundModel.of(Models.load(file))).drift(0, 3)).containsExactly(-6);
        }
    }

    @Test
    void refusesWhatIsNoModel() throws IOException {
        Path binary = Files.write(folder.resolve("picture.mora"), new byte[] {(byte) 0x89, 'P', 'N', 'G', 0, 0, 0, 13});
        Path huge = Files.writeString(folder.resolve("huge"), "1,2\n".repeat(600_000));
        assertThatThrownBy(() -> Models.load(binary)).hasMessageContaining("not a text file");
        assertThatThrownBy(() -> Models.load(huge)).hasMessageContaining("too long");
        assertThatThrownBy(() -> Models.load(folder)).hasMessageContaining("is a directory");
        assertThatThrownBy(() -> Models.parse("m", "# nothing")).hasMessageContaining("declares no variable");
        assertThatThrownBy(() -> Models.load("holing3")).hasMessageContaining("Did you mean 'holling3'?");
        assertThatThrownBy(() -> Models.load(folder.resolve("pitcure.mora")))
                .hasMessageContaining("Did you mean '" + binary);
    }

    @Test
    void setChangesFormulasAndMayUseTheFilesValue() {
        ModelSource source = Models.source("holling3");
        Model model = source.set("a=1").set("a=2*a").set("u=u+K").model();
        assertThat(model.parameters()).containsEntry("a", 11.0);
        assertThat(BoundModel.of(model.with("K", 1)).start(0)).containsExactly(17, 6);
        assertThat(source.model().parameters()).containsEntry("a", 5.5);
    }

    @Test
    void aNewParameterMayBeDefinedBeforeOrAfterItsUse() {
        ModelSource source = Models.source("holling3");
        assertThat(source.declares("L")).isFalse();
        assertThat(source.declares("u")).isTrue();
        for (ModelSource changed : List.of(
                source.set("b=exp(L+tau)").define("L", -1),
                source.define("L", -1).set("b=exp(L+tau)"))) {
            assertThat(changed.model().with("tau", 1).parameters()).containsEntry("b", 1.0);
            assertThat(changed.model().with("L", 2).parameters()).containsEntry("b", Math.exp(2.4));
        }
    }

    @Test
    void mistakenChangesAreRefused() {
        ModelSource source = Models.source("holling3");
        assertThatThrownBy(() -> source.define("tua", 1).model()).hasMessageContaining("Did you mean 'tau'?");
        assertThatThrownBy(() -> source.set("tua=1").model()).hasMessageContaining("Did you mean 'tau'?");
        assertThatThrownBy(() -> source.set("bbar=1").model()).hasMessageContaining("It is a 'let'");
        assertThatThrownBy(() -> source.set("a=b").set("b=a").model()).hasMessageContaining("in terms of itself");
        assertThatThrownBy(() -> source.set("a=1,5")).hasMessageContaining("decimals with a point");
        assertThatThrownBy(() -> source.set("a=1\nstate z = 1")).hasMessageContaining("expected one name=formula");
    }
}
