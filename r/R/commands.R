# The exported functions. man/ describes them.

symmetric_input <- function(A, options) {
  A <- as_matrix(A, "A")
  if (isTRUE(options[["from_factor"]])) {
    return(A)
  }
  # read.csv gives a table's labels to the columns alone.
  if (is.null(rownames(A)) && nrow(A) == ncol(A) && !identical(colnames(A), paste0("V", seq_len(ncol(A))))) {
    rownames(A) <- colnames(A)
  }
  aligned(A, 2, rownames(A), "A")
}

is_configured <- function(options, key) {
  !is.null(options[["config"]]) || key %in% names(options[["settings"]])
}

# R's generator gives the seed, so that set.seed decides it.
seeded <- function(options, seed) {
  if (is.null(seed) && !is_configured(options, "seed")) {
    seed <- sample.int(.Machine$integer.max, 1)
  }
  c(options, list(seed = seed))
}

run_fit <- function(words, parts, like, options, class) {
  if (any(c("labels", "matrix", "output", "report") %in% names(options))) {
    parts[[paste0(words[2], ".labels")]] <- labels_part(like)
  }
  result <- run_command(words, parts, like, options, c(class, "cpf_fit"))
  result$factors <- as.list(result[["factors"]])
  # It has to be there even as NULL, or $factor would match factors.
  result["factor"] <- list(if (length(result$factors) > 0) result$factors[[1]])
  if (is.integer(result[["labels"]])) {
    result$labels <- replace(result$labels + 1L, result$labels < 0, NA)
    result$underdetermined_rows <- as.integer(result[["underdetermined_rows"]]) + 1L
  }
  result
}

cpf_factor <- function(A, columns = NULL, samples = NULL, tolerance = NULL, time_limit = NULL, seed = NULL, ...) {
  options <- list(columns = columns, samples = samples, tolerance = tolerance, time_limit = time_limit, ...)
  A <- symmetric_input(A, options)
  run_fit(c("factor", "A"), list(A = matrix_part(A, "A")), A, seeded(options, seed), "cpf_factorization")
}

column_range <- function(columns) {
  if (length(columns) < 2) {
    return(columns)
  }
  if (!is.numeric(columns) || anyNA(columns) || (length(columns) > 2 && any(diff(columns) != 1))) {
    input_error("columns must be one number, \"auto\", or a range without gaps such as 2:10")
  }
  paste0(as_text(columns[1]), ":", as_text(columns[length(columns)]))
}

cpf_approximate <- function(A, columns = NULL, start = NULL, time_limit = NULL, seed = NULL, ...) {
  options <- list(columns = column_range(columns), time_limit = time_limit, ...)
  A <- symmetric_input(A, options)
  parts <- list(A = matrix_part(A, "A"))
  if (!is.null(start)) {
    parts$start <- matrix_part(aligned(as_factor(start, "start"), 1, rownames(A), "start"), "start")
    options$start <- "start"
  } else if (is.null(columns) && !is_configured(options, "columns")) {
    options$columns <- "auto"
  }
  run_fit(c("approximate", "A"), parts, A, seeded(options, seed), "cpf_approximation")
}

cpf_place <- function(rows, B, ...) {
  B <- as_factor(B, "B")
  is_one_row <- is.numeric(rows) && is.null(dim(rows))
  rows <- aligned(as_matrix(if (is_one_row) t(rows) else rows, "rows"), 2, rownames(B), "rows")
  parts <- list(rows = matrix_part(rows, "rows"), B = matrix_part(B, "B"))
  run_fit(c("place", "rows", "B"), parts, rows, list(...), "cpf_placement")
}

cpf_nearest <- function(A, time_limit = NULL, seed = NULL, ...) {
  options <- list(time_limit = time_limit, ...)
  A <- symmetric_input(A, options)
  run_fit(c("nearest", "A"), list(A = matrix_part(A, "A")), A, seeded(options, seed), "cpf_nearest")
}

cpf_certify <- function(A, time_limit = NULL, seed = NULL, ...) {
  options <- list(time_limit = time_limit, ...)
  A <- symmetric_input(A, options)
  parts <- list(A = matrix_part(A, "A", exact = TRUE))
  result <- run_command(c("certify", "A"), parts, A, seeded(options, seed), c("cpf_proof", "cpf_verdict"))
  result$matrix <- A
  result
}

cpf_verify <- function(A, proof, ...) {
  options <- list(...)
  A <- symmetric_input(A, options)
  if (inherits(proof, "cpf_result")) {
    proof <- proof[[if (inherits(proof, "cpf_proof")) "certificate" else "factor"]]
  }
  if (is.null(proof)) {
    input_error("there is no certificate or factor to verify")
  }
  parts <- list(A = matrix_part(A, "A", exact = TRUE))
  if (!is.character(proof) || !is.null(dim(proof))) {
    parts$proof <- matrix_part(aligned(as_matrix(proof, "proof"), 1, rownames(A), "proof"), "proof")
  } else if (length(proof) != 1 || grepl("{", proof, fixed = TRUE)) {
    parts$proof <- bytes_part(charToRaw(enc2utf8(paste(proof, collapse = "\n"))))
  }
  words <- c("verify", "A", if (is.null(parts$proof)) absolute(proof) else "proof")
  result <- run_command(words, parts, A, options, c("cpf_verification", "cpf_verdict"))
  result$matrix <- A
  result
}
