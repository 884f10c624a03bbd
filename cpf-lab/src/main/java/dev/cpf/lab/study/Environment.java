package dev.cpf.lab.study;

import dev.cpf.api.run.Scheduler;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** The versions and hardware of this JVM, without anything that names the user or the machine. */
final class Environment {
    private Environment() {}

    static Map<String, String> describe(Scheduler scheduler) {
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put("started", Instant.now().truncatedTo(ChronoUnit.SECONDS).toString());
        facts.put(
                "cpf",
                Objects.requireNonNullElse(Environment.class.getPackage().getImplementationVersion(), "unpackaged"));
        facts.put("java", System.getProperty("java.vm.name") + " " + Runtime.version());
        facts.put("system", System.getProperty("os.name") + " " + System.getProperty("os.arch"));
        facts.put("processor", processor());
        facts.put("cores", Integer.toString(Runtime.getRuntime().availableProcessors()));
        facts.put("heap", (Runtime.getRuntime().maxMemory() >> 20) + " MiB");
        facts.put("scheduler", scheduler.toString());
        return facts;
    }

    private static String processor() {
        String fallback = Objects.requireNonNullElse(System.getenv("PROCESSOR_IDENTIFIER"), "unknown");
        try (Stream<String> lines = Files.lines(Path.of("/proc/cpuinfo"))) {
            return lines.filter(line -> line.startsWith("model name"))
                    .map(line -> line.substring(line.indexOf(':') + 1).strip())
                    .findFirst()
                    .orElse(fallback);
        } catch (IOException notLinux) {
            return fallback;
        }
    }
}
