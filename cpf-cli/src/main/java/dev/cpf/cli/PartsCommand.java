package dev.cpf.cli;

import dev.cpf.api.InvalidInputException;
import dev.cpf.cli.frame.Command;
import dev.cpf.cli.frame.Exit;
import dev.cpf.cli.frame.Invocation;
import dev.cpf.cli.frame.Option;
import dev.cpf.cli.frame.Outcome;
import dev.cpf.cli.frame.SolverOptions;
import dev.cpf.cli.frame.Syntax;
import dev.cpf.cli.frame.Text;
import dev.cpf.solvers.Factoring;
import dev.cpf.solvers.config.Catalogue;
import dev.cpf.solvers.config.Parameter;
import dev.cpf.solvers.config.Part;
import dev.cpf.solvers.config.Spelling;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Lists every part, from the descriptions that the wiring itself uses. */
final class PartsCommand implements Command {
    private static final Option NAME = Option.optionalPositional("NAME", "Only this kind, or parts of this name.");

    @Override
    public Syntax syntax() {
        return Syntax.of("List the solvers and their parts, with parameters and defaults.")
                .add(NAME, SolverOptions.PLUGIN)
                .notes("Examples:", "  cpf parts direction", "  cpf parts repm");
    }

    @Override
    public Outcome run(Invocation invocation) {
        Catalogue catalogue = SolverOptions.catalogue(invocation);
        String wanted = invocation.text(NAME).orElse("");
        Outcome outcome = Outcome.of("listed", Exit.DONE);
        List<Object> listed = new ArrayList<>();
        Set<String> choices = new LinkedHashSet<>();
        catalogue.parts().forEach((kind, parts) -> {
            choices.add(kind);
            parts.forEach(part -> choices.add(part.name()));
            List<Part<?>> shown = parts.stream()
                    .filter(part -> wanted.isEmpty() || wanted.equals(kind) || wanted.equals(part.name()))
                    .toList();
            if (!shown.isEmpty()) {
                outcome.line(kind);
                for (Part<?> part : shown) {
                    print(part, catalogue, !wanted.equals(part.name()), outcome);
                    listed.add(fields(kind, part, catalogue));
                }
                outcome.line("");
            }
        });
        if (!wanted.isEmpty() && listed.isEmpty()) {
            throw new InvalidInputException(
                    "no kind or part is named '" + wanted + "'. " + Spelling.advice(wanted, choices));
        }
        List<Parameter> runKeys = Factoring.job().parameters();
        if (wanted.isEmpty()) {
            outcome.line("keys of 'cpf factor' with any solver");
            runKeys.forEach(key -> outcome.line(line(key, key.defaultValue(), catalogue)));
            outcome.line("");
        }
        return outcome.line("Set a solver's key as --set KEY=VALUE, and a part's own as --set line-search.sigma=0.1.")
                .put("parts", listed)
                .put(
                        "factorKeys",
                        runKeys.stream()
                                .map(key -> fields(key, key.defaultValue(), catalogue))
                                .toList());
    }

    private static void print(Part<?> part, Catalogue catalogue, boolean shortenPresets, Outcome outcome) {
        outcome.line("  " + Text.padded(part.name(), 22) + part.description());
        Map<String, String> others = new LinkedHashMap<>(part.defaults().asMap());
        if (shortenPresets && part.presetOf().isPresent()) {
            outcome.line("      a preset of " + part.presetOf().get() + ", with its keys");
        } else {
            for (Parameter parameter : part.parameters()) {
                outcome.line(line(parameter, defaultValue(part, parameter), catalogue));
                others.remove(parameter.name());
            }
        }
        others.forEach((key, value) -> outcome.line("      " + key + "=" + value));
    }

    private static String line(Parameter parameter, Object value, Catalogue catalogue) {
        return "      " + Text.padded(parameter.name() + "=" + value, 34) + parameter.description() + " ("
                + range(parameter, catalogue) + ")";
    }

    private static Object defaultValue(Part<?> part, Parameter parameter) {
        Optional<String> replaced = part.defaults().get(parameter.name());
        return replaced.isPresent() ? parameter.parse(parameter.name(), replaced.get()) : parameter.defaultValue();
    }

    private static String range(Parameter parameter, Catalogue catalogue) {
        return parameter.partType().map(type -> "any " + catalogue.kind(type)).orElse(parameter.range());
    }

    private static Map<String, Object> fields(String kind, Part<?> part, Catalogue catalogue) {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("kind", kind);
        fields.put("name", part.name());
        fields.put("description", part.description());
        fields.put("presetOf", part.presetOf());
        fields.put("defaults", part.defaults().asMap());
        fields.put(
                "parameters",
                part.parameters().stream()
                        .map(key -> fields(key, defaultValue(part, key), catalogue))
                        .toList());
        return fields;
    }

    private static Map<String, Object> fields(Parameter parameter, Object value, Catalogue catalogue) {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("name", parameter.name());
        fields.put("default", value);
        fields.put("range", range(parameter, catalogue));
        fields.put("description", parameter.description());
        return fields;
    }
}
