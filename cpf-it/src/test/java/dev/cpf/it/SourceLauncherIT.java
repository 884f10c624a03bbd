package dev.cpf.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs ./cpf in a fresh copy of the source, which takes two builds. */
@Tag("full")
class SourceLauncherIT {
    @Test
    void buildsOnceForTwoCallersAndAgainOnlyWhenTheSourceChanges(@TempDir Path folder) throws Exception {
        Path tree = Files.createDirectory(folder.resolve("a copy"));
        String copy = "tar -C \"$0\" --exclude=target --exclude=.git -cf - . | tar -C \"$1\" -xf -";
        Child.start(folder, Map.of(), "bash", "-c", copy, Child.ROOT, tree).expect(0);
        Path cpf = tree.resolve("cpf");
        Path a = tree.resolve("examples/zhang-li-a1.csv");

        Child first = Child.start(folder, Map.of(), cpf, "factor", a, "-o", "B.csv");
        Child second = Child.start(folder, Map.of(), cpf, "factor", a, "--json");
        assertThat(first.expect(0).err() + second.expect(0).err()).isEmpty();
        assertThat(second.out()).startsWith("{").contains("\"kernel\":\"vector\"");
        assertThat(folder.resolve("B.csv")).exists();

        Path source = tree.resolve("cpf-cli/src/main/java/dev/cpf/cli/FactorSummary.java");
        String text = Files.readString(source);
        Files.writeString(source, text);
        Child.start(folder, Map.of(), cpf, "factor", a).expect(0);
        assertThat(tree.resolve("target/launcher").toFile().list())
                .filteredOn(name -> name.matches("build\\..{6}"))
                .hasSize(1);

        Files.writeString(source, text.replace("factored: ", "changed: "));
        assertThat(Child.start(folder, Map.of(), cpf, "factor", a).expect(0).out())
                .startsWith("changed: ");

        Files.writeString(source, "broken", StandardOpenOption.APPEND);
        assertThat(Child.start(folder, Map.of(), cpf, "factor", a).expect(70).err())
                .contains("FactorSummary.java", "the build failed");
    }
}
