\name{plot.cpf_fit}
\alias{plot.cpf_fit}
\alias{plot.cpf_verdict}
\alias{fitted.cpf_fit}
\alias{print.cpf_result}
\alias{summary.cpf_result}
\alias{print.summary.cpf_result}
\title{Look at a Result}
\description{
  \code{print} shows the summary of the command line, and \eqn{B} if it is small. \code{summary} adds a table of the
  columns of \eqn{B} and the warnings. \code{fitted} gives \eqn{B B'}. \code{plot} draws a heat map in
  which zero is white: of the factor, with its rows ordered by cluster, or of the matrix that a proof is about.
  Of more than 500 rows it shows evenly spaced ones, and of more than 500 columns of \eqn{B} the strongest.
}
\usage{
\method{print}{cpf_result}(x, digits = 4, ...)
\method{summary}{cpf_result}(object, ...)
\method{print}{summary.cpf_result}(x, digits = 3, ...)
\method{fitted}{cpf_fit}(object, ...)
\method{plot}{cpf_fit}(x, what = c("factor", "fitted", "candidates"), ...)
\method{plot}{cpf_verdict}(x, ...)
}
\arguments{
  \item{x, object}{a result. Of several samples, the first is used.}
  \item{digits}{significant digits to print.}
  \item{what}{\eqn{B}, \eqn{B B'}, or the errors of the widths that \code{\link{cpf_approximate}} tried.}
  \item{\dots}{passed on to \code{print}, \code{image} or \code{matplot}.}
}
\value{\code{summary} gives a list and \code{fitted} a matrix. The others return \code{x} invisibly.}
\examples{
A <- matrix(c(5, 2, 1, 2, 10, 3, 1, 3, 2), 3, dimnames = rep(list(c("a", "b", "c")), 2))
result <- cpf_factor(A)
summary(result)
plot(result)
}
