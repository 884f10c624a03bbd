package dev.cpf.lab.internal.plan;

import dev.cpf.api.InvalidInputException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * A figure from the literature, to be shown beside the measured one.
 *
 * @param problems the name of the entry whose problems it pools, or empty if it is for all that it stands beside
 * @param runs the runs behind it, or 0 if that is not known
 */
public record Published(String solver, String problems, Measure measure, double accuracy, int runs, double value)
        implements Serializable {

    /** A percentage, or a mean over all runs or over the solved ones. */
    public enum Measure {
        SUCCESS,
        ITERATIONS,
        RESTARTS,
        SECONDS,
        SOLVED_ITERATIONS,
        SOLVED_SECONDS;

        String key() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    /** The figures under a section's key {@code published}, for each of its grid's points. */
    static List<List<Published>> read(Section owner, int points, List<Double> accuracies) {
        List<List<Published>> figures =
                Stream.<List<Published>>generate(ArrayList::new).limit(points).toList();
        List<String> keys = new ArrayList<>(List.of("solver", "accuracy", "runs"));
        if (owner.has("problems")) {
            keys.add("problems");
        }
        Stream.of(Measure.values()).map(Measure::key).forEach(keys::add);
        for (Object node : owner.list("published")) {
            Section entry = Section.of("an entry of published", node);
            entry.allowOnly(keys);
            double accuracy = Section.number(
                    "accuracy", entry.text("accuracy", accuracies.get(0).toString()));
            if (!accuracies.contains(accuracy)) {
                throw new InvalidInputException("the published accuracy " + accuracy + " is not one of the study's");
            }
            int runs = (int) entry.whole("runs", 0, 0, Integer.MAX_VALUE / 2);
            for (Measure measure : Measure.values()) {
                List<?> values = entry.list(measure.key());
                if (!values.isEmpty() && values.size() != points) {
                    throw new InvalidInputException("published " + measure.key() + " needs " + points
                            + " values, one for each problem, not " + values.size());
                }
                for (int i = 0; i < values.size(); i++) {
                    if (!values.get(i).equals("none")) {
                        figures.get(i)
                                .add(new Published(
                                        entry.text("solver", ""),
                                        entry.text("problems", ""),
                                        measure,
                                        accuracy,
                                        runs,
                                        value(measure, values.get(i))));
                    }
                }
            }
        }
        return figures;
    }

    private static double value(Measure measure, Object text) {
        double value = Section.number("published " + measure.key(), text);
        if (value < 0 || value > (measure == Measure.SUCCESS ? 100 : Double.MAX_VALUE)) {
            throw new InvalidInputException("published " + measure.key() + " cannot be " + text);
        }
        return value;
    }
}
