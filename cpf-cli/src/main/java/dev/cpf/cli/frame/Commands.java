package dev.cpf.cli.frame;

import java.util.List;

/** The commands by name. Only the one that runs is loaded. */
public interface Commands {
    List<String> names();

    Command create(String name);
}
