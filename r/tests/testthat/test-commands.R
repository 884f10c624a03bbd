test_that("every kind of matrix is factored", {
  kinds <- list(
    small, matrix(as.integer(small), 3), as.data.frame(small), as.table(small), Matrix::Matrix(small),
    Matrix::Matrix(small, sparse = TRUE), methods::as(Matrix::Matrix(small, sparse = TRUE), "TsparseMatrix")
  )
  for (A in kinds) {
    result <- cpf_factor(A, columns = 4)
    expect_identical(list(result$status, dim(result$factor)), list("factored", c(3L, 4L)))
    expect_factors(result$factor, small)
  }
  expect_factors(cpf_factor(diag(2) > 0)$factor, diag(2))
  expect_factors(cpf_factor(Matrix::Diagonal(2))$factor, diag(2))
})

test_that("a matrix that is not square keeps its layout", {
  W <- matrix(c(1, 2, 3, 0, 1, 5), 3)
  expect_factors(cpf_factor(W, from_factor = TRUE)$factor, tcrossprod(W))
  expect_factors(cpf_factor(Matrix::Matrix(W, sparse = TRUE), from_factor = TRUE)$factor, tcrossprod(W))
})

test_that("a large sparse factor stays sparse", {
  A <- Matrix::kronecker(Matrix::Diagonal(10000), Matrix::Matrix(c(2, 1, 1, 2), 2, sparse = TRUE))
  result <- cpf_factor(A)
  expect_s4_class(result$factor, "sparseMatrix")
  expect_lt(max(abs(fitted(result) - A)), 1e-12)
  expect_identical(cpf_verify(A, result)$status, "valid")
  expect_equal(sum(summary(result)$columns$nonzeros), Matrix::nnzero(result$factor))
  expect_output(print(summary(result)), "and [0-9]+ more columns")
  withr::local_pdf(NULL)
  plot(result)
  expect_lte(graphics::par("usr")[4], 500.5)
})

test_that("dimnames travel, and columns are matched by them", {
  labels <- c("rain", "=wind", "gr\u00f6\u00dfe")
  A <- structure(small, dimnames = list(labels, labels))
  expect_warning(result <- cpf_factor(A[, 3:1]), "another order", class = "cpf_warning")
  expect_identical(dimnames(fitted(result)), dimnames(A))
  expect_factors(result$factor, small)
  expect_warning(checked <- cpf_verify(A, result$factor[3:1, ]), "another order")
  expect_identical(checked$status, "valid")
  expect_named(cpf_approximate(structure(small, dimnames = list(NULL, labels)), 2)$labels, labels)
})

test_that("names are matched after data.frame has changed them, or refused", {
  B <- structure(diag(3), dimnames = list(c("a b", "c d", "7"), NULL))
  expect_warning(placed <- cpf_place(data.frame(`7` = 1, `a b` = 2, `c d` = 3), B), "another order")
  expect_equal(placed$factor, matrix(c(2, 3, 1), 1))
  expect_error(cpf_place(c(`7` = 1, `a b` = 2, z = 3), B), "'a b' in another place", class = "cpf_input_error")
  expect_factors(cpf_factor(structure(small, dimnames = list(2:4, 1:3)))$factor, small)
})

test_that("dimnames reach the files, rows count from 1, and a result is a start", {
  labels <- c("rain", "wind", "gr\u00f6\u00dfe")
  A <- structure(replace(small, c(3, 6, 7, 8), NA), dimnames = list(labels, labels))
  file <- withr::local_tempfile(fileext = ".csv")
  fit <- suppressWarnings(cpf_approximate(A, 2, labels = file))
  expect_identical(utils::read.csv(file, encoding = "UTF-8")$node, labels)
  expect_identical(fit$underdetermined_rows, 3L)
  expect_identical(suppressWarnings(cpf_approximate(small, start = fit))$underdetermined_rows, integer())
})

test_that("set.seed decides the samples, and a configuration runs them again", {
  draw <- function(seed) withr::with_seed(seed, cpf_factor(small, 4, samples = 3, solver = "repm"))
  result <- draw(1)
  expect_length(unique(result$factors), 3)
  expect_identical(draw(1)$factors, result$factors)
  expect_false(identical(draw(2)$factors, result$factors))
  expect_identical(cpf_factor(small, settings = result$configuration)$factors, result$factors)
  expect_equal(cpf_factor(small, seed = 1e6)$seed, 1e6)
})

test_that("settings nest, and so do fields", {
  settings <- list(direction = list(name = "lbfgs", memory = 5), line_search.sigma = 1 / 3)
  result <- cpf_factor(small, solver = "repm", settings = settings, second_order = TRUE)
  expect_identical(unname(result$configuration[c("direction.memory", "line-search.sigma")]), list(5L, 1 / 3))
  expect_type(result$second_order$gradient_norm, "double")
})

test_that("a no is a status", {
  result <- cpf_factor(matrix(c(1, 2, 2, 1), 2))
  expect_identical(list(result$status, result$factor, result$relative_error), list("not-cp", NULL, NA))
  expect_output(print(summary(result)), "not completely positive")
  expect_error(plot(result), "no factor")
})

test_that("bad input names its cause", {
  refused <- function(call, message) expect_error(call, message, class = "cpf_input_error")
  refused(cpf_factor(matrix(1, 2, 3)), "A: the matrix is 2 x 3")
  refused(cpf_factor(matrix(0, 0, 0)), "no entries")
  refused(cpf_factor(1:4), "must be a matrix")
  refused(cpf_factor(small + 1i), "real numbers")
  refused(cpf_factor(data.frame(name = c("a", "b"), x = 1:2)), "column 'name'")
  refused(cpf_factor(replace(small, 1, NA)), "approximate")
  refused(cpf_factor(replace(small, 2, 9)), "symmetri")
  refused(cpf_factor(small, columns = NA), "columns")
  refused(cpf_factor(small, solver = "rpm"), "repm")
  refused(cpf_factor(small, settings = list(1)), "named list")
  refused(cpf_approximate(small, c(1, 3, 5)), "without gaps")
  refused(cpf_certify(matrix(c("1", "1,5", "1,5", "1"), 2)), "row 2, column 1")
  refused(cpf_verify(small, cpf_factor(-small)), "no certificate")
})

test_that("proofs are about the numbers as given", {
  exact <- matrix(c("0.01", "1/10", "0.1", "1"), 2)
  proof <- suppressWarnings(cpf_certify(exact))
  expect_identical(proof$status, "proved-cp")
  doubles <- matrix(c(0.01, 0.1, 0.1, 1), 2)
  expect_identical(suppressWarnings(cpf_certify(doubles))$status, "not-cp")
  expect_identical(cpf_verify(doubles, proof)$status, "invalid")
  lines <- strsplit(cpf_certify(cycle)$certificate, "\n")[[1]]
  expect_identical(cpf_verify(cycle, lines)[c("status", "claim")], list(status = "valid", claim = "not-cp"))
  expect_identical(cpf_verify(cycle, withr::local_tempfile(lines = lines))$status, "valid")
})

test_that("NA is unknown, and clusters count from 1", {
  A <- planted(30, 3)
  gaps <- replace(A, (row(A) + col(A)) %% 7 == 0, NA)
  expect_warning(fit <- cpf_approximate(gaps, 2:5), "unknown")
  expect_identical(c(fit$columns, fit$unknown_entries), c(3L, sum(is.na(gaps))))
  expect_equal(fitted(fit), A, tolerance = 1e-4)
  expect_identical(fit$labels, max.col(fit$factor))
  expect_gt(fit$candidates$held_out_error[1], fit$candidates$held_out_error[2])
  expect_equal(cpf_place(A[5, ], fit)$factor, fit$factor[5, , drop = FALSE], tolerance = 1e-4)
  expect_equal(cpf_approximate(A, start = fit$factor[, 3:1])$factor, fit$factor[, 3:1], tolerance = 1e-3)
  expect_identical(suppressWarnings(cpf_approximate(diag(c(1, 0)), 1))$labels, c(1L, NA))
})

test_that("the nearest matrix meets a formula", {
  near <- cpf_nearest(matrix(c(1, -0.5, -0.5, 1), 2))
  expect_equal(fitted(near), diag(2), tolerance = 1e-3)
  expect_equal(near$lower_bound, sqrt(0.2), tolerance = 0.01)
})

test_that("every result prints, summarizes and plots", {
  withr::local_pdf(NULL)
  grDevices::dev.control("enable")
  fit <- cpf_approximate(planted(18, 3), 2:4)
  verdicts <- list(cpf_certify(matrix("1/3")), cpf_verify(diag(2), diag(2)))
  for (result in c(list(cpf_factor(matrix(4)), fit, cpf_nearest(small)), verdicts)) {
    expect_output(print(result), paste0("^", result$status))
    expect_output(print(summary(result)), paste0("^", result$status))
    plot(result, main = "mine")
    expect_match(toString(grDevices::recordPlot()[[1]]), "mine")
  }
  expect_equal(summary(fit)$columns$share, colSums(fit$factor^2) / sum(fit$factor^2))
  plot(fit, "fitted")
  expect_equal(graphics::par("usr"), c(0.5, 18.5, 0.5, 18.5))
  plot(fit, "candidates")
  expect_equal(mean(graphics::par("usr")[1:2]), 3)
})

test_that("paths follow the working directory, and no file is left", {
  cpf_factor(small)
  withr::local_dir(withr::local_tempdir())
  before <- list.files(tempdir())
  result <- cpf_factor(small, output = "B.csv")
  expect_equal(as.matrix(utils::read.csv("B.csv", header = FALSE)), result$factor, ignore_attr = TRUE)
  expect_identical(list.files(tempdir()), before)
})
