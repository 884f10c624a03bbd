# print, summary, fitted and plot.

print.cpf_result <- function(x, digits = 4, ...) {
  writeLines(x$summary)
  B <- x[["factor"]]
  if (!is.null(B) && nrow(B) <= 16 && ncol(B) <= 9) {
    cat("$factor\n")
    print(zapsmall(as.matrix(B)), digits = digits, ...)
  } else if (!is.null(B)) {
    cat("$factor is", nrow(B), "x", ncol(B), "\n")
  }
  invisible(x)
}

describe_columns <- function(B) {
  labels <- if (is.null(rownames(B))) seq_len(nrow(B)) else rownames(B)
  columns <- do.call(rbind, lapply(seq_len(ncol(B)), function(j) {
    column <- B[, j]
    strongest <- utils::head(order(column, decreasing = TRUE), min(3, sum(column > 0)))
    data.frame(nonzeros = sum(column > 0), share = sum(column^2), strongest = toString(labels[strongest]))
  }))
  columns$share <- columns$share / max(sum(columns$share), .Machine$double.xmin)
  columns
}

summary.cpf_result <- function(object, ...) {
  B <- object[["factor"]]
  parts <- list(
    lines = object$summary, columns = if (length(B) > 0) describe_columns(B), candidates = object[["candidates"]],
    warnings = object$warnings
  )
  structure(parts, class = "summary.cpf_result")
}

print.summary.cpf_result <- function(x, digits = 3, ...) {
  writeLines(x$lines)
  if (!is.null(x$columns)) {
    cat("\nColumns of B, with their shares of the trace of B B':\n")
    print(x$columns, digits = digits, ...)
  }
  if (!is.null(x$candidates)) {
    cat("\nWidths tried:\n")
    print(x$candidates, digits = digits, row.names = FALSE, ...)
  }
  if (length(x$warnings) > 0) {
    writeLines(c("", paste("Warning:", x$warnings)))
  }
  invisible(x)
}

required_factor <- function(x) {
  if (is.null(x$factor)) {
    input_error("the result is ", x$status, ", so it has no factor")
  }
  x$factor
}

fitted.cpf_fit <- function(object, ...) {
  B <- required_factor(object)
  if (is_sparse(B)) Matrix::tcrossprod(B) else tcrossprod(B)
}

# With row 1 on top, as a matrix is printed. Zero is white, and negative entries are red.
heat_map <- function(values, title, ...) {
  rows <- seq_len(nrow(values))
  columns <- seq_len(ncol(values))
  largest <- max(abs(values), .Machine$double.xmin)
  defaults <- list(
    x = c(0, columns) + 0.5, y = c(0, rows) + 0.5, z = t(values[rev(rows), , drop = FALSE]),
    col = grDevices::colorRampPalette(c("#a50f15", "white", "#08306b"))(255), axes = FALSE, xlab = "", ylab = "",
    zlim = c(-largest, largest), main = title
  )
  do.call(graphics::image, utils::modifyList(defaults, list(...)))
  named <- function(labels, places) if (is.null(labels)) places else labels
  graphics::axis(1, columns, named(colnames(values), columns), tick = FALSE)
  graphics::axis(2, rev(rows), named(rownames(values), rows), tick = FALSE, las = 1, cex.axis = 0.7)
  graphics::box()
}

plot_candidates <- function(x, ...) {
  tried <- x[["candidates"]]
  if (is.null(tried)) {
    input_error("there are no candidates; they come from cpf_approximate with a range of columns or \"auto\"")
  }
  tried <- tried[order(tried$columns), ]
  defaults <- list(
    x = tried$columns, y = cbind(tried$held_out_error, tried$relative_error), type = "b", pch = c(19, 1), lty = 1:2,
    col = "black", xlab = "columns", ylab = "relative error", main = paste("Choice of", x$columns, "columns")
  )
  shown <- utils::modifyList(defaults, list(...))
  do.call(graphics::matplot, shown)
  graphics::abline(v = x$columns, col = "grey")
  graphics::legend("topright", c("held out", "fitted"), pch = shown$pch, lty = shown$lty, col = shown$col, bty = "n")
}

plot.cpf_fit <- function(x, what = c("factor", "fitted", "candidates"), ...) {
  what <- match.arg(what)
  if (what == "candidates") {
    plot_candidates(x, ...)
    return(invisible(x))
  }
  B <- as.matrix(required_factor(x))
  if (is.null(rownames(B))) {
    rownames(B) <- seq_len(nrow(B))
  }
  B <- B[order(max.col(B, "first"), -apply(B, 1, max)), , drop = FALSE]
  heat_map(if (what == "factor") B else tcrossprod(B), paste0(x$status, if (what == "factor") ": B" else ": B B'"), ...)
  invisible(x)
}

plot.cpf_verdict <- function(x, ...) {
  A <- as.matrix(x$matrix)
  if (is.character(A)) {
    numbers <- lapply(strsplit(A, "/", fixed = TRUE), as.double)
    A <- array(vapply(numbers, function(ratio) ratio[1] / prod(ratio[-1]), 0), dim(A), dimnames(A))
  }
  heat_map(A, paste0(x$status, ": A"), ...)
  invisible(x)
}
