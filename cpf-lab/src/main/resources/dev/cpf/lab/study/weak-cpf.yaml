format: 1
title: "Weak factorization: more columns than the cp-rank"
description: >-
  Zhang and Li, section 5.1: many starts on each of six matrices. The paper's matrices are not published, and it gives
  "about 900 of 1000" for its own, so no test of significance is made. It reports that extra columns gain little on the
  last two, which have a very short column.
repeats: 1000
accuracy: 1e-12
solvers:
  - {name: EPM, solver: epm, penalty-weight: 0.1, columns: [rank, 1.5*rank, 2*rank]}
problems:
  - {family: planted, profile: constant, rank: 10, starts: 1000}
  - family: planted
    profile: constant
    rank: 12
    sparsity: 10%
    starts: 1000
    published:
      - {solver: EPM columns=rank, success: 0}
      - {solver: EPM columns=2*rank, success: 90}
  - family: planted
    profile: [convex, concave]
    rank: 12
    sparsity: 7%
    starts: 1000
    published:
      - {solver: EPM columns=rank, success: [0, 0]}
      - {solver: EPM columns=1.5*rank, success: [90, 90]}
  - {family: planted, profile: convex, rank: 12, smallest: 1e-4, sparsity: [0%, 10%], starts: 1000}
