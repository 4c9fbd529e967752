package org.mora.cli.report;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.mora.cli.figures.BlyussExhibits;
import org.mora.cli.figures.ComparisonExhibits;
import org.mora.cli.figures.Exhibit;
import org.mora.cli.figures.ParasitoidExhibits;
import org.mora.cli.figures.PredatorPreyExhibits;
import org.mora.cli.output.OutputFile;
import org.mora.cli.output.Rows;
import org.mora.cli.output.Table;
import org.mora.cli.output.Terminal;
import org.mora.cli.plot.Pictures;
import org.mora.solver.InvalidInputException;
import org.mora.verification.internal.papers.Blyuss;
import org.mora.verification.internal.papers.Claim;
import org.mora.verification.internal.papers.DiscreteVsContinuous;
import org.mora.verification.internal.papers.HostParasitoid;
import org.mora.verification.internal.papers.Paper;
import org.mora.verification.internal.papers.PredatorPrey;
import org.mora.verification.internal.papers.RunSettings;

/** The papers' figures and checked claims: one page, with its pictures and tables in the same folder. */
@SuppressWarnings("exports") // What names an internal type serves Mora alone.
public final class Reproduction {
    /** A value below this is the rounding error of a zero, of which one digit says all. */
    private static final double ROUNDING = 1e-9;

    private static final String PAGE = "index.html";

    private final Path folder;
    private final Terminal terminal;
    private final OutputFile file;
    private final Report report;
    private final Map<Paper, List<Claim>> claims = new LinkedHashMap<>();

    private record PaperContent(List<Supplier<Exhibit>> exhibits, List<Supplier<List<Claim>>> claims) {}

    /** Makes the folder if there is none, and refuses one that cannot be written. */
    public Reproduction(Path folder, Terminal terminal) {
        this.folder = folder;
        this.terminal = terminal;
        OutputFile.makeFolder(folder);
        file = OutputFile.checked(folder.resolve(PAGE), ".html");
        report = new Report(
                new Page(
                        "The papers, reproduced",
                        "Each figure is computed from a model file by Mora's general methods. The papers' formulas serve only as checks."),
                file,
                terminal);
    }

    private static PaperContent content(Paper paper, RunSettings effort) {
        return switch (paper) {
            case BLYUSS -> {
                Blyuss data = new Blyuss(effort);
                yield new PaperContent(new BlyussExhibits(data).all(), data.claims());
            }
            case DISCRETE_VS_CONTINUOUS -> {
                DiscreteVsContinuous data = new DiscreteVsContinuous(effort);
                yield new PaperContent(new ComparisonExhibits(data).all(), data.claims());
            }
            case HOST_PARASITOID -> {
                HostParasitoid data = new HostParasitoid(effort);
                yield new PaperContent(new ParasitoidExhibits(data).all(), data.claims());
            }
            case PREDATOR_PREY -> {
                PredatorPrey data = new PredatorPrey(effort);
                yield new PaperContent(new PredatorPreyExhibits(data).all(), data.claims());
            }
        };
    }

    /** Adds a paper's section. A figure or a group of claims that fails loses no other. */
    public void add(Paper paper, RunSettings effort) {
        PaperContent content = content(paper, effort);
        report.page.section(paper.citation());
        report.page.remark(
                "doi:" + paper.doi() + ". Parameters that a claim does not name are those in the model's file.");
        for (int i = 0; i < content.exhibits().size(); i++) {
            int number = i + 1;
            attempt(
                    paper.label() + ", Fig. " + number,
                    () -> show(paper, number, content.exhibits().get(number - 1)));
        }
        List<Claim> checked = new ArrayList<>();
        report.page.subheading("Claims");
        content.claims().forEach(group -> attempt(paper.label() + ", claims", () -> checked.addAll(group.get())));
        claims.put(paper, checked);
        report.page.finding(paper.label(), Prose.sentence(tally(checked)));
        report.page.wordyTable(
                List.of("place", "claim", "paper", "Mora", "agrees", "remark"),
                checked.stream().map(Reproduction::cells).toList());
        report.page.file("claims.csv");
    }

    /** The inputs are Mora's own, so a refusal is a failure too. */
    private void attempt(String topic, Runnable work) {
        report.attempt(topic, () -> {
            try {
                work.run();
            } catch (InvalidInputException refusal) {
                report.failed(topic, "Not completed: " + refusal.getMessage());
            }
        });
    }

    private void show(Paper paper, int number, Supplier<Exhibit> source) {
        report.page.subheading("Fig. " + number);
        Exhibit exhibit = source.get();
        String stem = paper.label() + "-fig" + number;
        report.page.paragraph(exhibit.caption());
        exhibit.data()
                .forEach((name, table) -> beside(stem + "-" + name + ".csv").write(table, Map.of(), terminal));
        report.page.figures(exhibit.panels());
        // Two across, as on the page, for the captions speak of left and right.
        byte[] picture = Pictures.png(exhibit.panels(), 2);
        beside(stem + ".png").write(out -> out.write(picture));
    }

    private OutputFile beside(String name) {
        report.page.file(name);
        return file.sibling(name);
    }

    private static List<String> cells(Claim claim) {
        return List.of(
                claim.place(),
                claim.text(),
                text(claim.stated()),
                text(claim.computed()),
                claim.agrees() ? "yes" : "no",
                claim.remark());
    }

    private static String text(Claim.Value value) {
        return value.word().isEmpty()
                ? Prose.number(value.number(), Math.abs(value.number()) < ROUNDING ? 1 : 9)
                : value.word();
    }

    private static String tally(List<Claim> checked) {
        long unexpected = checked.stream().filter(Claim::unexpected).count();
        long agreeing = checked.stream()
                .filter(claim -> claim.agrees() && !claim.unexpected())
                .count();
        return checked.size() + " claims: " + agreeing + " agree, " + (checked.size() - agreeing - unexpected)
                + " differ as is known, and "
                + (unexpected == 0 ? "none is" : unexpected + (unexpected == 1 ? " is" : " are")) + " unexpected";
    }

    /** Writes the page and the table of claims, which also goes to standard output. */
    public void finish(String origin, String command) {
        Table table = new Table(
                List.of("paper", "place", "claim", "stated", "computed", "tolerance", "agrees", "remark"),
                rows -> claims.forEach((paper, checked) -> {
                    for (Claim claim : checked) {
                        rows.add(paper.label()).add(claim.place()).add(claim.text());
                        add(rows, claim.stated());
                        add(rows, claim.computed());
                        rows.add(claim.tolerance())
                                .add(claim.agrees())
                                .add(claim.remark())
                                .endRow();
                    }
                }));
        file.sibling("claims.csv").write(table, Map.of(), terminal);
        byte[] html = report.page.html(origin, command).getBytes(StandardCharsets.UTF_8);
        file.write(out -> out.write(html));
        terminal.print(table);
        terminal.tell(tally(all()));
        terminal.tell("wrote " + folder.resolve(PAGE) + (complete() ? "" : ", with the parts that did not fail,")
                + " and its pictures and tables beside it");
    }

    private static void add(Rows rows, Claim.Value value) {
        if (value.word().isEmpty()) {
            rows.add(value.number());
        } else {
            rows.add(value.word());
        }
    }

    private List<Claim> all() {
        return claims.values().stream().flatMap(List::stream).toList();
    }

    public boolean complete() {
        return report.complete();
    }

    public boolean anyUnexpected() {
        return all().stream().anyMatch(Claim::unexpected);
    }
}
