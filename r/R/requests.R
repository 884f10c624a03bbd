# Turns arguments into a command line, runs it, and turns its answer into a result.

# The engine keeps the working directory that it started in.
path_options <- c("config", "labels", "matrix", "metrics", "output", "plugin", "report", "trace")
bad_input <- 2

as_text <- function(value) {
  if (is.null(value)) {
    "none"
  } else if (is.logical(value) && !is.na(value)) {
    tolower(value)
  } else if (!is.numeric(value) || !is.finite(value)) {
    paste(value)
  } else if (value == round(value) && abs(value) < 2^63) {
    sprintf("%.0f", as.double(value))
  } else {
    short <- sprintf("%.15g", value)
    if (as.double(short) == value) short else sprintf("%.17g", value)
  }
}

has_names <- function(values) {
  length(values) == 0 || (!is.null(names(values)) && all(nzchar(names(values))))
}

# As in a configuration file, keys may be nested, and an inner name chooses the part.
settings_words <- function(settings, parent = "") {
  if (!has_names(settings)) {
    input_error("settings must be a named list, such as list(direction = \"prp-plus\")")
  }
  keys <- chartr("_", "-", names(settings))
  if (nzchar(parent)) {
    keys <- ifelse(keys == "name", parent, if (parent == "solver") keys else paste0(parent, ".", keys))
  }
  unlist(use.names = FALSE, Map(keys, settings, f = function(key, value) {
    if (is.list(value)) {
      settings_words(value, key)
    } else if (length(value) > 1) {
      input_error("the setting ", key, " needs one value")
    } else if (key != "format") {
      c("--set", paste0(key, "=", as_text(value)))
    }
  }))
}

absolute <- function(path) {
  file.path(normalizePath(dirname(path), "/", mustWork = FALSE), basename(path))
}

# time_limit = 5 is --time-limit 5, TRUE is a flag, and a vector repeats its option.
option_words <- function(options) {
  if (!has_names(options)) {
    input_error("further arguments must be named, as in time_limit = 10")
  }
  options <- options[lengths(options) > 0]
  unlist(use.names = FALSE, Map(names(options), options, f = function(name, values) {
    option <- paste0("--", chartr("_", "-", name))
    if (name == "settings") {
      settings_words(values)
    } else if (isTRUE(values) || isFALSE(values)) {
      option[values]
    } else {
      rbind(option, if (name %in% path_options) absolute(values) else vapply(values, as_text, ""))
    }
  }))
}

# Drawn once a run has taken a second, and erased when it ends.
progress_line <- function() {
  due <- now() + 1
  drawn <- 0
  list(
    draw = function(text) {
      if (now() >= due) {
        line <- substr(paste("cpf:", text), 1, 79)
        drawn <<- max(drawn, nchar(line))
        cat("\r", formatC(line, width = -drawn), sep = "", file = stderr())
      }
    },
    erase = function() if (drawn > 0) cat("\r", strrep(" ", drawn), "\r", sep = "", file = stderr())
  )
}

# JSON as R would hold it: snake case, NA for null, vectors for lists of scalars, and data frames for lists of objects.
simplified <- function(value) {
  if (!is.list(value)) {
    return(if (is.null(value)) NA else value)
  }
  is_kept <- if (is.null(names(value))) logical(length(value)) else names(value) == "configuration"
  value[!is_kept] <- lapply(value[!is_kept], simplified)
  if (!is.null(names(value))) {
    stats::setNames(value, gsub("([A-Z])", "_\\L\\1", names(value), perl = TRUE))
  } else if (length(value) > 0 && is.list(value[[1]])) {
    do.call(rbind, lapply(value, as.data.frame))
  } else {
    unlist(value)
  }
}

# The result of a command on the arrays, with its rows named as those of `like`.
run_command <- function(words, parts, like, options, class) {
  progress <- if (is.null(options[["progress"]])) interactive() else options[["progress"]]
  options[["progress"]] <- NULL
  line <- progress_line()
  on_progress <- if (is.function(progress)) progress else if (isTRUE(progress)) line$draw else identity
  path <- tempfile("cpf-", tempdir(check = TRUE))
  on.exit(unlink(path))
  request <- list(
    command = words[1], arguments = I(c(words[-1], option_words(options))), file = path,
    arrays = write_parts(parts, path)
  )
  answer <- tryCatch(call_engine(request, on_progress), finally = line$erase())

  result <- simplified(answer$result)
  result$warnings <- as.character(result$warnings)
  lapply(result$warnings, warn)
  if (result$status == "error") {
    (if (answer$exit == bad_input) input_error else engine_error)(result$message)
  }
  arrays <- read_parts(answer$arrays, path, like)
  result[names(arrays)] <- arrays
  result$summary <- as.character(answer$summary)
  structure(result, class = c(class, "cpf_result"))
}
