format: 1
title: "Table 4: what restarts gain"
description: >-
  Zhang and Li, section 5.2. Order 200, and a new matrix for each run. The paper's REPM figures are from 10 starts on
  each of 50 matrices, so they are tested here as 50 independent runs.
repeats: 500
accuracy: [1e-13, 1e-12, 1e-14]
settings: {columns: cp-rank}
solvers:
  - {name: EPM, solver: epm, penalty-weight: 0.1, descent-iterations: 10000}
  # As in the paper, a chain ends at its first factor, however many digits that has.
  - {name: REPM, solver: repm, penalty-weight: 0.1, attempts: 1, tolerance: 1e-12}
problems:
  - family: planted
    rank: 12
    profile: [constant, linear, convex, concave]
    sparsity: [1%, 4%, 7%, 10%, 13%, 16%, 19%]
    published:
      - solver: EPM
        accuracy: 1e-12
        runs: 100
        success: [
          47, 21,  3,  0,  0,  3,  4,
          97, 83,  7, 26, 42, 46, 46,
          99, 88, 13, 11, 44, 56, 73,
          97, 71, 12,  9, 35, 43, 50]
      - solver: EPM
        accuracy: 1e-13
        runs: 100
        success: [
          47, 21,  3,  0,  0,  3,  4,
          95, 82,  7, 26, 42, 46, 46,
          99, 87, 12, 11, 44, 56, 73,
          97, 69, 10,  9, 35, 43, 50]
      - solver: EPM
        accuracy: 1e-14
        runs: 100
        success: [
          47, 19,  3,  0,  0,  3,  4,
          95, 80,  7,  2,  5, 10, 14,
          99, 83, 11,  5, 33, 48, 58,
          96, 68, 10,  1,  1,  8,  2]
      - solver: REPM
        accuracy: 1e-12
        runs: 50
        success: [
          100, 100,  77,  64,  84,  99, 100,
          100, 100,  96, 100, 100, 100, 100,
          100, 100,  87,  98, 100, 100, 100,
          100, 100,  98, 100,  99,  99, 100]
      - solver: REPM
        accuracy: 1e-13
        runs: 50
        success: [
          100, 100,  76,  64,  84,  99, 100,
          100,  99,  84,  99, 100, 100, 100,
          100,  99,  76,  98, 100, 100, 100,
          100,  99,  83,  99,  99,  99, 100]
      - solver: REPM
        accuracy: 1e-14
        runs: 50
        success: [
           97,  96,  71,  64,  84,  99, 100,
           98,  93,  56,   6,  11,  17,  17,
           99,  91,  44,  23,  63,  79,  88,
           99,  94,  52,   2,   5,  11,  10]
