package dev.cpf.it;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The same rules once more, in the build that has Spark's module. */
@Tag("full")
class ArchitectureWithSparkTest extends ArchitectureTest {
    @Test
    void sparkStaysBelowTheCommandLine() {
        modulesFollowTheirArrows("spark", "api core baselines proof solvers io lab spark");
    }
}
