package dev.cpf.io;

import dev.cpf.api.InvalidInputException;
import dev.cpf.io.internal.binary.NpyReader;
import dev.cpf.io.internal.common.Contents;
import dev.cpf.io.internal.common.Request;
import dev.cpf.io.internal.common.Source;
import dev.cpf.io.internal.text.PlainText;
import java.io.EOFException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Tells a file's format by its first bytes, and hands it to that format's reader. */
final class Formats {
    private Formats() {}

    static MatrixFile read(Source source, Request request, boolean edges) {
        List<String> warnings = new ArrayList<>();
        try (source) {
            Contents contents =
                    source.startsWith("\u0093NUMPY") ? NpyReader.read(source, request) : PlainText.read(source, edges);
            return new MatrixFile(contents, warnings, request.exact());
        } catch (InvalidInputException | IOException e) {
            throw new InvalidInputException(
                    source.name() + ": " + (e instanceof EOFException ? "cut short" : e.getMessage()), e);
        }
    }
}
