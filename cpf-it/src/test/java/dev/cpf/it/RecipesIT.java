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

/** Runs the block of docs/recipes.md, with a check in the same language. */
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
