/** Zip archives, and the workbooks among them. Not part of the public API. */
@NullMarked
package dev.cpf.io.internal.archive;

import org.jspecify.annotations.NullMarked;
