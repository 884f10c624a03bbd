format: 1
title: "Table 5: what restarts cost"
description: >-
  Zhang and Li, section 5.2. These are the REPM runs of table-4. The paper's count of restarts is never below 1, so it
  appears to include the first descent; ours does not.
repeats: 500
accuracy: 1e-13
settings: {columns: cp-rank}
solvers:
  # As in the paper, a chain ends at its first factor, however many digits that has.
  - {name: REPM, solver: repm, penalty-weight: 0.1, attempts: 1, tolerance: 1e-12}
problems:
  - family: planted
    rank: 12
    profile: [constant, linear, convex, concave]
    sparsity: [1%, 4%, 7%, 10%, 13%, 16%, 19%]
    published:
      solver: REPM
      iterations: [
          5608.8,  12705.2, 191275.9, 260210.4, 172455.1,  61630.5,   9845.6,
          1116.0,   4582.4,  99120.8,  26103.1,   8391.4,   5650.8,   4737.0,
           958.0,   5635.3, 167856.5,  66521.3,  10671.0,   5370.8,   3948.1,
          1271.1,   2923.3,  98776.6,  31673.3,  20095.9,  16224.4,   5613.4]
      restarts: [
           4.6,   19.2,  537.7, 1084.6,  785.8,  273.1,   40.2,
           1.0,    1.5,   79.6,   31.8,    8.9,    3.1,    2.2,
           1.0,    1.2,  101.4,   73.7,   11.5,    4.4,    2.6,
           1.1,    1.4,  111.9,   65.0,   20.5,   17.3,    3.3]
      seconds: [
        0.16, 0.64, 5.92, 6.96, 4.56, 1.62, 0.26,
        0.03, 0.45, 2.99, 0.70, 0.22, 0.14, 0.12,
        0.03, 0.46, 5.76, 1.81, 0.28, 0.14, 0.10,
        0.04, 0.08, 4.52, 0.87, 0.54, 0.42, 0.14]
