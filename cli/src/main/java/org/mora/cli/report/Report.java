package org.mora.cli.report;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.mora.cli.output.OutputException;
import org.mora.cli.output.OutputFile;
import org.mora.cli.output.Table;
import org.mora.cli.output.Terminal;
import org.mora.cli.plot.Figure;
import org.mora.solver.ComputationException;
import org.mora.solver.InvalidInputException;
import org.mora.solver.Progress;

/** A page being written part by part, so that a failure in one part loses no other. */
final class Report {
    final Page page;
    private final OutputFile file;
    private final Terminal terminal;
    private final Set<String> said = new HashSet<>();
    private String heading = "";
    private boolean complete = true;

    Report(Page page, OutputFile file, Terminal terminal) {
        this.page = page;
        this.file = file;
        this.terminal = terminal;
    }

    void part(String name, Runnable content) {
        heading = name;
        page.section(name);
        attempt(name, content);
    }

    /** Turns a refusal or a failure into a sentence. Only a file that cannot be written ends the study. */
    void attempt(String topic, Runnable content) {
        try {
            content.run();
        } catch (OutputException unwritable) {
            throw unwritable;
        } catch (InvalidInputException refusal) {
            missing(topic, "Left out: " + refusal.getMessage());
        } catch (ComputationException failure) {
            failed(topic, "Not completed: " + failure.getMessage());
        } catch (RuntimeException fault) {
            failed(topic, "Not completed: Mora met a fault of its own (" + fault + ")");
        }
    }

    void failed(String topic, String reason) {
        complete = false;
        missing(topic, reason);
    }

    private void missing(String topic, String reason) {
        page.caveat(Prose.sentence(reason));
        if (said.add(reason)) {
            page.finding(topic, Prose.sentence(reason));
            terminal.note(topic.toLowerCase(Locale.ROOT) + ": "
                    + reason.substring(0, 1).toLowerCase(Locale.ROOT) + reason.substring(1));
        }
    }

    /** A sentence for both the summary and the present part. */
    void finding(String topic, String text) {
        page.finding(topic, text);
        page.paragraph(text);
    }

    /** The library's remarks, each once on the page. */
    void notes(List<String> notes) {
        String text = notes.stream().filter(said::add).map(Prose::sentence).collect(Collectors.joining(" "));
        if (!text.isEmpty()) {
            page.remark(text);
        }
    }

    /** Reasons to doubt a result, which the terminal gets too. */
    void warnings(List<String> warnings) {
        for (String warning : warnings) {
            page.caveat(Prose.sentence(warning));
            terminal.note(warning);
        }
    }

    void figures(Supplier<List<Figure>> figures) {
        attempt("Figures", () -> page.figures(figures.get()));
    }

    void table(String name, Table table) {
        OutputFile csv = file.beside("-" + name + ".csv");
        csv.write(table, Map.of(), terminal);
        page.file(String.valueOf(csv.path().getFileName()));
    }

    void tell(String note) {
        terminal.note(note);
    }

    Progress progress() {
        return terminal.progress(heading.toLowerCase(Locale.ROOT));
    }

    boolean complete() {
        return complete;
    }
}
