input_error <- function(...) {
  stop(errorCondition(paste0(...), class = c("cpf_input_error", "cpf_error")))
}

engine_error <- function(...) {
  stop(errorCondition(paste0(...), class = c("cpf_engine_error", "cpf_error")))
}

warn <- function(...) {
  warning(warningCondition(paste0(...), class = "cpf_warning"))
}
