# The one Java process of this R process. Its messages are lines of JSON. Arrays go through a temporary file, since
# processx reads only text.

protocol <- 1L

# A run stops within about a second of its cancellation, and then has its result to measure.
patience_seconds <- 3

state <- new.env(parent = emptyenv())

now <- function() {
  proc.time()[["elapsed"]]
}

# The next line, or NULL at the end of the output or of the time.
next_line <- function(engine, deadline = Inf) {
  while (length(engine$lines) == 0) {
    if (now() > deadline || !processx::conn_is_incomplete(engine$output)) {
      return(NULL)
    }
    processx::poll(list(engine$output), 200L)
    engine$lines <- processx::conn_read_lines(engine$output)
  }
  line <- engine$lines[1]
  engine$lines <- engine$lines[-1]
  line
}

send <- function(engine, message) {
  rest <- charToRaw(paste0(jsonlite::toJSON(message, auto_unbox = TRUE, digits = NA), "\n"))
  # If the engine has died, the wait for its answer says why.
  tryCatch(while (length(rest) > 0) rest <- processx::conn_write(engine$input, rest), error = function(broken) NULL)
}

# Makes sure that the process has ended, and says why it did.
cause_of_end <- function(engine, said = NULL) {
  engine$process$wait(1000 * patience_seconds)
  engine$process$kill()
  code <- engine$process$get_exit_status()
  said <- c(said, if (file.exists(engine$log)) utils::tail(readLines(engine$log, warn = FALSE), 20))
  unlink(engine$log)
  paste0(
    if (isTRUE(code < 0)) paste("Java was killed by signal", -code) else paste("Java exited with code", code),
    if (isTRUE(code == -9)) ", as happens when the system runs out of memory",
    if (length(said) > 0) paste0(". It said: ", paste(said, collapse = "\n"))
  )
}

# An engine that has greeted us, or the words on why there is none.
launch <- function(java, arguments) {
  engine <- new.env(parent = emptyenv())
  engine$owner <- Sys.getpid()
  engine$requests <- 0L
  engine$log <- tempfile("cpf-", tempdir(check = TRUE), ".log")
  # It ends with its input. With cleanup, a fork that collected this object would kill its parent's engine.
  engine$process <- processx::process$new(
    java, arguments,
    stdin = "|", stdout = "|", stderr = engine$log, env = java_environment(), cleanup = FALSE,
    windows_hide_window = TRUE, encoding = "UTF-8"
  )
  is_ready <- FALSE
  on.exit(if (!is_ready) engine$process$kill())
  engine$input <- engine$process$get_input_connection()
  engine$output <- engine$process$get_output_connection()
  said <- NULL
  while (!is.null(line <- next_line(engine))) {
    if (startsWith(line, "{\"type\":\"ready\"")) {
      engine$greeting <- jsonlite::parse_json(line)
      is_ready <- engine$greeting$protocol == protocol
      return(if (is_ready) engine else "its jars are of another version; install the package again")
    }
    said <- c(said, line)
  }
  cause_of_end(engine, said)
}

# Unless it is told so as it loads, processx hides from the parallel package that its forks have ended.
load_processx <- function() {
  if (!nzchar(Sys.getenv("PROCESSX_NOTIFY_OLD_SIGCHLD"))) {
    Sys.setenv(PROCESSX_NOTIFY_OLD_SIGCHLD = "true")
    on.exit(Sys.unsetenv("PROCESSX_NOTIFY_OLD_SIGCHLD"))
  }
  loadNamespace("processx")
}

start_engine <- function() {
  load_processx()
  arguments <- java_arguments()
  candidates <- java_candidates()
  findings <- candidates$findings
  for (java in candidates$paths) {
    engine <- tryCatch(launch(java, arguments), error = conditionMessage)
    if (is.environment(engine)) {
      return(engine)
    }
    # Asking for the version costs a JVM, so it waits until something has gone wrong.
    defect <- java_defect(java)
    if (is.null(defect)) {
      engine_error("cpf's engine did not start: ", engine)
    }
    findings <- c(findings, defect)
  }
  stop_without_java(findings)
}

# A forked worker leaves its parent's engine alone.
has_engine <- function() {
  !is.null(state$engine) && state$engine$owner == Sys.getpid()
}

current_engine <- function() {
  if (!has_engine() || !state$engine$process$is_alive()) {
    state$engine <- start_engine()
    lapply(state$engine$greeting$warnings, warn)
  }
  state$engine
}

cpf_shutdown <- function() {
  if (has_engine()) {
    engine <- state$engine
    state$engine <- NULL
    close(engine$input)
    cause_of_end(engine)
  }
  invisible(NULL)
}

.onUnload <- function(libpath) { # nolint: object_name_linter.
  cpf_shutdown()
}

# A run that does not stop in time, or by a second interrupt, goes with its engine.
cancel <- function(engine, id) {
  has_ended <- FALSE
  on.exit(if (!has_ended) engine$process$kill())
  send(engine, list(cancel = id))
  deadline <- now() + patience_seconds
  while (!has_ended && !is.null(line <- next_line(engine, deadline))) {
    has_ended <- startsWith(line, "{\"type\":\"result\"")
  }
}

# The result of a request. Leaving in any other way, an interrupt included, cancels the run.
call_engine <- function(request, on_progress) {
  engine <- current_engine()
  id <- engine$requests <- engine$requests + 1L
  is_running <- TRUE
  on.exit(if (is_running) cancel(engine, id))
  send(engine, c(list(protocol = protocol, id = id), request))
  repeat {
    line <- next_line(engine)
    # A JVM that crashes writes its report here.
    if (is.null(line) || !startsWith(line, "{")) {
      is_running <- FALSE
      state$engine <- NULL
      engine_error("cpf's engine stopped: ", cause_of_end(engine, line), ". The next call starts another.")
    }
    message <- jsonlite::parse_json(line)
    if (message$type == "result") {
      is_running <- FALSE
      return(message)
    }
    on_progress(message$text)
  }
}
