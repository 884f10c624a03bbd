/** Runs a search that was written against the public contract inside the pipeline. */
@NullMarked
package dev.cpf.core.internal.search;

import org.jspecify.annotations.NullMarked;
