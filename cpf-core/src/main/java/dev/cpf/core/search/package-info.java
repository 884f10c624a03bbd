/** A whole solver from a search of your own. */
@NullMarked
package dev.cpf.core.search;

import org.jspecify.annotations.NullMarked;
