# A configuration in the first released format. Every later version must read it: never edit it.
format: 1
solver: repm
seed: 7
columns: 5
tolerance: 1e-13
time-limit: 30
kernel: scalar
penalty-weight: 0.1
direction:
  name: lbfgs
  memory: 5
line-search: wolfe-interpolation
line-search.sigma: 0.3
restart: {name: luby, unit: 200}
