package dev.cpf.it;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;

/** The archive, unpacked read-only in a path with spaces, and reached through a symbolic link. */
final class Installation {
    static final String VERSION = System.getProperty("cpf.version");

    final Path home;
    final Path link;
    private final Path folder;

    Installation(Path folder) throws IOException, InterruptedException {
        this.folder = folder;
        Path parent = Files.createDirectory(folder.resolve("my programs"));
        Path archive = Child.ROOT.resolve("cpf-cli/target/cpf-" + VERSION + ".tar.gz");
        Child.start(folder, Map.of(), "tar", "-xzf", archive, "-C", parent).expect(0);
        home = parent.resolve("cpf-" + VERSION);
        Child.start(folder, Map.of(), "chmod", "-R", "a-w", home).expect(0);
        Path links = Files.createDirectory(folder.resolve("links"));
        link = Files.createSymbolicLink(links.resolve("cpf"), links.relativize(home.resolve("bin/cpf")));
    }

    Path example(String name) {
        return home.resolve("examples/" + name + ".csv");
    }

    Child cpf(Object... words) throws IOException {
        return cpfWith(Map.of(), words);
    }

    Child cpfWith(Map<String, String> environment, Object... words) throws IOException {
        return start(
                environment,
                Stream.concat(Stream.of(link), Arrays.stream(words)).toArray());
    }

    /** Any program, with cpf on its path. */
    Child start(Map<String, String> environment, Object... words) throws IOException {
        Map<String, String> all = new HashMap<>();
        all.put("XDG_CACHE_HOME", folder.resolve("cache").toString());
        all.put("PATH", link.getParent() + ":" + System.getenv("PATH"));
        all.putAll(environment);
        return Child.start(folder, all, words);
    }
}
