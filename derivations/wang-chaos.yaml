title: Detecting transitions from steady states to chaos with gamma distribution
source: arXiv 2506.10724

# The text copy has lost its formulas. Each step is reconstructed from the prose and from wang-equilibrium.yaml, so a
# step's id shows where it belongs in the paper, and nothing here says that the printed formula is right or wrong.
# X is X_t at equilibrium, Z is any X_t, and Y is a gamma X_t named by its mean m and its variance w.
assume: [k > 0, theta > 0, r > 0, v >= 0]
random:
  X: Gamma(k, theta)
  Y: Gamma(m^2/w, w/m)
  Z: { mean: m, variance: w }
  eps: { mean: 1, variance: v }
define:
  F(x): r*x*(1 - x)
  R(x): x*exp(r*(1 - x))
  f(x): x^(k - 1)*exp(-x/theta)/(gamma(k)*theta^k)
  X_next: F(X)*eps
  mu: E(X)
  a: k + 3
  b: -(4*k + 8)
  c: 3*k + 5 + v/(v + 1)*(k + 1)^2
  r_plus: (2*k + 4 + (k + 1)*sqrt((1 - v*(k + 2))/(v + 1)))/(k + 3)
  r_minus: (2*k + 4 - (k + 1)*sqrt((1 - v*(k + 2))/(v + 1)))/(k + 3)
  T(r, k, v): 2*exp(r/(k + 1)) - ((1 + v)*exp(2*r))^(1/(k + 2)) - 1
  # The interval runs from the fold to a bound beyond the upper branch.
  ricker_upper(k, v): root(T(y, k, v), y, (k + 1)*log((k + 1)/k), (k + 1)*(k + 2)/k)

steps:
  # 1 Introduction
  - id: 1
    reconstructed: true
    given: F(x) = r*x*(1 - x)
  - id: 2
    reconstructed: true
    given: R(x) = x*exp(r*(1 - x))
  - id: 1-steady
    reconstructed: true
    claim: F(1 - 1/r) = 1 - 1/r and -1 < F'(1 - 1/r) < 1
    assume: [1 < r < 3]
  - id: 2-unstable
    reconstructed: true
    claim: R(1) = 1 and R'(1) < -1
    assume: [r > 2]
  - id: 4
    reconstructed: true
    given: x_next = F(x)*eps_t
  - id: 5
    reconstructed: true
    given: x_next = R(x)*eps_t

  # 2.1 The gamma distribution
  - id: 6
    reconstructed: true
    claim: integrate(f(x), x, 0, inf) = 1
  - id: 6-factorial
    reconstructed: true
    claim: gamma(n) = factorial(n - 1)
    assume: [n >= 1]
    integers: [n]
  - id: 7
    reconstructed: true
    given: X ~ Gamma(k, theta)
  - id: 8
    reconstructed: true
    claim: E(X) = k*theta
  - id: 9
    reconstructed: true
    claim: Var(X) = k*theta^2

  # 2.2 Theorem 1: the mean recursions
  - id: 10
    reconstructed: true
    claim: E(F(Z)*eps) = r*E(Z)*(1 - E(Z)) - r*Var(Z)
    note: This needs no gamma law.
  - id: 11
    reconstructed: true
    claim: E(R(Y)*eps) = R(m) + R''(m)*w/2 + O(w^2)
    assume: [m > 0, w > 0]
  - id: 11-limit
    reconstructed: true
    claim: limit(E(R(Y)*eps), w, 0) = m*exp(r*(1 - m))
    assume: [m > 0, w > 0]
  - id: 12
    reconstructed: true
    claim: E(F(Z)*eps) = r*(E(Z) - E(Z^2))
  - id: 13
    reconstructed: true
    claim: E(R(X)*eps) = E(X*exp(r*(1 - X))) = exp(r)*k*theta/(1 + r*theta)^(k + 1)
  - id: 14
    reconstructed: true
    claim: E(X - mu) = 0 and E((X - mu)^2) = Var(X)
    note: The fluctuation delta is X - mu.
  - id: 15
    reconstructed: true
    claim: R(m + delta) = (m + delta)*exp(r*(1 - m - delta))
  - id: 16
    reconstructed: true
    claim: exp(r*(1 - m - delta)) = exp(r*(1 - m))*exp(-r*delta)
  - id: 17
    reconstructed: true
    claim: exp(-r*delta) = 1 - r*delta + r^2*delta^2/2 - r^3*delta^3/6 + O(delta^4)
  - id: 17-mean
    reconstructed: true
    claim: >-
      E(Y*(1 - r*(Y - m) + r^2*(Y - m)^2/2 - r^3*(Y - m)^3/6)) = m + (r^2*m/2 - r)*w + O(w^2)
    assume: [m > 0, w > 0]

  # 3.1 The logistic equation
  - id: 21
    reconstructed: true
    given: E(X_next) = E(X) and Var(X_next) = Var(X)
  - id: 22
    reconstructed: true
    claim: r = r_plus or r = r_minus
    from: [21]
    note: Theorem 2, straight from the moment conditions.
  - id: 23
    reconstructed: true
    claim: r_minus = 1 and r_plus = (3*k + 5)/(k + 3)
    assume: [v = 0]
  - id: 23-range
    reconstructed: true
    claim: 5/3 < (3*k + 5)/(k + 3) < 3
  - id: 23-limit
    reconstructed: true
    claim: limit((3*k + 5)/(k + 3), k, inf) = 3
  - id: no-chaos
    reconstructed: true
    claim: 1 <= r_minus <= r_plus < 3

  # 3.2 The Ricker equation
  - id: 21-ricker
    reconstructed: true
    given: E(R(X)*eps) = E(X) and Var(R(X)*eps) = Var(X)
  - id: 24-mean
    reconstructed: true
    claim: 1 + r*theta = exp(r/(k + 1))
    from: [21-ricker]
  - id: 24-variance
    reconstructed: true
    claim: 1 + 2*r*theta = ((1 + v)*exp(2*r))^(1/(k + 2))
    from: [21-ricker]
  - id: 24
    reconstructed: true
    claim: 2*exp(r/(k + 1)) - ((1 + v)*exp(2*r))^(1/(k + 2)) = 1
    from: [24-mean, 24-variance]
  - id: 25
    reconstructed: true
    claim: 2*exp(r/(k + 1)) - exp(2*r/(k + 2)) = 1
    assume: [v = 0]
    from: [24]
  - id: 25-trivial
    reconstructed: true
    claim: T(0, k, 0) = 0
  - id: 25-above-2
    reconstructed: true
    claim: T(2, k, 0) > 0
    note: T is positive between its two zeros only, so the positive one lies above 2.
  - id: 25-decreasing
    reconstructed: true
    claim: ricker_upper(0.5, 0) > ricker_upper(1, 0) > ricker_upper(10, 0) > ricker_upper(100, 0) > 2
  - id: upper-branch-chaotic
    reconstructed: true
    claim: ricker_upper(1, 0.1) > 2.7
    note: With a small shape parameter, the upper branch lies where the deterministic map is chaotic.

  # 5.1 Appendix: the logistic equation
  - id: 26
    reconstructed: true
    given: X ~ Gamma(k, theta)
  - id: 27
    reconstructed: true
    claim: E(X_next) = mu and Var(X_next) = k*theta^2
    from: [21]
  - id: 28
    reconstructed: true
    claim: E(X) = mu = k*theta
  - id: 29
    reconstructed: true
    claim: E(X^2) = k*(k + 1)*theta^2
  - id: 30
    reconstructed: true
    claim: E(X^3) = k*(k + 1)*(k + 2)*theta^3 and E(X^4) = k*(k + 1)*(k + 2)*(k + 3)*theta^4
  - id: 32
    reconstructed: true
    claim: E(X_next) = r*(E(X) - E(X^2))*E(eps)
  - id: 33
    reconstructed: true
    claim: mu = r*(mu - E(X^2))
    from: [27]
  - id: 34
    reconstructed: true
    claim: (r - 1)*mu - r*E(X^2) = 0
    from: [33]
  - id: 35
    reconstructed: true
    claim: (r - 1)*k*theta - r*k*(k + 1)*theta^2 = 0
    from: [34]
  - id: 36
    reconstructed: true
    claim: (r - 1) - r*(k + 1)*theta = 0
    from: [35]
  - id: 37
    reconstructed: true
    claim: theta = (r - 1)/(r*(k + 1))
    from: [36]
  - id: 37-growth
    reconstructed: true
    claim: r > 1
    from: [37]
  - id: 38
    reconstructed: true
    claim: E(X_next^2) = r^2*(E(X^2) - 2*E(X^3) + E(X^4))*E(eps^2)
  - id: 39
    reconstructed: true
    claim: Var(X_next) = E(X_next^2) - mu^2
    from: [27]
  - id: 40
    reconstructed: true
    claim: E(X_next^2) - mu^2 = E(X^2) - mu^2
    from: [27]
  - id: 41
    reconstructed: true
    claim: E(X_next^2) = E(X^2)
    from: [40]
  - id: 41-moments
    reconstructed: true
    claim: r^2*(1 - 2*(k + 2)*theta + (k + 2)*(k + 3)*theta^2)*E(eps^2) = 1
    from: [41]
  - id: 42
    reconstructed: true
    claim: 1 - r^2 + 2*r^2*(k + 2)*theta - r^2*(k + 2)*(k + 3)*theta^2 = v/(v + 1)
    from: [41-moments]
  - id: 43
    reconstructed: true
    claim: -(1 + r) + 2*r*(k + 2)/(k + 1) - (r - 1)*(k + 2)*(k + 3)/(k + 1)^2 = v/((v + 1)*(r - 1))
    from: [42, 37]
  - id: 46
    reconstructed: true
    claim: 3*k + 5 - (k + 3)*r = v/(v + 1)*(k + 1)^2/(r - 1)
    from: [43]
  - id: 47
    reconstructed: true
    claim: 3*k + 5 - (k + 3)*r >= 0
    from: [46, 37-growth]
  - id: 48
    reconstructed: true
    claim: r <= (3*k + 5)/(k + 3) < 3
    from: [47]
  - id: 49
    reconstructed: true
    claim: (r - 1)*(3*k + 5 - (k + 3)*r) = v/(v + 1)*(k + 1)^2
    from: [46]
  - id: 50
    reconstructed: true
    claim: -(k + 3)*r^2 + (4*k + 8)*r - (3*k + 5) = v/(v + 1)*(k + 1)^2
    from: [49]
  - id: 51
    reconstructed: true
    claim: a*r^2 + b*r + c = 0
    from: [50]
  - id: 51-discriminant
    reconstructed: true
    claim: b^2 - 4*a*c = 4*(k + 1)^2*(1 - v*(k + 2))/(v + 1)
  - id: 52
    reconstructed: true
    claim: 1 - v*(k + 2) >= 0
    from: [51]
  - id: 53
    reconstructed: true
    claim: v <= 1/(k + 2) < 1/2
    from: [52]
  - id: 54
    reconstructed: true
    claim: r = (-b + sqrt(b^2 - 4*a*c))/(2*a) or r = (-b - sqrt(b^2 - 4*a*c))/(2*a)
    from: [51]
  - id: 55
    reconstructed: true
    claim: (-b + sqrt(b^2 - 4*a*c))/(2*a) = r_plus and (-b - sqrt(b^2 - 4*a*c))/(2*a) = r_minus
  - id: 55-above-1
    reconstructed: true
    claim: r_plus > 1 and r_minus > 1
    assume: [v > 0]

  # 5.2 Appendix: the gamma distribution
  - id: 56
    reconstructed: true
    claim: E(X^n*exp(-s*X)) = gamma(k + n)/gamma(k)*theta^n/(1 + s*theta)^(k + n)
    assume: [s >= 0, n >= 0]
  - id: 57
    reconstructed: true
    given: f(x) = x^(k - 1)*exp(-x/theta)/(gamma(k)*theta^k)
  - id: 58
    reconstructed: true
    claim: E(X^n*exp(-s*X)) = integrate(x^n*exp(-s*x)*f(x), x, 0, inf)
    assume: [s >= 0, n >= 0]
  - id: 60
    reconstructed: true
    claim: E(X^n*exp(-s*X)) = 1/(gamma(k)*theta^k)*integrate(x^(n + k - 1)*exp(-x*(s + 1/theta)), x, 0, inf)
    assume: [s >= 0, n >= 0]
  - id: gamma-integral
    reconstructed: true
    claim: integrate(x^(alpha - 1)*exp(-lambda*x), x, 0, inf) = gamma(alpha)/lambda^alpha
    assume: [alpha > 0, lambda > 0]
  - id: 62-raw
    reconstructed: true
    claim: E((X - mu)^3) = E(X^3) - 3*mu*E(X^2) + 2*mu^3
  - id: 62
    reconstructed: true
    claim: E((X - mu)^3) = 2*k*theta^3 = 2*Var(X)^2/mu
  - id: 62-order
    reconstructed: true
    claim: E((Y - m)^3) = O(w^2)
    assume: [m > 0, w > 0]
  - id: 63-raw
    reconstructed: true
    claim: E((X - mu)^4) = E(X^4) - 4*mu*E(X^3) + 6*mu^2*E(X^2) - 3*mu^4
  - id: 63
    reconstructed: true
    claim: E((X - mu)^4) = 3*k*(k + 2)*theta^4 = 3*Var(X)^2 + 6*Var(X)^3/mu^2
  - id: 63-order
    reconstructed: true
    claim: E((Y - m)^4) = O(w^2)
    assume: [m > 0, w > 0]

values:
  - id: r_plus
    expr: r_plus
    at: { k: [0.5, 2, 10], v: [0, 0.01, 0.05] }
    from: [22]
  - id: r_minus
    expr: r_minus
    at: { k: [0.5, 2, 10], v: [0.01, 0.05] }
    from: [22]
  - id: theta_plus
    expr: (r_plus - 1)/(r_plus*(k + 1))
    at: { k: [0.5, 2, 10], v: [0.01, 0.05] }
    from: [22, 37]
  - id: largest_variance
    expr: 1/(k + 2)
    at: { k: [0.5, 2, 10] }
    from: [53]
  - id: ricker_without_noise
    expr: ricker_upper(k, 0)
    at: { k: [0.5, 1, 2, 10, 100] }
    from: [25]

unchecked:
  - what: Every formula as printed
    why: The text copy has lost them all. The steps are reconstructions, so this audit reports no erratum.
  - what: Equations (3), (18) to (20), (31), (44), (45), (59) and (61)
    why: The prose does not say enough to tell them from their neighbours.
  - what: Figures 1 to 3, and the parameter values quoted from them
    why: The text copy has neither the images nor the numbers.
  - what: That the Ricker branch without noise falls at every k
    why: It is checked at four values of k.
  - what: The growth rates at which the deterministic maps become chaotic
    why: They are cited numerical results about orbits, not formulas.
