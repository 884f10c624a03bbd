/** The commands of {@code cpf}. Scripts may rely on the command line; these classes are not a library. */
@NullMarked
package dev.cpf.cli;

import org.jspecify.annotations.NullMarked;
