package dev.cpf.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Runs the blocks of docs/recipes.md, each with a check of its own in the same language. */
@Tag("full")
class RecipesIT extends Installed {
    private Path script(String language, String name, String check) throws IOException {
        Matcher block = Pattern.compile("```" + language + "\n(.*?)```", Pattern.DOTALL)
                .matcher(Files.readString(Child.ROOT.resolve("docs/recipes.md")));
        assertThat(block.find()).isTrue();
        if (!Files.exists(folder.resolve("examples"))) {
            Files.createSymbolicLink(folder.resolve("examples"), installation.home.resolve("examples"));
        }
        return Files.writeString(folder.resolve(name), block.group(1) + check);
    }

    @Test
    void python() throws Exception {
        Path script = script("python", "recipe.py", """
                assert B.shape == (3, 4) and B.min() >= 0 and np.abs(B @ B.T - A).max() < 1e-10
                cpf_factor(np.array([[1, 2], [2, 1]]))
                """);
        String python = System.getenv().getOrDefault("CPF_PYTHON", "python3");
        assertThat(installation.start(Map.of(), python, "-B", script).expect(1).err())
                .contains("ValueError: not-cp");
    }

    @Test
    void r() throws Exception {
        Path script = script("r", "recipe.R", """
                stopifnot(ncol(B) == 4, min(B) >= 0, max(abs(B %*% t(B) - A)) < 1e-10)
                cpf_factor(matrix(c(1, 2, 2, 1), 2))
                """);
        assertThat(installation.start(Map.of(), "Rscript", script).expect(1).err())
                .contains("not-cp: ");
    }

    @Test
    void octave() throws Exception {
        Path script = script("octave", "recipe.m", """
                assert(columns(B) == 4 && min(B(:)) >= 0 && norm(B * B' - A) < 1e-10);
                cpf_factor([1 2; 2 1]);
                """);
        assertThat(installation
                        .start(Map.of(), "octave-cli", "--norc", script)
                        .expect(1)
                        .err())
                .contains("error: not-cp: ");
    }
}
