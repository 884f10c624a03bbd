package dev.cpf.spark;

import dev.cpf.api.run.Scheduler;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.FutureAction;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import scala.Function1;
import scala.collection.Iterator;
import scala.jdk.javaapi.CollectionConverters;
import scala.runtime.BoxedUnit;

/**
 * Runs tasks on a Spark context that the caller owns. The task is sent to each executor once, and is shared by its
 * threads. Spark repeats the tasks of an executor that is lost, and each result still arrives once.
 */
public final class SparkScheduler implements Scheduler {
    private static final int SMALLEST_WAVE = 8;
    private static final long POLL_MILLIS = 50;

    private final JavaSparkContext spark;

    public SparkScheduler(JavaSparkContext spark) {
        this.spark = spark;
    }

    /** {@inheritDoc} If Spark gives up on a task, an {@link IllegalStateException} has Spark's reason as its cause. */
    @Override
    public <R> void run(int count, Task<R> task, Sink<R> sink) {
        Waves<R> waves = new Waves<>(spark.broadcast(task));
        try {
            waves.run(count, sink);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            waves.cancel();
        }
    }

    @Override
    public String toString() {
        return "Spark " + spark.version() + " with " + spark.defaultParallelism()
                + " cores at the start; the other facts are the driver's";
    }

    private record Delivery<R>(int number, R result) {}

    /** Runs on an executor. */
    private record Call<R>(Broadcast<Task<R>> task) implements Function1<Iterator<Integer>, R>, Serializable {
        @Override
        public R apply(Iterator<Integer> partition) {
            return task.value().run(partition.next(), TaskContext.get()::isInterrupted);
        }
    }

    /** Small jobs that overlap: there can be billions of tasks, and one slow task must not leave the other cores idle. */
    private final class Waves<R> {
        private final Broadcast<Task<R>> task;
        private final BlockingQueue<Delivery<R>> deliveries = new LinkedBlockingQueue<>();
        private final NavigableSet<Integer> pending = new TreeSet<>();
        private final List<FutureAction<?>> jobs = new ArrayList<>();
        private int next;

        Waves(Broadcast<Task<R>> task) {
            this.task = task;
        }

        void run(int count, Sink<R> sink) throws InterruptedException {
            while ((pending.isEmpty() ? next : pending.first()) < Math.min(count, sink.limit())) {
                dropFinishedJobs();
                // Asked each time, because executors come and go.
                int size = Math.max(SMALLEST_WAVE, spark.defaultParallelism());
                while (pending.size() < 2 * size && next < Math.min(count, sink.limit())) {
                    submit(Math.min(size, count - next));
                }
                Delivery<R> delivery = deliveries.poll(POLL_MILLIS, TimeUnit.MILLISECONDS);
                if (delivery != null && pending.remove(delivery.number)) {
                    sink.accept(delivery.number, delivery.result);
                }
            }
        }

        private void submit(int size) {
            int first = next;
            next += size;
            List<Integer> numbers =
                    IntStream.range(first, next).boxed().collect(Collectors.toCollection(ArrayList::new));
            pending.addAll(numbers);
            JavaRDD<Integer> onePerPartition = spark.parallelize(numbers, size);
            List<Object> partitions =
                    IntStream.range(0, size).<Object>mapToObj(Integer::valueOf).toList();
            jobs.add(spark.sc()
                    .submitJob(
                            onePerPartition.rdd(),
                            new Call<>(task),
                            CollectionConverters.asScala(partitions).toSeq(),
                            (partition, result) -> {
                                deliveries.add(new Delivery<>(first + (Integer) partition, result));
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
