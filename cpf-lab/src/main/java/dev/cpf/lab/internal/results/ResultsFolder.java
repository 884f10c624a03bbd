package dev.cpf.lab.internal.results;

import de.siegmar.fastcsv.reader.NamedCsvRecord;
import dev.cpf.api.InvalidInputException;
import dev.cpf.io.OutputFiles;
import dev.cpf.lab.internal.plan.Plan;
import java.io.Closeable;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;

/**
 * A study's folder, locked while it is open. A run is done once its line in results.csv is complete: its curve is
 * written before that line, and whatever a killed process left unfinished is dropped on opening.
 */
public final class ResultsFolder implements Closeable {
    private static final String MANIFEST = "study.json";
    private static final String RESULTS = "results.csv";
    private static final String CURVES = "curves.csv";
    private static final List<String> CURVE_HEADER = List.of("run", "iteration", "value");

    private final Path folder;
    private final FileChannel lock;
    private final RowFormat format;
    private final Manifest manifest;
    private final Map<Integer, Row> rows = new TreeMap<>();
    private final Map<Integer, List<Point>> curves = new TreeMap<>();

    private ResultsFolder(Path folder, FileChannel lock, Plan plan, Map<String, Object> definition) throws IOException {
        this.folder = folder;
        this.lock = lock;
        format = new RowFormat(plan);
        manifest = new Manifest(folder.resolve(MANIFEST), definition);
        readWholeLines(RESULTS, record -> {
            Row row = RowFormat.parse(record);
            if (row.run() < 0 || row.run() >= plan.runs() || rows.put(row.run(), row) != null) {
                throw new IllegalArgumentException("run " + row.run() + " is repeated or is not in the study");
            }
        });
        readWholeLines(
                CURVES,
                record -> curves.computeIfAbsent(Integer.parseInt(record.getField("run")), run -> new ArrayList<>())
                        .add(new Point(Long.parseLong(record.getField("iteration")), Csv.number(record, "value"))));
        curves.keySet().retainAll(rows.keySet());
    }

    /**
     * Opens or creates the folder.
     *
     * @param definition everything that decides the results; a folder with another is refused
     */
    public static ResultsFolder open(Path folder, Plan plan, Map<String, Object> definition) throws IOException {
        if (Files.exists(folder) && !Files.isDirectory(folder)) {
            throw new InvalidInputException(folder + " is a file, but a study needs a folder");
        }
        for (String name : List.of(RESULTS, CURVES, "report.html", "tables", "plots")) {
            if (Files.exists(folder.resolve(name)) && !Files.exists(folder.resolve(MANIFEST))) {
                throw new InvalidInputException(
                        folder.resolve(name) + " exists and does not belong to a study; choose another folder");
            }
        }
        Files.createDirectories(folder);
        FileChannel lock =
                FileChannel.open(folder.resolve(".lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        try {
            if (!acquire(lock)) {
                throw new InvalidInputException("another study is running in " + folder);
            }
            return new ResultsFolder(folder, lock, plan, definition);
        } catch (IOException | RuntimeException e) {
            lock.close();
            throw e;
        }
    }

    private static boolean acquire(FileChannel lock) throws IOException {
        try {
            return lock.tryLock() != null;
        } catch (OverlappingFileLockException e) {
            return false;
        }
    }

    private void readWholeLines(String name, Consumer<NamedCsvRecord> each) throws IOException {
        Path file = folder.resolve(name);
        if (!Files.exists(file)) {
            return;
        }
        try (RandomAccessFile bytes = new RandomAccessFile(file.toFile(), "rw")) {
            long end = bytes.length();
            for (; end > 0; end--) {
                bytes.seek(end - 1);
                if (bytes.read() == '\n') {
                    break;
                }
            }
            if (end < bytes.length()) {
                bytes.setLength(end);
            }
        }
        Csv.read(file, each);
    }

    /** Prepares for {@link #add}, and records where the coming runs are done. */
    public void begin(Map<String, String> environment) throws IOException {
        manifest.record(environment);
        if (rows.isEmpty()) {
            OutputFiles.writeText(folder.resolve(RESULTS), Csv.lines(List.of(format.header())));
        }
        StringBuilder kept = new StringBuilder(Csv.lines(List.of(CURVE_HEADER)));
        curves.forEach((run, curve) -> kept.append(curveLines(run, curve)));
        OutputFiles.writeText(folder.resolve(CURVES), kept.toString());
    }

    public void add(Row row, List<Point> curve) throws IOException {
        if (!curve.isEmpty()) {
            append(CURVES, curveLines(row.run(), curve));
            curves.put(row.run(), curve);
        }
        append(RESULTS, Csv.lines(List.of(format.cells(row))));
        rows.put(row.run(), row);
    }

    private static String curveLines(int run, List<Point> curve) {
        return Csv.lines(curve.stream()
                .map(point ->
                        List.of(Integer.toString(run), Long.toString(point.iteration()), Csv.number(point.value())))
                .toList());
    }

    /** Not through a channel, which an interrupt would close in the middle of a line. */
    private void append(String name, String lines) throws IOException {
        try (OutputStream out = new FileOutputStream(folder.resolve(name).toFile(), true)) {
            out.write(lines.getBytes(StandardCharsets.UTF_8));
        }
    }

    public RecordedKeys keys(int problem, int solver) {
        return manifest.keys(problem, solver);
    }

    /** The refusal of a study that differs from the folder's in this way. */
    public InvalidInputException changed(String change) {
        return manifest.changed(change);
    }

    /** The finished runs, by number. */
    public Map<Integer, Row> rows() {
        return Collections.unmodifiableMap(rows);
    }

    public Map<Integer, List<Point>> curves() {
        return Collections.unmodifiableMap(curves);
    }

    /** One for each time that the study was started or resumed. */
    public List<Map<String, String>> environments() {
        return manifest.environments();
    }

    @Override
    public void close() throws IOException {
        lock.close();
    }
}
