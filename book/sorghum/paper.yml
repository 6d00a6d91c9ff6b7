chapter: 4
title: Sorghum
items:
  eq-1: The six differential equations
  eq-2: The plants' total at equilibrium
  eq-3: The plants' total in time
  eq-4: Its constant of integration
  eq-4a: The plants' total from its start
  eq-5: The insects' total in time
  eq-5a: The insects' total from its start
  eq-6: Names for the right-hand sides
  eq-7: Derivatives of the rate of seed
  eq-8: Derivatives of the rate of germination
  eq-9: Derivatives of the rate of crop
  eq-10: Derivatives of the rate of harvest
  eq-11: Derivatives of the rate of beneficial insects
  eq-12: Derivatives of the rate of pests
  eq-13: The transform recurrence
  theorem-3.1: The feasible region is invariant
  lemma-3.1: Local existence and uniqueness
  theorem-3.2: The system is Lipschitz
  table-2.1: Parameters and starting values
  fig-2.1: The flow diagram
  fig-2a: The dynamics with no attack
  fig-2b: The dynamics under attack
  fig-3a: Much germination and less crop
  fig-3b: A crop close to germination
  fig-4: The whole range of attack
  text-pest-free: The steady state with no attack
  text-conclusion: Beneficial insects control the pests
