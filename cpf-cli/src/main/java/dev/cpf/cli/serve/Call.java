package dev.cpf.cli.serve;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.InvalidInputException;
import dev.cpf.api.Matrix;
import dev.cpf.api.descent.Objective;
import dev.cpf.api.descent.Progress;
import dev.cpf.api.run.RunListener;
import dev.cpf.cli.frame.Caller;
import dev.cpf.cli.frame.Interruption;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A request while it runs. */
final class Call implements Caller {
    final long id;
    final Interruption interruption = new Interruption();

    private final Map<String, Object> arrays;
    private final boolean wantsIterations;
    private final Outbox out;
    private final BlockingQueue<Map<String, Object>> answers = new LinkedBlockingQueue<>();
    private final long began = System.nanoTime();
    private volatile @Nullable Supplier<String> progress;
    private boolean isOver;

    Call(long id, Map<String, Object> arrays, boolean wantsIterations, Outbox out) {
        this.id = id;
        this.arrays = arrays;
        this.wantsIterations = wantsIterations;
        this.out = out;
    }

    @Override
    public Optional<Matrix> matrix(String name) {
        return arrays.get(name) instanceof Matrix matrix ? Optional.of(matrix) : Optional.empty();
    }

    @Override
    public Optional<InputStream> file(String name) {
        return arrays.get(name) instanceof byte[] bytes
                ? Optional.of(new ByteArrayInputStream(bytes))
                : Optional.empty();
    }

    @Override
    public List<String> labels(String name) {
        if (arrays.get(name + ".labels") instanceof byte[] bytes) {
            String[] labels = new String(bytes, StandardCharsets.UTF_8).split("\0", -1);
            return List.of(labels).subList(0, labels.length - 1);
        }
        return List.of();
    }

    @Override
    public void showProgress(Supplier<String> text) {
        progress = text;
    }

    /** Sends progress if the call has run for this long. */
    synchronized void report(long afterNanos) {
        long elapsed = System.nanoTime() - began;
        if (!isOver && elapsed >= afterNanos) {
            Supplier<String> text = progress;
            Map<String, Object> message = Outbox.message("progress", id);
            message.put("text", text == null ? elapsed / 1_000_000_000 + " s" : text.get());
            out.send(message, Map.of());
        }
    }

    /** No progress follows the result. */
    synchronized void end() {
        isOver = true;
    }

    void cancel() {
        interruption.request();
        answer(Map.of());
    }

    void answer(Map<String, Object> answer) {
        answers.add(answer);
    }

    @Override
    public Objective objective() {
        return this::evaluate;
    }

    /** After a cancellation the function is NaN, which ends the line search under way. */
    private double evaluate(double[] point, double[] gradient) {
        Map<String, Object> answer = ask("evaluate", Map.of("point", DenseMatrix.wrap(1, point.length, point)));
        if (answer.get("values") instanceof DenseMatrix values && values.data().length == point.length + 1) {
            System.arraycopy(values.data(), 1, gradient, 0, gradient.length);
            return values.data()[0];
        } else if (!interruption.getAsBoolean()) {
            throw new InvalidInputException("the answer needs a dense array 'values' with " + (point.length + 1)
                    + " entries: the value, then the gradient");
        }
        Arrays.fill(gradient, Double.NaN);
        return Double.NaN;
    }

    @Override
    public RunListener listener() {
        return new RunListener() {
            @Override
            public boolean wantsIterations() {
                return wantsIterations;
            }

            @Override
            public void iterated(int attempt, Progress state) {
                if (wantsIterations) {
                    ask("iterated", Map.of());
                }
            }
        };
    }

    private Map<String, Object> ask(String type, Map<String, Object> attachments) {
        try {
            if (!interruption.getAsBoolean()) {
                out.send(Outbox.message(type, id), attachments);
                return answers.take();
            }
        } catch (InterruptedException stopped) {
            interruption.request();
            Thread.currentThread().interrupt();
        }
        return Map.of();
    }
}
