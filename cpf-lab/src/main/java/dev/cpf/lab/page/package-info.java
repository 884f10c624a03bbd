/** One self-contained HTML page about one result. Start at {@link dev.cpf.lab.page.ResultPage}. */
@NullMarked
package dev.cpf.lab.page;

import org.jspecify.annotations.NullMarked;
