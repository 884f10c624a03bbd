package dev.cpf.cli.frame;

import dev.cpf.api.InvalidInputException;
import dev.cpf.solvers.config.Spelling;
import java.io.File;
import java.io.PrintStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Help;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** Parsing, help and shell completion by picocli, from the commands' own descriptions. */
final class FullParser {
    private static final int HELP_WIDTH = 100;
    private static final Set<String> PATH_LABELS =
            Set.of("FILE", "OUT", "JAR", "FOLDER", "PAGE.html", "CERTIFICATE.json");

    private FullParser() {}

    /** The values by option name, or nothing if the line asked for help, which is then printed. */
    static Optional<Map<String, List<String>>> parse(String name, Syntax syntax, List<String> words, PrintStream out) {
        CommandLine line = commandLine(spec("cpf " + name, syntax, false));
        try {
            ParseResult result = line.parseArgs(words.toArray(String[]::new));
            if (result.isUsageHelpRequested()) {
                line.usage(out, Help.Ansi.OFF);
                return Optional.empty();
            }
            Map<String, List<String>> values = new LinkedHashMap<>();
            for (ArgSpec matched : result.matchedArgs()) {
                Option option = (Option) matched.userObject();
                if (!option.isFlag()) {
                    values.put(option.name, List.copyOf(matched.originalStringValues()));
                } else if (Boolean.TRUE.equals(matched.getValue())) {
                    values.put(option.name, List.of());
                }
            }
            return Optional.of(values);
        } catch (ParameterException mistake) {
            throw new InvalidInputException(explain(mistake, name, syntax), mistake);
        }
    }

    private static String explain(ParameterException mistake, String name, Syntax syntax) {
        String seeHelp = ". See 'cpf " + name + " --help'.";
        if (!(mistake instanceof UnmatchedArgumentException unmatched)) {
            return mistake.getMessage() + seeHelp;
        }
        String word = unmatched.getUnmatched().get(0);
        if (!word.startsWith("-")) {
            return "one argument too many: '" + word + "'" + seeHelp;
        }
        List<String> names = syntax.options.stream()
                .filter(option -> !option.isPositional())
                .map(Option::name)
                .toList();
        return "unknown option '" + word + "'. " + Spelling.advice(word, names);
    }

    static void printOverview(Commands commands, PrintStream out) {
        commandLine(overview(commands, false)).usage(out, Help.Ansi.OFF);
    }

    /** A script for bash and zsh. */
    static String completion(Commands commands) {
        return AutoComplete.bash("cpf", commandLine(overview(commands, true)));
    }

    private static CommandLine commandLine(CommandSpec spec) {
        return new CommandLine(spec)
                .setExpandAtFiles(false)
                .setUsageHelpWidth(HELP_WIDTH)
                .setSeparator("=");
    }

    private static CommandSpec overview(Commands commands, boolean forCompletion) {
        CommandSpec root = CommandSpec.create().name("cpf").mixinStandardHelpOptions(true);
        root.usageMessage()
                .description("Completely positive factorization: given a symmetric A, find B >= 0 with A = B B'.")
                .footer(
                        "",
                        "Start with:  cpf factor examples/zhang-li-a1.csv -o B.csv",
                        "'cpf COMMAND --help' lists a command's options; 'cpf completion' prints shell completion.",
                        "Exit codes: 0 done, 1 no answer within the budget, 2 wrong usage or unreadable input,",
                        "3 a definite no, 70 a fault of cpf.");
        for (String name : commands.names()) {
            root.addSubcommand(name, spec(name, commands.create(name).syntax(), forCompletion));
        }
        return root;
    }

    private static CommandSpec spec(String name, Syntax syntax, boolean forCompletion) {
        CommandSpec spec = CommandSpec.create().name(name);
        spec.usageMessage()
                .description(literal(syntax.summary))
                .abbreviateSynopsis(true)
                .sortOptions(false)
                .footerHeading(syntax.notes.isEmpty() ? "" : "%n")
                .footer(syntax.notes.stream().map(FullParser::literal).toArray(String[]::new));
        for (Option option : syntax.options) {
            // Picocli offers file names for arguments of this type.
            boolean isPath = forCompletion && (option.isPositional() || PATH_LABELS.contains(option.label));
            Class<?> type = isPath ? File.class : String.class;
            if (option.isPositional()) {
                spec.addPositional(PositionalParamSpec.builder()
                        .index(Integer.toString(spec.positionalParameters().size()))
                        .arity(option.isRequired ? "1" : "0..1")
                        .required(option.isRequired)
                        .paramLabel(option.label)
                        .type(type)
                        .description(literal(option.description))
                        .userObject(option)
                        .build());
            } else {
                spec.addOption(optionSpec(option, type));
            }
        }
        return spec.addOption(OptionSpec.builder("-h", "--help")
                .usageHelp(true)
                .description("Show this help.")
                .build());
    }

    private static OptionSpec optionSpec(Option option, Class<?> type) {
        OptionSpec.Builder builder = option.shortName.isEmpty()
                ? OptionSpec.builder(option.name)
                : OptionSpec.builder(option.shortName, option.name);
        builder.description(literal(option.description))
                .required(option.isRequired)
                .userObject(option);
        if (option.isFlag()) {
            return builder.type(boolean.class).build();
        }
        builder.paramLabel(option.label).arity("1");
        return (option.isRepeatable ? builder.type(List.class).auxiliaryTypes(type) : builder.type(type)).build();
    }

    /** Picocli treats help text as a format string. */
    private static String literal(String text) {
        return text.replace("%", "%%");
    }
}
