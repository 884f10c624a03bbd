package dev.cpf.core.internal.direct;

import dev.cpf.api.SparseMatrix;
import dev.cpf.core.internal.linear.Team;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * Splits a band into semidefinite, nonnegative parts on its cliques, and factors each. It is for bands on which Cholesky's
 * method drifts: rounding grows along them until an entry turns negative, so the end must have a say in the beginning.
 *
 * <p>The split is a convex problem, solved by a primal-dual interior point method. Its solutions are no thicker than the
 * tolerance, which normal equations cannot resolve, so each step is a least-norm solution by reflections along the band.
 */
public final class BandSplit {
    /** The numbers that the parts may hold, 400 MB. */
    private static final long MAX_ENTRIES = 50_000_000;

    /** A step costs the sixth power of a clique's size. At this size that is two million multiply-adds for each row. */
    private static final int MAX_CLIQUE = 16;

    /** The error halves in one to three steps while a split exists. */
    private static final int PATIENCE = 12;

    /** The share of the tolerance that is added to the diagonal, to give the solutions an interior. */
    private static final double SHIFT = 0.5;

    /** The share at which the steps end. The rest is for the parts' factors. */
    private static final double GOAL = 0.9;

    /** A step aims at this multiple of the share that the last removed, and centres with the rest. That saves a fifth of them. */
    private static final double AMBITION = 2;

    /** After a stop, parts with a larger error are not worth the second that factoring 100,000 of them takes. */
    private static final double USEFUL = 0.1;

    private static final int PARTS_PER_TASK = 128;

    private final Graph graph;
    private final List<CliquePart> parts;
    private final Team team;
    private final BooleanSupplier stop;
    private final double[] residual;
    private double share = 1;

    private BandSplit(Graph graph, List<CliquePart> parts, Team team, BooleanSupplier stop) {
        this.graph = graph;
        this.parts = parts;
        this.team = team;
        this.stop = stop;
        residual = new double[graph.entries.length];
    }

    /** The best factor in the scale of A, if the connected graph is a band of small cliques. It is still to be measured. */
    public static Optional<SparseMatrix> factor(Graph graph, double tolerance, Team team, BooleanSupplier stop) {
        List<CliquePart> parts = chain(graph);
        if (parts.isEmpty()) {
            return Optional.empty();
        }
        BandSplit split = new BandSplit(graph, parts, team, stop);
        if (split.solve(tolerance) > USEFUL && stop.getAsBoolean()) {
            return Optional.empty();
        }
        List<List<Column>> columns = new ArrayList<>(parts.size());
        parts.forEach(part -> columns.add(List.of()));
        split.forEach(k -> columns.set(k, parts.get(k).columns(k, stop)), () -> false);
        return Optional.of(
                Support.of(columns.stream().flatMap(List::stream).toList()).scaled(graph.lengths));
    }

    /** The maximal cliques, where each holds all that the earlier ones share with the later ones. Empty if there is no such order. */
    private static List<CliquePart> chain(Graph graph) {
        if (IntStream.range(0, graph.order).anyMatch(row -> graph.degree(row) >= 2 * MAX_CLIQUE)) {
            return List.of();
        }
        int[] places = new int[graph.order];
        Arrays.fill(places, -1);
        int[] degrees = new int[graph.order];
        Arrays.setAll(degrees, graph::degree);
        int[] sequence = new int[graph.order];
        List<int[]> fronts = new ArrayList<>();
        int[] front = {farthest(graph, farthest(graph, 0))};
        for (int place = 0; place < graph.order; place++) {
            int pivot = -1;
            for (int row : front) {
                pivot = places[row] < 0 && (pivot < 0 || degrees[row] < degrees[pivot]) ? row : pivot;
            }
            if (pivot < 0) {
                return List.of();
            }
            front = new int[degrees[pivot]];
            for (int at = graph.starts[pivot], size = 0; at < graph.starts[pivot + 1]; at++) {
                int row = graph.neighbours[at];
                if (places[row] < 0) {
                    if (size == MAX_CLIQUE || !graph.isLinkedToAll(row, front, size)) {
                        return List.of();
                    }
                    front[size++] = row;
                    degrees[row]--;
                }
            }
            places[pivot] = place;
            sequence[place] = pivot;
            fronts.add(front);
        }
        return parts(graph, fronts, places, sequence);
    }

    private static List<CliquePart> parts(Graph graph, List<int[]> fronts, int[] places, int[] sequence) {
        if (fronts.stream().mapToLong(front -> CliquePart.entries(front.length)).sum() > MAX_ENTRIES) {
            return List.of();
        }
        List<CliquePart> parts = new ArrayList<>();
        for (int first = 0, next = 1; first < graph.order; first = next++) {
            while (next < graph.order && fronts.get(next).length < fronts.get(next - 1).length) {
                next++;
            }
            int[] rows = fronts.get(first);
            Arrays.setAll(rows, k -> places[rows[k]]);
            Arrays.sort(rows);
            Arrays.setAll(rows, k -> sequence[rows[k]]);
            parts.add(new CliquePart(graph, rows, next - first, first == 0 ? null : parts.get(parts.size() - 1)));
        }
        return parts;
    }

    /** The row with the fewest neighbours among the farthest from this one. In a band it is at an end. */
    private static int farthest(Graph graph, int from) {
        int[] depths = new int[graph.order];
        int[] queue = new int[graph.order];
        queue[0] = from;
        depths[from] = 1;
        int best = from;
        for (int next = 0, count = 1; next < count; next++) {
            int row = queue[next];
            best = depths[row] > depths[best] || graph.degree(row) < graph.degree(best) ? row : best;
            for (int at = graph.starts[row]; at < graph.starts[row + 1]; at++) {
                if (depths[graph.neighbours[at]] == 0) {
                    depths[graph.neighbours[at]] = depths[row] + 1;
                    queue[count++] = graph.neighbours[at];
                }
            }
        }
        return best;
    }

    /** Returns the last error that it saw. */
    private double solve(double tolerance) {
        double halved = Double.POSITIVE_INFINITY;
        double error = halved;
        for (int idle = 0; idle < PATIENCE; idle++) {
            System.arraycopy(graph.entries, 0, residual, 0, residual.length);
            parts.forEach(part -> part.subtractFrom(residual));
            error = graph.error(residual, 0);
            if (error < halved) {
                halved = error / 2;
                idle = 0;
            }
            if (error <= GOAL * tolerance || !step(SHIFT * tolerance)) {
                break;
            }
        }
        return error;
    }

    /** False if it was stopped or broke down, and then nothing has moved. */
    private boolean step(double shift) {
        forEach(k -> parts.get(k).linearize(), stop);
        CliquePart.Front front = CliquePart.Front.NONE;
        for (int k = 0; k < parts.size(); k++) {
            if (k % PARTS_PER_TASK == 0 && stop.getAsBoolean()) {
                return false;
            }
            front = parts.get(k).eliminate(front, residual, shift, share);
        }
        double[] shared = new double[0];
        double length = 1;
        for (int k = parts.size() - 1; k >= 0 && length > 0; k--) {
            shared = parts.get(k).substitute(shared);
            length = parts.get(k).longestStep(length);
        }
        double taken = length;
        share = Math.min(1, AMBITION * share * taken);
        if (taken > 0) {
            forEach(k -> parts.get(k).move(taken), () -> false);
        }
        return taken > 0;
    }

    private void forEach(IntConsumer work, BooleanSupplier skip) {
        team.run((parts.size() + PARTS_PER_TASK - 1) / PARTS_PER_TASK, task -> {
            int end = skip.getAsBoolean() ? 0 : Math.min(parts.size(), (task + 1) * PARTS_PER_TASK);
            for (int k = task * PARTS_PER_TASK; k < end; k++) {
                work.accept(k);
            }
        });
    }
}
