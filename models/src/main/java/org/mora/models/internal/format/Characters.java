package org.mora.models.internal.format;

import java.text.Normalizer;

/** What the characters that people type and paste stand for. */
public final class Characters {
    private static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺";
    private static final String SUPERSCRIPT_TWINS = "0123456789-+";

    private Characters() {}

    public static boolean endsLine(int c) {
        return c == '\n' || c == '\r' || c == 0x85 || c == 0x2028 || c == 0x2029;
    }

    /** Includes the invisible characters, and the end-of-file mark of old editors. */
    public static boolean isBlank(int c) {
        return !endsLine(c)
                && (Character.isWhitespace(c)
                        || Character.isSpaceChar(c)
                        || Character.getType(c) == Character.FORMAT
                        || c == 0x1a);
    }

    public static boolean isDigit(int c) {
        return c >= '0' && c <= '9';
    }

    public static boolean startsName(int c) {
        return c == '_' || (Character.isLetter(c) && twin(c) == c);
    }

    public static boolean continuesName(int c) {
        return startsName(c)
                || isDigit(c)
                || (c >= '₀' && c <= '₉')
                || Character.getType(c) == Character.NON_SPACING_MARK;
    }

    /** The digit or sign that a raised character shows, or 0. */
    public static char lowered(int c) {
        int index = SUPERSCRIPTS.indexOf(c);
        return index < 0 ? '\0' : SUPERSCRIPT_TWINS.charAt(index);
    }

    /** The ASCII character that this one is read as. */
    public static int twin(int c) {
        return switch (c) {
            case '−', '–', '—', '‐', '‑', '‒' -> '-';
            case '×', '·', '⋅', '∙', '∗', '•' -> '*';
            case '÷', '∕', '⁄' -> '/';
            case '’', '‘', '′', '´', 'ʹ', 'ʼ' -> '\'';
            case '∼', '˜' -> '~';
            case 'ˆ' -> '^';
            default -> c >= '！' && c <= '～' ? c - '！' + '!' : c;
        };
    }

    /** Gives one spelling to names that look alike, such as those with the micro sign and with mu. */
    public static String canonical(String name) {
        for (int i = 0; i < name.length(); i++) {
            if (name.charAt(i) > 127) {
                return Normalizer.normalize(name, Normalizer.Form.NFKC);
            }
        }
        return name;
    }
}
