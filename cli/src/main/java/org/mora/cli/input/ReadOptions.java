package org.mora.cli.input;

import java.util.List;

/**
 * What the user has said about a file. An empty text or list leaves the matter to the reader.
 *
 * @param time a column, or "none" for the row number
 * @param where conditions as "column=value"
 * @param missing further spellings of a missing value
 * @param decimal "point" or "comma"
 * @param dates "dmy" or "mdy"
 */
public record ReadOptions(
        String time, List<String> columns, List<String> where, List<String> missing, String decimal, String dates) {}
