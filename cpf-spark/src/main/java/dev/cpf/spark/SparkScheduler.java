package dev.cpf.spark;

import dev.cpf.api.run.Scheduler;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.WeakHashMap;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.apache.spark.FutureAction;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.rdd.RDD;
import scala.Function1;
import scala.collection.Iterator;
import scala.jdk.javaapi.CollectionConverters;
import scala.runtime.BoxedUnit;

/**
 * Runs tasks on a Spark context that the caller owns. The task is sent to each executor once, and is shared by its
 * threads. Spark repeats the tasks of an executor that is lost, and each result still arrives once.
 */
public final class SparkScheduler implements Scheduler {
    private static final int FEWEST_PENDING = 16;
    private static final long POLL_MILLIS = 50;

    /** Each task is unpacked once in a JVM, and is forgotten when Spark drops its bytes. */
    @SuppressWarnings("ArrayAsKeyOfSetOrMap") // Identity is meant.
    private static final Map<byte[][], Task<?>> UNPACKED = Collections.synchronizedMap(new WeakHashMap<>());

    private final JavaSparkContext spark;

    public SparkScheduler(JavaSparkContext spark) {
        this.spark = spark;
    }

    /** {@inheritDoc} If Spark gives up on a task, an {@link IllegalStateException} has Spark's reason as its cause. */
    @Override
    public <R> void run(int count, Task<R> task, Sink<R> sink) {
        byte[][] parcel = Parcel.pack(task);
        // In local mode the executor is this JVM.
        UNPACKED.put(parcel, task);
        Jobs<R> jobs = new Jobs<>(spark.broadcast(parcel));
        try {
            jobs.run(count, sink, task.getClass().getClassLoader());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            jobs.cancel();
        }
    }

    @Override
    public String toString() {
        return "Spark " + spark.version() + " with " + spark.defaultParallelism()
                + " cores at the start; the other facts are the driver's";
    }

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Delivery(int number, byte[][] result) {}

    /** Runs on an executor. */
    private record Call(Broadcast<byte[][]> parcel, int number)
            implements Function1<Iterator<Object>, byte[][]>, Serializable {
        @Override
        public byte[][] apply(Iterator<Object> empty) {
            ClassLoader loader = Thread.currentThread().getContextClassLoader();
            Task<?> task = UNPACKED.computeIfAbsent(parcel.value(), bytes -> (Task<?>) Parcel.unpack(bytes, loader));
            return Parcel.pack(task.run(number, TaskContext.get()::isInterrupted));
        }
    }

    /**
     * A job for each task, and a few more jobs than cores at a time. There can be billions of tasks, one slow task must
     * not leave the other cores idle, and the results of one job share {@code spark.driver.maxResultSize}.
     */
    private final class Jobs<R> {
        private final Broadcast<byte[][]> task;
        private final RDD<Object> onePartition =
                spark.parallelize(new ArrayList<>(), 1).rdd();
        private final BlockingQueue<Delivery> deliveries = new LinkedBlockingQueue<>();
        private final NavigableSet<Integer> pending = new TreeSet<>();
        private final List<FutureAction<?>> jobs = new ArrayList<>();
        private int next;

        Jobs(Broadcast<byte[][]> task) {
            this.task = task;
        }

        @SuppressWarnings("unchecked") // The bytes are those of the task's own result.
        void run(int count, Sink<R> sink, ClassLoader loader) throws InterruptedException {
            while ((pending.isEmpty() ? next : pending.first()) < Math.min(count, sink.limit())) {
                dropFinishedJobs();
                // Asked each time, because executors come and go.
                int most = Math.max(FEWEST_PENDING, 2 * spark.defaultParallelism());
                while (pending.size() < most && next < Math.min(count, sink.limit())) {
                    submit(next++);
                }
                Delivery delivery = deliveries.poll(POLL_MILLIS, TimeUnit.MILLISECONDS);
                if (delivery != null && pending.remove(delivery.number())) {
                    sink.accept(delivery.number(), (R) Parcel.unpack(delivery.result(), loader));
                }
            }
        }

        private void submit(int number) {
            pending.add(number);
            jobs.add(spark.sc()
                    .submitJob(
                            onePartition,
                            new Call(task, number),
                            CollectionConverters.asScala(List.<Object>of(0)).toSeq(),
                            (partition, result) -> {
                                deliveries.add(new Delivery(number, result));
                                return BoxedUnit.UNIT;
                            },
                            () -> BoxedUnit.UNIT));
        }

        /** A failure waits until the results that came before it are delivered. */
        private void dropFinishedJobs() {
            jobs.removeIf(job -> job.isCompleted() && job.value().get().isSuccess());
            for (FutureAction<?> job : jobs) {
                if (job.isCompleted() && job.value().get().isFailure() && deliveries.isEmpty()) {
                    throw new IllegalStateException(
                            "Spark gave up", job.value().get().failed().get());
                }
            }
        }

        void cancel() {
            if (!spark.sc().isStopped()) {
                jobs.forEach(FutureAction::cancel);
                task.unpersist(false);
            }
        }
    }
}
