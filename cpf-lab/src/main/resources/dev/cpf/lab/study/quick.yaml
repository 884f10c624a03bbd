format: 1
title: A first study
description: Planted matrices of order 200, with a quarter of a second for each run.
repeats: 5
accuracy: 1e-12
settings: {columns: cp-rank, time-limit: 0.25}
solvers: [auto, repm, epm, rap-h]
problems:
  - family: planted
    profile: constant
    sparsity: [0%, 10%, 25%]
    rank: [6, 9, 12]
