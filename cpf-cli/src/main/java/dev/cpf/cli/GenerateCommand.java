package dev.cpf.cli;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.InvalidInputException;
import dev.cpf.cli.frame.Command;
import dev.cpf.cli.frame.Exit;
import dev.cpf.cli.frame.Invocation;
import dev.cpf.cli.frame.Option;
import dev.cpf.cli.frame.Outcome;
import dev.cpf.cli.frame.SolverOptions;
import dev.cpf.cli.frame.Syntax;
import dev.cpf.cli.frame.Text;
import dev.cpf.io.MatrixFiles;
import dev.cpf.lab.families.Family;
import dev.cpf.lab.families.Instance;
import dev.cpf.solvers.config.Catalogue;
import dev.cpf.solvers.config.Parameter;
import dev.cpf.solvers.config.Spelling;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** {@code cpf generate}. Each parameter of a family is an option. */
final class GenerateCommand implements Command {
    private static final Option FAMILY = Option.positional("FAMILY", "One of the families below.");
    private static final Option OUTPUT =
            Option.output("OUT", "Write A as .csv, .tsv, .mtx, .npy or .mat.").required();
    private static final Option ROOT = Option.flag(
            "--root", "Write a mixed root W with A = W W' instead, for 'cpf factor --from-factor'. A is not formed.");
    private static final Option PLANTED =
            Option.value("--planted-factor", "OUT", "Also write the nonnegative factor that A was made from.");
    private static final Option SET = Option.value(
                    "--set", "KEY=VALUE", "Give any parameter, also one of a plug-in's family.")
            .repeatable();

    private final List<Family> families = Family.all();
    private final Map<String, Option> parameters = new LinkedHashMap<>();

    GenerateCommand() {
        Map<String, List<String>> owners = new LinkedHashMap<>();
        for (Family family : families) {
            for (Family.Parameter parameter : family.parameters()) {
                owners.computeIfAbsent(parameter.name(), name -> new ArrayList<>())
                        .add(family.name());
            }
        }
        owners.forEach((name, names) ->
                parameters.put(name, Option.setting("--" + name, "VALUE", "For " + String.join(", ", names) + ".")));
    }

    @Override
    public Syntax syntax() {
        Syntax syntax = Syntax.of("Write a completely positive test matrix.")
                .add(FAMILY, OUTPUT, ROOT, PLANTED, SolverOptions.SEED)
                .add(List.copyOf(parameters.values()))
                .add(SET, SolverOptions.PLUGIN)
                .notes("Families, with their parameters and defaults:");
        for (Family family : families) {
            syntax.notes("  " + Text.padded(family.name(), 17) + family.description());
            for (Family.Parameter parameter : family.parameters()) {
                String usage = "--" + parameter.name() + " " + parameter.defaultValue();
                syntax.notes("      " + Text.padded(usage, 24) + parameter.description());
            }
        }
        return syntax;
    }

    @Override
    public Outcome run(Invocation invocation) {
        String name = invocation.required(FAMILY);
        Catalogue catalogue = SolverOptions.catalogue(invocation);
        List<String> names = Family.all(catalogue).stream().map(Family::name).toList();
        if (!names.contains(name)) {
            throw new InvalidInputException("unknown family '" + name + "'. " + Spelling.advice(name, names));
        }
        Map<String, String> values =
                new LinkedHashMap<>(SolverOptions.configuration(invocation).asMap());
        long seed = (Long) Parameter.longInteger("seed", 0, "")
                .parse("seed", Objects.requireNonNullElse(values.remove("seed"), "0"));
        Family.Generator generator = Family.named(name, catalogue).with(values);
        Path output = invocation.matrixOutput(OUTPUT).orElseThrow();
        Optional<Path> plantedOutput = invocation.matrixOutput(PLANTED);

        Instance instance = generator.generate(seed);
        if (plantedOutput.isPresent()) {
            DenseMatrix planted =
                    instance.factor().orElseThrow(() -> new InvalidInputException(name + " is not made from a factor"));
            MatrixFiles.write(plantedOutput.get(), planted);
        }
        DenseMatrix matrix = invocation.has(ROOT) ? instance.root() : instance.matrix();
        MatrixFiles.write(output, matrix);

        Optional<Integer> cpRank = instance.cpRank().stream().boxed().findFirst();
        return Outcome.of("generated", Exit.DONE)
                .put("family", name)
                .put("parameters", values)
                .put("seed", seed)
                .put("order", instance.order())
                .put("rank", instance.rank())
                .put("cpRank", cpRank)
                .put("output", output.toString())
                .line("Wrote " + (invocation.has(ROOT) ? "a root W" : "A") + " (" + matrix.rows() + " x "
                        + matrix.columns() + ", rank " + instance.rank()
                        + cpRank.map(known -> ", cp-rank " + known).orElse("") + ") to " + output);
    }
}
