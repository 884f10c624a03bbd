/** The parts of a descent by name, and the minimizers made of them. */
@NullMarked
package dev.cpf.solvers.descent;

import org.jspecify.annotations.NullMarked;
