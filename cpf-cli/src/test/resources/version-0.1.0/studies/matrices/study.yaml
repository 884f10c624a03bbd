format: 1
repeats: 1
warm-up: 0
accuracy: 1e-6
settings: {time-limit: 20}
solvers: [epm, repm-fr, repm-prp, repm-mprp, repm-weak, ap-h, ap-g, rap-h, rap-g, cd, anls, smoothing-cg, {solver: repm, direction: [prp-plus, lbfgs]}, auto]
problems:
  - {file: a.csv, solver-settings: {repm-fr: {line-search: more-thuente}}}
  - {family: planted, order: 6, rank: 2, columns: cp-rank}
