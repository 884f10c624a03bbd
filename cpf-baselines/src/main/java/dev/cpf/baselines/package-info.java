/** Published rivals of the exterior point method, as factorizers. */
@NullMarked
package dev.cpf.baselines;

import org.jspecify.annotations.NullMarked;
