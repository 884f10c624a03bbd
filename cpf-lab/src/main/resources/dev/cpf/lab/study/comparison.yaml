format: 1
title: Five methods on planted matrices
description: >-
  Zhang and Li, section 6.1. Order 200, and a new matrix for each repeat. The paper gives RAP-H and RAP-G ten descents
  of up to 20 s each; here each has 500,000 iterations, and the ten share 200 s.
repeats: 10
accuracy: [1e-13, 1e-10]
settings: {columns: cp-rank, time-limit: 20}
solvers:
  - {name: REPM, solver: repm, penalty-weight: 0.1, attempts: 1}
  - {name: RAP-H, solver: rap-h, attempts: 10, time-limit: 200}
  - {name: RAP-G, solver: rap-g, attempts: 10, time-limit: 200}
  - {name: CD, solver: cd}
  - {name: ANLS, solver: anls}
problems:
  - family: planted
    rank: 12
    profile: [constant, linear, convex, concave]
    sparsity: [1%, 4%, 7%, 10%, 13%, 16%, 19%, 22%, 25%]
published:
  - {solver: REPM, runs: 360, success: 97.8}
  - {solver: RAP-H, runs: 360, success: 56.9}
  - {solver: RAP-G, runs: 360, success: 31.7}
  - {solver: CD, runs: 360, success: 0}
  - {solver: ANLS, runs: 360, success: 13.3, accuracy: 1e-10}
