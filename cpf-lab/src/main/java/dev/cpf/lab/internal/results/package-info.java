/** The folder of a study: what was asked, and each run's outcome. */
@NullMarked
package dev.cpf.lab.internal.results;

import org.jspecify.annotations.NullMarked;
