package dev.cpf.lab.cluster;

import dev.cpf.api.InvalidInputException;
import dev.cpf.api.run.Scheduler;
import java.nio.file.Path;
import java.util.List;
import java.util.ServiceLoader;
import java.util.function.Consumer;

/** A scheduler that holds a connection to other machines. */
public interface Cluster extends Scheduler, AutoCloseable {
    /**
     * Connects through the provider on the class path, which is that of {@code cpf-spark}.
     *
     * @param jars further jars that the tasks need, such as plug-ins
     */
    static Cluster connect(String master, List<Path> jars) {
        return ServiceLoader.load(Provider.class, Cluster.class.getClassLoader())
                .findFirst()
                .orElseThrow(() -> new InvalidInputException("Spark support is not on the class path. Use ./cpf in the "
                        + "source tree, which builds it on demand, or spark-submit; see docs/studies.md"))
                .connect(master, jars);
    }

    /** The same connection, which tells the listener when it has to wait for machines. */
    default Cluster withNotices(Consumer<String> listener) {
        return this;
    }

    @Override
    void close();

    /** A kind of cluster, found by {@link ServiceLoader}. */
    interface Provider {
        Cluster connect(String master, List<Path> jars);
    }
}
