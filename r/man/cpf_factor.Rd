\name{cpf_factor}
\alias{cpf_factor}
\title{Find Nonnegative Factors}
\description{Finds \eqn{B \ge 0} with \eqn{A = B B'}, or many different ones, and measures the error.}
\usage{
cpf_factor(A, columns = NULL, samples = NULL, tolerance = NULL,
           time_limit = NULL, seed = NULL, ...)
}
\arguments{
  \item{A}{a symmetric matrix, data frame or \pkg{Matrix}. Its row names pass to the result. With
    \code{from_factor = TRUE} it is any real \eqn{W}, and stands for \eqn{W W'}.}
  \item{columns}{the width of \eqn{B}, or \code{"min"} for the fewest found in time. By default the search starts at the
    rank, and widens when it is stuck.}
  \item{samples}{the number of different factors to find, by default 1.}
  \item{tolerance}{the bound on the relative and the scaled error, by default \code{1e-12}.}
  \item{time_limit}{seconds, by default 60, after which the best result so far is returned.}
  \item{seed}{by default it is drawn from the generator of R, so that \code{\link{set.seed}} decides it.}
  \item{\dots}{further options; see \link{cpf-package}.}
}
\value{
  A list with \link[=plot.cpf_fit]{methods}. It has every JSON field of the command line in snake case, among them:
  \item{status}{\code{"factored"}; \code{"not-found"}, which says only that the search ended; or \code{"not-cp"}.}
  \item{factor}{\eqn{B}; the best one seen if none was found, and \code{NULL} for \code{"not-cp"}.}
  \item{factors}{a list of all the samples.}
  \item{relative_error}{in the Frobenius norm, the largest over the samples.}
  \item{columns, columns_lower_bound, minimal}{the width, a bound below which no exact factor lies, and whether they
    are equal.}
  \item{message}{a sentence on why.}
}
\seealso{\code{\link{cpf_certify}} for a proof, and \code{\link{cpf_nearest}} for a matrix that has no factor.}
\examples{
A <- matrix(c(5, 2, 1, 2, 10, 3, 1, 3, 2), 3)
set.seed(1)
result <- cpf_factor(A, columns = 4, samples = 10)
result
sapply(result$factors, function(B) max(abs(tcrossprod(B) - A)))
}
