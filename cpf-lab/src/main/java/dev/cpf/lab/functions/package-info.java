/** The 35 test functions of More, Garbow and Hillstrom (ACM TOMS 7, 1981), each a sum of squares. */
@NullMarked
package dev.cpf.lab.functions;

import org.jspecify.annotations.NullMarked;
