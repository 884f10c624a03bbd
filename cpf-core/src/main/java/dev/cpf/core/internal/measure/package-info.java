/** Checks of a matrix's entries, and the error of a factor. */
@NullMarked
package dev.cpf.core.internal.measure;

import org.jspecify.annotations.NullMarked;
