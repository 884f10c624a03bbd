format: 1
title: Direction rules inside REPM
description: >-
  The restarted exterior point method with each rule, the paper's line search, and 100,000 iterations. mprp-modified is
  the paper's rule. The paper has no such comparison.
repeats: 20
accuracy: 1e-12
settings: {columns: cp-rank}
solvers:
  - name: ""
    solver: repm
    attempts: 1
    total-iterations: 100000
    direction: [mprp-modified, mprp, prp, prp-plus, fr, hager-zhang, dai-kou, lbfgs]
problems:
  - {family: planted, profile: linear, sparsity: [0%, 13%, 25%], rank: [8, 12]}
  - {family: a3, k: 5}
  - {family: arrow, order: 20}
