# yaml-language-server: $schema=derivation.schema.json
# Replace these steps with your own, then run "derivcheck check" on this file.
title: The range of a projectile

# Symbols are real. Say here what else is known about them.
assume: [v > 0, g > 0, 0 < theta < pi/2]
# integers: [n]
# functions: [f]                 # arbitrary smooth functions
# random: {X: "Normal(mu, s2)"}  # for E(...), Var(...) and Pr(...)

# Abbreviations, with or without arguments.
define:
  x(t): v*t*cos(theta)
  y(t): v*t*sin(theta) - g*t^2/2

steps:
  # A "given" is taken on trust: a model, a definition or a cited theorem.
  - id: lands
    given: y(T) = 0 and T > 0

  # A "claim" is checked, against the assumptions and the steps that "from" names.
  - id: time
    claim: T = 2*v*sin(theta)/g
    from: [lands]

  # LaTeX goes between $ signs.
  - id: range
    claim: $x(T) = \frac{v^2 \sin(2\theta)}{g}$
    from: [time]

  # A known error. It is checked like any step, and so is its correction.
  - id: height
    claim: y(T/2) = v^2*sin(theta)^2/g
    from: [time]
    expect: refuted
    correction: y(T/2) = v^2*sin(theta)^2/(2*g)

# Reference values, for "derivcheck values". Lists make a grid.
values:
  - id: range
    expr: v^2*sin(2*theta)/g
    at: {v: [10, 20], theta: pi/6, g: 9.81}
    from: [range]
