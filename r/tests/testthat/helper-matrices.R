small <- matrix(c(5, 2, 1, 2, 10, 3, 1, 3, 2), 3)

# Semidefinite and nonnegative, but its graph is a cycle that it does not dominate, so it is not completely positive.
cycle <- stats::toeplitz(c(1.7, 1, 0, 0, 1))

# A search that cannot succeed, by a solver that does not find that out.
endless <- function(progress, time_limit = 120) {
  cpf_factor(cycle, solver = "repm", time_limit = time_limit, threads = 1, progress = progress)
}

planted <- function(order, groups) {
  members <- diag(groups)[rep_len(seq_len(groups), order), ]
  tcrossprod(members + withr::with_seed(1, stats::runif(order * groups, 0, 0.2)))
}

expect_factors <- function(B, A) {
  testthat::expect_gte(min(B), 0)
  testthat::expect_equal(unname(tcrossprod(as.matrix(B))), A, tolerance = 1e-10)
}

engine_pid <- function() {
  asNamespace("cpf")$current_engine()$process$get_pid()
}

local_fresh_engine <- function(frame = parent.frame()) {
  cpf::cpf_shutdown()
  withr::defer(cpf::cpf_shutdown(), frame)
}
