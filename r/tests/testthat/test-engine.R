square_root <- function(number) {
  c(cpf_factor(matrix(number))$factor)
}

test_that("an interrupt stops the run and keeps the engine", {
  skip_on_os("windows")
  pid <- engine_pid()
  interrupt <- function(text) tools::pskill(Sys.getpid(), tools::SIGINT)
  expect_identical(tryCatch(endless(interrupt), interrupt = function(signal) "stopped"), "stopped")
  expect_identical(c(square_root(4), engine_pid()), c(2, pid))
})

test_that("a long run shows progress", {
  expect_match(toString(capture.output(result <- endless(TRUE, 2.5), type = "message")), " of 3 s: ")
})

test_that("a dead engine is explained and replaced", {
  skip_on_os("windows")
  pid <- engine_pid()
  expect_error(endless(function(text) tools::pskill(pid, tools::SIGKILL)), "signal 9", class = "cpf_engine_error")
  expect_identical(square_root(4), 2)
})

test_that("forked workers start their own engines and leave ours alone", {
  skip_on_os("windows")
  pid <- engine_pid()
  work <- function(x) c(square_root(x), engine_pid(), gc()[1])
  answers <- simplify2array(parallel::mclapply(c(4, 9), work, mc.cores = 2))
  expect_identical(answers[1, ], c(2, 3))
  expect_false(pid %in% answers[2, ])
  expect_identical(c(square_root(16), engine_pid()), c(4, pid))
})

test_that("too large a matrix gets advice", {
  local_fresh_engine()
  withr::local_envvar(CPF_JAVA_OPTS = "-Xmx32m")
  expect_error(cpf_factor(diag(2500)), "CPF_JAVA_OPTS=-Xmx", class = "cpf_input_error")
  expect_identical(square_root(4), 2)
})

test_that("a bad option for Java is quoted", {
  local_fresh_engine()
  withr::local_envvar(CPF_JAVA_OPTS = "-Xnonsense")
  expect_error(square_root(4), "did not start.*-Xnonsense")
})

test_that("a missing or old Java is named", {
  skip_on_os("windows")
  local_fresh_engine()
  real <- Sys.which("java")
  folder <- withr::local_tempdir()
  withr::local_envvar(PATH = folder, JAVA_HOME = NA)
  expect_error(square_root(4), "Java 17 or newer, but JAVA_HOME is not set, and there is no java.*apt")

  dir.create(file.path(folder, "bin"))
  writeLines(c("#!/bin/sh", "echo 'openjdk version \"11.0.2\"' >&2"), file.path(folder, "bin", "java"))
  Sys.chmod(file.path(folder, "bin", "java"), "755")
  withr::local_envvar(JAVA_HOME = folder)
  expect_error(square_root(4), "bin/java is Java 11")

  # With nothing but java on the PATH, so without bash.
  file.symlink(real, file.path(folder, "java"))
  expect_identical(square_root(4), 2)
})
