package dev.cpf.cli.frame;

import java.util.function.Supplier;

/** One line on a terminal that is redrawn until it is closed, and then erased. Elsewhere it does nothing. */
public final class ProgressLine implements AutoCloseable {
    private static final long PERIOD_MILLIS = 250;
    private static final int WIDTH = 79;

    private final Console console;
    private boolean isClosed;
    private int drawn;

    ProgressLine(Console console) {
        this.console = console;
    }

    void start(Supplier<String> text) {
        if (console.isTerminal()) {
            Thread thread = new Thread(() -> redrawUntilClosed(text), "cpf-progress");
            thread.setDaemon(true);
            thread.start();
        }
    }

    private void redrawUntilClosed(Supplier<String> text) {
        try {
            do {
                Thread.sleep(PERIOD_MILLIS);
            } while (draw(text.get()));
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
        }
    }

    private synchronized boolean draw(String text) {
        if (!isClosed) {
            String line = Text.printable(text.substring(0, Math.min(WIDTH, text.length())));
            console.err().print("\r" + line + " ".repeat(Math.max(0, drawn - line.length())));
            console.err().flush();
            drawn = Math.max(drawn, line.length());
        }
        return !isClosed;
    }

    synchronized void erase() {
        if (drawn > 0) {
            // Two more cover the ^C that a terminal echoes.
            console.err().print("\r" + " ".repeat(Math.min(WIDTH, drawn + 2)) + "\r");
            console.err().flush();
            drawn = 0;
        }
    }

    @Override
    public synchronized void close() {
        isClosed = true;
        erase();
    }
}
