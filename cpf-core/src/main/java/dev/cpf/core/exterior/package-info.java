/** Zhang and Li's exterior point method. */
@NullMarked
package dev.cpf.core.exterior;

import org.jspecify.annotations.NullMarked;
