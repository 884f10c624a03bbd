format: 1
title: One start on A1, A2 and A3
description: >-
  Zhang and Li, section 6.3, without restarts. The paper plots these errors and gives no rates; it reports that EPM
  succeeds most often.
repeats: 100
accuracy: [1e-12, 1e-14]
settings: {columns: cp-rank, time-limit: 20}
solvers:
  - {name: EPM, solver: epm, descent-iterations: 50000}
  - {name: AP-H, solver: ap-h}
  - {name: AP-G, solver: ap-g}
problems:
  - family: [a1, a2]
  - {family: a3, k: 5}
