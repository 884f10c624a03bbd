/** Bridges to Commons Math's optimizer interface and to Hipparchus's automatic differentiation. */
@NullMarked
package dev.cpf.solvers.adapters;

import org.jspecify.annotations.NullMarked;
