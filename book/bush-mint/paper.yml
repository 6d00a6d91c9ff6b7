chapter: 2
title: Bush mint
items:
  eq-1: Seeds, with general crowding
  eq-2: Seedlings, with general crowding
  eq-3: Mature plants, with general crowding
  eq-4: Crowded germination
  eq-5: Crowded maturation
  eq-6: "The model: seeds"
  eq-7: "The model: seedlings"
  eq-8: "The model: mature plants"
  eq-9: The projection matrix
  eq-10: The model in matrix form
  eq-11: The Jacobian
  eq-12: The Jacobian in an empty field
  eq-13: Its split into $F$ and $T$
  eq-14: The matrix $I - T$
  eq-15: Its inverse
  eq-16: The next-generation matrix
  eq-17: The formula for $R_0$
  eq-18: The eigenvector that goes with $R_0$
  eq-19: A linear bound on one step
  eq-20: A linear bound on two steps
  eq-21: A linear bound on every step
  eq-22: $R_0$ always exceeds 1
  eq-23: Steady seeds
  eq-24: Steady seedlings
  eq-25: Steady mature plants
  eq-26: Seedlings eliminated
  eq-27: Mature plants in terms of seeds
  eq-28: One equation for the steady state
  eq-29: Steady seedlings when no seed dies
  eq-30: Steady plants when no seed dies
  eq-31: Steady seeds when no seed dies
  eq-32: The steady state when no seed dies
  eq-33: The Jacobian at the steady state
  eq-34: The same when no seed dies
  eq-35: Its characteristic polynomial
  eq-36: Jury's first condition
  eq-37: Jury's second condition
  eq-38: Jury's third condition
  eq-39: Bush mint's projection matrix
  eq-40: Its characteristic equation
  eq-41: Bush mint's stage distribution
  eq-42: Bush mint's steady state
  eq-43: The Jacobian there
  eq-44: Its characteristic polynomial
  condition-c1: The shape of crowding
  theorem-1: The weed dies out when $R_0 < 1$
  theorem-2: The positive steady state is locally stable
  table-1: Field counts and rates
  table-2: Base values and ranges
  table-3: The Jury table
  fig-2.1: The life-cycle graph
  fig-2: Three stages over 30 steps
  fig-3: Seedlings and mature plants
  text-eigenvalues: The eigenvalues and the growth rate
  text-r0: Bush mint's $R_0$
  text-settling: The time taken to settle
  text-global-stability: Every start leads to the steady state
  appendix: The listed program
