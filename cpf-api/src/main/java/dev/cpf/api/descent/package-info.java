/** The parts of a line-search method for smooth functions. */
@NullMarked
package dev.cpf.api.descent;

import org.jspecify.annotations.NullMarked;
