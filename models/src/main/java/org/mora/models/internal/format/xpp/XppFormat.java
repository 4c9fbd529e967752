package org.mora.models.internal.format.xpp;

import java.util.List;
import java.util.function.UnaryOperator;
import org.mora.models.internal.format.ModelFormat;
import org.mora.models.internal.format.Place;
import org.mora.models.internal.format.Translation;

/** The files of XPPAUT (Ermentrout 2002). */
public final class XppFormat implements ModelFormat {
    @Override
    public List<String> endings() {
        return List.of(".ode");
    }

    @Override
    public Translation translate(Place file, UnaryOperator<String> neighbours) {
        return new XppTranslator(file, neighbours).translate();
    }
}
