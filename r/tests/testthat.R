library(testthat)
library(cpf)

test_check("cpf")
