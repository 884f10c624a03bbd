format: 1
title: Order 20,000
description: >-
  Zhang and Li, section 6.2, and the run from the identity that their section 3.3 reports: at most 150 iterations for an
  error of 1e-14. They do not say how sparse that factor was, so four sparsities are run.
repeats: 5
accuracy: 1e-12
settings: {columns: cp-rank, time-limit: 100}
solvers:
  - {name: REPM, solver: repm, penalty-weight: 0.1, attempts: 1}
  - {name: RAP-H, solver: rap-h}
  - {name: RAP-G, solver: rap-g}
problems:
  - name: rank 20
    family: planted
    order: 20000
    rank: 20
    profile: [constant, linear, convex, concave]
    sparsity: [0%, 10%, 20%, 30%]
  - name: rank 10 from the identity
    family: planted
    order: 20000
    rank: 10
    sparsity: [0%, 10%, 30%, 50%]
    solver-settings:
      REPM: {start: identity, penalty-weight: auto}
      RAP-H: {start: identity}
      RAP-G: {start: identity}
    published:
      - {solver: REPM, iterations: [150, 150, 150, 150], seconds: [3, 3, 3, 3]}
      - {solver: RAP-H, iterations: [450000, 450000, 450000, 450000], seconds: [1500, 1500, 1500, 1500]}
published:
  - {solver: REPM, problems: rank 20, runs: 80, success: 100}
  - {solver: RAP-H, problems: rank 20, runs: 80, success: 37.5}
  - {solver: RAP-G, problems: rank 20, runs: 80, success: 0}
