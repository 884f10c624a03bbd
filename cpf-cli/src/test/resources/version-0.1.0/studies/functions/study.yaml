format: 1
repeats: 1
warm-up: 0
solvers:
  - {name: rule, solver: ncg, direction: [mprp-modified, mprp, prp, prp-plus, prp-powell, prp-three-term, fr, hs, dy, hs-dy, conjugate-descent, ls, hager-zhang, dai-kou, steepest-descent, lbfgs]}
  - {name: search, solver: ncg, line-search: [wolfe-interpolation, cubic-wolfe, more-thuente, hager-zhang, weak-wolfe, bisection-wolfe, backtracking, near-exact]}
  - {name: step, solver: ncg, preconditioner: magnitude, first-step: [constant, unit, previous, same-distance, slope-ratio, same-decrease, parabola]}
  - ncg
  - mncg
  - lbfgs
problems: {function: beale}
