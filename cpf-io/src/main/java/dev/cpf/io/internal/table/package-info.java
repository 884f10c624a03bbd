/** Numbers as people write them, and the layout of a table of cells. Not part of the public API. */
@NullMarked
package dev.cpf.io.internal.table;

import org.jspecify.annotations.NullMarked;
