format: 1
title: "Table 2: one descent, by rank and sparsity"
description: Zhang and Li, section 4.2. Order 200, and a new matrix for each run. The paper labels the row of 28% as 38%.
repeats: 100
accuracy: 1e-13
settings: {columns: cp-rank}
solvers:
  - {name: EPM, solver: epm, penalty-weight: 0.1, descent-iterations: 10000}
problems:
  - family: planted
    profile: constant
    sparsity: &sparsity [1%, 4%, 7%, 10%, 13%, 16%, 19%, 22%, 25%, 28%, 31%, 34%, 37%, 40%]
    rank: [6, 8, 10, 12, 14, 16, 18, 20]
    published:
      solver: EPM
      runs: 100
      success: [
        100,  77,  46,  47,  90, 100, 100, 100,
         95,  61,  19,  21,  82,  99, 100, 100,
         97,  67,  22,   3,  52,  98, 100, 100,
         98,  73,  19,   0,   5,  67,  98, 100,
         99,  78,  28,   0,   0,  10,  76, 100,
         99,  88,  30,   3,   0,   0,   7,  80,
        100,  94,  60,   4,   0,   0,   0,   9,
         99,  96,  66,  18,   0,   0,   0,   0,
        100, 100,  89,  36,   0,   0,   0,   0,
        100,  99,  97,  77,  15,   0,   0,   0,
        100, 100,  99,  88,  55,   6,   0,   0,
        100, 100,  99, 100,  85,  42,   5,   0,
        100, 100, 100,  97,  95,  81,  34,   1,
        100, 100, 100, 100,  98,  91,  80,  30]
  - family: planted
    profile: linear
    smallest: 0.1
    sparsity: *sparsity
    rank: [6, 8, 10, 12, 14, 16, 18, 20]
    published:
      solver: EPM
      runs: 100
      success: [
         91,  92,  96,  96, 100, 100, 100, 100,
         53,  31,  52,  82, 100, 100, 100, 100,
         54,  49,  22,   7,  58,  90, 100, 100,
         66,  57,  45,  26,   5,  36,  93, 100,
         63,  55,  56,  42,   8,   0,  21,  82,
         61,  53,  52,  46,  31,   3,   0,  22,
         53,  60,  56,  46,  50,  22,   2,   0,
         62,  60,  54,  63,  50,  52,  17,   0,
         71,  54,  57,  55,  49,  63,  43,   6,
         71,  58,  58,  67,  59,  55,  52,  23,
         77,  62,  46,  61,  53,  55,  50,  28,
         73,  65,  57,  59,  58,  65,  55,  44,
         90,  70,  57,  64,  67,  63,  55,  46,
         92,  74,  69,  60,  58,  64,  59,  48]
