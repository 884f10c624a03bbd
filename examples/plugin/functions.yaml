title: A damped rule on a function of our own
repeats: 3
warm-up: 0.2
solvers:
  - {solver: ncg, direction: [damped-prp, prp-plus]}
problems:
  - {function: cosh-bowl, dimension: [50, 500]}
  - {function: rosenbrock}
