\name{cpf_approximate}
\alias{cpf_approximate}
\alias{cpf_place}
\title{Cluster Similarities by Symmetric NMF}
\description{
  \code{cpf_approximate} finds the \eqn{B \ge 0} of a given width that brings \eqn{B B'} nearest to \eqn{A}. It is the
  best local minimum found. \code{cpf_place} gives new items their rows of \eqn{B}, by nonnegative least squares.
  In both, \code{NA} is an unknown entry, which is left out of the fit.
}
\usage{
cpf_approximate(A, columns = NULL, start = NULL, time_limit = NULL,
                seed = NULL, ...)
cpf_place(rows, B, ...)
}
\arguments{
  \item{A}{a symmetric matrix, data frame or \pkg{Matrix}. Its row names pass to the result.}
  \item{columns}{the width of \eqn{B}; or a range such as \code{2:10}, or \code{"auto"}, to choose it by held-out pairs.
    By default that of \code{start}, or else \code{"auto"}.}
  \item{start}{an earlier \eqn{B} to go on from, or the result that holds it. Its columns keep their order.}
  \item{rows}{a row for each new item, with its similarity to each row of \eqn{B}.}
  \item{B}{a factor, or the result that holds it.}
  \item{time_limit}{seconds, by default 60, after which the best result so far is returned.}
  \item{seed}{by default it is drawn from the generator of R, so that \code{\link{set.seed}} decides it.}
  \item{\dots}{further options; see \link{cpf-package}.}
}
\details{
  \code{normalize = TRUE} scales \eqn{A} by its degrees, \code{ignore_diagonal = TRUE} leaves its diagonal out, and
  \code{absent_unknown = TRUE} takes what a sparse matrix does not store as unknown rather than zero.
}
\value{
  A list with \link[=plot.cpf_fit]{methods}. It has every JSON field of the command line in snake case, among them:
  \item{factor}{\eqn{B}, or the new rows.}
  \item{labels}{the column of the largest entry in each row, from 1, or \code{NA} where the row is zero.}
  \item{underdetermined_rows}{the rows, from 1, with fewer known entries than \eqn{B} has columns.}
  \item{relative_error}{over the known entries.}
  \item{candidates}{where the width was chosen, a data frame with the errors and the stability of each width tried.}
}
\examples{
set.seed(1)
B <- diag(3)[rep(1:3, 8), ] + matrix(runif(72, 0, 0.2), 24)
A <- tcrossprod(B)
A[1, 2] <- A[2, 1] <- NA
fit <- cpf_approximate(A, columns = 2:4)
fit$labels
fit$candidates
cpf_place(A[3:4, ], fit)$labels
}
