# print, summary, fitted and plot.

listed_columns <- 30

# About the pixels of a plot.
widest_map <- 500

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

# The positive entries, by column and then from the largest down. A sparse B may be far too large to make dense.
positive_entries <- function(B) {
  at <- if (is_sparse(B)) Matrix::which(B > 0, arr.ind = TRUE) else which(B > 0, arr.ind = TRUE)
  entries <- data.frame(row = unname(at[, 1]), column = unname(at[, 2]), value = B[at])
  entries[order(entries$column, -entries$value), ]
}

row_labels <- function(B) {
  if (is.null(rownames(B))) seq_len(nrow(B)) else rownames(B)
}

describe_columns <- function(B) {
  entries <- positive_entries(B)
  columns <- factor(entries$column, seq_len(ncol(B)))
  squares <- vapply(split(entries$value^2, columns), sum, 0, USE.NAMES = FALSE)
  members <- unname(split(row_labels(B)[entries$row], columns))
  data.frame(
    nonzeros = lengths(members), share = squares / max(sum(squares), .Machine$double.xmin),
    strongest = vapply(members, function(labels) toString(utils::head(labels, 3)), "")
  )
}

summary.cpf_result <- function(object, ...) {
  B <- object[["factor"]]
  parts <- list(lines = object$summary, columns = if (length(B) > 0) describe_columns(B), warnings = object$warnings)
  structure(parts, class = "summary.cpf_result")
}

print.summary.cpf_result <- function(x, digits = 3, ...) {
  writeLines(x$lines)
  if (!is.null(x$columns)) {
    cat("\nColumns of B, with their shares of the trace of B B':\n")
    print(utils::head(x$columns, listed_columns), digits = digits, ...)
    if (nrow(x$columns) > listed_columns) {
      cat("and", nrow(x$columns) - listed_columns, "more columns\n")
    }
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

gram <- function(B) {
  if (is_sparse(B)) Matrix::tcrossprod(B) else tcrossprod(B)
}

fitted.cpf_fit <- function(object, ...) {
  gram(required_factor(object))
}

# A large map shows evenly spaced rows.
spaced <- function(rows) {
  rows[round(seq(1, length(rows), length.out = min(length(rows), widest_map)))]
}

# A wide one shows the columns with the largest entries.
strongest_columns <- function(B) {
  entries <- positive_entries(B)
  sort(utils::head(union(entries$column[order(-entries$value)], seq_len(ncol(B))), widest_map))
}

# With row 1 on top, as a matrix is printed. Zero is white, and negative entries are red.
heat_map <- function(values, title, ...) {
  values <- as.matrix(values)
  rows <- seq_len(nrow(values))
  columns <- seq_len(ncol(values))
  largest <- max(abs(values), .Machine$double.xmin)
  defaults <- list(
    x = c(0, columns) + 0.5, y = c(0, rows) + 0.5, z = t(values[rev(rows), , drop = FALSE]),
    col = grDevices::colorRampPalette(c("#a50f15", "white", "#08306b"))(255), axes = FALSE, xlab = "", ylab = "",
    zlim = c(-largest, largest), main = title
  )
  do.call(graphics::image, utils::modifyList(defaults, list(...)))
  graphics::axis(1, columns, colnames(values), tick = FALSE)
  graphics::axis(2, rev(rows), rownames(values), tick = FALSE, las = 1, cex.axis = 0.7)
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
  B <- required_factor(x)
  dimnames(B) <- list(row_labels(B), seq_len(ncol(B)))
  entries <- positive_entries(B)
  largest <- entries[order(-entries$value), ]
  largest <- largest[!duplicated(largest$row), ]
  rows <- union(largest$row[order(largest$column)], seq_len(nrow(B)))
  B <- B[spaced(rows), , drop = FALSE]
  if (what == "factor") {
    heat_map(B[, strongest_columns(B), drop = FALSE], paste0(x$status, ": B"), ...)
  } else {
    heat_map(gram(B), paste0(x$status, ": B B'"), ...)
  }
  invisible(x)
}

plot.cpf_verdict <- function(x, ...) {
  A <- x$matrix
  dimnames(A) <- list(row_labels(A), if (is.null(colnames(A))) seq_len(ncol(A)) else colnames(A))
  A <- A[spaced(seq_len(nrow(A))), spaced(seq_len(ncol(A))), drop = FALSE]
  if (is.character(A)) {
    numbers <- lapply(strsplit(A, "/", fixed = TRUE), as.double)
    A <- array(vapply(numbers, function(ratio) ratio[1] / prod(ratio[-1]), 0), dim(A), dimnames(A))
  }
  heat_map(A, paste0(x$status, ": A"), ...)
  invisible(x)
}
