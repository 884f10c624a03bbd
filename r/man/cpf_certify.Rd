\name{cpf_certify}
\alias{cpf_certify}
\alias{cpf_verify}
\title{Prove and Check}
\description{
  \code{cpf_certify} proves that a matrix is, or is not, completely positive. \code{cpf_verify} checks a certificate in
  exact arithmetic, or a factor in floating point.
}
\usage{
cpf_certify(A, time_limit = NULL, seed = NULL, ...)
cpf_verify(A, proof, ...)
}
\arguments{
  \item{A}{a symmetric matrix, data frame or \pkg{Matrix}. A double means its binary value, so \code{0.1} is not one
    tenth. For exact decimals, fractions and large integers, give a character matrix with entries such as \code{"0.1"}
    and \code{"1/3"}.}
  \item{proof}{a certificate as text, a factor, or a result or the name of a file that holds either.}
  \item{time_limit}{seconds, by default 60, after which the best result so far is returned.}
  \item{seed}{by default it is drawn from the generator of R, so that \code{\link{set.seed}} decides it.}
  \item{\dots}{further options; see \link{cpf-package}.}
}
\value{
  A list with \link[=plot.cpf_fit]{methods}. It has every JSON field of the command line in snake case, among them:
  \item{status}{from \code{cpf_certify}, \code{"proved-cp"} or \code{"not-cp"} with a certificate, and
    \code{"numerically-cp"} or \code{"undecided"} without. From \code{cpf_verify}, \code{"valid"} or \code{"invalid"}.}
  \item{certificate}{JSON text, which \code{writeLines} saves for the command line to check.}
  \item{message}{a sentence on why.}
  \item{matrix}{\eqn{A}.}
}
\examples{
A <- matrix(c("1/9", "1/3", "1/3", "1"), 2)
proof <- cpf_certify(A)
proof
cpf_verify(A, proof)$status
}
