package dev.cpf.lab.study;

import java.nio.file.Path;

/** The state of a study's folder after a sitting. */
public final class StudyResult {
    private final int runs;
    private final int done;
    private final int resumed;
    private final int failed;
    private final Path report;
    private final String summary;

    StudyResult(int runs, int done, int resumed, int failed, Path report, String summary) {
        this.runs = runs;
        this.done = done;
        this.resumed = resumed;
        this.failed = failed;
        this.report = report;
        this.summary = summary;
    }

    public boolean isComplete() {
        return done == runs;
    }

    public int runs() {
        return runs;
    }

    public int done() {
        return done;
    }

    /** The runs that were in the folder already. */
    public int resumed() {
        return resumed;
    }

    /** The runs that ended in an error rather than a result. They count as done and unsolved. */
    public int failed() {
        return failed;
    }

    /** The HTML page. */
    public Path report() {
        return report;
    }

    /** Each solver's success, as a table of plain text for people. */
    public String summary() {
        return summary;
    }
}
