/** What every factorizer does around its own search: checks, root, attempts and the measured result. */
@NullMarked
package dev.cpf.core.internal.pipeline;

import org.jspecify.annotations.NullMarked;
