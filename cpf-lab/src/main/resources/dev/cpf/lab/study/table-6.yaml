format: 1
title: "Table 6: the cost of five methods on A1, A2 and A3"
description: Zhang and Li, section 6.3. The factor has as many columns as the cp-rank.
repeats: 100
accuracy: [1e-14, 1e-7]
settings: {columns: cp-rank, time-limit: 20}
solvers:
  - {name: REPM, solver: repm}
  - {name: RAP-H, solver: rap-h}
  - {name: RAP-G, solver: rap-g}
  - {name: CD, solver: cd, descent-iterations: 1000000}
  - {name: ANLS, solver: anls, descent-iterations: 100000}
problems:
  - family: [a1, a2]
    published:
      - {solver: REPM, iterations: [128, 283], seconds: [0.002, 0.004]}
      - {solver: RAP-H, iterations: [16543, 1493], seconds: [0.091, 0.012]}
      - {solver: RAP-G, iterations: [11226, 16007], seconds: [0.07, 0.119]}
      - {solver: CD, iterations: [500001, 1000001], seconds: [1.913, 6.077]}
      - {solver: ANLS, iterations: [100000, 100000], seconds: [9.629, 9.878]}
  - family: a3
    k: 5
    published:
      - {solver: REPM, iterations: 6121, seconds: 0.104}
      - {solver: RAP-H, iterations: 89956, seconds: 1.510}
      - {solver: RAP-G, iterations: 140245, seconds: 2.512}
      - {solver: CD, iterations: 353369, seconds: 20}
      - {solver: ANLS, iterations: 121204, seconds: 24.582}
