package dev.cpf.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.cpf.cli.frame.Console;
import dev.cpf.cli.frame.Frame;
import dev.cpf.cli.frame.Interruption;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** A client of {@code cpf serve}, written from docs/serve.md, with the engine inside the test's JVM. */
final class Client implements AutoCloseable {
    final CompletableFuture<Integer> exit = new CompletableFuture<>();
    final JsonNode greeting;
    private final OutputStream requests;
    private final InputStream answers;

    Client() throws IOException {
        Pipe there = Pipe.open();
        Pipe back = Pipe.open();
        requests = Channels.newOutputStream(there.sink());
        answers = new BufferedInputStream(Channels.newInputStream(back.source()));
        PrintStream out = new PrintStream(Channels.newOutputStream(back.sink()), false, StandardCharsets.UTF_8);
        Console console = new Console(Channels.newInputStream(there.source()), out, System.err, false);
        new Thread(() -> {
                    exit.complete(new Frame(new AllCommands(), console, new Interruption()).run(List.of("serve")));
                    out.close();
                })
                .start();
        greeting = next();
    }

    static ByteBuffer buffer(int size) {
        return ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
    }

    static byte[] bytes(double... values) {
        ByteBuffer bytes = buffer(8 * values.length);
        bytes.asDoubleBuffer().put(values);
        return bytes.array();
    }

    static byte[] integers(int... values) {
        ByteBuffer bytes = buffer(4 * values.length);
        bytes.asIntBuffer().put(values);
        return bytes.array();
    }

    /** Single quotes stand for double ones. */
    Client send(String header, byte[]... arrays) throws IOException {
        requests.write((header.replace('\'', '"') + "\n").getBytes(StandardCharsets.UTF_8));
        for (byte[] array : arrays) {
            requests.write(array);
        }
        return this;
    }

    JsonNode next() throws IOException {
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        for (int next = answers.read(); next != '\n'; next = answers.read()) {
            if (next < 0) {
                throw new IOException("the engine has ended");
            }
            line.write(next);
        }
        return new ObjectMapper().readTree(line.toByteArray());
    }

    /** The next message that is not progress. */
    JsonNode answer() throws IOException {
        JsonNode message = next();
        return message.get("type").asText().equals("progress") ? answer() : message;
    }

    byte[] read(int count) throws IOException {
        return answers.readNBytes(count);
    }

    double[] doubles(int count) throws IOException {
        double[] values = new double[count];
        buffer(8 * count).put(read(8 * count)).flip().asDoubleBuffer().get(values);
        return values;
    }

    void endInput() throws IOException {
        requests.close();
    }

    @Override
    public void close() throws IOException {
        endInput();
        exit.join();
        answers.close();
    }
}
