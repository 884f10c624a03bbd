package dev.cpf.cli;

import dev.cpf.cli.frame.Console;
import dev.cpf.cli.frame.Frame;
import dev.cpf.cli.frame.Interruption;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** The process: its streams, its exit code and Ctrl-C. */
public final class Main {
    private Main() {}

    public static void main(String[] arguments) throws IOException {
        if (!Boolean.getBoolean("cpf.debug")) {
            // A configuration class that adds no handler: libraries would log stack traces beside our one message.
            System.setProperty("java.util.logging.config.class", "java.lang.Object");
        }
        Interruption interruption = new Interruption();
        Console console = new Console(System.in, System.out, System.err, isTerminal());
        Frame frame = new Frame(new AllCommands(), console, interruption);
        Farewell farewell = new Farewell(frame, List.of(arguments), interruption);
        Runtime.getRuntime().addShutdownHook(farewell);
        String rehearsalFolder = System.getProperty("cpf.rehearsal");
        if (rehearsalFolder != null) {
            Rehearsal.run(Path.of(rehearsalFolder));
        }
        int code = frame.run(List.of(arguments));
        farewell.finish(code);
        System.exit(code);
    }

    /** Java cannot ask about standard error alone, so the launcher does. */
    @SuppressWarnings("SystemConsoleNull")
    private static boolean isTerminal() {
        String told = System.getProperty("cpf.terminal");
        return told == null ? System.console() != null : told.equals("true");
    }

    /** On Ctrl-C or a request to terminate, lets the command write its best result, or says that it has none. */
    private static final class Farewell extends Thread {
        private static final long PATIENCE_SECONDS = 30;

        private final Frame frame;
        private final List<String> words;
        private final Interruption interruption;
        private final CountDownLatch finished = new CountDownLatch(1);
        private volatile int code;

        Farewell(Frame frame, List<String> words, Interruption interruption) {
            this.frame = frame;
            this.words = words;
            this.interruption = interruption;
        }

        void finish(int exitCode) {
            code = exitCode;
            finished.countDown();
        }

        @Override
        public void run() {
            try {
                if (finished.getCount() > 0) {
                    boolean hasFinished = interruption.request() && finished.await(PATIENCE_SECONDS, TimeUnit.SECONDS);
                    Runtime.getRuntime().halt(hasFinished ? code : frame.abandon(words));
                }
            } catch (InterruptedException stopped) {
                Thread.currentThread().interrupt();
            }
        }
    }
}
