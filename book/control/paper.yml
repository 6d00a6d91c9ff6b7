chapter: 1
title: Control
items:
  eq-1: The one-weed map
  eq-2: The map with control
  eq-3: Notation for a steady state
  eq-4: The steady-state equation
  eq-5: The same, factored
  eq-6: The positive steady state
  eq-7: The slope of the map
  eq-8: The slope at the steady state
  eq-9: The condition for stability
  eq-10: The Schwarzian derivative
  proposition-1: The positive steady state is locally stable
  theorem-1: The derivative test
  theorem-2: The Schwarzian test
  fig-1: The Schwarzian with no control
  fig-2a: The Schwarzian with control, to density 10
  fig-2b: The Schwarzian with control, to density 100
  text-global-stability: Every start leads to the steady state
  text-eradication: Full control eradicates the weed
  text-recommendation: Target recruitment, not mature weeds
