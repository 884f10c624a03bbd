package dev.cpf.solvers.auto;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.SparseMatrix;
import dev.cpf.core.internal.linear.Rows;
import dev.cpf.core.internal.linear.Vectors;
import dev.cpf.core.internal.pipeline.Instance;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The number and order of a factor's columns. */
final class Shapes {
    private Shapes() {}

    /** With the columns asked for. A request for fewer than an exact factor has is content with fewer still. */
    static DenseMatrix arranged(DenseMatrix b, Instance instance) {
        int count = instance.columns().count().orElse(b.columns());
        DenseMatrix some = b.columns() > 0 ? b : DenseMatrix.zeros(b.rows(), 1);
        return arranged(some, Math.max(1, instance.wider() != null ? Math.min(count, b.columns()) : count));
    }

    /**
     * The factor with {@code count} columns in the stable order. Missing columns come from splitting others, which keeps
     * B B'; surplus ones are the shortest. It may reorder the given matrix in place.
     */
    static DenseMatrix arranged(DenseMatrix b, int count) {
        sort(b);
        if (b.columns() >= count) {
            return Rows.resized(b, count);
        }
        DenseMatrix wide = split(b, count);
        sort(wide);
        return wide;
    }

    /** The same for a sparse factor that is given, and returned, as its transpose. */
    static SparseMatrix arrangedColumns(SparseMatrix columns, int count) {
        int given = columns.rows();
        int[] from = columns.rowStarts();
        double unit = 1 / Math.max(Double.MIN_NORMAL, Vectors.largest(columns.values()));
        double[] lengths = new double[given];
        Arrays.setAll(lengths, j -> (float) Arrays.stream(columns.values(), from[j], from[j + 1])
                .map(x -> x * unit * x * unit)
                .sum());
        int[] order = Vectors.falling(lengths);
        int[] starts = new int[count + 1];
        for (int j = 0; j < count && given > 0; j++) {
            starts[j + 1] = Math.addExact(starts[j], from[order[j % given] + 1] - from[order[j % given]]);
        }
        int[] rows = new int[starts[count]];
        double[] values = new double[rows.length];
        for (int j = 0; j < count && given > 0; j++) {
            double share = 1 / Math.sqrt(1 + Math.floorDiv(count - j % given - 1, given));
            for (int to = starts[j], at = from[order[j % given]]; to < starts[j + 1]; to++, at++) {
                rows[to] = columns.columnIndices()[at];
                values[to] = share * columns.values()[at];
            }
        }
        return SparseMatrix.wrap(columns.columns(), starts, rows, values);
    }

    /** Replaces columns by equal shorter copies. Where the rows of the matrix are orthonormal, they stay so. */
    static DenseMatrix split(DenseMatrix b, int count) {
        int given = b.columns();
        DenseMatrix wide = DenseMatrix.zeros(b.rows(), count);
        double[] shares = new double[given];
        for (int j = 0; j < given; j++) {
            int copies = (count - j + given - 1) / given;
            shares[j] = 1 / Math.sqrt(copies);
        }
        for (int i = 0; i < b.rows(); i++) {
            for (int j = 0, source = 0; j < count; j++, source = source + 1 == given ? 0 : source + 1) {
                wide.data()[i * count + j] = shares[source] * b.data()[i * given + source];
            }
        }
        return wide;
    }

    static DenseMatrix withoutZeroColumns(DenseMatrix b) {
        DenseMatrix columns = b.transpose();
        return Rows.select(
                        columns,
                        IntStream.range(0, columns.rows())
                                .filter(j -> Rows.length(columns, j) > 0)
                                .toArray())
                .transpose();
    }

    /** Longest column first. Among equal lengths, the one whose weight lies in earlier rows comes first. */
    private static void sort(DenseMatrix b) {
        int count = b.columns();
        double[] data = b.data();
        double largest = Double.MIN_NORMAL;
        for (double entry : data) {
            largest = entry > largest ? entry : largest;
        }
        double[] squares = new double[count];
        double[] depths = new double[count];
        for (int i = 0; i < b.rows(); i++) {
            addRow(data, i * count, 1 / largest, Math.sqrt(i + 1.0), squares, depths);
        }
        double total = Double.MIN_NORMAL;
        for (double square : squares) {
            total += square;
        }
        // Lengths are compared as floats, so that rounding does not decide between equal ones.
        Column[] order = new Column[count];
        for (int j = 0; j < count; j++) {
            order[j] = new Column(j, (float) (squares[j] / total), depths[j]);
        }
        Arrays.sort(order);
        double[] row = new double[count];
        for (int at = 0; at < data.length; at += count) {
            System.arraycopy(data, at, row, 0, count);
            for (int j = 0; j < count; j++) {
                data[at + j] = row[order[j].index];
            }
        }
    }

    private static void addRow(double[] data, int at, double scale, double depth, double[] squares, double[] depths) {
        for (int j = 0; j < squares.length; j++) {
            double entry = scale * data[at + j];
            squares[j] += entry * entry;
            depths[j] += depth * entry * entry;
        }
    }

    private record Column(int index, float share, double depth) implements Comparable<Column> {
        @Override
        public int compareTo(Column other) {
            int byLength = Float.compare(other.share, share);
            return byLength != 0 ? byLength : Double.compare(depth, other.depth);
        }
    }
}
