package dev.cpf.solvers.observe;

import dev.cpf.api.descent.DescentSummary;
import dev.cpf.api.descent.Progress;
import dev.cpf.api.run.RunListener;
import java.io.Closeable;
import java.io.IOException;
import java.io.Writer;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Writes a CSV row for each iteration. Rows of attempts that run side by side interleave. */
public final class Trace implements RunListener, Closeable {
    private static final String HEADER = "attempt,descent,iteration,value,gradient_norm,step,beta,trials,event\n";

    private final Writer out;
    private final Map<Integer, Attempt> attempts = new TreeMap<>();
    private @Nullable IOException failure;

    /** Writes the header. Closing the trace closes the writer. */
    public Trace(Writer out) {
        this.out = out;
        write(HEADER);
    }

    @Override
    public boolean wantsIterations() {
        return true;
    }

    @Override
    public synchronized void iterated(int attempt, Progress progress) {
        Attempt state = attempt(attempt);
        flush(state);
        state.row.append(attempt).append(',').append(state.descent).append(',').append(progress.iteration());
        for (double number :
                new double[] {progress.value(), progress.gradientNorm(), progress.step(), progress.beta()}) {
            state.row.append(',');
            if (!Double.isNaN(number)) {
                state.row.append(number);
            }
        }
        state.row.append(',').append(progress.trials()).append(',');
        if (state.hasRestarted) {
            state.addEvent("restart");
            state.hasRestarted = false;
        }
        if (progress.wasReset()) {
            state.addEvent("reset");
        }
    }

    @Override
    public synchronized void descended(int attempt, DescentSummary summary) {
        Attempt state = attempt(attempt);
        if (!state.row.isEmpty()) {
            state.addEvent(summary.outcome());
            flush(state);
        }
        state.descent++;
    }

    @Override
    public synchronized void restarted(int attempt) {
        attempt(attempt).hasRestarted = true;
    }

    /** Writes what is pending, and reports the first failure to write. A failure never disturbs the run itself. */
    @Override
    public synchronized void close() throws IOException {
        try (out) {
            attempts.values().forEach(this::flush);
            if (failure != null) {
                throw failure;
            }
        }
    }

    private Attempt attempt(int number) {
        return attempts.computeIfAbsent(number, unused -> new Attempt());
    }

    private void flush(Attempt state) {
        if (!state.row.isEmpty()) {
            write(state.row.append('\n'));
            state.row.setLength(0);
        }
    }

    private void write(CharSequence text) {
        try {
            if (failure == null) {
                out.append(text);
            }
        } catch (IOException e) {
            failure = e;
        }
    }

    /** A row waits for the next call, because the last row of a descent carries the reason that it ended. */
    private static final class Attempt {
        final StringBuilder row = new StringBuilder();
        long descent;
        boolean hasRestarted;

        void addEvent(String event) {
            if (row.charAt(row.length() - 1) != ',') {
                row.append('+');
            }
            // A plug-in may name an outcome, and the cell must stay one plain word.
            row.append(event.codePoints()
                    .map(c -> Character.isLetterOrDigit(c) ? c : '-')
                    .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append));
        }
    }
}
