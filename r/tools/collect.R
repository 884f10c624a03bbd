# Puts cpf's jars into inst/java: those in the folder that CPF_LIB names, or else those that Maven builds in the
# checkout around this folder. A source package outside any checkout has to carry them already.

target <- "inst/java"
jvm_options <- "cpf-cli/src/main/dist/lib/jvm.options"

find_checkout <- function(folder) {
  if (file.exists(file.path(folder, jvm_options))) {
    folder
  } else if (dirname(folder) != folder) {
    find_checkout(dirname(folder))
  }
}

build_jars <- function(checkout) {
  maven <- Sys.which("mvn")
  if (!nzchar(maven)) {
    stop("building cpf needs Maven and a JDK 17 or newer: put mvn on the PATH", call. = FALSE)
  }
  built <- tempfile()
  before <- setwd(checkout)
  on.exit(setwd(before))
  goals <- c("-Dquick", "-Dmaven.test.skip=true", paste0("-Dlauncher.lib=", built), "-pl", "cpf-cli", "-am", "package")
  if (system2(maven, shQuote(c("-B", "-q", goals))) != 0) {
    stop("Maven could not build cpf; its messages are above. It needs a JDK 17 or newer.", call. = FALSE)
  }
  built
}

checkout <- find_checkout(getwd())
origin <- Sys.getenv("CPF_LIB")
if (!nzchar(origin)) {
  origin <- if (is.null(checkout)) target else build_jars(checkout)
}
options_file <- if (is.null(checkout)) file.path(origin, "jvm.options") else file.path(checkout, jvm_options)
if (length(list.files(origin, "^cpf-cli-.*[.]jar$")) == 0 || !file.exists(options_file)) {
  stop(
    "cpf's jars are not in ", origin, ". Run 'R CMD INSTALL r' in a whole checkout, or run 'Rscript bootstrap.R' in ",
    "its folder r before 'R CMD build', or set CPF_LIB to the absolute path of the lib folder of cpf's archive.",
    call. = FALSE
  )
}
if (normalizePath(origin) != normalizePath(target, mustWork = FALSE)) {
  unlink(target, recursive = TRUE)
  dir.create(target, recursive = TRUE)
  stopifnot(file.copy(c(list.files(origin, "[.]jar$", full.names = TRUE), options_file), target))
}
