package dev.cpf.cli.frame;

import java.io.InputStream;
import java.io.PrintStream;

/** The streams of one run. Progress is drawn on {@code err} only if {@code isTerminal}. */
public record Console(InputStream in, PrintStream out, PrintStream err, boolean isTerminal) {}
