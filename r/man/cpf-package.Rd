\name{cpf-package}
\alias{cpf-package}
\alias{cpf}
\alias{cpf_shutdown}
\title{Completely Positive Factorization}
\description{
  \code{\link{cpf_factor}} finds \eqn{B \ge 0} with \eqn{A = B B'}. \code{\link{cpf_certify}} proves that there is or is
  not one, \code{\link{cpf_nearest}} finds the nearest matrix that has one, and \code{\link{cpf_approximate}} clusters.

  The first call starts one Java process, which serves every later call and ends with the R session.
  \code{cpf_shutdown} ends it earlier and frees its memory; the next call starts another.
}
\usage{
cpf_shutdown()
}
\value{\code{NULL}, invisibly.}
\section{Java}{
  Java 17 or newer is needed. It is sought in \env{JAVA_HOME}, then on the \env{PATH}. \env{CPF_JAVA_OPTS} holds options
  for it, such as \code{-Xmx8g}, and \env{CPF_CLASSPATH} names plug-ins. They are read when the process starts.

  A forked worker, as of \code{parallel::mclapply}, starts a process of its own.
}
\section{Further arguments}{
  Every function passes further arguments on as options of the command of its name: \code{threads = 1} is
  \code{--threads 1}, and \code{TRUE} is a flag. Messages use the options' spelling. The most useful are:
  \describe{
    \item{\code{solver}}{a solver or preset, such as \code{"repm"}.}
    \item{\code{settings}}{a named list of configuration keys, or the \code{configuration} of an earlier result.}
    \item{\code{threads}}{by default every processor. The result does not depend on it.}
    \item{\code{symmetrize}}{\code{"mean"} or \code{"max"} accepts an asymmetric matrix.}
    \item{\code{report}}{the name of an HTML page to write about the result.}
    \item{\code{progress}}{whether a long run shows progress, by default in an interactive session; or a function that
      is handed the text.}
  }
}
\section{Conditions}{
  Bad input is an error of class \code{cpf_input_error}, and a failure of Java one of class \code{cpf_engine_error}.
  Warnings have the class \code{cpf_warning}. A failed search is a status, not an error. An interrupt stops the run.
}
\examples{
cpf_factor(matrix(c(2, 1, 1, 2), 2))$factor
cpf_shutdown()
}
