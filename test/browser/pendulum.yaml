title: The period of a pendulum
source: Lecture notes, with slips
assume: [g > 0, L > 0]
steps:
  - { id: frequency, given: omega = sqrt(g/L) }
  - id: period
    claim: 2*pi/omega = 2*pi*sqrt(L/g)
    from: [frequency]
  - id: cosine
    claim: cos(theta) = 1 - sin(theta/2)^2
    correction: cos(theta) = 1 - 2*sin(theta/2)^2
    note: The half-angle formula, without its factor.
  - id: height
    claim: L*(1 - cos(theta)) = L*sin(theta/2)^2
    from: [cosine]
  - id: energy
    claim: $g L (1 - \cos\theta) = g L \sin^2(\theta/2)$
    from: [height]
  - { id: sign, claim: "diff(cos(omega*t), t) = omega*sin(omega*t)", assume: [omega > 0] }
  - { id: tiny, claim: sin(t)^2 + cos(t)^2 = 1 + t^2/10^30 }
  - { id: count, claim: "sum(j, j, 1, n) = n*(n - 1)/2", integers: [n], assume: [n >= 1] }
  - { id: constant, claim: pi = 22/7 }
  - id: series
    claim: >-
      (1 + x)^7/(1 + x^2) =
      (1 + 7*x + 21*x^2 + 35*x^3 + 35*x^4 + 21*x^5 + 7*x^6 + x^7)/(1 + x^2)
    reconstructed: true
plots:
  - title: The period
    x: { symbol: L, min: 0, max: 4, label: length }
    at: { g: [9.81, 1.62] }
    curves: 2*pi*sqrt(L/g)
    from: [period]
unchecked:
  - { what: Friction, why: It is not modelled. }
