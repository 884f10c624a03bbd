/** Studies: problems by solver configurations by seeds, with results that survive a crash and a report. */
@NullMarked
package dev.cpf.lab.study;

import org.jspecify.annotations.NullMarked;
