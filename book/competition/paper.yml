chapter: 3
title: Competition
items:
  eq-2.1: One weed
  eq-2.2: "Two weeds: the first"
  eq-2.3: "Two weeds: the second"
  eq-2.4: The first weed, rescaled
  eq-2.5: The second weed, rescaled
  eq-2.6: "The model: crop"
  eq-2.7: "The model: weed 1"
  eq-2.8: "The model: weed 2"
  eq-2.9: The crop holds steady
  eq-2.10: Weed 1 holds steady
  eq-2.11: Weed 2 holds steady
  eq-2.12: Weed 1, with no crop
  eq-2.13: Weed 2, with no crop
  eq-2.14: The two weeds, $E_1$
  eq-2.15: The crop, with no weed 2
  eq-2.16: Weed 1, with no weed 2
  eq-2.17: The crop and weed 1, $E_2$
  eq-2.18: The crop and weed 2, $E_3$
  eq-2.19: The steady state in matrix form
  eq-2.20: All three species, $E_4$
  eq-2.21: The Jacobian
  eq-2.22: The Jacobian in an empty field
  eq-2.23: The Jacobian at $E_1$
  eq-2.24: The same, simplified
  eq-2.25: The weeds' block, its trace and determinant
  eq-2.26: First condition for $E_1$
  eq-2.27: Second condition for $E_1$
  eq-2.28: The Jacobian at $E_2$
  eq-2.29: Its triangular form
  eq-2.30: First condition for $E_2$
  eq-2.31: Second condition for $E_2$
  eq-2.32: The triangular form at $E_3$
  eq-2.33: First condition for $E_3$
  eq-2.34: Second condition for $E_3$
  eq-2.35: The Jacobian at $E_4$
  eq-2.36: Its characteristic polynomial
  eq-2.37: The same, in short
  eq-3.1: The second example's polynomial
  table-2.1: When each steady state exists
  table-2.2: When each steady state is stable
  table-3.1: The Jury table
  fig-2.1: The interaction diagram
  fig-3.1: The crop and two weeds over 30 weeks
  text-example-3.1: The first example's steady state
  text-example-3.2: The second example's steady state
  text-jury: Three conditions suffice for a cubic
  text-coexistence: Coexistence is stable
