/** The rival methods as parts that a configuration can name. */
@NullMarked
package dev.cpf.solvers.baselines;

import org.jspecify.annotations.NullMarked;
