/** The tables, plots and page that sum up a study. */
@NullMarked
package dev.cpf.lab.internal.report;

import org.jspecify.annotations.NullMarked;
