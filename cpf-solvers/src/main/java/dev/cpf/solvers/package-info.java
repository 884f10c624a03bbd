/** The entry point: solvers chosen by name and composed from a configuration. */
@NullMarked
package dev.cpf.solvers;

import org.jspecify.annotations.NullMarked;
