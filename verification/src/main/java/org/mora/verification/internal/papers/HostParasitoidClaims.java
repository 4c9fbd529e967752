package org.mora.verification.internal.papers;

import static org.mora.verification.internal.papers.Claim.exact;
import static org.mora.verification.internal.papers.Claim.near;
import static org.mora.verification.internal.papers.Claim.words;
import static org.mora.verification.internal.papers.HostParasitoid.correlation;
import static org.mora.verification.internal.papers.HostParasitoid.hostNoise;

import java.util.List;
import java.util.function.Supplier;
import org.mora.solver.EnsembleSummary;
import org.mora.solver.Model;
import org.mora.solver.Roots;
import org.mora.solver.internal.Numbers;
import org.mora.verification.internal.papers.ParasitoidForms.Response;
import org.mora.verification.internal.papers.ParasitoidForms.Risk;

/** What doi:10.1038/s41598-021-96212-y states. Parameters that a claim does not name are the catalogue's. */
record HostParasitoidClaims(HostParasitoid figures) {
    /** The paper gives two decimals. */
    private static final double ROUNDING = 0.005;

    List<Supplier<List<Claim>>> groups() {
        return List.of(HostParasitoidClaims::risk, HostParasitoidClaims::response, this::simulations);
    }

    /** The CV at which the hosts' noise is least. */
    static double quietest(double eggs) {
        Model model = HostParasitoid.risk().with("R", eggs);
        return Queries.minimum(cv -> hostNoise(model.with("CV", cv)), 1.2, 2.5);
    }

    private static List<Claim> risk() {
        Risk forms = new Risk(2, 2);
        Risk fertile = new Risk(5, 1.5);
        Model model = forms.model();
        double best = quietest(2);
        double rho = forms.correlationOfTwoEggs();
        double sensitivity = Queries.logSensitivity(model.with("CV", best), 0, "R");
        String narrower = firstYear(model.with("CV", 1.5));
        return List.of(
                exact("(5)", "H* of gamma-risk", forms.hosts(), Queries.state(model)[0]),
                exact("(6)", "it is stable beyond CV = 1", 1, Queries.threshold(model, "CV", 0.5, 2)),
                exact("(13)", "CV²H/σ²; R = 5, CV = 1.5", fertile.hostNoise(), hostNoise(fertile.model())),
                exact("(14)", "H_R = d ln H*/d ln R", forms.sensitivity(), Queries.logSensitivity(model, 0, "R")),
                exact("(16)", "CV²H/σ²", forms.hostNoiseOfTwoEggs(), hostNoise(model)),
                exact("(17)", "the correlation of hosts and parasitoids", rho, correlation(model, 0)),
                exact("(17)", "it does not depend on k; k = 3", rho, correlation(model.with("k", 3), 0)),
                near("after (16)", "the H_R at which the hosts' noise is least", 1.51, sensitivity, ROUNDING),
                near("after (16)", "the CV at which it is least", 1.76, best, ROUNDING),
                near("Discussion", "that CV again, said to be for R = 2", 1.56, best, ROUNDING)
                        .misprint(),
                near("Discussion", "that CV for R = 5", 1.56, quietest(5), ROUNDING)
                        .corrected(),
                near("Discussion", "that CV for R = 10", 1.51, quietest(10), ROUNDING),
                words("Fig. 3", "the correlation of H with P from lag 0 to lag 1; CV = 2", "rises", firstYear(model))
                        .discrepancy(),
                words("Fig. 3", "the same for a smaller spread of risk; CV = 1.5", "rises", narrower)
                        .corrected());
    }

    private static List<Claim> response() {
        Response square = new Response(2, 2);
        Response cube = new Response(2, 3);
        Model model = square.model();
        Roots.Root neutral = Queries.leadingRoot(model.with("m", 1));
        double period = 2 * Math.PI / Math.atan2(neutral.im(), neutral.re());
        double rhoOfCube = correlation(cube.model(), 0);
        return List.of(
                exact("(19)", "H* of type3-parasitoid", square.hosts(), Queries.state(model)[0]),
                exact("after (19)", "it is stable beyond m = 1", 1, Queries.threshold(model, "m", 0.5, 2)),
                exact("after (19)", "at m = 1 the period is 2π/arctan √(R² − 1)", square.neutralPeriod(), period),
                near("after (21)", "CV²H/σ² for m = 2", 0.32, hostNoise(model), ROUNDING),
                near("after (21)", "CV²H/σ² for m = 3", 0.13, hostNoise(cube.model()), ROUNDING),
                exact("(22)", "H_R", square.sensitivity(), Queries.logSensitivity(model, 0, "R")),
                near("after (23)", "the correlation for m = 2, in the text", -0.01, correlation(model, 0), ROUNDING)
                        .misprint(),
                exact("(23)", "the same by the formula", square.correlationOfTwoEggs(), correlation(model, 0))
                        .corrected(),
                near("after (23)", "the correlation for m = 3, in the text", -0.03, rhoOfCube, ROUNDING)
                        .misprint(),
                exact("(23)", "the same by the formula", cube.correlationOfTwoEggs(), rhoOfCube)
                        .corrected(),
                words("Fig. 3", "its correlation of H with P from lag 0 to lag 1", "rises", firstYear(model)));
    }

    private static String firstYear(Model model) {
        return Queries.trend(correlation(model, 0), correlation(model, 1));
    }

    private List<Claim> simulations() {
        double sigma = HostParasitoid.SMALL_SIGMA;
        Risk risk = new Risk(2, 2);
        Response response = new Response(2, 2);
        EnsembleSummary paths = figures.settled(risk.model(), sigma);
        String setting = " over " + HostParasitoid.PATHS + " simulated paths; σ = " + Numbers.show(sigma);
        double allowed = 4 * Math.sqrt(2.0 / HostParasitoid.PATHS) * risk.hostNoise();
        EnsembleSummary others = figures.settled(response.model(), sigma);
        return List.of(
                near("(16)", "CV²H/σ² of gamma-risk" + setting, risk.hostNoise(), hostNoise(paths, sigma), allowed),
                sampled("(17)", "its correlation" + setting, risk.correlationOfTwoEggs(), paths),
                sampled(
                        "(23)",
                        "the correlation of type3-parasitoid" + setting,
                        response.correlationOfTwoEggs(),
                        others));
    }

    /** To four standard errors. */
    private static Claim sampled(String place, String text, double rho, EnsembleSummary paths) {
        return near(place, text, rho, correlation(paths, 0), 4 * (1 - rho * rho) / Math.sqrt(paths.paths()));
    }
}
