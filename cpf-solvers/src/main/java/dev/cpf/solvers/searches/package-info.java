/** Line searches beyond those of the core. */
@NullMarked
package dev.cpf.solvers.searches;

import org.jspecify.annotations.NullMarked;
