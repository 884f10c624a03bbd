package dev.cpf.lab.page;

import dev.cpf.api.approximate.CandidateWidth;
import dev.cpf.lab.internal.html.Charts;
import dev.cpf.lab.internal.html.LinePlot;
import dev.cpf.lab.internal.html.LinePlot.Scale;
import dev.cpf.lab.internal.html.Page;
import java.util.List;

/** The curves by which the columns of an approximation were chosen. */
final class WidthSection {
    private WidthSection() {}

    static void addTo(Page page, List<CandidateWidth> candidates, int chosen) {
        page.section("Choice of the columns");
        if (Charts.available()) {
            double[] widths =
                    candidates.stream().mapToDouble(CandidateWidth::columns).toArray();
            LinePlot errors = new LinePlot("Relative error", "columns", Scale.COUNT, "", Scale.LINEAR)
                    .add(
                            "known entries",
                            widths,
                            candidates.stream()
                                    .mapToDouble(CandidateWidth::relativeError)
                                    .toArray())
                    .add(
                            "held-out pairs",
                            widths,
                            candidates.stream()
                                    .mapToDouble(CandidateWidth::heldOutError)
                                    .toArray());
            candidates.stream()
                    .filter(candidate -> candidate.columns() == chosen)
                    .forEach(candidate ->
                            errors.add("chosen", new double[] {chosen}, new double[] {candidate.heldOutError()}));
            page.figure(
                    errors.svg("widths", 560, 340),
                    "More columns always fit the known entries better. They predict held-out pairs better only while they find something real.");
            page.figure(
                    new LinePlot("Stability", "columns", Scale.COUNT, "", Scale.LINEAR)
                            .add(
                                    "across starts",
                                    widths,
                                    candidates.stream()
                                            .mapToDouble(CandidateWidth::stability)
                                            .toArray())
                            .svg("stability", 560, 340),
                    "At 1, every start found the same columns.");
        }
        page.table(
                List.of("columns", "relative error", "held-out error", "stability", ""),
                candidates.stream()
                        .map(candidate -> List.of(
                                Integer.toString(candidate.columns()),
                                MatrixPicture.number(candidate.relativeError(), 5),
                                Double.isNaN(candidate.heldOutError())
                                        ? "none"
                                        : MatrixPicture.number(candidate.heldOutError(), 5),
                                MatrixPicture.number(candidate.stability(), 3),
                                candidate.columns() == chosen ? "chosen" : ""))
                        .toList());
    }
}
