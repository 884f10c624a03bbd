package dev.cpf.lab.families;

import dev.cpf.api.DenseMatrix;
import dev.cpf.lab.families.Family.Generator;
import dev.cpf.lab.families.Family.Parameter;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Everyday matrices that come from counting what sets have in common. */
final class Counts {
    private Counts() {}

    static List<Family> families() {
        return List.of(
                Family.random(
                        "cooccurrence",
                        "how often two items share a basket",
                        Counts::cooccurrence,
                        new Parameter("order", "30", "items; each is also put in one random basket"),
                        new Parameter("baskets", "200", "columns of the 0/1 factor"),
                        new Parameter("basket-size", "5", "mean items in a basket: 1 and a Poisson number"),
                        new Parameter("skew", "0.8", "the k-th item's popularity is k to the power of minus this")),
                Family.random(
                        "consensus",
                        "the share of noisy clusterings that put two items together",
                        Counts::consensus,
                        new Parameter("order", "60", "items"),
                        new Parameter("groups", "3", "true clusters"),
                        new Parameter("runs", "10", "clusterings"),
                        new Parameter("flip", "0.1", "the chance that a clustering draws an item's label anew")),
                Family.random(
                        "burt",
                        "all two-way tables of a survey, side by side; the order is variables times levels",
                        Counts::burt,
                        new Parameter("variables", "6", "questions, which share one normal trait"),
                        new Parameter("levels", "3", "answers to each, given equally often"),
                        new Parameter("people", "300", "respondents")),
                Family.random(
                        "jaccard",
                        "the Jaccard or Tanimoto similarity of random sets",
                        Counts::jaccard,
                        new Parameter("order", "80", "sets; each also gets one random feature"),
                        new Parameter("features", "60", "what a set can hold"),
                        new Parameter("density", "0.1", "the chance that it holds each")),
                Family.random(
                        "neighbours",
                        "common neighbours in a random graph with communities, where a node is its own neighbour",
                        Counts::neighbours,
                        new Parameter("order", "60", "nodes"),
                        new Parameter("groups", "4", "communities"),
                        new Parameter("degree", "5", "mean edges at a node"),
                        new Parameter("mixing", "0.15", "the chance that an edge leaves its community"),
                        new Parameter("skew", "0.4", "the k-th node's popularity is k to the power of minus this")));
    }

    private static Generator cooccurrence(Arguments given) {
        int items = given.order();
        int baskets = given.columns("baskets", items);
        double size = given.real("basket-size", 1, Classics.LARGEST_ORDER);
        double[] popularity = popularity(items, given);
        return seed -> {
            Draws draws = new Draws(seed);
            DenseMatrix holds = DenseMatrix.zeros(items, baskets);
            for (int basket = 0; basket < baskets; basket++) {
                double[] left = popularity.clone();
                for (int wanted = Math.min(items, 1 + draws.poisson(size - 1)); wanted > 0; wanted--) {
                    int item = draws.weighted(left);
                    holds.set(item, basket, 1);
                    left[item] = 0;
                }
            }
            return Instance.ofFactor(withOneInEachRow(holds, draws));
        };
    }

    private static double[] popularity(int count, Arguments given) {
        double skew = given.real("skew", 0, 10);
        return IntStream.rangeClosed(1, count)
                .mapToDouble(k -> StrictMath.pow(k, -skew))
                .toArray();
    }

    private static DenseMatrix withOneInEachRow(DenseMatrix holds, Draws draws) {
        for (int row = 0; row < holds.rows(); row++) {
            holds.set(row, draws.below(holds.columns()), 1);
        }
        return holds;
    }

    private static Generator consensus(Arguments given) {
        int items = given.order();
        int groups = given.columns("groups", items);
        int runs = given.columns("runs", items * groups);
        double flip = given.real("flip", 0, 1);
        return seed -> {
            Draws draws = new Draws(seed);
            DenseMatrix members = DenseMatrix.zeros(items, runs * groups);
            for (int item = 0; item < items; item++) {
                int truth = draws.below(groups);
                for (int run = 0; run < runs; run++) {
                    members.set(item, run * groups + (draws.chance(flip) ? draws.below(groups) : truth), 1);
                }
            }
            // Dividing the counts keeps the diagonal at exactly 1, which the square of a root would not.
            DenseMatrix shares = Gram.ofRows(members);
            Arrays.setAll(shares.data(), at -> shares.data()[at] / runs);
            Arrays.setAll(members.data(), at -> members.data()[at] / Math.sqrt(runs));
            return Instance.ofBoth(shares, members);
        };
    }

    private static Generator burt(Arguments given) {
        int variables = given.integer("variables", 1, Classics.LARGEST_ORDER);
        int levels = given.integer("levels", 1, Classics.LARGEST_ORDER / variables);
        int people = given.columns("people", variables * levels);
        given.require("people", people >= levels, "at least the levels, so that every answer is given");
        return seed -> {
            Draws draws = new Draws(seed);
            double[] trait = new double[people];
            Arrays.setAll(trait, person -> draws.normal());
            DenseMatrix gave = DenseMatrix.zeros(variables * levels, people);
            for (int variable = 0; variable < variables; variable++) {
                double[] score = new double[people];
                Arrays.setAll(score, person -> trait[person] + draws.normal());
                List<Integer> rising = IntStream.range(0, people)
                        .boxed()
                        .sorted(Comparator.comparingDouble(person -> score[person]))
                        .toList();
                for (int place = 0; place < people; place++) {
                    gave.set(variable * levels + (int) ((long) place * levels / people), rising.get(place), 1);
                }
            }
            return Instance.ofFactor(gave);
        };
    }

    /** Completely positive because it is the chance that a random order of the features gives two sets one first member. */
    private static Generator jaccard(Arguments given) {
        int sets = given.order();
        int features = given.columns("features", sets);
        double density = given.real("density", 0, 1);
        return seed -> {
            Draws draws = new Draws(seed);
            DenseMatrix holds = DenseMatrix.zeros(sets, features);
            Arrays.setAll(holds.data(), at -> draws.chance(density) ? 1 : 0);
            return Instance.ofMatrix(jaccard(withOneInEachRow(holds, draws)));
        };
    }

    static DenseMatrix jaccard(DenseMatrix holds) {
        DenseMatrix shared = Gram.ofRows(holds);
        return Classics.square(
                holds.rows(), (i, j) -> shared.get(i, j) / (shared.get(i, i) + shared.get(j, j) - shared.get(i, j)));
    }

    /** A block model with uneven degrees. Node k is in community k modulo their number. */
    private static Generator neighbours(Arguments given) {
        int nodes = given.order();
        int groups = given.integer("groups", 1, Classics.LARGEST_ORDER);
        long edges = Math.round(nodes * given.real("degree", 0, nodes - 1) / 2);
        double mixing = given.real("mixing", 0, 1);
        double[] popularity = popularity(nodes, given);
        return seed -> {
            Draws draws = new Draws(seed);
            DenseMatrix joined = DenseMatrix.identity(nodes, nodes);
            double[] open = popularity.clone();
            double[] partners = new double[nodes];
            for (long made = 0; made < edges; ) {
                int from = draws.weighted(open);
                boolean leaves = draws.chance(mixing);
                Arrays.setAll(
                        partners,
                        to -> joined.get(from, to) == 0 && ((to - from) % groups != 0) == leaves ? popularity[to] : 0);
                int partner = draws.weighted(partners);
                if (partner < 0) {
                    // That side is full, so any other node will do.
                    Arrays.setAll(partners, to -> joined.get(from, to) == 0 ? popularity[to] : 0);
                    partner = draws.weighted(partners);
                }
                if (partner < 0) {
                    open[from] = 0;
                } else {
                    joined.set(from, partner, 1);
                    joined.set(partner, from, 1);
                    made++;
                }
            }
            return Instance.ofFactor(joined);
        };
    }
}
