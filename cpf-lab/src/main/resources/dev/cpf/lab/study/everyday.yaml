format: 1
title: Matrices that people make
description: >-
  Counts, similarities and covariances that are completely positive by construction, with the columns left open and
  10 s for each run. Most have zeros, and need sparse columns or more columns than rows. The last five are Gaussian
  kernels, which are judged by the looser accuracy.
repeats: 3
accuracy: [1e-12, 1e-5]
settings: {time-limit: 10}
solvers:
  - auto
  - repm
  - rap-h
  - rap-g
  - {name: smoothing-cg, solver: smoothing-cg, attempts: auto}
  - {name: cd, solver: cd, attempts: auto}
  - {name: anls, solver: anls, attempts: auto}
problems:
  - {family: sparse-features, order: 40, features: [40, 60], density: 20%}
  - {family: sparse-features, order: 60, features: 60, density: 10%}
  - {family: sparse-features, order: 100, features: [80, 150], density: 20%}
  - {family: sparse-features, order: 100, features: 100, density: 5%}
  - {family: sparse-features, order: 100, features: 200, density: 3%}
  - {family: sparse-features, order: 300, features: 40, density: 50%}
  - {family: sparse-features, order: 500, features: 60, density: 70%}
  - {family: sparse-features, order: 1000, features: 100, density: 10%}
  - {family: cooccurrence, order: 30, baskets: 200}
  - {family: cooccurrence, order: 100, baskets: 300}
  - {family: cooccurrence, order: 200, baskets: 5000}
  - {family: consensus, order: 60, groups: 3, runs: 10}
  - {family: consensus, order: 80, groups: 3, runs: 50}
  - {family: consensus, order: 200, groups: 5, runs: 100}
  - {family: burt, variables: 6, levels: 3, people: 300}
  - {family: burt, variables: 10, levels: 4, people: 500}
  - {family: jaccard, order: 80, features: 60, density: 10%}
  - {family: jaccard, order: 200, features: 200, density: 15%}
  - {family: neighbours, order: 34, groups: 2, degree: 4.6, skew: 0.7}
  - {family: neighbours, order: 62, groups: 2, degree: 5}
  - {family: neighbours, order: 115, groups: 12, degree: 10.7, mixing: 0.35, skew: 0}
  - {family: kinship, order: 150, founders: 15}
  - {family: kinship, order: 600, founders: 40}
  - {family: moving-sum, order: 100, window: 6}
  - {family: banded, order: 60, width: 5}
  - {family: tail-dependence, order: 60, storms: 40}
  - {family: tail-dependence, order: 100, storms: 150}
  - {family: tail-dependence, order: 300, storms: 100}
  - {family: gaussian, order: 40, dimension: 1, length: 0.1}
  - {family: gaussian, order: 50, dimension: 2, length: 0.15}
  - {family: gaussian, order: 150, dimension: 2, length: 0.1}
  - {family: gaussian, order: 100, dimension: 3, length: 0.25}
  - {family: gaussian, order: 100, dimension: 5, length: 0.5}
