package dev.cpf.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Compiles and runs every Java block of the README and the docs. A block is statements, or one whole class. Imports of
 * cpf and the usual JDK packages are implied, and it runs beside {@code examples/} and a small {@code A.csv}.
 * The shell blocks' cpf commands run there too.
 */
class DocumentationTest {
    private static final Pattern BLOCK = Pattern.compile("^ *```java\n(.*?)^ *```", Pattern.DOTALL | Pattern.MULTILINE);
    private static final Pattern CLASS =
            Pattern.compile("^public (?:final )?(?:class|record) (\\w+)", Pattern.MULTILINE);
    private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)#\\s]+)[^)]*\\)");

    private static List<Path> pages() throws IOException {
        try (Stream<Path> docs = Files.walk(Child.ROOT.resolve("docs"))) {
            return Stream.concat(
                            Stream.of(Child.ROOT.resolve("README.md"), Child.ROOT.resolve("examples/README.md")), docs)
                    .filter(page -> page.toString().endsWith(".md") && Files.exists(page))
                    .toList();
        }
    }

    @Test
    void everyJavaBlockCompilesAndRuns(@TempDir Path folder) throws Exception {
        String imports = impliedImports();
        String classPath = System.getProperty("java.class.path");
        List<String> arguments =
                new ArrayList<>(List.of("-proc:none", "-encoding", "UTF-8", "-cp", classPath, "-d", folder.toString()));
        StringBuilder calls = new StringBuilder();
        for (Path page : pages()) {
            String text = Files.readString(page);
            for (Matcher block = BLOCK.matcher(text); block.find(); ) {
                // The package names the page and line, and so does any error.
                String place = page.getFileName().toString().replaceAll("\\W", "_") + "_line_"
                        + (text.substring(0, block.start()).lines().count() + 1);
                Map<Boolean, String> lines = block.group(1)
                        .lines()
                        .filter(line -> !line.startsWith("package "))
                        .collect(Collectors.partitioningBy(
                                line -> line.strip().startsWith("import "), Collectors.joining("\n")));
                String body = lines.get(false);
                Matcher whole = CLASS.matcher(body);
                boolean isClass = whole.find();
                String name = isClass ? whole.group(1) : "Shown";
                String code = isClass
                        ? body
                        : "public class Shown { public static void main(String[] args) throws Exception {\n" + body
                                + "\n}}";
                Path source = Files.createDirectory(folder.resolve(place)).resolve(name + ".java");
                arguments.add(
                        Files.writeString(source, "package " + place + ";" + imports + lines.get(true) + "\n" + code)
                                .toString());
                if (code.contains("static void main(")) {
                    calls.append(place).append('.').append(name).append(".main(args);\n");
                }
            }
        }
        assertThat(calls).isNotEmpty();
        String driver = "class All { public static void main(String[] args) throws Exception {\n" + calls + "}}";
        arguments.add(Files.writeString(folder.resolve("All.java"), driver).toString());
        ByteArrayOutputStream messages = new ByteArrayOutputStream();
        int status =
                ToolProvider.getSystemJavaCompiler().run(null, messages, messages, arguments.toArray(String[]::new));
        assertThat(status).as("%s", messages).isZero();

        addExamples(folder);
        Child.start(
                        folder,
                        Map.of("CLASSPATH", classPath + ":."),
                        Child.JAVA_HOME.resolve("bin/java"),
                        "-ea",
                        "--add-modules=jdk.incubator.vector",
                        "All")
                .expect(0);
    }

    private static void addExamples(Path folder) throws IOException {
        Files.createDirectories(folder.resolve("examples"));
        try (Stream<Path> examples = Files.list(Child.ROOT.resolve("examples"))) {
            for (Path example : examples.filter(Files::isRegularFile).toList()) {
                Files.copy(example, folder.resolve("examples").resolve(example.getFileName()));
            }
        }
        Files.copy(folder.resolve("examples/zhang-li-a1.csv"), folder.resolve("A.csv"));
    }

    @Test
    void everyCpfCommandIsAcceptedAndRuns(@TempDir Path folder) throws Exception {
        addExamples(folder);
        List<Object> words = new ArrayList<>(List.of(
                Child.JAVA_HOME.resolve("bin/java"),
                "-ea",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                ShownCommands.class.getName()));
        words.addAll(pages());

        assertThat(Child.start(folder, Map.of(), words.toArray()).expect(0).out())
                .contains("ran cpf factor A.csv");
    }

    private static String impliedImports() throws IOException {
        Set<String> packages =
                new TreeSet<>(List.of("java.io", "java.math", "java.nio.file", "java.time", "java.util"));
        for (String module : List.of("api", "core", "io", "baselines", "proof", "solvers", "lab")) {
            Path sources = Child.ROOT.resolve("cpf-" + module + "/src/main/java");
            try (Stream<Path> files = Files.walk(sources)) {
                files.filter(file -> file.endsWith("package-info.java"))
                        .map(file ->
                                sources.relativize(file.getParent()).toString().replace('/', '.'))
                        .filter(name -> !name.contains(".internal"))
                        .forEach(packages::add);
            }
        }
        return packages.stream().map(name -> "import " + name + ".*;").collect(Collectors.joining());
    }

    @Test
    void everyRelativeLinkLeadsToAFile() throws IOException {
        List<String> broken = new ArrayList<>();
        for (Path page : pages()) {
            String prose = Files.readString(page).replaceAll("(?s)```.*?```|`[^`\n]*`", "");
            for (Matcher link = LINK.matcher(prose); link.find(); ) {
                if (!Files.exists(page.resolveSibling(link.group(1)))) {
                    broken.add(page.getFileName() + ": " + link.group(1));
                }
            }
        }
        assertThat(broken).isEmpty();
    }
}
