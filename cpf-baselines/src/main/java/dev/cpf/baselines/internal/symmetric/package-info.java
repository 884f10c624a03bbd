/** The coordinate and alternating descents on |A - B B'|, for exact and approximate factors alike. Nothing here is a promise. */
@NullMarked
package dev.cpf.baselines.internal.symmetric;

import org.jspecify.annotations.NullMarked;
