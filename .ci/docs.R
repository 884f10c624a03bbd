# Usage: Rscript .ci/docs.R CHECKOUT
# Runs the R blocks of the docs against the installed package, and checks what they claim.

read_page <- function(page) {
  paste(readLines(file.path(commandArgs(TRUE), page)), collapse = "\n")
}

run_blocks <- function(page) {
  text <- read_page(page)
  shown <- new.env()
  eval(parse(text = regmatches(text, gregexpr("(?s)(?<=```r\n).*?(?=```)", text, perl = TRUE))[[1]]), shown)
  shown
}

pdf(NULL)
with(run_blocks("README.md"), stopifnot(all.equal(tcrossprod(B), A)))
with(run_blocks("docs/r.md"), stopifnot(
  length(unique(result$factors)) == 100,
  sapply(result$factors, function(B) min(B) >= 0 && isTRUE(all.equal(tcrossprod(B), tpdm))),
  diff(range(risks)) > 0,
  fit$columns == 3,
  sort(table(fit$labels, group), decreasing = TRUE)[1:3] == 20
))
stopifnot(grepl(paste0("<version>", packageVersion("cpf"), "</version>"), read_page("pom.xml"), fixed = TRUE))
