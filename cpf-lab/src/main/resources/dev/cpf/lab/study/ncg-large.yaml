format: 1
title: Direction rules on large CUTEst functions
description: >-
  Every direction rule with the cubic-wolfe search, from the standard start, until no entry of the gradient exceeds 1e-6
  or 25,000 evaluations are spent. memoryless-bfgs is the rule of ncg, and conjugate-lbfgs that of lbfgs.
repeats: 1
judge: gradient
accuracy: 1e-6
settings: {stop.evaluations: 25000}
solvers:
  - name: ""
    solver: ncg
    direction: [
      memoryless-bfgs, conjugate-lbfgs, lbfgs, hager-zhang, dai-kou, prp-powell, prp-plus, prp, prp-three-term,
      mprp-modified, mprp, hs, hs-dy, ls, dy, fr, conjugate-descent, steepest-descent]
problems:
  - dimension: [1000, 10000]
    function: [
      arwhead, bdqrtic, cosine, cragglvy, curly10, curly20, curly30, dixmaana, dixmaanb, dixmaanc, dixmaand,
      dixmaane, dixmaanf, dixmaang, dixmaanh, dixmaani, dixmaanj, dixmaank, dixmaanl, dixmaanm, dixmaann,
      dixmaano, dixmaanp, dixon3dq, dqrtic, edensch, eg2, engval1, extrosnb, fletcbv2, fletchcr, freuroth,
      genhumps, genrose, indefm, liarwhd, noncvxu2, noncvxun, nondia, nondquar, penalty1, powellsg, power, qing,
      schmvett, sinquad, sinquad2, sparsine, sparsqur, tointgss, tquartic, tridia, vardim, woods]
