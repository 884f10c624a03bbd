package dev.cpf.cli.frame;

import dev.cpf.api.Matrix;
import dev.cpf.api.descent.Objective;
import dev.cpf.api.run.RunListener;
import java.io.InputStream;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** The program that sent a command to {@code cpf serve}. What it sent along stands in for files of the same names. */
public interface Caller {
    Optional<Matrix> matrix(String name);

    Optional<InputStream> file(String name);

    /** The labels of the rows of this matrix, or none. */
    List<String> labels(String name);

    /** Reports this text, asked for from another thread, until the command ends. */
    void showProgress(Supplier<String> text);

    /** The caller's own function. */
    Objective objective();

    /** Tells the caller of each iteration on that function, if it asked to be told. */
    RunListener listener();
}
