package dev.cpf.spark.internal;

import dev.cpf.api.InvalidInputException;
import dev.cpf.api.run.Scheduler;
import dev.cpf.lab.cluster.Cluster;
import dev.cpf.spark.SparkScheduler;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;

/** Starts a Spark context for {@code --spark}. Settings from spark-submit or from system properties win over ours. */
public final class SparkProvider implements Cluster.Provider {
    private static final String WAIT_KEY = "spark.cpf.executorWait";

    @Override
    public Cluster connect(String master, List<Path> jars) {
        SparkConf conf = new SparkConf()
                .setMaster(master)
                .setIfMissing("spark.app.name", "cpf")
                .setIfMissing("spark.driver.maxResultSize", "0")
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
        return new Connection(spark, notice -> {});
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

    /** Passes results on, and ends a wait for executors that Spark would keep up for ever. It is asked all the time. */
    private static final class Watch<R> implements Scheduler.Sink<R> {
        private final JavaSparkContext spark;
        private final Scheduler.Sink<R> sink;
        private final Consumer<String> notices;
        private final long patienceSeconds;
        private long lastSeen = System.nanoTime();
        private boolean hasTold;

        Watch(JavaSparkContext spark, Scheduler.Sink<R> sink, Consumer<String> notices) {
            this.spark = spark;
            this.sink = sink;
            this.notices = notices;
            // Spark itself gives executors as long to register before it schedules.
            patienceSeconds = spark.getConf().getTimeAsSeconds(WAIT_KEY, "30s");
        }

        @Override
        public void accept(int number, R result) {
            sink.accept(number, result);
            lastSeen = System.nanoTime();
        }

        @Override
        public int limit() {
            long waited = TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - lastSeen);
            if (waited == 0 || sink.limit() == 0) {
                return sink.limit();
            }
            // The driver is listed too.
            if (spark.isLocal() || spark.sc().statusTracker().getExecutorInfos().length > 1) {
                lastSeen = System.nanoTime();
            } else if (!hasTold && waited >= Math.min(10, patienceSeconds / 3)) {
                hasTold = true;
                notices.accept("Spark has no executor yet; waiting up to " + patienceSeconds + " s for one");
            } else if (waited >= patienceSeconds) {
                throw new IllegalStateException("no executor came in " + patienceSeconds + " s. See that it has workers"
                        + " with free cores and memory, or wait longer, as with " + WAIT_KEY + "=10min");
            }
            return sink.limit();
        }
    }

    private record Connection(JavaSparkContext spark, Consumer<String> notices) implements Cluster {
        @Override
        public Cluster withNotices(Consumer<String> listener) {
            return new Connection(spark, listener);
        }

        @Override
        public <R> void run(int count, Task<R> task, Sink<R> sink) {
            try {
                new SparkScheduler(spark).run(count, task, new Watch<>(spark, sink, notices));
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
