package dev.cpf.solvers.auto;

import dev.cpf.api.factor.FactorSearch;
import dev.cpf.core.internal.pipeline.Attempt;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * The order of {@code auto}'s work. The formulas come first, once. Then the searches take turns in rounds,
 * and each gets its share of counted work. The schedule follows from the problem alone, so any
 * thread or machine can run any attempt.
 */
final class Schedule implements Consumer<Attempt> {
    /**
     * The work of a first visit, in products of the root with a square matrix. That is 500 to 1,500 iterations of a descent.
     */
    private static final double PRODUCTS_PER_VISIT = 3000;

    /** About 20 ms. Less would be spent on setting a search up. */
    private static final double LEAST_WORK = 4e8;

    /**
     * Among samples, each search has an attempt of its own once in this many rounds. That is often enough for it to be
     * asked before the search for new ones gives up.
     */
    private static final int ROUNDS_PER_OWN_ATTEMPT = 16;

    /** A place in the schedule, which is this step's {@code number}th visit. */
    record Entry(Step step, int round, int number) {}

    private final Facts facts;
    private final List<Step> formulas = new ArrayList<>();
    private final List<Step> searches = new ArrayList<>();
    private final List<List<Entry>> entries = new ArrayList<>();
    private final int[] visits;
    private int rounds;

    Schedule(Facts facts) {
        this.facts = facts;
        add(formulas, Stage.CLOSED_FORM, new ClosedFormStep());
        // It knows in O(n^2) whether it applies, and where it does, Cholesky's method would take as long to fail.
        add(formulas, Stage.SYMMETRIC_ROOT, new NearRootStep());
        add(formulas, Stage.CHOLESKY, new CholeskyStep());
        add(formulas, Stage.SYMMETRIC_ROOT, new SymmetricRootStep());
        for (Map.Entry<String, FactorSearch> added : facts.plan().searches().entrySet()) {
            searches.add(new OutsideStep(added.getKey(), added.getValue()));
        }
        add(searches, Stage.NARROWING, new NarrowingStep());
        boolean descendsFirst = facts.favoursRotations();
        if (descendsFirst) {
            add(searches, Stage.DESCENT, new DescentStep());
        }
        add(searches, Stage.DIRECT_FIT, new DirectFitStep());
        if (!descendsFirst) {
            add(searches, Stage.DESCENT, new DescentStep());
        }
        add(searches, Stage.WITNESS, new WitnessStep());
        visits = new int[searches.size()];
    }

    private void add(List<Step> steps, Stage stage, Step step) {
        if (facts.plan().uses(stage)) {
            steps.add(step);
        }
    }

    /** How many attempts have something to do: all, unless every search that could go on for ever is off. */
    int attempts(int wanted) {
        for (Step search : searches) {
            if (!(search instanceof WitnessStep) && search.visits(facts, 0) > 0) {
                return wanted;
            }
        }
        return 1;
    }

    @Override
    public void accept(Attempt attempt) {
        List<Entry> due = new ArrayList<>();
        for (Step formula : formulas) {
            if (formula.visits(facts, attempt.number()) > 0) {
                due.add(new Entry(formula, 0, attempt.number()));
            }
        }
        due.addAll(entry(attempt.number()));
        for (Entry entry : due) {
            if (entry.step.run(new Visit(facts, attempt, entry.number, effort(entry.round), work(entry)))) {
                return;
            }
        }
    }

    /** The visits of this attempt, which end at the first success. There are none if no search applies. */
    private synchronized List<Entry> entry(int attempt) {
        for (int before = -1; attempt >= entries.size() && entries.size() > before; rounds++) {
            before = entries.size();
            addRound();
        }
        return attempt < entries.size() ? List.copyOf(entries.get(attempt)) : List.of();
    }

    /**
     * Steps with several visits take them in turn with the others. Samples go on after a success, so there a turn is mostly
     * one attempt, in which each search waits for the likelier ones to fail.
     */
    private void addRound() {
        boolean sharesAttempts = facts.instance().samples() > 1 && (rounds + 1) % ROUNDS_PER_OWN_ATTEMPT != 0;
        for (int turn = 0, before = -1; entries.size() > before; turn++) {
            before = entries.size();
            for (int k = 0; k < searches.size(); k++) {
                if (turn < searches.get(k).visits(facts, rounds)) {
                    if (!sharesAttempts || entries.size() == before) {
                        entries.add(new ArrayList<>());
                    }
                    entries.get(entries.size() - 1).add(new Entry(searches.get(k), rounds, visits[k]++));
                }
            }
        }
    }

    /** Visits grow slowly, so that many short ones come first and none is too short for ever. Each sample starts anew. */
    private int effort(int round) {
        return 1 + round / facts.instance().samples();
    }

    private double work(Entry entry) {
        double product = (double) facts.instance().order()
                * facts.instance().rank()
                * facts.instance().rank();
        return entry.step.share(facts) * effort(entry.round) * Math.max(LEAST_WORK, PRODUCTS_PER_VISIT * product);
    }

    /** The formulas that apply and the first attempts, one to a line: the attempt, the stage and its work. */
    String table(int attempts) {
        StringBuilder table = new StringBuilder();
        for (Step formula : formulas) {
            if (formula.visits(facts, 0) > 0) {
                table.append("0 ").append(formula.label()).append('\n');
            }
        }
        for (int attempt = 0; attempt < attempts; attempt++) {
            for (Entry entry : entry(attempt)) {
                table.append(attempt + " " + entry.step.label() + " " + (long) work(entry) + "\n");
            }
        }
        return table.toString();
    }

    @Override
    public String toString() {
        return table(12);
    }
}
