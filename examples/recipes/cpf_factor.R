# Calls cpf from R. It needs the jsonlite package, and cpf on the PATH.
# Returns the JSON result with B >= 0, A = B B', as its element B, or stops with the reason.
cpf_factor <- function(A, ...) {
  source <- tempfile(fileext = ".csv")
  target <- tempfile(fileext = ".csv")
  on.exit(unlink(c(source, target)))
  # write.csv would keep only 15 digits.
  writeLines(apply(A, 1, function(row) paste(sprintf("%.17g", row), collapse = ",")), source)
  arguments <- shQuote(c("factor", source, "-o", target, "--json", ...))
  result <- jsonlite::fromJSON(suppressWarnings(system2("cpf", arguments, stdout = TRUE)))
  if (result$status != "factored") stop(result$status, ": ", result$message)
  result$B <- unname(as.matrix(read.csv(target, header = FALSE)))
  rownames(result$B) <- rownames(A)
  result
}
