package dev.cpf.it;

import dev.cpf.cli.frame.Commands;
import dev.cpf.cli.frame.Console;
import dev.cpf.cli.frame.Frame;
import dev.cpf.cli.frame.Interruption;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.lang.reflect.Constructor;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Runs the cpf commands in the shell blocks of the given pages, in the working folder, and fails if one is refused or
 * crashes. Long ones are interrupted. Those for plug-ins and Spark need a build, and have tests of their own.
 */
final class ShownCommands {
    private static final Pattern BLOCK =
            Pattern.compile("^ *```(sh|yaml)\n(.*?)^ *```", Pattern.DOTALL | Pattern.MULTILINE);
    private static final Pattern WORD = Pattern.compile("'([^']*)'|\"([^\"]*)\"|(\\S+)");
    private static final Set<String> OUTPUTS = Set.of("-o", ">", "--report", "--labels", "--trace", "--metrics");
    private static final int ORDER = 12;

    private ShownCommands() {}

    public static void main(String[] pages) throws Exception {
        Constructor<?> all = Class.forName("dev.cpf.cli.AllCommands").getDeclaredConstructor();
        all.setAccessible(true);
        boolean allRan = true;
        for (String page : pages) {
            startAfresh();
            List<MatchResult> blocks =
                    BLOCK.matcher(Files.readString(Path.of(page))).results().toList();
            String yaml = blocks.stream()
                    .filter(block -> block.group(1).equals("yaml"))
                    .map(block -> block.group(2))
                    .findFirst()
                    .orElse("");
            for (String line : blocks.stream()
                    .filter(block -> block.group(1).equals("sh"))
                    .flatMap(block -> block.group(2).replace("\\\n", " ").lines())
                    .toList()) {
                String command = line.replaceAll(" +#.*", "").strip();
                if (command.matches("(\\./)?cpf .*") && !command.matches(".*(--plugin|--spark|\\|).*")) {
                    allRan &= run((Commands) all.newInstance(), command, yaml);
                }
            }
        }
        System.exit(allRan ? 0 : 1);
    }

    /** Each page stands alone. */
    private static void startAfresh() throws IOException {
        try (Stream<Path> files = Files.walk(Path.of(""))) {
            for (Path file : files.skip(1).sorted(Comparator.reverseOrder()).toList()) {
                if (!file.startsWith("examples") && !file.toString().matches("(out|err)\\d+\\.txt")) {
                    Files.delete(file);
                }
            }
        }
        Files.copy(Path.of("examples", "zhang-li-a1.csv"), Path.of("A.csv"));
    }

    private static boolean run(Commands commands, String command, String yaml) throws IOException {
        List<String> words = WORD.matcher(command)
                .results()
                .skip(1)
                .map(word -> word.group(word.group(1) != null ? 1 : word.group(2) != null ? 2 : 3))
                .toList();
        for (int i = 1; i < words.size(); i++) {
            if (words.get(i).matches("[\\w-]+\\.(csv|txt|yaml)")
                    && !OUTPUTS.contains(words.get(i - 1))
                    && !Files.exists(Path.of(words.get(i)))) {
                Files.writeString(
                        Path.of(words.get(i)),
                        words.get(i).endsWith(".yaml") ? yaml : words.contains("--edges") ? ring() : similarities());
            }
        }
        Interruption interruption = new Interruption();
        if (words.get(0).equals("study")) {
            interruption.request();
        } else if (!words.get(0).equals("certify")) {
            CompletableFuture.runAsync(
                    interruption::request, CompletableFuture.delayedExecutor(100, TimeUnit.MILLISECONDS));
        }
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        Console console = new Console(
                InputStream.nullInputStream(),
                new PrintStream(out, true, StandardCharsets.UTF_8),
                new PrintStream(err, true, StandardCharsets.UTF_8),
                false);
        int redirection = words.indexOf(">");
        int exit =
                new Frame(commands, console, interruption).run(redirection < 0 ? words : words.subList(0, redirection));
        if (redirection >= 0) {
            Files.write(Path.of(words.get(redirection + 1)), out.toByteArray());
        }
        boolean ran = Set.of(0, 1, 3).contains(exit);
        System.out.println(ran ? "ran " + command : "FAILED " + command + "\n" + err.toString(StandardCharsets.UTF_8));
        return ran;
    }

    private static String ring() {
        return IntStream.range(0, 2 * ORDER)
                .mapToObj(i -> "n" + i + " n" + (i + 1) % (2 * ORDER) + "\n")
                .collect(Collectors.joining());
    }

    private static String similarities() {
        return IntStream.range(0, ORDER)
                .mapToObj(i -> IntStream.range(0, ORDER)
                        .mapToObj(j -> i == j ? "9" : i / 4 == j / 4 ? "6" : "1")
                        .collect(Collectors.joining(",", "", "\n")))
                .collect(Collectors.joining());
    }
}
