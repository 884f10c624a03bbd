# Finds Java, and says how to start the engine with it.

oldest_java <- 17

# The Java in JAVA_HOME, then the one on the PATH, and words on where there is none.
java_candidates <- function() {
  home <- Sys.getenv("JAVA_HOME")
  in_home <- file.path(home, "bin", if (.Platform$OS.type == "windows") "java.exe" else "java")
  in_home <- in_home[nzchar(home) && file.exists(in_home)]
  on_path <- file.path(strsplit(Sys.getenv("PATH"), .Platform$path.sep, fixed = TRUE)[[1]], "java")
  on_path <- c(on_path, paste0(on_path, ".exe"))
  on_path <- utils::head(on_path[utils::file_test("-f", on_path)], 1)
  findings <- c(
    if (!nzchar(home)) "JAVA_HOME is not set",
    if (nzchar(home) && length(in_home) == 0) paste0("JAVA_HOME is ", home, ", which has no bin/java"),
    if (length(on_path) == 0) "there is no java on the PATH"
  )
  list(paths = unique(c(in_home, on_path)), findings = findings)
}

# Why this is no Java for us, or NULL.
java_defect <- function(java) {
  told <- tryCatch(
    processx::run(java, "-version", error_on_status = FALSE, stderr_to_stdout = TRUE, timeout = 60)$stdout,
    error = conditionMessage
  )
  version <- regmatches(told, regexec("version \"(1[.])?([0-9]+)", told))[[1]][3]
  if (is.na(version)) {
    paste0(java, " does not run (", substr(trimws(told), 1, 300), ")")
  } else if (as.integer(version) < oldest_java) {
    paste(java, "is Java", version)
  }
}

stop_without_java <- function(findings) {
  engine_error(
    "cpf needs Java ", oldest_java, " or newer, but ", paste(findings, collapse = ", and "), ". Install one, as with ",
    "'apt install default-jre-headless' or Temurin from adoptium.net; then put its java on the PATH, or set JAVA_HOME."
  )
}

java_arguments <- function() {
  folder <- system.file("java", package = "cpf")
  jar <- list.files(folder, "^cpf-cli-.*[.]jar$", full.names = TRUE)
  if (length(jar) == 0) {
    engine_error("cpf's jars are missing; install the package with R CMD INSTALL, which collects them")
  }
  own <- unlist(strsplit(Sys.getenv(c("JAVA_OPTS", "CPF_JAVA_OPTS"), names = FALSE), "[[:space:]]+"))
  implied <- Sys.getenv(c("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"))
  plugins <- Sys.getenv("CPF_CLASSPATH")
  c(
    paste0("@", file.path(folder, "jvm.options")),
    "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED",
    # The engine's one collection when it falls idle is then enough to hand memory back.
    "-XX:-ShrinkHeapInSteps",
    if (Sys.info()[["sysname"]] == "Linux") "-XX:+UseTransparentHugePages",
    if (!any(grepl("-XX:[+]Use[[:alnum:]]+GC", c(own, implied)))) "-XX:+UseSerialGC",
    # R's checks allow two threads.
    if (!tolower(Sys.getenv("_R_CHECK_LIMIT_CORES_")) %in% c("", "false")) "-XX:ActiveProcessorCount=2",
    if (!nzchar(plugins)) "-Dcpf.plainClassPath=true",
    own[nzchar(own)],
    "-cp", paste(c(jar[1], plugins[nzchar(plugins)]), collapse = .Platform$path.sep),
    "dev.cpf.cli.Main", "serve", "--exit-with-parent"
  )
}

# In the C locale, Java cannot open a file whose name is not ASCII.
java_environment <- function() {
  variables <- unclass(Sys.getenv())
  locale <- c(Sys.getenv(c("LC_ALL", "LC_CTYPE", "LANG")), "C")
  if (Sys.info()[["sysname"]] == "Linux" && locale[nzchar(locale)][1] %in% c("C", "POSIX")) {
    variables[["LC_ALL"]] <- "C.UTF-8"
  }
  variables
}
