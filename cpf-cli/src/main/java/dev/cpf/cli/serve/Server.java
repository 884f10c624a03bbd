package dev.cpf.cli.serve;

import dev.cpf.api.InvalidInputException;
import dev.cpf.cli.frame.Service;
import dev.cpf.cli.frame.Service.Reply;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** One thread reads the messages, one runs each request, and the one that calls {@link #serve} keeps watch. */
final class Server {
    static final int PROTOCOL = 1;

    private static final Duration TICK = Duration.ofMillis(250);

    /** Given to the last requests to finish, and again to answer their cancellation. Twice this is under 3 s. */
    private static final Duration GRACE = Duration.ofSeconds(1);

    /** Their errors fit in a pipe, so a client that writes nonsense and does not read cannot block us. */
    private static final int MOST_REFUSALS = 100;

    private static final int MOST_CALLS = 1000;

    /** After this many idle ticks, a heap that a large request has grown is handed back. */
    private static final int IDLE_TICKS = 20;

    private final Service service;
    private final Inbox in;
    private final Outbox out;
    private final Duration longestPause;
    private final Map<Long, Call> calls = new ConcurrentHashMap<>();
    private final ExecutorService workers = Executors.newCachedThreadPool(work -> daemon(work, "cpf-request"));
    private final CountDownLatch inputEnded = new CountDownLatch(1);
    private volatile boolean isCutOff;
    private volatile boolean hasWorked;

    /** The id of the message that is being read. */
    private volatile @Nullable Long reading;

    Server(Service service, InputStream in, PrintStream out, Duration longestPause) {
        this.service = service;
        this.in = new Inbox(in);
        this.out = new Outbox(out);
        this.longestPause = longestPause;
    }

    private static Thread daemon(Runnable work, String name) {
        Thread thread = new Thread(work, name);
        thread.setDaemon(true);
        return thread;
    }

    /** Serves until the input ends or the client is gone. False means that the input broke off. */
    boolean serve(BooleanSupplier isOrphan) {
        Map<String, Object> greeting = Outbox.message("ready", null);
        greeting.put("protocol", PROTOCOL);
        greeting.put("version", Service.version());
        greeting.put("commands", service.names());
        greeting.put("warnings", service.awaitKernels());
        out.send(greeting, Map.of());
        daemon(this::readAll, "cpf-input").start();
        try {
            boolean isAwaited = watch(isOrphan);
            workers.shutdown();
            if (!isAwaited || !workers.awaitTermination(GRACE.toNanos(), TimeUnit.NANOSECONDS)) {
                calls.values().forEach(Call::cancel);
                workers.awaitTermination(GRACE.toNanos(), TimeUnit.NANOSECONDS);
            }
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
        }
        return !isCutOff;
    }

    /** Returns whether the client may still want the last answers. */
    private boolean watch(BooleanSupplier isOrphan) throws InterruptedException {
        int idle = 0;
        while (!inputEnded.await(TICK.toNanos(), TimeUnit.NANOSECONDS)) {
            if (out.isBroken() || isOrphan.getAsBoolean()) {
                return false;
            } else if (in.isSilentFor(longestPause)) {
                cutOff("the message is cut off: the rest did not come within " + longestPause.toSeconds() + " s");
                return true;
            }
            calls.values().forEach(call -> call.report(TICK.toNanos()));
            idle = hasWorked || !calls.isEmpty() ? 0 : Math.min(idle, IDLE_TICKS) + 1;
            hasWorked = false;
            if (idle == IDLE_TICKS) {
                System.gc();
            }
        }
        return !isOrphan.getAsBoolean();
    }

    private void cutOff(String reason) {
        isCutOff = true;
        out.fail(reading, new InvalidInputException(reason));
    }

    private void readAll() {
        try {
            for (int refusals = 0; refusals < MOST_REFUSALS; ) {
                reading = null;
                try {
                    byte[] line = in.line();
                    if (line == null) {
                        return;
                    }
                    receive(Header.parse(line));
                    refusals = 0;
                } catch (InvalidInputException refused) {
                    out.fail(reading, refused);
                    refusals += reading == null ? 1 : 0;
                }
            }
            cutOff(MOST_REFUSALS + " lines in a row were no messages, so the input is given up");
        } catch (EOFException ended) {
            cutOff("the message is cut off: the input ended before the arrays that it announces");
        } catch (IOException | RuntimeException | Error failure) {
            isCutOff = true;
            out.fail(reading, failure);
        } finally {
            inputEnded.countDown();
        }
    }

    private void receive(Header header) throws IOException {
        boolean isRequest = !header.has("cancel") && !header.has("answer");
        long id = header.count(isRequest ? "id" : header.has("cancel") ? "cancel" : "answer");
        // An error under the id of a running request would pass for its result.
        reading = calls.containsKey(id) ? null : id;
        List<Part> parts =
                header.list("arrays", Header.class).stream().map(Part::of).toList();
        Map<String, Object> arrays = header.has("file") ? readFile(header.text("file"), parts) : readInline(parts);
        Call call = calls.get(id);
        if (arrays == null) {
            return;
        } else if (isRequest) {
            start(id, header, arrays);
        } else if (call != null && header.has("cancel")) {
            call.cancel();
        } else if (call != null) {
            call.answer(arrays);
        }
    }

    private static Map<String, Object> read(List<Part> parts, Inbox source) throws IOException {
        Part.requireRoom(parts);
        Map<String, Object> arrays = new HashMap<>();
        for (Part part : parts) {
            arrays.put(part.name(), part.read(source));
        }
        return arrays;
    }

    /** Null if they are refused. The refusal goes out at once, and their bytes are then passed over. */
    private @Nullable Map<String, Object> readInline(List<Part> parts) throws IOException {
        long start = in.position();
        try {
            return read(parts, in);
        } catch (InvalidInputException | OutOfMemoryError refused) {
            out.fail(reading, refused);
            reading = null;
            in.skip((long) Part.bytes(parts) - (in.position() - start));
            return null;
        }
    }

    private @Nullable Map<String, Object> readFile(String name, List<Part> parts) {
        try {
            Path file = Path.of(name);
            // The reply overwrites it, so it has to be just what the header says.
            if (!Files.isRegularFile(file) || Files.size(file) != (long) Part.bytes(parts)) {
                throw new InvalidInputException(
                        name + " is not a file with the " + (long) Part.bytes(parts) + " bytes of the arrays");
            }
            try (InputStream stream = Files.newInputStream(file)) {
                return read(parts, new Inbox(stream));
            }
        } catch (InvalidPathException unusable) {
            throw new InvalidInputException("'" + name + "' is not a usable file name", unusable);
        } catch (IOException | OutOfMemoryError failure) {
            out.fail(reading, failure);
            return null;
        }
    }

    private void start(long id, Header header, Map<String, Object> arrays) {
        if (header.has("protocol") && header.count("protocol") != PROTOCOL) {
            throw new InvalidInputException(
                    "the request is in protocol " + header.count("protocol") + ", and this cpf speaks " + PROTOCOL);
        } else if (calls.containsKey(id)) {
            throw new InvalidInputException("request " + id + " is still running; give each its own id");
        } else if (calls.size() >= MOST_CALLS) {
            throw new InvalidInputException(MOST_CALLS + " requests are running already; wait for one to end");
        }
        String command = header.text("command");
        List<String> words = header.list("arguments", String.class);
        Path file = header.has("file") ? Path.of(header.text("file")) : null;
        Call call = new Call(id, arrays, header.isTrue("iterations"), out);
        calls.put(id, call);
        workers.execute(() -> {
            Reply reply = service.run(command, words, call, call.interruption);
            call.end();
            calls.remove(id);
            hasWorked = true;
            try {
                out.reply(id, reply, file);
            } catch (RuntimeException | OutOfMemoryError failure) {
                out.fail(id, failure);
            }
        });
    }
}
