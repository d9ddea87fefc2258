title: Equilibrium analysis of discrete stochastic population models with gamma distribution
source: H. Wang, Mathematical Biosciences 381 (2025) 109398

# X is X_t and eps is the noise. X_logistic and X_ricker are X_{t+1} under (1) and (2).
assume: [k > 0, theta > 0, r > 0, n >= 1, v >= 0]
integers: [n]
random:
  X: Gamma(k, theta)
  eps: { mean: 1, variance: v }
define:
  F(x): r*x*(1 - x^n)
  R(x): x*exp(r*(1 - x))
  X_logistic: F(X)*eps
  X_ricker: R(X)*eps
  f(x): x^(k - 1)*exp(-x/theta)/(gamma(k)*theta^k)
  mu: E(X)
  G: gamma(k)/gamma(k + n + 1)
  Q: G*gamma(k + 2*n + 2)/gamma(k + n + 1)
  A: k*(1 - Q) + 1
  B: Var(eps)/(Var(eps) + 1)*(k + 1)
  D: (-2*(A + n))^2 - 4*(A + 2*n)*(A - B)
  r_plus: (A + n + sqrt(n^2 + A*B + 2*n*B))/(A + 2*n)
  r_minus: (A + n - sqrt(n^2 + A*B + 2*n*B))/(A + 2*n)
  # The left side of (53), less 1, and the point where its two zeros meet. The paper only plots them.
  T(r, k, v): 2*exp(r/(k + 1)) - ((1 + v)*exp(2*r))^(1/(k + 2)) - 1
  r_fold(k): (k + 1)*log((k + 1)/k)
  v_fold(k): ((k + 2)/k)^(k + 2)*(k/(k + 1))^(2*k + 2) - 1
  ricker_lower(k, v): root(T(y, k, v), y, 0, r_fold(k))
  ricker_upper(k, v): root(T(y, k, v), y, r_fold(k), (k + 1)*(k + 2)/k)

steps:
  # 1 Introduction
  - id: 1
    given: F(x)*eps_t = r*x*(1 - x^n)*eps_t
    note: The power-logistic map, at one state x and one value eps_t of the noise.
  - id: 2
    given: R(x)*eps_t = x*exp(r*(1 - x))*eps_t
    note: The Ricker map.

  # 2.1 The gamma distribution at equilibrium
  - id: 3
    given: f(x) = x^(k - 1)*exp(-x/theta)/(gamma(k)*theta^k)
  - id: 3-total
    claim: integrate(f(x), x, 0, inf) = 1
  - id: 3-factorial
    claim: gamma(n) = factorial(n - 1)
  - id: 4
    given: X ~ Gamma(k, theta)
  - id: 5
    given: E(X_logistic) = E(X) and Var(X_logistic) = Var(X)
  - id: 5-mean
    claim: E(X_logistic) = E(X) = mu
    from: [5]

  # 2.2 Mean condition
  - id: 6
    claim: E(X) = mu = k*theta
  - id: 7
    claim: E(X^2) = k*(k + 1)*theta^2
  - id: 8
    claim: mu = E(X) = k*theta
  - id: 9
    claim: Var(X) = k*theta^2
  - id: 10
    claim: E(X^n) = theta^n*gamma(k + n)/gamma(k)
  - id: 12
    claim: E(X_logistic) = E(X*(r - r*X^n)*eps) = r*E(X) - r*E(X^(n + 1))
  - id: 13
    claim: mu*(1 - r) + r*E(X^(n + 1)) = 0
    from: [5-mean]
  - id: 13-moment
    claim: E(X^(n + 1)) = theta^(n + 1)*gamma(k + n + 1)/gamma(k)
  - id: 14
    claim: k*theta*(1 - r) + r*theta^(n + 1)*gamma(k + n + 1)/gamma(k) = 0
    from: [13]
  - id: 15
    claim: (1 - r) + r*theta^n/k*gamma(k + n + 1)/gamma(k) = 0
    from: [14]
  - id: 16
    claim: theta^n = k*(r - 1)/r*gamma(k)/gamma(k + n + 1)
    from: [15]
  - id: 16-growth
    claim: r > 1
    from: [16]

  # 2.3 Variance condition
  - id: 17-variance
    claim: Var(X_logistic) = E(X_logistic^2) - E(X_logistic)^2
  - id: 17
    claim: >-
      E(X^2) = E(r^2*X^2*(1 - X^n)^2*eps^2)
      = (r^2*E(X^2) - 2*r^2*E(X^(n + 2)) + r^2*E(X^(2*n + 2)))*E(eps^2)
    from: [5]
  - id: 18
    claim: E(X^2) - r^2*E(X^2) + 2*r^2*E(X^(n + 2)) - r^2*E(X^(2*n + 2)) = (E(eps^2) - 1)/E(eps^2)*E(X^2)
    from: [17]
  - id: 19
    claim: (1 - r^2)*E(X^2) + 2*r^2*E(X^(n + 2)) - r^2*E(X^(2*n + 2)) = Var(eps)/(Var(eps) + 1)*E(X^2)
    from: [18]
  - id: 20
    claim: E(X^2) = theta^2*gamma(k + 2)/gamma(k) = theta^2*k*(k + 1)
  - id: 21
    claim: E(X^(n + 2)) = theta^(n + 2)*gamma(k + n + 2)/gamma(k)
  - id: 22
    claim: E(X^(2*n + 2)) = theta^(2*n + 2)*gamma(k + 2*n + 2)/gamma(k)
  - id: 23
    claim: >-
      (1 - r^2)*theta^2*k*(k + 1) + 2*r^2*theta^(n + 2)*gamma(k + n + 2)/gamma(k)
      - r^2*theta^(2*n + 2)*gamma(k + 2*n + 2)/gamma(k) = Var(eps)/(Var(eps) + 1)*theta^2*k*(k + 1)
    from: [19]
  - id: 24
    claim: >-
      (1 - r^2)*k*(k + 1) + 2*r^2*theta^n*gamma(k + n + 2)/gamma(k)
      - r^2*theta^(2*n)*gamma(k + 2*n + 2)/gamma(k) = Var(eps)/(Var(eps) + 1)*k*(k + 1)
    from: [23]
  - id: 24-theta
    claim: theta^n = k*((r - 1)/r)*G
    from: [16]
  - id: 25
    claim: >-
      (1 - r^2)*k*(k + 1) + 2*r^2*(k*((r - 1)/r)*G)*gamma(k + n + 2)/gamma(k)
      - r^2*(k*((r - 1)/r)*G)^2*gamma(k + 2*n + 2)/gamma(k) = Var(eps)/(Var(eps) + 1)*k*(k + 1)
    from: [24, 24-theta]
  - id: 26
    claim: >-
      (1 - r^2)*k*(k + 1) + 2*r*(r - 1)*k*G*gamma(k + n + 2)/gamma(k)
      - (r - 1)^2*k^2*G^2*gamma(k + 2*n + 2)/gamma(k) = Var(eps)/(Var(eps) + 1)*k*(k + 1)
    from: [25]
  - id: 27
    claim: >-
      -(1 + r)*(k + 1) + 2*r*G*gamma(k + n + 2)/gamma(k) - (r - 1)*k*G^2*gamma(k + 2*n + 2)/gamma(k)
      = Var(eps)/(Var(eps) + 1)*(k + 1)/(r - 1)
    from: [26, 16-growth]
  - id: 28
    claim: >-
      Q = gamma(k)/gamma(k + n + 1)*gamma(k + 2*n + 2)/gamma(k + n + 1)
      = gamma(k + 2*n + 2)*gamma(k)/gamma(k + n + 1)^2
  - id: 29
    claim: -(1 + r)*(k + 1) + 2*r*(k + n + 1) - (r - 1)*k*Q = Var(eps)/(Var(eps) + 1)*(k + 1)/(r - 1)
    from: [27]
  - id: 29-rearranged
    claim: (r - 1)*(k + 1) - (r - 1)*k*Q + 2*r*n = Var(eps)/(Var(eps) + 1)*(k + 1)/(r - 1)
    from: [29]
  - id: 30
    claim: (r - 1)*(k*(1 - Q) + 1) + 2*r*n = Var(eps)/(Var(eps) + 1)*(k + 1)/(r - 1)
    from: [29-rearranged]
  - id: 31
    claim: (r - 1)^2*(k*(1 - Q) + 1) + 2*r*n*(r - 1) = Var(eps)/(Var(eps) + 1)*(k + 1)
    from: [30]
  - id: 32
    claim: (r - 1)^2*A + 2*r*n*(r - 1) = B
    from: [31]
  - id: 33
    claim: (A + 2*n)*r^2 - (2*A + 2*n)*r + (A - B) = 0
    from: [32]
  - id: 33-discriminant
    claim: >-
      D = 4*(A + n)^2 - 4*(A + 2*n)*(A - B) = 4*((A + n)^2 - (A + 2*n)*(A - B)) = 4*(n^2 + A*B + 2*n*B)
  - id: 33-roots
    claim: r = (-(-2*(A + n)) + sqrt(D))/(2*(A + 2*n)) or r = (-(-2*(A + n)) - sqrt(D))/(2*(A + 2*n))
    from: [33]
  - id: 33-upper-sign
    claim: >-
      (-(-2*(A + n)) + sqrt(D))/(2*(A + 2*n)) = (2*(A + n) + sqrt(D))/(2*(A + 2*n)) = (A + n + sqrt(D)/2)/(A + 2*n)
  - id: 33-lower-sign
    claim: >-
      (-(-2*(A + n)) - sqrt(D))/(2*(A + 2*n)) = (2*(A + n) - sqrt(D))/(2*(A + 2*n)) = (A + n - sqrt(D)/2)/(A + 2*n)
  - id: 34
    claim: >-
      r = (A + n + sqrt(n^2 + A*B + 2*n*B))/(A + 2*n) or r = (A + n - sqrt(n^2 + A*B + 2*n*B))/(A + 2*n)
    from: [33-roots, 33-discriminant]
  - id: 34-model
    claim: r = r_plus or r = r_minus
    from: [5]
    note: The final result, straight from the moment conditions.
  - id: 34-converse
    claim: E(X_logistic) = E(X) and Var(X_logistic) = Var(X)
    from: [16, 34]
    note: Neither root is spurious.

  # The case n = 1
  - id: 35-Q
    claim: Q = gamma(k + 4)*gamma(k)/gamma(k + 2)^2 = (k + 2)*(k + 3)/(k*(k + 1))
    assume: [n = 1]
  - id: 35-A
    claim: A = k*(1 - Q) + 1 = (-3*k - 5)/(k + 1)
    assume: [n = 1]
  - id: 35-upper-sign
    claim: >-
      r_plus = (A + 1 + sqrt(1 + (A + 2)*B))/(A + 2)
      = (-(2*k + 4)/(k + 1) + sqrt(1 - (k + 3)/(k + 1)*B))/(-(k + 3)/(k + 1))
    assume: [n = 1]
  - id: 35-lower-sign
    claim: >-
      r_minus = (A + 1 - sqrt(1 + (A + 2)*B))/(A + 2)
      = (-(2*k + 4)/(k + 1) - sqrt(1 - (k + 3)/(k + 1)*B))/(-(k + 3)/(k + 1))
    assume: [n = 1]
  - id: 35
    claim: >-
      r = (2*k + 4 + (k + 1)*sqrt(1 - (k + 3)/(k + 1)*B))/(k + 3)
      or r = (2*k + 4 - (k + 1)*sqrt(1 - (k + 3)/(k + 1)*B))/(k + 3)
    assume: [n = 1]
    from: [34]
  - id: 35-paired-signs
    claim: >-
      (-(2*k + 4)/(k + 1) + sqrt(1 - (k + 3)/(k + 1)*B))/(-(k + 3)/(k + 1))
      = (2*k + 4 + (k + 1)*sqrt(1 - (k + 3)/(k + 1)*B))/(k + 3)
    expect: refuted
    erratum: typo
    correction: >-
      (-(2*k + 4)/(k + 1) + sqrt(1 - (k + 3)/(k + 1)*B))/(-(k + 3)/(k + 1))
      = (2*k + 4 - (k + 1)*sqrt(1 - (k + 3)/(k + 1)*B))/(k + 3)
    note: >-
      The last link of (35) divides by a negative number, so its ± should be ∓. The pair of roots is right, but
      the plus sign of (35) and (36) names the root that has the minus sign in (34).
  - id: 36
    claim: >-
      r = (2*k + 4 + (k + 1)*sqrt((1 - Var(eps)*(k + 2))/(Var(eps) + 1)))/(k + 3)
      or r = (2*k + 4 - (k + 1)*sqrt((1 - Var(eps)*(k + 2))/(Var(eps) + 1)))/(k + 3)
    assume: [n = 1]
    from: [35]

  # 2.4 Biological interpretation
  - id: variance-bound
    claim: 0 <= Var(eps) <= 0.5
    assume: [n = 1]
    from: [33]
  - id: shape-bound
    claim: 0 < k <= 1/Var(eps) - 2
    assume: [n = 1, v > 0]
    from: [33]
  - id: B-positive
    claim: B > 0
    assume: [v > 0]
  - id: B-increasing
    claim: diff(v/(v + 1), v) > 0
  - id: real-roots
    claim: D >= 0
    from: [33]
  - id: denominator-negative
    claim: A + 2*n < 0
    note: Not in the paper. It decides which sign names which branch.
  - id: branch-names
    claim: r_plus >= r_minus
    from: [denominator-negative]
    expect: refuted
    erratum: mathematical
    correction: r_plus <= r_minus
    note: >-
      The text calls r+ the higher growth rate and r- the lower. The denominator A + 2n of (34) is negative, so r+ as
      defined there is the lower one. The names fit the signs of (36) instead.
  - id: range-n1
    claim: 1 < r < 3
    assume: [n = 1]
    from: [33, 16-growth]
  - id: range-n2
    claim: 1 < r < 3
    assume: [n = 2]
    from: [33, 16-growth]
    note: Figure 1 has n = 2 and n = 5.
  - id: range-n5
    claim: 1 < r < 3
    assume: [n = 5]
    from: [33, 16-growth]
  - id: deterministic-range
    claim: F(1 - 1/r) = 1 - 1/r and -1 < F'(1 - 1/r) < 1
    assume: [n = 1, 1 < r < 3]
  - id: trivial-root
    claim: (A + 2*n)*r^2 - (2*A + 2*n)*r + (A - B) = 0
    assume: [v = 0, r = 1]
  - id: higher-power
    claim: subs(r_minus, n, 5) < subs(r_minus, n, 2)
    assume: [v = 0]
    note: The growth rate falls as n rises; here on the higher branch without noise.
  - id: lower-branch-rises
    claim: diff((2*k + 4 - (k + 1)*sqrt((1 - v*(k + 2))/(v + 1)))/(k + 3), k) > 0
    assume: [v > 0]
    note: The lower branch rises with k; here for n = 1.
  - id: figure-1-wide
    claim: D > 0
    assume: [n = 2 or n = 5, v = 0.0001, k = 1000]
    note: With little noise, k can reach 1000.
  - id: figure-1-narrow
    claim: D < 0
    assume: [n = 2 or n = 5, v = 0.01, k >= 100]
    note: With more noise, the range of k is narrower.

  # 3.1 The Ricker equation
  - id: ricker-equilibrium
    given: E(X_ricker) = E(X) = mu and Var(X_ricker) = Var(X)
  - id: 37
    claim: E(X_ricker) = E(X*exp(r*(1 - X)))*E(eps)
  - id: 38
    claim: E(X_ricker) = exp(r)*E(X*exp(-r*X))
  - id: 39
    claim: E(X^n*exp(-s*X)) = gamma(k + n)/gamma(k)*theta^n/(1 + s*theta)^(k + n)
    assume: [s >= 0]
  - id: 39-first
    claim: E(X*exp(-r*X)) = k*theta/(1 + r*theta)^(k + 1)
  - id: 40
    claim: k*theta = exp(r)*k*theta/(1 + r*theta)^(k + 1)
    from: [ricker-equilibrium]
  - id: 41
    claim: exp(-r) = (1/(1 + r*theta))^(k + 1)
    from: [40]
  - id: 42
    claim: (1 + r*theta)^(k + 1) = exp(r)
    from: [41]
  - id: 43
    claim: E(X_ricker^2) = E((X*exp(r*(1 - X))*eps)^2)
  - id: 44
    claim: E(X_ricker^2) = exp(2*r)*E(X^2*exp(-2*r*X))*E(eps^2)
  - id: 45
    claim: E(X_ricker^2) = exp(2*r)*k*(k + 1)*theta^2*(1/(1 + 2*r*theta))^(k + 2)*E(eps^2)
  - id: 45-equilibrium
    claim: Var(X_ricker) = Var(X) = k*theta^2
    from: [ricker-equilibrium]
  - id: 45-variance
    claim: Var(X_ricker) = E(X_ricker^2) - E(X_ricker)^2
  - id: 45-moment
    claim: E(X_ricker^2) = k*theta^2 + (k*theta)^2 = k*theta^2*(1 + k)
    from: [ricker-equilibrium]
  - id: 46
    claim: exp(2*r)*k*(k + 1)*theta^2*(1/(1 + 2*r*theta))^(k + 2)*E(eps^2) = k*theta^2*(1 + k)
    from: [45-moment]
  - id: 47
    claim: (1 + 2*r*theta)^(k + 2) = exp(2*r)*E(eps^2)
    from: [46]
  - id: 48
    claim: 1 + r*theta = exp(r/(k + 1))
    from: [42]
  - id: 49
    claim: 1 + 2*r*theta = (E(eps^2)*exp(2*r))^(1/(k + 2))
    from: [47]
  - id: 50
    claim: 1/r*(exp(r/(k + 1)) - 1) = 1/(2*r)*((E(eps^2)*exp(2*r))^(1/(k + 2)) - 1)
    from: [48, 49]
  - id: 51
    claim: 2*exp(r/(k + 1)) - (E(eps^2)*exp(2*r))^(1/(k + 2)) = 1
    from: [50]
  - id: 52
    claim: 2*exp(r/(k + 1)) - (E(eps^2)*exp(2*r))^(1/(k + 2)) = 1
    from: [51]
  - id: 53
    claim: 2*exp(r/(k + 1)) - ((1 + Var(eps))*exp(2*r))^(1/(k + 2)) = 1
    from: [52]
  - id: 53-model
    claim: T(r, k, v) = 0
    from: [ricker-equilibrium]
    note: The final result, straight from the moment conditions.

  # 3.2 Biological interpretation
  - id: ricker-deterministic
    claim: R(1) = 1 and -1 < R'(1) < 1
    assume: [r < 2]
  - id: ricker-trivial-root
    claim: T(0, k, 0) = 0
  - id: fold
    claim: T(r_fold(k), k, v_fold(k)) = 0
    note: Not in the paper. With the next step, it places the point where the two branches meet.
  - id: fold-tangent
    claim: subs(diff(T(y, k, v_fold(k)), y), y, r_fold(k)) = 0
  - id: two-branches
    claim: 0 < ricker_lower(1, 0.5) < ricker_upper(1, 0.5)
    note: Two branches at k = 1, for the largest variance that the text names.
  - id: lower-branch-below-2
    claim: T(2, k, 0.5) > 0
    assume: [k <= 1]
    note: T is negative at r = 0 and falls as the variance rises, so the lower branch is below 2 up to a variance of 0.5.
  - id: fold-below-2
    claim: r_fold(k) < 2
    assume: [k >= 1]
    note: The lower branch ends at the fold, so this covers the other values of k.
  - id: upper-branch-above-2.69
    claim: ricker_upper(1, 0.01) > 2.69
  - id: ricker-narrowing
    claim: v_fold(1) > 0.5 > v_fold(2) and v_fold(99) > 0.01 > v_fold(100)
    note: k stays below 2 at a variance of 0.5, and below 100 at 0.01.

  # 5 Appendix
  - id: 54
    claim: E(X^n*exp(-s*X)) = gamma(k + n)/gamma(k)*theta^n/(1 + s*theta)^(k + n)
    assume: [s >= 0]
  - id: 55
    claim: f(x) = 1/(gamma(k)*theta^k)*x^(k - 1)*exp(-x/theta)
    assume: [x > 0]
  - id: 56
    claim: E(X^n*exp(-s*X)) = integrate(x^n*exp(-s*x)*f(x), x, 0, inf)
    assume: [s >= 0]
  - id: 57
    claim: E(X^n*exp(-s*X)) = integrate(x^n*exp(-s*x)*(1/(gamma(k)*theta^k)*x^(k - 1)*exp(-x/theta)), x, 0, inf)
    assume: [s >= 0]
  - id: 58
    claim: E(X^n*exp(-s*X)) = 1/(gamma(k)*theta^k)*integrate(x^(n + k - 1)*exp(-x*(s + 1/theta)), x, 0, inf)
    assume: [s >= 0]
  - id: 59
    claim: integrate(x^(alpha - 1)*exp(-lambda*x), x, 0, inf) = gamma(alpha)/lambda^alpha
    assume: [lambda > 0, alpha > 0]
  - id: 60
    claim: integrate(x^(n + k - 1)*exp(-x*(s + 1/theta)), x, 0, inf) = gamma(n + k)/(s + 1/theta)^(n + k)
    assume: [s >= 0]
  - id: 61
    claim: E(X^n*exp(-s*X)) = 1/(gamma(k)*theta^k)*gamma(n + k)/(s + 1/theta)^(n + k)
    assume: [s >= 0]
  - id: 62
    claim: E(X^n*exp(-s*X)) = gamma(n + k)/gamma(k)*1/theta^k*1/(s + 1/theta)^(n + k)
    assume: [s >= 0]
  - id: 63
    claim: E(X^n*exp(-s*X)) = gamma(k + n)/gamma(k)*theta^n/(1 + s*theta)^(k + n)
    assume: [s >= 0]

values:
  - id: r_plus
    expr: r_plus
    at: { n: [1, 2, 5], k: [1, 10, 50], v: 0.0001 }
    from: [34-model]
    note: The plus sign of (34), which is the lower growth rate.
  - id: r_minus
    expr: r_minus
    at: { n: [1, 2, 5], k: [1, 10, 50], v: 0.0001 }
    from: [34-model]
    note: The minus sign of (34), which is the higher growth rate.
  - id: theta_plus
    expr: (k*(r_plus - 1)/r_plus*G)^(1/n)
    at: { n: [1, 2, 5], k: [1, 10, 50], v: 0.0001 }
    from: [16, 34-model]
  - id: theta_minus
    expr: (k*(r_minus - 1)/r_minus*G)^(1/n)
    at: { n: [1, 2, 5], k: [1, 10, 50], v: 0.0001 }
    from: [16, 34-model]
  - id: ricker_lower
    expr: ricker_lower(k, v)
    at: { k: [0.5, 1, 5], v: [0.01, 0.1] }
    from: [53-model]
  - id: ricker_upper
    expr: ricker_upper(k, v)
    at: { k: [0.5, 1, 5], v: [0, 0.01, 0.1] }
    from: [53-model]
  - id: ricker_theta_upper
    expr: (exp(ricker_upper(k, v)/(k + 1)) - 1)/ricker_upper(k, v)
    at: { k: [0.5, 1, 5], v: 0.1 }
    from: [48, 53-model]
  - id: ricker_fold_r
    expr: r_fold(k)
    at: { k: [0.5, 1, 5, 100] }
    from: [fold, fold-tangent]
  - id: ricker_fold_variance
    expr: v_fold(k)
    at: { k: [0.5, 1, 5, 100] }
    from: [fold, fold-tangent]

unchecked:
  - what: Equation (11)
    why: The text copy has its number and no formula.
  - what: The curves of Figures 1 and 2
    why: The text copy has no images. The numbers that the text quotes from them are checked.
  - what: The onset of chaos in the Ricker map near r = 2.69
    why: It is a cited numerical result about orbits, not a formula.
  - what: That the two branches are alternative stable states
    why: The paper defines no dynamics on r, so there is no statement of stability to check.
  - what: That (36) is the formula of the paper's reference 26
    why: That paper was not audited.

plots:
  - title: Figure 1, redrawn for n = 2
    x: &shape { symbol: k, min: 0.1, max: 20000, scale: log, label: gamma shape }
    y: { label: growth rate r }
    at: { n: 2, v: [0.0001, 0.01, 0.1] }
    curves: &signs
      - { value: r_minus, label: minus sign of (34) }
      - { value: r_plus, label: plus sign of (34) }
    note: The two branches meet at a largest shape, which falls as the variance v of the noise grows.
  - title: Figure 1, redrawn for n = 5
    x: *shape
    y: { label: growth rate r }
    at: { n: 5, v: [0.0001, 0.001, 0.01] }
    curves: *signs
    note: The upper branch is the one with the minus sign.
  - title: Figure 2, redrawn
    x: { symbol: k, min: 0.3, max: 150, scale: log, label: gamma shape }
    y: { label: growth rate r, min: 0 }
    at: { v: [0.01, 0.1, 0.5] }
    curves:
      - { value: ricker_upper, label: upper zero of (53) }
      - { value: ricker_lower, label: lower zero of (53) }
    note: The Ricker map.
