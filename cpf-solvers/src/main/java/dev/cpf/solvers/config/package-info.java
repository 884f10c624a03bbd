/** Named parts, and the flat configuration that chooses among them and sets their parameters. */
@NullMarked
package dev.cpf.solvers.config;

import org.jspecify.annotations.NullMarked;
