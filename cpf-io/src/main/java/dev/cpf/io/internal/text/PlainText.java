package dev.cpf.io.internal.text;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.InvalidInputException;
import dev.cpf.api.Rounding;
import dev.cpf.io.internal.common.Contents;
import dev.cpf.io.internal.common.Ratio;
import dev.cpf.io.internal.common.Source;
import dev.cpf.io.internal.common.Triplets;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;

/** Reads bare comma-separated numbers. */
public final class PlainText {
    private PlainText() {}

    public static Contents read(Source source, boolean edges) throws IOException {
        List<String[]> rows = new String(source.stream().readAllBytes(), StandardCharsets.UTF_8)
                .lines()
                .filter(line -> !line.isBlank())
                .map(line -> line.strip().split("[,\\s]+", -1))
                .toList();
        try {
            DenseMatrix table = DenseMatrix.of(rows.stream()
                    .map(row ->
                            Arrays.stream(row).mapToDouble(Double::parseDouble).toArray())
                    .toArray(double[][]::new));
            if (!edges) {
                return new Contents(
                        table, List.of(), Rounding.NONE, (i, j) -> Ratio.of(new BigDecimal(rows.get(i)[j])));
            }
            Triplets entries = new Triplets();
            int nodes = 0;
            for (double[] edge : table.toArray()) {
                entries.add((int) edge[0], (int) edge[1], edge.length > 2 ? edge[2] : 1);
                nodes = Math.max(nodes, 1 + (int) Math.max(edge[0], edge[1]));
            }
            return Contents.of(entries.mirrored(nodes, 1, Double::sum), Rounding.NONE);
        } catch (NumberFormatException e) {
            throw new InvalidInputException("not a number: " + e.getMessage(), e);
        }
    }
}
