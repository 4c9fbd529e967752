package org.mora.verification.internal.papers;

import org.mora.solver.Model;

/** The closed forms of doi:10.1038/s41598-021-96212-y for k = c = 1, which serve only as checks. */
final class ParasitoidForms {
    private ParasitoidForms() {}

    /** Gamma-distributed risk. */
    record Risk(double eggs, double cv) {
        Model model() {
            return HostParasitoid.risk().with("R", eggs).with("CV", cv);
        }

        /** (5). */
        double hosts() {
            return (Math.pow(eggs, cv * cv) - 1) / (cv * cv * (eggs - 1));
        }

        /** H_R in (14). */
        double sensitivity() {
            return cv * cv + cv * cv / (Math.pow(eggs, cv * cv) - 1) - eggs / (eggs - 1);
        }

        /** (13), over σ². */
        double hostNoise() {
            double h = sensitivity();
            return (h * h * h - 2 * h * (1 + h + h * h) * eggs + (2 + h * (2 + h * (2 + h))) * eggs * eggs)
                    / (h * (eggs - 1) * eggs * eggs * (1 - 2 * h + 3 * eggs + 2 * h * eggs));
        }

        /** (16), over σ², for R = 2. */
        double hostNoiseOfTwoEggs() {
            double h = sensitivity();
            return (8 + h * (2 + h) * (2 + h)) / (4 * h * (7 + 2 * h));
        }

        /** (17), for R = 2. */
        double correlationOfTwoEggs() {
            double h = sensitivity();
            return (2 + h * (4 + h)) / Math.sqrt((4 + h) * (8 + h * (2 + h) * (2 + h)));
        }
    }

    /** A type III response. */
    record Response(double eggs, double m) {
        Model model() {
            return HostParasitoid.response().with("R", eggs).with("m", m);
        }

        /** (19). */
        double hosts() {
            return Math.pow((1 - Math.pow(eggs, -m)) / (m * (eggs - 1)), 1 / (1 + m));
        }

        /** H_R in (22). */
        double sensitivity() {
            return (m / (Math.pow(eggs, m) - 1) - eggs / (eggs - 1)) / (1 + m);
        }

        /** For m = 1. */
        double neutralPeriod() {
            return 2 * Math.PI / Math.atan(Math.sqrt(eggs * eggs - 1));
        }

        /** (23), for R = 2. */
        double correlationOfTwoEggs() {
            double power = Math.pow(2, m);
            double less = power - 1;
            double cube = less * less * less;
            return (power * m * m - 2 * less * less)
                    / Math.sqrt((power * (2 + m) - 2) * (8 * cube + m * (4 * cube + (2 + power * (m - 2)) * m)));
        }
    }
}
