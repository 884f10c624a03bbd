package dev.cpf.cli;

import dev.cpf.cli.frame.Console;
import dev.cpf.cli.frame.Frame;
import dev.cpf.cli.frame.Interruption;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A few small runs in one JVM, from whose classes the launcher makes its class archive. */
final class Rehearsal {
    /** One with a closed form, one of low rank, and one that needs a search. */
    private static final List<String> MATRICES = List.of(
            "3,1,0\n1,3,1\n0,1,3\n",
            "2,1,1,2,1\n1,2,1,2,2\n1,1,2,2,3\n2,2,2,3,3\n1,2,3,3,5\n",
            "8.5,5,1,1,5\n5,8.5,5,1,1\n1,5,8.5,5,1\n1,1,5,8.5,5\n5,1,1,5,8.5\n");

    /** One each for descents, peeling, the direct fit, and large products on the vector kernels. */
    private static final List<String> FAMILIES = List.of(
            "planted --order 60 --rank 5 --sparsity 0.1",
            "planted --order 100 --rank 12 --sparsity 0.4",
            "sparse-features --order 30 --features 40 --density 0.2",
            "folded-normal --order 600");

    private Rehearsal() {}

    static void run(Path folder) throws IOException {
        String a = folder.resolve("a.csv").toString();
        String b = folder.resolve("b.csv").toString();
        String large = folder.resolve("a.npy").toString();
        for (String matrix : MATRICES) {
            Files.writeString(Path.of(a), matrix);
            cpf("factor", a, "--time-limit", "1");
        }
        cpf("factor", a, "--time-limit", "1", "-o", b, "--columns", "6", "--json");
        cpf("verify", a, b);
        cpf("approximate", a, "--columns", "2", "--set", "starts=3", "--set", "exchanges=1", "-o", b);
        cpf("approximate", a, "--columns", "2", "--ignore-diagonal", "--set", "starts=1", "--set", "exchanges=0");
        cpf("nearest", a, "--time-limit", "0.1");
        String found = folder.resolve("b.npy").toString();
        for (String family : FAMILIES) {
            List<String> words = new ArrayList<>(List.of("generate", "-o", large));
            words.addAll(List.of(family.split(" ")));
            cpf(words.toArray(String[]::new));
            cpf("factor", large, "--time-limit", "0.5", "-o", found);
        }
        cpf("approximate", large, "--columns", "8", "--ignore-diagonal", "--time-limit", "0.1", "-o", found);
    }

    private static void cpf(String... words) {
        Console console = new Console(InputStream.nullInputStream(), System.out, System.err, false);
        new Frame(new AllCommands(), console, new Interruption()).run(List.of(words));
    }
}
