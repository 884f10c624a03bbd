package dev.cpf.lab.internal.html;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.StringReader;
import java.util.List;
import java.util.Map;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.xml.sax.InputSource;

class PageTest {
    private static final String TEXT = "<b>R&D</b> \"50%s\" \u00e9";

    @Test
    void textStaysTextInPagesAndCharts() throws Exception {
        assertThat(Charts.available()).isTrue();
        String curves = new LinePlot(TEXT + "\u0001", TEXT, LinePlot.Scale.COUNT, TEXT, LinePlot.Scale.LOG)
                .add(TEXT, new double[] {1, 2, 3, 4}, new double[] {1, 1e-8, 0, Double.NaN})
                .add("empty", new double[0], new double[0])
                .svg("curves", 560, 360);
        String grid = new HeatMap(TEXT, TEXT, List.of(TEXT), TEXT, List.of("a", "b"))
                .put(1, 0, 0.5, TEXT)
                .svg("grid");
        for (String svg : List.of(curves, grid)) {
            assertThat(DocumentBuilderFactory.newDefaultInstance()
                            .newDocumentBuilder()
                            .parse(new InputSource(new StringReader(svg)))
                            .getDocumentElement()
                            .getTextContent())
                    .contains(TEXT);
        }
        String html = new Page(TEXT)
                .section(TEXT)
                .facts(Map.of(TEXT, TEXT))
                .table(List.of(TEXT), List.of(List.of(TEXT)))
                .figure(curves, TEXT)
                .figure(grid, TEXT)
                .toHtml();
        assertThat(html).doesNotContain("<b>").contains("&lt;b&gt;R&amp;D", "1e-8");
    }
}
