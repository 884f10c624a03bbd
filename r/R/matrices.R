# Turns matrices into the arrays of a request, and the arrays of an answer into matrices.

is_sparse <- function(x) {
  inherits(x, "sparseMatrix") || inherits(x, "diagonalMatrix")
}

as_matrix <- function(x, name) {
  if (is.data.frame(x)) {
    is_text <- !vapply(x, function(column) is.numeric(column) || is.logical(column), NA)
    if (any(is_text) && !all(is_text)) {
      input_error("the column '", names(x)[is_text][1], "' of ", name, " is not numeric; labels belong in row names")
    }
  }
  if (!is_sparse(x) && (is.data.frame(x) || inherits(x, c("Matrix", "dist")))) {
    x <- as.matrix(x)
  }
  if (length(dim(x)) != 2) {
    input_error(name, " must be a matrix or a data frame, not ", if (is.null(dim(x))) class(x)[1] else "an array")
  }
  x
}

# A result stands for its factor.
as_factor <- function(x, name) {
  as_matrix(if (inherits(x, "cpf_fit")) required_factor(x) else x, name)
}

# Where each wanted name stands among the given ones. data.frame and read.csv turn "New York" into "New.York".
places_of <- function(wanted, given) {
  if (setequal(given, wanted)) match(wanted, given) else match(make.names(wanted), make.names(given))
}

# Where the labels along this margin are the wanted ones in another order, puts them in that order.
aligned <- function(x, margin, wanted, name) {
  given <- dimnames(x)[[margin]]
  if (identical(given, wanted) || length(given) != length(wanted)) {
    return(x)
  }
  places <- places_of(wanted, given)
  moved <- wanted[which(places != seq_along(places))]
  counts <- paste(seq_along(given))
  only_counts <- anyNA(places) & (identical(given, counts) | identical(wanted, counts))
  if (any(length(moved) == 0, only_counts, duplicated(places, incomparables = NA))) {
    return(x)
  }
  side <- paste0("the ", c("rows", "columns")[margin], " of ", name)
  if (anyNA(places)) {
    input_error(side, " have '", moved[1], "' in another place, and the other names do not pair up")
  }
  warn(side, " are in another order, and were matched by their names")
  if (margin == 1) x[places, , drop = FALSE] else x[, places, drop = FALSE]
}

bytes_part <- function(bytes) {
  list(header = list(type = "bytes", entries = length(bytes)), data = list(bytes))
}

labels_part <- function(x) {
  bytes_part(c(raw(), unlist(lapply(enc2utf8(paste(rownames(x))), function(label) c(charToRaw(label), as.raw(0))))))
}

exact_part <- function(x, name) {
  x[] <- trimws(x)
  is_number <- grepl("^[+-]?([0-9]+/[0-9]+|([0-9]+[.]?[0-9]*|[.][0-9]+)([eE][+-]?[0-9]+)?)$", x)
  if (!all(is_number)) {
    at <- arrayInd(which(!is_number)[1], dim(x))
    input_error(name, " has '", x[at], "' in row ", at[1], ", column ", at[2], ", which is no decimal or fraction")
  }
  bytes_part(charToRaw(paste0("[[", paste(apply(x, 1, paste, collapse = ", "), collapse = "],\n["), "]]")))
}

# The description of a matrix, and the vectors to write.
matrix_part <- function(x, name, exact = FALSE) {
  shape <- list(rows = nrow(x), columns = ncol(x))
  if (is_sparse(x)) {
    # The compressed columns of the transpose are the compressed rows.
    x <- Matrix::t(methods::as(methods::as(methods::as(x, "CsparseMatrix"), "generalMatrix"), "dMatrix"))
    list(header = c(list(type = "sparse", entries = length(x@x)), shape), data = list(x@p, x@i, x@x))
  } else if (is.character(x) && exact) {
    exact_part(x, name)
  } else if (inherits(x, "integer64") || !(is.numeric(x) || is.logical(x))) {
    input_error(name, " must hold real numbers, not ", if (is.object(x)) class(x)[1] else typeof(x))
  } else {
    list(header = c(list(type = "dense", byColumns = TRUE), shape), data = list(as.double(x)))
  }
}

write_parts <- function(parts, path) {
  target <- file(path, "wb")
  on.exit(close(target))
  for (part in parts) {
    lapply(part$data, writeBin, target, endian = "little")
  }
  unname(Map(function(part, name) c(list(name = name), part$header), parts, names(parts)))
}

read_part <- function(part, source, like) {
  read <- function(what, count) readBin(source, what, count, endian = "little")
  labels <- if (!is.null(rownames(like))) list(rownames(like), NULL)
  switch(part$type,
    bytes = rawToChar(read("raw", part$entries)),
    integers = stats::setNames(read("integer", part$entries), rownames(like)),
    dense = matrix(read("double", as.double(part$rows) * part$columns), part$rows, byrow = TRUE, dimnames = labels),
    sparse = {
      starts <- read("integer", part$rows + 1)
      at <- cbind(rep(seq_len(part$rows), diff(starts)), read("integer", part$entries) + 1L)
      values <- read("double", part$entries)
      if (is_sparse(like)) {
        Matrix::sparseMatrix(at[, 1], at[, 2], x = values, dims = c(part$rows, part$columns), dimnames = labels)
      } else {
        replace(matrix(0, part$rows, part$columns, dimnames = labels), at, values)
      }
    }
  )
}

# The arrays by name, with a row for each row of `like`: named if those are, and sparse only if that is.
read_parts <- function(parts, path, like) {
  source <- file(path, "rb", raw = TRUE)
  on.exit(close(source))
  values <- lapply(parts, read_part, source, like)
  part_names <- vapply(parts, `[[`, "", "name")
  sapply(unique(part_names), simplify = FALSE, function(name) {
    at <- which(part_names == name)
    if (isTRUE(parts[[at[1]]]$listed)) values[at] else values[[at]]
  })
}
