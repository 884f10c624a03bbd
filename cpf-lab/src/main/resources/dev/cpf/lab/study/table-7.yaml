format: 1
title: "Table 7: cp-ranks far above the rank"
description: Zhang and Li, section 6.3, with its time limits, of which REPM gets half.
repeats: 100
accuracy: 1e-12
settings: {columns: cp-rank}
solvers:
  - {name: REPM, solver: repm}
  - {name: RAP-H, solver: rap-h}
  - {name: RAP-G, solver: rap-g}
problems:
  - family: a3
    k: 6
    settings: {time-limit: 40}
    solver-settings: {REPM: {time-limit: 20}}
    published:
      - {solver: REPM, runs: 100, success: 100, solved-seconds: 0.4, solved-iterations: 17764}
      - {solver: RAP-H, runs: 100, success: 100, solved-seconds: 3.9, solved-iterations: 157958}
      - {solver: RAP-G, runs: 100, success: 100, solved-seconds: 7.9, solved-iterations: 36718}
  - family: a3
    k: 8
    settings: {time-limit: 120}
    solver-settings: {REPM: {time-limit: 60}}
    published:
      - {solver: REPM, runs: 100, success: 100, solved-seconds: 6.7, solved-iterations: 209392}
      - {solver: RAP-H, runs: 100, success: 70, solved-seconds: 53.9, solved-iterations: 1287981}
      - {solver: RAP-G, runs: 100, success: 51, solved-seconds: 54.7, solved-iterations: 148167}
  - family: a3
    k: 10
    settings: {time-limit: 240}
    solver-settings: {REPM: {time-limit: 120}}
    published:
      - {solver: REPM, runs: 100, success: 47, solved-seconds: 54.5, solved-iterations: 772537}
      - {solver: RAP-H, runs: 100, success: 3, solved-seconds: 104.5, solved-iterations: 1476917}
      - {solver: RAP-G, runs: 100, success: 5, solved-seconds: 147.7, solved-iterations: 2315969}
  - family: a4
    settings: {time-limit: 40}
    solver-settings: {REPM: {time-limit: 20}}
    published:
      - {solver: REPM, runs: 100, success: 100, solved-seconds: 1.8, solved-iterations: 100032}
      - {solver: RAP-H, runs: 100, success: 7, solved-seconds: 15.35, solved-iterations: 672146}
      - {solver: RAP-G, runs: 100, success: 0}
