\name{cpf_nearest}
\alias{cpf_nearest}
\title{Find the Nearest Completely Positive Matrix}
\description{
  Finds the completely positive \eqn{B B'} nearest to any symmetric \eqn{A} in the Frobenius norm, such as a
  tail-dependence matrix that was thresholded or estimated pair by pair. There is no width to choose.
}
\usage{
cpf_nearest(A, time_limit = NULL, seed = NULL, ...)
}
\arguments{
  \item{A}{a symmetric matrix, data frame or \pkg{Matrix}. Its row names pass to the result.}
  \item{time_limit}{seconds, by default 60, after which the best result so far is returned.}
  \item{seed}{by default it is drawn from the generator of R, so that \code{\link{set.seed}} decides it.}
  \item{\dots}{further options; see \link{cpf-package}.}
}
\value{
  A list with \link[=plot.cpf_fit]{methods}; \code{fitted} gives the matrix. It has every JSON field of the command line
  in snake case, among them:
  \item{factor}{\eqn{B}.}
  \item{relative_error}{the distance from \eqn{A}, over the norm of \eqn{A}.}
  \item{lower_bound}{no completely positive matrix is nearer, on the same scale.}
}
\examples{
A <- matrix(c(1, 0.9, 0, 0.9, 1, 0.9, 0, 0.9, 1), 3)
near <- cpf_nearest(A)
fitted(near)
c(near$lower_bound, near$relative_error)
}
