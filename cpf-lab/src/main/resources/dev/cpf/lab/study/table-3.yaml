format: 1
title: "Table 3: one descent on factors with a short column"
description: Zhang and Li, section 4.3. Order 200, and a new matrix for each run.
repeats: 100
accuracy: 1e-13
settings: {columns: cp-rank}
solvers:
  - {name: EPM, solver: epm, penalty-weight: 0.1, descent-iterations: 10000}
problems:
  - family: planted
    profile: convex
    smallest: 0.1
    sparsity: &sparsity [1%, 4%, 7%, 10%, 13%, 16%, 19%, 22%, 25%, 28%, 31%, 34%, 37%, 40%]
    rank: [8, 10, 12, 14]
    published:
      solver: EPM
      runs: 100
      success: [
         87,  98,  99, 100,
         29,  50,  87,  99,
         50,  27,  12,  55,
         63,  52,  11,   3,
         73,  63,  44,   8,
         76,  57,  56,  33,
         69,  74,  73,  54,
         69,  66,  67,  59,
         63,  73,  65,  64,
         72,  69,  74,  67,
         78,  77,  74,  68,
         75,  69,  70,  75,
         72,  73,  72,  73,
         82,  73,  78,  72]
  - family: planted
    profile: convex
    smallest: 0.01
    sparsity: *sparsity
    rank: [8, 10, 12, 14]
    published:
      solver: EPM
      runs: 100
      success: [
        100, 100, 100, 100,
         21,  64,  93,  98,
          0,   1,   8,  52,
          1,   0,   0,   1,
          2,   0,   0,   0,
          8,   0,   0,   0,
          6,   0,   0,   0,
         22,   1,   0,   0,
         33,   3,   1,   0,
         39,   4,   0,   0,
         41,   9,   2,   0,
         53,  18,   0,   0,
         59,  36,   2,   0,
         53,  32,   7,   0]
  - family: planted
    profile: concave
    smallest: 0.1
    sparsity: *sparsity
    rank: [8, 10, 12, 14]
    published:
      solver: EPM
      runs: 100
      success: [
         97,  94,  97, 100,
         41,  51,  69,  92,
         41,  23,  10,  47,
         54,  47,   9,   2,
         51,  49,  35,   0,
         59,  49,  43,  19,
         55,  56,  50,  35,
         52,  64,  46,  49,
         56,  47,  57,  46,
         62,  53,  54,  53,
         58,  65,  47,  44,
         68,  59,  56,  56,
         62,  60,  55,  48,
         65,  53,  55,  44]
  - family: planted
    profile: concave
    smallest: 0.01
    sparsity: *sparsity
    rank: [8, 10, 12, 14]
    published:
      solver: EPM
      runs: 100
      success: [
         98, 100,  99,  98,
         23,  62,  76,  96,
          0,   2,   5,  44,
          0,   0,   0,   1,
          0,   0,   0,   0,
          2,   0,   0,   0,
          2,   0,   0,   0,
          0,   0,   0,   0,
          3,   1,   0,   0,
          2,   1,   0,   0,
         14,   3,   0,   0,
         22,   2,   0,   0,
         40,   0,   0,   0,
         49,   7,   1,   0]
