/** Matrix files in and out. Start at {@link dev.cpf.io.MatrixFiles}. */
@NullMarked
package dev.cpf.io;

import org.jspecify.annotations.NullMarked;
