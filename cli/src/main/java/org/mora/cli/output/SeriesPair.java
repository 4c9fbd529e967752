package org.mora.cli.output;

import java.util.ArrayList;
import java.util.List;

/** Two of a table's variables or series, by position and by name. */
record SeriesPair(int first, int second, String a, String b) {
    /** Each pair once, in the order of the columns of every table. */
    static List<SeriesPair> all(List<String> names) {
        List<SeriesPair> pairs = new ArrayList<>();
        for (int i = 0; i < names.size(); i++) {
            for (int j = i + 1; j < names.size(); j++) {
                pairs.add(new SeriesPair(i, j, names.get(i), names.get(j)));
            }
        }
        return pairs;
    }

    String label(String quantity) {
        return quantity + "_" + a + "_" + b;
    }
}
