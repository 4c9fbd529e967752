package org.mora.models.internal;

import java.util.List;
import org.mora.models.internal.format.ModelFormat;
import org.mora.models.internal.format.mora.MoraFormat;
import org.mora.models.internal.format.xpp.XppFormat;

/** The file formats that Mora reads, told apart by the ending of a file's name. */
public final class Formats {
    /** The first is the model language, which also takes the names that no format claims. */
    private static final List<ModelFormat> ALL = List.of(new MoraFormat(), new XppFormat());

    private Formats() {}

    public static ModelFormat of(String name) {
        for (ModelFormat format : ALL) {
            if (!ending(format, name).isEmpty()) {
                return format;
            }
        }
        return ALL.get(0);
    }

    /** The ending by which some format claims a name, or an empty string. */
    public static String ending(String name) {
        return ending(of(name), name);
    }

    private static String ending(ModelFormat format, String name) {
        for (String ending : format.endings()) {
            if (name.regionMatches(true, name.length() - ending.length(), ending, 0, ending.length())) {
                return ending;
            }
        }
        return "";
    }
}
