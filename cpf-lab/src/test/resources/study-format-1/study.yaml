format: 1
repeats: 3
warm-up: 0
solvers: [sample]
problems:
  - {family: a1, columns: cp-rank}
