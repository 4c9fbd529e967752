package org.mora.cli.output;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/**
 * A table whose rows are made while it is written, so that it never has to fit in memory.
 *
 * @param columns the names; one that is already taken gains an underscore
 */
public record Table(List<String> columns, Consumer<Rows> content) {
    public Table {
        Set<String> distinct = new LinkedHashSet<>();
        for (String column : columns) {
            distinct.add(apart(column, distinct));
        }
        columns = List.copyOf(distinct);
    }

    /** The name, with as many underscores as set it apart from those that are taken. */
    public static String apart(String name, Collection<String> taken) {
        return taken.contains(name) ? apart(name + "_", taken) : name;
    }

    /** The whole table as CSV. */
    public String csv() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        new CsvRows(bytes, columns).write(this);
        return bytes.toString(StandardCharsets.UTF_8);
    }
}
