package dev.cpf.cli;

import dev.cpf.api.InvalidInputException;
import dev.cpf.api.Matrix;
import dev.cpf.api.SparseMatrix;
import dev.cpf.api.factor.FactorStatus;
import dev.cpf.api.factor.Factorization;
import dev.cpf.cli.frame.Invocation;
import dev.cpf.cli.frame.Option;
import dev.cpf.cli.frame.Outcome;
import dev.cpf.cli.frame.OutputChecks;
import dev.cpf.cli.frame.Text;
import dev.cpf.io.MatrixFiles;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Where the factor goes: a file, a folder of samples, or the summary if it is small and has nowhere else. */
final class FactorOutput {
    private static final int SHOWN_ROWS = 16;
    private static final int SHOWN_COLUMNS = 9;
    private static final int CELL_WIDTH = 11;

    /** Writing more takes seconds. */
    private static final long MANY_ENTRIES = 100_000_000;

    private final Invocation invocation;
    private final Optional<Path> target;
    private final boolean isFolder;

    private FactorOutput(Invocation invocation, Optional<Path> target, boolean isFolder) {
        this.invocation = invocation;
        this.target = target;
        this.isFolder = isFolder;
    }

    /** Refuses a place that cannot be written. */
    static FactorOutput checked(Invocation invocation, Option option, boolean isFolder) {
        Optional<Path> target = isFolder ? invocation.path(option) : invocation.matrixOutput(option);
        if (isFolder && target.isPresent()) {
            if (invocation.required(option).equals("-")) {
                throw new InvalidInputException("samples need a folder; they cannot go to standard output");
            }
            OutputChecks.requireWritableFolder(target.get());
        }
        return new FactorOutput(invocation, target, isFolder);
    }

    void write(Factorization result, List<String> labels, Outcome outcome) throws IOException {
        if (result.status() != FactorStatus.NOT_CP && !result.factors().isEmpty()) {
            write(result.factors(), labels, outcome);
        }
    }

    void write(List<? extends Matrix> samples, List<String> labels, Outcome outcome) throws IOException {
        outcome.attach("factors", samples);
        if (target.isEmpty()) {
            if (invocation.caller().isEmpty()) {
                show(samples.get(0), labels, outcome);
            }
            return;
        }
        Path path = target.get();
        if (isFolder) {
            Rescue.write(path, folder -> writeSamples(folder, samples, labels));
        } else {
            Matrix factor = inFormOf(path, samples.get(0));
            Rescue.write(path, file -> MatrixFiles.write(file, factor, labels));
        }
        String what = isFolder ? Text.count(samples.size(), "factor") + " into " : "B to ";
        outcome.put("output", path.toString()).line("Wrote " + what + path);
    }

    /** R reads Matrix Market only in its coordinate form, which is that of a sparse matrix. */
    private Matrix inFormOf(Path file, Matrix factor) {
        String name = file.toString().toLowerCase(Locale.ROOT).replace(".gz", "");
        if (name.endsWith(".mtx") || name.endsWith(".npz")) {
            return SparseMatrix.of(factor);
        }
        long entries = (long) factor.rows() * factor.columns();
        if (factor instanceof SparseMatrix && entries > MANY_ENTRIES && !name.endsWith(".mat")) {
            invocation.warn("B is sparse, and " + file + " gets all its " + entries
                    + " entries; .mtx, .npz and .mat hold only those that are not 0");
        }
        return factor;
    }

    private void writeSamples(Path folder, List<? extends Matrix> samples, List<String> labels) throws IOException {
        Files.createDirectories(folder);
        for (int i = 0; i < samples.size(); i++) {
            MatrixFiles.write(folder.resolve(sampleName(i)), samples.get(i), labels);
        }
        int older = 0;
        while (Files.exists(folder.resolve(sampleName(samples.size() + older)))) {
            older++;
        }
        if (older > 0) {
            invocation.warn(folder + " also holds " + Text.count(older, "factor")
                    + " from an earlier run, left as they were; only the first " + samples.size() + " are new");
        }
    }

    private static String sampleName(int index) {
        String number = Integer.toString(index + 1);
        return "factor-" + "0".repeat(Math.max(0, 4 - number.length())) + number + ".csv";
    }

    private static void show(Matrix factor, List<String> labels, Outcome outcome) {
        if (factor.rows() > SHOWN_ROWS || factor.columns() > SHOWN_COLUMNS) {
            outcome.line("Add -o B." + (factor instanceof SparseMatrix ? "mtx" : "csv") + " to keep the factor.");
            return;
        }
        int labelWidth = 0;
        for (String label : labels) {
            labelWidth = Math.max(labelWidth, label.length() + 2);
        }
        outcome.line("B, rounded (add -o B.csv to keep it in full):");
        for (int i = 0; i < factor.rows(); i++) {
            StringBuilder row = new StringBuilder("  ");
            if (!labels.isEmpty()) {
                row.append(Text.padded(labels.get(i), labelWidth));
            }
            for (int j = 0; j < factor.columns(); j++) {
                row.append(Text.padded(brief(factor.get(i, j)), CELL_WIDTH));
            }
            outcome.line(row.toString().stripTrailing());
        }
    }

    private static String brief(double value) {
        return value >= 1e-3 && value < 1e6
                ? new BigDecimal(value)
                        .round(new MathContext(6))
                        .stripTrailingZeros()
                        .toPlainString()
                : Text.scientific(value);
    }
}
