package org.mora.models.internal.format.mora;

import java.util.List;
import java.util.function.UnaryOperator;
import org.mora.models.internal.format.ModelFormat;
import org.mora.models.internal.format.Place;
import org.mora.models.internal.format.Translation;

/** The model language itself, which needs no translating. */
public final class MoraFormat implements ModelFormat {
    @Override
    public List<String> endings() {
        return List.of(".mora");
    }

    @Override
    public Translation translate(Place file, UnaryOperator<String> neighbours) {
        return new Translation(file, Parser.firstComment(file.text()), UnaryOperator.identity(), List.of(), List.of());
    }
}
