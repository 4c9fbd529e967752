package org.mora.cluster;

import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.serializer.JavaSerializer;
import org.jspecify.annotations.Nullable;

/** Starts Spark only when there is work for it, so bad input is refused before any executor is asked for. */
final class LazyContext implements AutoCloseable {
    private @Nullable JavaSparkContext context;

    JavaSparkContext get() {
        if (context == null) {
            context = new JavaSparkContext(new SparkConf()
                    .setIfMissing("spark.app.name", "Mora")
                    .setIfMissing("spark.log.level", "WARN")
                    // Clusters often set Kryo, which cannot write records. Results are byte arrays, so it would gain
                    // nothing.
                    .set("spark.serializer", JavaSerializer.class.getName()));
        }
        return context;
    }

    @Override
    public void close() {
        if (context != null) {
            context.close();
        }
    }
}
