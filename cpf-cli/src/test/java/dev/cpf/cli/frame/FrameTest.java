package dev.cpf.cli.frame;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.PrintStream;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FrameTest {
    private static final Syntax SYNTAX = Syntax.of("100% a test.")
            .add(Option.positional("FILE", ""), Option.optionalPositional("MORE", ""), Option.output("OUT", ""))
            .add(SolverOptions.SET, SolverOptions.SEED);

    private final ByteArrayOutputStream out = new ByteArrayOutputStream();
    private final ByteArrayOutputStream err = new ByteArrayOutputStream();

    private int run(boolean isTerminal, Function<Invocation, Outcome> body, String... words) {
        Commands one = new Commands() {
            @Override
            public List<String> names() {
                return List.of("try");
            }

            @Override
            public Command create(String name) {
                return new Command() {
                    @Override
                    public Syntax syntax() {
                        return SYNTAX;
                    }

                    @Override
                    public Outcome run(Invocation invocation) {
                        return body.apply(invocation);
                    }
                };
            }
        };
        Console console =
                new Console(InputStream.nullInputStream(), new PrintStream(out), new PrintStream(err), isTerminal);
        return new Frame(one, console, new Interruption()).run(List.of(words));
    }

    @Test
    void whateverThePlainParserAcceptsPicocliReadsTheSame() {
        List<String> words = List.of(
                "a",
                "-",
                "@a",
                "b=c",
                "\"q\"",
                "x,y",
                "${user.name}",
                "true",
                "-o",
                "--output",
                "--set",
                "--seed",
                "--json",
                "--",
                "-1",
                "--seed=2");
        SplittableRandom random = new SplittableRandom(1);
        int accepted = 0;
        while (accepted < 300) {
            List<String> line = random.ints(random.nextInt(1, 7), 0, words.size())
                    .mapToObj(words::get)
                    .toList();
            Optional<Map<String, List<String>>> plain = PlainParser.parse(SYNTAX, line);
            if (plain.isPresent()) {
                accepted++;
                assertThat(FullParser.parse("try", SYNTAX, line, new PrintStream(out)))
                        .as("%s", line)
                        .isEqualTo(plain);
            }
        }
    }

    @Test
    void picocliReadsTheRest() {
        List<String> line = List.of("--seed", "-3", "--set=a=b", "--set", "c=d", "-oB.csv", "--", "-odd");
        assertThat(FullParser.parse("try", SYNTAX, line, new PrintStream(out)))
                .contains(Map.of(
                        "--seed",
                        List.of("-3"),
                        "--set",
                        List.of("a=b", "c=d"),
                        "--output",
                        List.of("B.csv"),
                        "FILE",
                        List.of("-odd")));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "tyr a | Did you mean 'try'?",
                "try | FILE",
                "try a b c | one argument too many",
                "try a --sede 1 | Did you mean '--seed'?",
                "try a --seed | --seed",
                "try a --seed 1 --seed 2 | only once"
            })
    void wrongUsageIsOneLineAndExitTwo(String line, String message) {
        assertThat(run(false, invocation -> Outcome.of("done", Exit.DONE), line.split(" ")))
                .isEqualTo(2);
        assertThat(err.toString()).hasLineCount(1).contains(message);
        assertThat(out.toString()).isEmpty();
    }

    @Test
    void aFaultOfOursIsExitSeventyWithoutAStackTrace() {
        Function<Invocation, Outcome> faulty = invocation -> {
            throw new IllegalStateException("broken \u001b[2J");
        };
        assertThat(run(false, faulty, "try", "a", "--json")).isEqualTo(70);
        assertThat(err.toString()).hasLineCount(1).contains("internal error", "broken ?[2J");
        assertThat(out.toString()).startsWith("{\"status\":\"error\",\"message\":");
    }

    @Test
    void jsonHasNoNanAndOnlyAscii() {
        run(
                false,
                invocation ->
                        Outcome.of("done", Exit.DONE).put("error", Double.NaN).put("name", "\u00e9\""),
                "try",
                "a",
                "--json");
        assertThat(out.toString().strip())
                .isEqualTo("{\"status\":\"done\",\"error\":null,\"name\":\"\\u00E9\\\"\",\"warnings\":[]}");
    }

    @Test
    void progressIsDrawnOnATerminalAndErased() {
        run(
                true,
                invocation -> {
                    invocation.progress(() -> "working");
                    while (err.size() == 0) {
                        LockSupport.parkNanos(10_000_000);
                    }
                    return Outcome.of("done", Exit.DONE);
                },
                "try",
                "a");
        assertThat(err.toString()).startsWith("\rworking").endsWith("       \r");
    }

    @ParameterizedTest
    @CsvSource({"1.2549e-13, 1.25e-13", "9.996, 1.00e1", "-0.5, -5.00e-1", "1000, 1.00e3", "0, 0", "NaN, NaN"})
    void showsThreeDigits(double value, String text) {
        assertThat(Text.scientific(value)).isEqualTo(text);
    }
}
