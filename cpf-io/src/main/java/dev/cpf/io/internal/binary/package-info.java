/** NumPy and MATLAB formats. Not part of the public API. */
@NullMarked
package dev.cpf.io.internal.binary;

import org.jspecify.annotations.NullMarked;
