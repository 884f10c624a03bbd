package dev.cpf.core.internal.fit;

import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** Which entries of a matrix a fit leaves out, besides those that are NaN. */
public final class Mask {
    public static final Mask NONE = new Mask(false, false);

    private final boolean isAbsentUnknown;
    private final boolean ignoresDiagonal;
    private final int[] groups;
    private final int groupCount;

    /** The first argument is about the entries that a sparse matrix does not store. */
    public Mask(boolean isAbsentUnknown, boolean ignoresDiagonal) {
        this(isAbsentUnknown, ignoresDiagonal, new int[0], 0);
    }

    private Mask(boolean isAbsentUnknown, boolean ignoresDiagonal, int[] groups, int groupCount) {
        this.isAbsentUnknown = isAbsentUnknown;
        this.ignoresDiagonal = ignoresDiagonal;
        this.groups = groups;
        this.groupCount = groupCount;
    }

    /**
     * Deals the nodes into random groups of equal size, and also leaves out the pairs inside each group. Every node
     * loses the same share of its pairs, and a sparse matrix needs no list of them.
     */
    public Mask holdingOut(int order, int count, RandomGenerator random) {
        int[] dealt = new int[order];
        for (int i = 0; i < order; i++) {
            int other = random.nextInt(i + 1);
            dealt[i] = dealt[other];
            dealt[other] = i % count;
        }
        return new Mask(isAbsentUnknown, ignoresDiagonal, dealt, count);
    }

    Mask withAbsentUnknown(boolean isUnknown) {
        return new Mask(isUnknown, ignoresDiagonal, groups, groupCount);
    }

    public boolean isAbsentUnknown() {
        return isAbsentUnknown;
    }

    public boolean ignoresDiagonal() {
        return ignoresDiagonal;
    }

    public boolean keeps(int row, int column) {
        return row == column ? !ignoresDiagonal : groupCount == 0 || groups[row] != groups[column];
    }

    /** 0 if no pairs are held out. */
    int groupCount() {
        return groupCount;
    }

    int[] members(int group) {
        return IntStream.range(0, groups.length).filter(i -> groups[i] == group).toArray();
    }
}
