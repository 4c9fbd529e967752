package org.mora.cli.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.mora.cli.plot.Figure;
import org.mora.cli.plot.Pictures;

/** A self-contained web page. Every text that it is given stays text. */
final class Page {
    private static final String END_OF_FIGURES = "</div>\n";

    private final String title;
    private final String subtitle;
    private final List<Finding> findings = new ArrayList<>();
    private final List<String> files = new ArrayList<>();
    private final StringBuilder body = new StringBuilder();
    private int sections;
    private int figures;
    private int endOfOddFigures = -1;

    private record Finding(String topic, int section, String text) {}

    Page(String title, String subtitle) {
        this.title = title;
        this.subtitle = subtitle;
    }

    static String escape(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replaceAll("[\\p{Cc}&&[^\\n\\t]]", "");
    }

    private static String element(String tag, String attributes, String text) {
        return "<" + tag + attributes + ">" + escape(text) + "</" + tag + ">";
    }

    void section(String heading) {
        endSection();
        body.append(element("h2", " id=\"section-" + ++sections + "\"", heading))
                .append('\n');
    }

    void subheading(String heading) {
        endSection();
        body.append(element("h3", "", heading)).append('\n');
    }

    /** A line of the summary at the top, linked to the present section. */
    void finding(String topic, String text) {
        findings.add(new Finding(topic, sections, text));
    }

    void paragraph(String text) {
        body.append(element("p", "", text)).append('\n');
    }

    /** A paragraph that stands out, because it limits what the reader may conclude. */
    void caveat(String text) {
        body.append(element("p", " class=\"caveat\"", text)).append('\n');
    }

    /** Small print. */
    void remark(String text) {
        body.append(element("p", " class=\"remark\"", text)).append('\n');
    }

    void source(String text) {
        body.append("<pre>");
        for (String line : text.strip().lines().toList()) {
            int comment = line.contains("#") ? line.indexOf('#') : line.length();
            body.append(escape(line.substring(0, comment)));
            body.append(comment < line.length() ? element("i", "", line.substring(comment)) : "")
                    .append('\n');
        }
        body.append("</pre>\n");
    }

    void values(Map<String, String> values) {
        body.append("<ul class=\"values\">");
        values.forEach((name, value) -> body.append("<li>" + element("b", "", name) + " " + escape(value) + "</li>"));
        body.append("</ul>\n");
    }

    void table(List<String> columns, List<List<String>> rows) {
        body.append("<div class=\"table\"><table>\n<tr>");
        columns.forEach(column -> body.append(element("th", " scope=\"col\"", column)));
        for (List<String> row : rows) {
            body.append("</tr>\n<tr>");
            row.forEach(cell -> body.append(element("td", "", cell)));
        }
        body.append("</tr>\n</table></div>\n");
    }

    /** A table whose second column holds sentences. */
    void wordyTable(List<String> columns, List<List<String>> rows) {
        body.append("<div class=\"wordy\">");
        table(columns, rows);
        body.append("</div>\n");
    }

    /** A table that takes the free place beside the last figure, if there is one. */
    void besideFigure(List<String> columns, List<List<String>> rows) {
        boolean beside = body.length() == endOfOddFigures;
        if (beside) {
            body.setLength(body.length() - END_OF_FIGURES.length());
        }
        table(columns, rows);
        body.append(beside ? END_OF_FIGURES : "");
    }

    void figures(List<Figure> panels) {
        // Drawn first, so that a failure leaves no open element.
        List<String> drawn = Pictures.inline(panels, "figure-" + ++figures);
        body.append("<div class=\"figures\">\n");
        drawn.forEach(svg -> body.append("<figure>" + svg + "</figure>\n"));
        body.append(END_OF_FIGURES);
        endOfOddFigures = panels.size() % 2 == 1 ? body.length() : -1;
    }

    /** Links, at the end of the section, to a file in the page's own folder. */
    void file(String name) {
        String link = URLEncoder.encode(name, StandardCharsets.UTF_8).replace("+", "%20");
        files.add(element("a", " href=\"" + link + "\"", name));
    }

    private void endSection() {
        if (!files.isEmpty()) {
            body.append("<p class=\"remark\">Data: " + String.join(", ", files) + "</p>\n");
            files.clear();
        }
    }

    String html(String origin, String command) {
        endSection();
        StringBuilder summary = new StringBuilder();
        for (Finding finding : findings) {
            summary.append("<dt>" + element("a", " href=\"#section-" + finding.section() + "\"", finding.topic())
                            + "</dt>")
                    .append(element("dd", "", finding.text()))
                    .append('\n');
        }
        return "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
                + "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
                + element("title", "", title) + "\n<style>\n" + style() + "</style>\n</head>\n<body>\n<header>"
                + element("h1", "", title) + element("p", "", subtitle) + "</header>\n<main>\n<dl class=\"summary\">\n"
                + summary + "</dl>\n" + body + "</main>\n<footer>" + element("p", "", origin)
                + element("code", "", command) + "</footer>\n</body>\n</html>\n";
    }

    private static String style() {
        try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream("page.css"))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
