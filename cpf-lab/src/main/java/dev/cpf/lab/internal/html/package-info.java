/** Self-contained HTML pages, and the SVG charts in them. */
@NullMarked
package dev.cpf.lab.internal.html;

import org.jspecify.annotations.NullMarked;
