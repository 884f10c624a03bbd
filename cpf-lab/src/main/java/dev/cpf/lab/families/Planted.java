package dev.cpf.lab.families;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.InvalidInputException;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.KthSelector;

/** The random factors of Zhang and Li, sections 4.1 and 4.2. Rank and cp-rank both equal the number of columns. */
final class Planted implements Family.Generator {
    static final int MOST_ENTRIES = 1_000_000_000;
    private static final int MOST_DRAWS = 100;
    private static final int LARGEST_INTEGER = 3;

    private final int order;
    private final int rank;
    private final Entries entries;
    private final Profile profile;
    private final double sparsity;
    private final double smallest;

    private enum Entries {
        UNIFORM,
        EXPONENTIAL,
        INTEGER
    }

    private enum Profile {
        CONSTANT,
        LINEAR,
        CONVEX,
        CONCAVE,
        UNSCALED
    }

    private Planted(Arguments arguments) {
        order = arguments.integer("order", 1, MOST_ENTRIES);
        rank = arguments.integer("rank", 1, Math.min(order, MOST_ENTRIES / order));
        entries = arguments.choice("entries", Entries.class);
        profile = entries == Entries.INTEGER && !arguments.has("profile")
                ? Profile.UNSCALED
                : arguments.choice("profile", Profile.class);
        sparsity = arguments.parse("sparsity");
        arguments.require("sparsity", sparsity >= 0 && sparsity < 1, "at least 0 and below 1, such as 0.1 or 10%");
        smallest = arguments.parse("smallest");
        arguments.require("smallest", smallest > 0 && smallest <= 1, "above 0 and at most 1");
    }

    static Family family() {
        return new Family(
                "planted",
                "B B' for a random nonnegative B; the cp-rank equals the rank (Zhang and Li, section 4)",
                true,
                List.of(
                        new Family.Parameter("order", "200", "rows of B; any that come out all zero are dropped"),
                        new Family.Parameter("rank", "12", "columns of B"),
                        new Family.Parameter(
                                "profile",
                                "constant",
                                "column lengths: constant, linear, convex, concave, or unscaled (the default for integer entries)"),
                        new Family.Parameter("sparsity", "0", "the share of B's entries that are zero"),
                        new Family.Parameter(
                                "smallest", "0.1", "the shortest column of a linear, convex or concave profile"),
                        new Family.Parameter("entries", "uniform", "uniform, exponential or integer (1 to 3)")),
                Planted::new);
    }

    @Override
    public Instance generate(long seed) {
        RandomGenerator random = Draws.stream(seed);
        for (int draw = 0; draw < MOST_DRAWS; draw++) {
            DenseMatrix factor = withoutZeroRows(draw(random));
            if (Gram.hasIndependentColumns(factor)) {
                scaleColumns(factor);
                return Instance.ofFactor(factor, rank, OptionalInt.of(rank));
            }
        }
        throw new InvalidInputException("none of " + MOST_DRAWS + " factors of " + order + " x " + rank
                + " with sparsity " + sparsity + " had full rank; lower the sparsity or the rank");
    }

    private double[] draw(RandomGenerator random) {
        double[] data = new double[order * rank];
        Arrays.setAll(data, at -> ((random.nextLong() >>> 12) + 0.5) * 0x1p-52);
        int zeros = (int) Math.rint(sparsity * data.length);
        double cut = zeros == 0 ? 0 : new KthSelector().select(data.clone(), null, zeros - 1);
        for (int at = 0; at < data.length; at++) {
            double uniform = data[at];
            data[at] = uniform <= cut
                    ? 0
                    : switch (entries) {
                        case UNIFORM -> uniform;
                        case EXPONENTIAL -> -StrictMath.log1p(-uniform);
                        case INTEGER -> Math.ceil(LARGEST_INTEGER * ((uniform - cut) / (1 - cut)));
                    };
        }
        return data;
    }

    private DenseMatrix withoutZeroRows(double[] data) {
        int kept = 0;
        for (int row = 0; row < data.length; row += rank) {
            int j = 0;
            while (j < rank && data[row + j] == 0) {
                j++;
            }
            if (j < rank) {
                System.arraycopy(data, row, data, kept++ * rank, rank);
            }
        }
        return DenseMatrix.wrap(kept, rank, kept == order ? data : Arrays.copyOf(data, kept * rank));
    }

    private void scaleColumns(DenseMatrix factor) {
        if (profile == Profile.UNSCALED) {
            return;
        }
        double[] data = factor.data();
        double[] squares = new double[rank];
        for (int at = 0; at < data.length; at++) {
            squares[at % rank] += data[at] * data[at];
        }
        double[] scales = IntStream.range(0, rank)
                .mapToDouble(j -> length(j) / Math.sqrt(squares[j]))
                .toArray();
        for (int at = 0; at < data.length; at++) {
            data[at] *= scales[at % rank];
        }
    }

    private double length(int column) {
        if (profile == Profile.CONSTANT || rank == 1) {
            return 1;
        }
        double power = profile == Profile.CONVEX ? -0.1 : profile == Profile.LINEAR ? 1 : 2;
        double share = (StrictMath.pow(column + 1, power) - 1) / (StrictMath.pow(rank, power) - 1);
        return (1 - share) + smallest * share;
    }
}
