package org.mora.cluster;

/** The class that spark-submit starts. Its arguments are those of mora. */
public final class SparkMain {
    private SparkMain() {}

    public static void main(String[] arguments) {
        int status;
        try (LazyContext context = new LazyContext()) {
            status = org.mora.cli.Main.runAt(model -> new SparkVenue(context, model), arguments);
        }
        // A cluster manager takes any exit, even with status 0, for a failure.
        if (status != 0) {
            System.exit(status);
        }
    }
}
