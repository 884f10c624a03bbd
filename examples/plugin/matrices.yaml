title: Plane rotations beside the exterior point method
repeats: 3
warm-up: 0.2
settings: {time-limit: 2}
solvers: [plane-rotations, repm]
problems:
  - {family: brownian, order: [4, 8]}
  - {family: planted, order: 30, rank: 4, columns: cp-rank}
