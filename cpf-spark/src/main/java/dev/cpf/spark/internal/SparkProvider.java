package dev.cpf.spark.internal;

import dev.cpf.api.InvalidInputException;
import dev.cpf.lab.cluster.Cluster;
import dev.cpf.spark.SparkScheduler;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;

/** Starts a Spark context for {@code --spark}. Settings from spark-submit or from system properties win over ours. */
public final class SparkProvider implements Cluster.Provider {
    @Override
    public Cluster connect(String master, List<Path> jars) {
        SparkConf conf = new SparkConf()
                .setMaster(master)
                .setIfMissing("spark.app.name", "cpf")
                .setIfMissing("spark.ui.showConsoleProgress", "false")
                .setIfMissing(
                        "spark.executor.extraJavaOptions",
                        "--add-modules=jdk.incubator.vector -Djdk.incubator.vector.VECTOR_ACCESS_OOB_CHECK=0");
        if (master.startsWith("local")) {
            conf.setIfMissing("spark.driver.host", "127.0.0.1")
                    .setIfMissing("spark.driver.bindAddress", "127.0.0.1")
                    .setIfMissing("spark.ui.enabled", "false");
        }
        List<Path> shipped = new ArrayList<>(jars);
        // spark-submit ships the application's jar itself.
        if (!conf.contains("spark.submit.deployMode")) {
            shipped.add(ownJar());
        }
        JavaSparkContext spark;
        try {
            spark = new JavaSparkContext(conf);
        } catch (Exception e) { // Scala throws checked exceptions without declaring them.
            throw new InvalidInputException("cannot start Spark on '" + master + "': " + firstLine(e), e);
        }
        shipped.stream()
                .filter(Files::isRegularFile)
                .forEach(jar -> spark.addJar(jar.toUri().toString()));
        return new Connection(spark);
    }

    private static Path ownJar() {
        try {
            return Path.of(SparkProvider.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI());
        } catch (URISyntaxException e) {
            throw new IllegalStateException(e);
        }
    }

    private static String firstLine(Throwable failure) {
        return String.valueOf(failure.getMessage()).lines().findFirst().orElse(failure.toString());
    }

    private record Connection(JavaSparkContext spark) implements Cluster {
        @Override
        public <R> void run(int count, Task<R> task, Sink<R> sink) {
            try {
                new SparkScheduler(spark).run(count, task, sink);
            } catch (IllegalStateException e) {
                // On Ctrl-C, Spark's own shutdown ends the jobs, and that is no failure.
                if (sink.limit() > 0) {
                    throw new InvalidInputException(
                            "the cluster failed: " + firstLine(Objects.requireNonNullElse(e.getCause(), e)), e);
                }
            }
        }

        @Override
        public void close() {
            spark.close();
        }

        @Override
        public String toString() {
            return new SparkScheduler(spark).toString();
        }
    }
}
