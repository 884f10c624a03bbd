format: 1
title: "Table 1: one descent on dense factors"
description: Zhang and Li, section 4.1. Order 200, and a new matrix for each run.
repeats: 1000
accuracy: 1e-13
settings: {columns: cp-rank}
solvers:
  - {name: EPM, solver: epm, penalty-weight: 0.1, descent-iterations: 10000}
problems:
  - family: planted
    profile: constant
    rank: [5, 10, 15, 20]
    published: {solver: EPM, runs: 4000, success: [100, 45, 98, 100]}
  - family: planted
    rank: [5, 10, 15, 20]
    profile: [linear, convex, concave]
    smallest: [1e-1, 1e-2, 1e-3, 1e-4]
    published:
      solver: EPM
      runs: 1000
      success: [
         90,  99,  99,  99,  87,  97,  97,  98,  92, 100, 100, 100,
         98, 100, 100, 100,  99, 100, 100, 100,  97,  99,  98,  99,
        100, 100, 100, 100, 100, 100, 100, 100,  99, 100, 100, 100,
        100, 100, 100, 100, 100, 100, 100, 100, 100, 100, 100, 100]
