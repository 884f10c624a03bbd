package dev.cpf.it;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/** Tests that share one unpacked archive, and work in the folder around it. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class Installed {
    Path folder;
    Installation installation;

    @BeforeAll
    void unpack(@TempDir Path temporary) throws Exception {
        folder = temporary;
        installation = new Installation(folder);
    }

    @AfterAll
    void allowDeletion() throws Exception {
        installation.start(Map.of(), "chmod", "-R", "u+w", installation.home).expect(0);
    }
}
