package dev.cpf.cli.frame;

import dev.cpf.api.InvalidInputException;
import dev.cpf.solvers.Plugins;
import dev.cpf.solvers.config.Catalogue;
import dev.cpf.solvers.config.Configuration;
import dev.cpf.solvers.config.ConfigurationFile;
import java.io.IOException;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.zip.ZipFile;

/** The options that commands share, and what they come to. */
public final class SolverOptions {
    public static final Option SOLVER = Option.setting("--solver", "NAME", "A solver or preset; see 'cpf parts'.");
    public static final Option CONFIG =
            Option.value("--config", "FILE", "A YAML configuration, or an earlier JSON result to run again.");
    public static final Option SET = Option.value("--set", "KEY=VALUE", "Set one key. Repeatable; wins over the file.")
            .repeatable();
    public static final Option TIME_LIMIT =
            Option.setting("--time-limit", "SECONDS", "Stop after this long with the best so far (default 60).");
    public static final Option SEED = Option.setting("--seed", "S", "Seed of every random choice (default 0).");
    public static final Option THREADS = Option.value("--threads", "T", "Threads to use (default: every processor).");
    public static final Option TRACE = Option.value("--trace", "FILE", "Write a CSV row for each iteration.");
    public static final Option METRICS =
            Option.value("--metrics", "FILE", "Write counts and times as Prometheus text.");
    public static final Option PLUGIN = Option.value("--plugin", "JAR", "Add the parts in this jar. Repeatable.")
            .repeatable();

    /** All of the above, which is what a {@link Session} reads. */
    public static final List<Option> ALL =
            List.of(SOLVER, CONFIG, SET, TIME_LIMIT, SEED, THREADS, TRACE, METRICS, PLUGIN);

    private static final int MAX_THREADS = 4096;

    private SolverOptions() {}

    /** The file's settings, overridden by {@code --set}, overridden by options that stand for a key. */
    public static Configuration configuration(Invocation invocation) {
        List<String> settings = new ArrayList<>(invocation.texts(SET));
        for (Option option : invocation.syntax.options) {
            if (option.isSetting && invocation.has(option)) {
                settings.add(option.name.substring(2) + "=" + (option.isFlag() ? "true" : invocation.required(option)));
            }
        }
        Configuration given = Configuration.parse(settings.toArray(new String[0]));
        Optional<Path> file = invocation.path(CONFIG);
        return file.isPresent() ? ConfigurationFile.read(file.get()).overriddenBy(given) : given;
    }

    public static int threads(Invocation invocation) {
        int threads = invocation.integer(THREADS).orElse(Runtime.getRuntime().availableProcessors());
        if (threads < 1 || threads > MAX_THREADS) {
            throw new InvalidInputException("--threads must be from 1 to " + MAX_THREADS + ", not " + threads);
        }
        return threads;
    }

    /** The built-in parts, with those of plug-ins on the class path or named by {@code --plugin}. */
    public static Catalogue catalogue(Invocation invocation) {
        ClassLoader loader = SolverOptions.class.getClassLoader();
        if (invocation.has(PLUGIN)) {
            List<URL> urls = new ArrayList<>();
            for (Path jar : pluginJars(invocation)) {
                urls.add(url(jar));
            }
            // It stays open: the parts load their classes for as long as the process runs.
            loader = new URLClassLoader(urls.toArray(new URL[0]), loader);
        } else if (Boolean.getBoolean("cpf.plainClassPath")) {
            // The launcher added nothing, and looking would open every jar.
            return Plugins.builtIn();
        }
        return Plugins.discover(loader);
    }

    /** The jars named by {@code --plugin}, each checked to hold a plug-in. */
    public static List<Path> pluginJars(Invocation invocation) {
        List<Path> jars = new ArrayList<>();
        for (String name : invocation.texts(PLUGIN)) {
            Path jar = Invocation.path(name);
            try (ZipFile zip = new ZipFile(jar.toFile())) {
                if (zip.getEntry(Plugins.SERVICE_FILE) == null) {
                    throw new InvalidInputException(jar + " is not a plug-in: it has no " + Plugins.SERVICE_FILE);
                }
            } catch (IOException unreadable) {
                String cause = Files.exists(jar) ? "it is not a jar" : "no such file";
                throw new InvalidInputException("cannot load the plug-in " + jar + ": " + cause, unreadable);
            }
            jars.add(jar);
        }
        return jars;
    }

    private static URL url(Path jar) {
        try {
            return jar.toUri().toURL();
        } catch (MalformedURLException e) {
            throw new InvalidInputException("cannot load the plug-in " + jar + ": " + e.getMessage(), e);
        }
    }
}
