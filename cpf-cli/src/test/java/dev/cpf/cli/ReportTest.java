package dev.cpf.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReportTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "factor --solver repm, Objective",
        "factor --solver repm --from-factor, A = W W",
        "approximate --columns 2, Relative error"
    })
    void thePageStandsAloneAndKeepsLabelsText(String command, String phrase) throws IOException {
        Path input = Files.writeString(folder.resolve("a.csv"), "<script>x,9,1,8\n\"a\"\"&b\",1,9,1\nc,8,1,9\n");
        String html = report(command, input);
        assertThat(html)
                .contains(
                        "&lt;script&gt;x", "a&quot;&amp;b", "Residual", "Clusters", "Convergence", "time-limit", phrase)
                .doesNotContain("<script", "NaN")
                .doesNotContainPattern("(src|href)=\"(?!#|data:)");
    }

    @Test
    void aMatrixThatIsNotCpGetsAPageWithoutAFactor() throws IOException {
        String html = report("factor --solver repm", Files.writeString(folder.resolve("a.csv"), "1,2\n2,1\n"));
        assertThat(html).contains("not-cp", "There is no factor").doesNotContain("Residual");
    }

    @Test
    void readOptionsReachTheReader() throws IOException {
        Path input = Files.writeString(folder.resolve("a.txt"), "1 2 3\n9~7~8\n7~2,5~\n8~~1\n");
        String html = report(
                "factor --solver repm --skip-lines 1 --separator ~ --decimal , --header --row-labels --empty-as-zero --encoding latin-1",
                input);
        assertThat(html).contains("7, 7: 2.5", "7, 8: 0");
    }

    private String report(String command, Path input) throws IOException {
        Path page = folder.resolve("page.html");
        List<String> arguments = new ArrayList<>(List.of(command.split(" ")));
        arguments.addAll(List.of(input.toString(), "--report", page.toString()));
        Run.cpf(arguments.toArray());
        return Files.readString(page);
    }
}
