package dev.cpf.cli;

import dev.cpf.cli.frame.Command;
import dev.cpf.cli.frame.Commands;
import dev.cpf.cli.serve.ServeCommand;
import java.util.ArrayList;
import java.util.List;

/** Registers the commands, in the order of the help. */
final class AllCommands implements Commands {
    @Override
    public List<String> names() {
        List<String> names = new ArrayList<>();
        // Solving.
        names.add("factor");
        names.add("approximate");
        names.add("place");
        names.add("nearest");

        // Proving.
        names.add("certify");
        names.add("verify");

        // Experimenting.
        names.add("minimize");
        names.add("generate");

        names.add("study");
        names.add("parts");
        names.add("serve");
        return names;
    }

    @Override
    public Command create(String name) {
        return switch (name) {
            // Solving.
            case "factor" -> new FactorCommand();
            case "approximate" -> new ApproximateCommand();
            case "place" -> new PlaceCommand();
            case "nearest" -> new NearestCommand();

            // Proving.
            case "certify" -> new CertifyCommand();
            case "verify" -> new VerifyCommand();

            // Experimenting.
            case "minimize" -> new MinimizeCommand();
            case "generate" -> new GenerateCommand();

            case "study" -> new StudyCommand();
            case "parts" -> new PartsCommand();
            case "serve" -> new ServeCommand(this);
            default -> throw new IllegalArgumentException(name);
        };
    }
}
