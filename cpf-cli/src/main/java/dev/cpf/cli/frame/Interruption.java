package dev.cpf.cli.frame;

import java.util.function.BooleanSupplier;

/** A request to stop, as from Ctrl-C. A command that watches it gets the time to write what it has. */
public final class Interruption implements BooleanSupplier {
    private volatile boolean isRequested;
    private volatile boolean isWatched;

    /** Asks the command to stop, and returns whether it is one that will notice. */
    public boolean request() {
        isRequested = true;
        return isWatched;
    }

    @Override
    public boolean getAsBoolean() {
        return isRequested;
    }

    void watch() {
        isWatched = true;
    }
}
