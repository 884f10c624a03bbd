package dev.cpf.lab.internal.plan;

import dev.cpf.api.factor.FactorProblem;
import dev.cpf.lab.families.Family;
import dev.cpf.lab.families.Instance;
import dev.cpf.lab.functions.TestProblem;
import dev.cpf.lab.functions.TestProblems;
import dev.cpf.solvers.config.Catalogue;
import java.io.Serializable;
import java.util.Map;
import java.util.TreeMap;

/** Where a problem's instances come from. */
public sealed interface Source extends Serializable {
    /** Equal for two sources exactly when they give the same instances. Seeds are derived from it. */
    String identity();

    /** A matrix family; {@code asRoot} hands solvers a root of each matrix instead of the matrix. */
    record Generated(String family, Map<String, String> parameters, boolean asRoot) implements Source {
        public Instance generate(long seed, Catalogue catalogue) {
            return Family.named(family, catalogue).with(parameters).generate(seed);
        }

        @Override
        public String identity() {
            return Grid.label(family, new TreeMap<>(parameters));
        }
    }

    /** A user's file. Its entries travel with the plan, so a cluster needs no shared disk. */
    record Stored(FactorProblem problem, String digest) implements Source {
        @Override
        public String identity() {
            return "entries with SHA-256 " + digest;
        }
    }

    /** A test function. */
    record Smooth(String function, Map<String, String> parameters) implements Source {
        public TestProblem problem(Catalogue catalogue) {
            return TestProblems.build(function, parameters, catalogue);
        }

        @Override
        public String identity() {
            return Grid.label(function, new TreeMap<>(parameters));
        }
    }
}
