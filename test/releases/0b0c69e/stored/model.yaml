format: 1
title: A stored derivation
source: Written for this test
note: It has every kind of entry.
assume: [k > 0, theta > 0, n >= 1]
integers: [n]
functions: [g]
symbols: [rate]
random:
  X: Gamma(k, theta)
  eps: { mean: 1, variance: v }
define:
  F(x): rate*x
steps:
  - { id: model, given: y = E(F(X)*eps) }
  - { id: mean, claim: y = rate*k*theta, from: [model] }
  - id: 4.10
    claim: $\operatorname{Var}(X) = k\theta$
    expect: refuted
    erratum: typo
    correction: Var(X) = k*theta^2
    note: As printed
  - { id: slip, claim: (a + b)^2 = a^2 - 2*a*b + b^2, reconstructed: true }
  - { id: later, claim: a*b = 0, from: [slip] }
  - { id: sum, claim: "sum(j, j, 1, n) = n*(n + 1)/2" }
  - { id: chain, claim: "diff(g(x)^2, x) = 2*g(x)*g'(x)" }
values:
  - { id: mean, expr: E(X), at: { k: [1, 2], theta: 3/2 } }
  - { id: root, expr: sqrt(2) }
unchecked:
  - { what: The figure, why: It has no formula }
plots:
  - title: A line
    x: { symbol: x, min: 0, max: 1 }
    curves: [{ expr: 2*x, label: twice }]
