title: Critical thresholds for eventual extinction in randomly disturbed population growth models
source: S. D. Peckham, E. C. Waymire and P. De Leenheer, manuscript JOMB-D-16-00300 (August 2016)

# T is the time between disturbances, and D the fraction that survives one. Unless a step gives D a law, it has any law
# on (0, 1]. T_n and D_n are single values of them, and x is the population size before the step, N_{n-1}.
assume: [r > 0, p > 0, K > 0]
random:
  T: Exponential(lambda)
define:
  lambda: p*r # the paper's p = lambda/r
  G_logistic(N): r*N*(1 - N/K)
  G_richards(N): r*N*(1 - (N/K)^alpha)
  G_gompertz(N): -r*N*log(N/K)
  # The flows g(t, x), and the logistic and Richards flows of N/K.
  g_logistic(t, x): 1/(1/K*(1 - exp(-r*t)) + 1/x*exp(-r*t))
  g_richards(t, x): 1/(1/K^alpha*(1 - exp(-alpha*r*t)) + 1/x^alpha*exp(-alpha*r*t))^(1/alpha)
  g_gompertz(t, x): K*(x/K)^exp(-r*t)
  g_unit(t, y): 1/(1 + (1/y - 1)*exp(-r*t))
  g_unit_richards(t, y): (1 + (y^(-alpha) - 1)*exp(-alpha*r*t))^(-1/alpha)
  r_1: lambda*(1 - E(D))
  r_2: lambda*E(-log(D))
  r_3: lambda*(E(D^(-1)) - 1)
  # Example 4.3
  f_19(z, n): >-
    (p*a)^n*exp((a - p)/2*z)*((p + a)/abs(z))^(1/2 - n)*besselk(n - 1/2, (p + a)*abs(z)/2)/(sqrt(pi)*factorial(n - 1))
  Q(n, x): sum(1/(2*x)^k*binomial(n - 1, k)*gamma(n + k)/gamma(n), k, 0, n - 1)
  f_left(z, n): 1/factorial(n - 1)*(p*a/(p + a))^n*abs(z)^(n - 1)*exp(a*z)*Q(n, (p + a)/2*abs(z))
  f_right(z, n): 1/factorial(n - 1)*(p*a/(p + a))^n*abs(z)^(n - 1)*exp(-p*z)*Q(n, (p + a)/2*abs(z))
  erlang(x, n, rate): rate^n*x^(n - 1)*exp(-rate*x)/factorial(n - 1)
  # The recursion (32), and the limit in (35)
  S: exp(-r*T)
  A: S/D
  B: (1 - S)/(K*D)
  c: E(D^(-1))/(K*(1 - lambda/r*(E(D^(-1)) - 1)))
  # The distribution functions (44) and (64)
  F_J(z): (betainc(1, 1 - p, 1 + p) - betainc(1/z, 1 - p, 1 + p))/(betainc(1, 1 - p, 1 + p) - betainc(0, 1 - p, 1 + p))
  F_N(z): gammainc(1 + p, -log(z))/gamma(1 + p)
  F_1(z): z*(1 - log(z))
  I(r, lambda, eta): r - lambda*eta

steps:
  # 2.1 Deterministic growth
  - id: 1
    given: dN_dt = G(N)
    functions: [G]
    note: The growth equation. (14) repeats it.
  - id: H2
    claim: G_logistic(0) = 0 and G_richards(0) = 0 and limit(G_gompertz(N), N, 0, 1) = 0
    assume: [alpha > 0]
  - id: H3-ends
    claim: G_logistic(K) = 0 and G_richards(K) = 0 and G_gompertz(K) = 0
    assume: [alpha > 0]
  - id: H3
    claim: G_logistic(N) > 0 and G_richards(N) > 0 and G_gompertz(N) > 0
    assume: [alpha > 0, 0 < N < K]
  - id: H5
    claim: diff(G_logistic(N)/N, N) < 0 and diff(G_richards(N)/N, N) < 0 and diff(G_gompertz(N)/N, N) < 0
    assume: [alpha > 0, N > 0]
  - id: H6-logistic
    claim: limit(G_logistic(N)/N, N, 0, 1) = r
  - id: H6-richards
    claim: limit(G_richards(N)/N, N, 0, 1) = r
    assume: [alpha > 0]
  - id: H6-gompertz
    claim: limit(G_gompertz(N)/N, N, 0, 1) = inf
  - id: gompertz-slope
    claim: limit(G_gompertz'(N), N, 0, 1) = inf
  - id: richards-is-logistic
    claim: G_richards(N) = G_logistic(N)
    assume: [alpha = 1]
  - id: logistic-is-exponential
    claim: limit(G_logistic(N), K, inf) = r*N

  # Lemmas 2.1 and 2.2
  - id: lemma-2.1-inverse
    claim: x'(t) > 0
    assume: [t >= 0]
    define: &increasing
      x(t): 1 - exp(-t^2)
    expect: refuted
    erratum: mathematical
    correction: x'(t) > 0
    correction_assume: [t > 0]
    note: >-
      The proof says that a continuously differentiable, increasing x(t) has a continuously differentiable inverse tau.
      As tau'(x(t))*x'(t) = 1, that needs x'(t) > 0. This x is an instance, not from the paper; its inverse has no
      derivative at x(0). The lemma's conclusion needs no derivative of tau, and the solutions of (1) have x' > 0.
  - id: lemma-2.1-instance
    claim: x(s) < x(t) and limit(x(u), u, inf) = 1
    assume: [0 <= s < t]
    define: *increasing
    note: The instance meets the hypotheses of the lemma.
  - id: 2
    given: h(x) = c_1*(1 - exp(-nu*tau(x))) + c_2*exp(-nu*tau(x))
    functions: [tau]
    define: &h
      h(x): c_1*(1 - exp(-nu*tau(x))) + c_2*exp(-nu*tau(x))
    note: The definition of h. tau(x) is the time at which the solution reaches x.
  - id: 2-derivative
    claim: diff(h(x), x) = (c_1 - c_2)*nu*diff(tau(x), x)
    assume: [nu > 0]
    functions: [tau]
    define: *h
    expect: refuted
    erratum: mathematical
    correction: diff(h(x), x) = (c_1 - c_2)*nu*exp(-nu*tau(x))*diff(tau(x), x)
    note: The factor exp(-nu*tau) is missing. It is positive, so the lemma stands.
  - id: 2-monotone
    claim: (c_1 - c_2)*diff(h(x), x) > 0
    assume: [nu > 0, c_1 != c_2, tau'(x) > 0]
    functions: [tau]
    define: *h
  - id: 2-ends
    claim: subs(average, t, 0) = c_2 and limit(average, t, inf) = c_1
    assume: [nu > 0]
    define:
      average: c_1*(1 - exp(-nu*t)) + c_2*exp(-nu*t)
  - id: 3
    claim: g_gompertz(t, x_0) = exp(log(K)*(1 - exp(-r*t)) + log(x_0)*exp(-r*t))
    assume: [x_0 > 0]
    note: For h = log. The text says that (3) gives the standard forms of the solutions.
  - id: 4
    claim: x(0) = h(N_0)
    functions: [h]
    define: &affine
      x(t): h(K)*(1 - exp(-nu*t)) + h(N_0)*exp(-nu*t)
    note: x(t) is the right side of (4). With (5) this is the converse in Lemma 2.2.
  - id: 5
    claim: diff(x(t), t) = -nu*x(t) + nu*h(K)
    functions: [h]
    define: *affine
  - id: 5-proof
    claim: >-
      diff(h(K)*(1 - exp(-nu*t)) + h(N_0)*exp(-nu*t), t) = -nu*(-h(K)*exp(-nu*t) + h(N_0)*exp(-nu*t))
      = -nu*(h(K)*(1 - exp(-nu*t)) + h(N_0)*exp(-nu*t) - h(K))
    functions: [h]
  - id: 6-transform
    claim: diff(1/N, N)*G_logistic(N) = -r*(1/N) + r*(1/K)
  - id: 6
    claim: diff(g_logistic(t, N_0), t) = G_logistic(g_logistic(t, N_0)) and g_logistic(0, N_0) = N_0
    assume: [0 < N_0 < K, t >= 0]
  - id: 7-transform
    claim: diff(1/N^alpha, N)*G_richards(N) = -alpha*r*(1/N^alpha) + alpha*r*(1/K^alpha)
    assume: [alpha > 0, N > 0]
  - id: 7
    claim: 1/g_richards(t, N_0)^alpha = 1/K^alpha*(1 - exp(-alpha*r*t)) + 1/N_0^alpha*exp(-alpha*r*t)
    assume: [alpha > 0, 0 < N_0 < K, t >= 0]
  - id: 8-transform
    claim: diff(log(N), N)*G_gompertz(N) = -r*log(N) + r*log(K)
    assume: [N > 0]
  - id: 8
    claim: log(g_gompertz(t, N_0)) = log(K)*(1 - exp(-r*t)) + log(N_0)*exp(-r*t)
    assume: [N_0 > 0]
  - id: figure-1
    claim: limit(g_logistic(t, 10), K, inf) = 10*exp(r*t)

  # 2.2 Stochastic growth
  - id: 9
    given: dN = G(N)*dt + sigma(N)*dB
    functions: [G, sigma]
  - id: 9-ornstein-uhlenbeck
    claim: diff(log(x), x)*(1/2*sigma^2*x - c_0*x*log(x)) + 1/2*diff(log(x), x, 2)*(sigma*x)^2 = -c_0*log(x)
    assume: [x > 0]
    note: By Ito's formula, log N has a linear drift. c_0 is the text's c.
  - id: 10
    claim: E(N_next) = N + G(N)*Delta and Var(N_next) = sigma(N)^2*Delta
    assume: [Delta > 0]
    functions: [G, sigma]
    random: { epsilon: "Normal(0, 1)" }
    define:
      N_next: N + G(N)*Delta + sigma(N)*sqrt(Delta)*epsilon
    note: The scheme has the drift and the variance of (9).
  - id: 11
    given: r*x*(1 - x/K)*tau'(x) + lambda*(tau(x - epsilon) - tau(x)) = -1
    functions: [tau]
    note: Cited from Hanson and Tuckwell. tau is their T, the mean time to extinction.
  - id: persistence-time
    claim: r*x*tau'(x) + lambda*(integrate(tau(u*x), u, Delta/x, 1) - tau(x)) = -lambda
    assume: [p > 1, 0 < Delta < x]
    define:
      tau(x): p/(p - 1)*log(e*x/Delta)
    note: The cited asymptote solves the equation for uniform disturbances and K = inf, with time in units of 1/lambda.
  - id: long-run-rate
    claim: r + lambda*log(epsilon) = r - r_2
    assume: [0 < epsilon < 1]
    random: { D: { values: [epsilon], probabilities: [1] } }

  # 3 The model
  - id: 12
    given: N_after = D_n*N_before
    note: The jump at a disturbance. (13) names the size after it N_n.
  - id: 15
    given: N_n = D_n*g(T_n, x)
    functions: [g]
  - id: flow-logistic
    claim: g_logistic(s + t, x) = g_logistic(t, g_logistic(s, x))
    assume: [0 < x < K, s >= 0, t >= 0]
  - id: flow-richards
    claim: g_richards(s + t, x) = g_richards(t, g_richards(s, x))
    assume: [alpha > 0, 0 < x < K, s >= 0, t >= 0]
  - id: flow-gompertz
    claim: g_gompertz(s + t, x) = g_gompertz(t, g_gompertz(s, x))
    assume: [x > 0]
  - id: flow-at-zero
    claim: limit(g_logistic(t, x), x, 0, 1) = 0
  - id: flow-scaled
    claim: g_logistic(t, K*y) = K*g_unit(t, y)
    assume: [0 < y < 1, t >= 0]
  - id: flow-scaled-richards
    claim: g_richards(t, K*y) = K*g_unit_richards(t, y)
    assume: [alpha > 0, 0 < y < 1, t >= 0]

  # 4.1 Exponential growth in discrete time
  - id: 16
    claim: N(n + 1) = N(n)*exp(r*tau(n + 1))*d(n + 1) and N(0) = N_0
    assume: [n >= 0]
    integers: [n]
    functions: [tau, d]
    define:
      N(n): N_0*product(exp(r*tau(k))*d(k), k, 1, n)
    note: tau(k) and d(k) are T_k and D_k.
  - id: pareto
    claim: exp(r*T) ~ Pareto(1, p)
  - id: pareto-cdf
    claim: Pr(exp(r*T) <= s) = 1 - s^(-p)
    assume: [s > 0]
    expect: refuted
    erratum: typo
    correction: Pr(exp(r*T) <= s) = 1 - s^(-p)
    correction_assume: [s >= 1]
    note: The formula is stated for s > 0, but is negative below s = 1.
  - id: pareto-mean
    claim: E(exp(r*T)) = p/(p - 1) = (lambda/r)/(lambda/r - 1)
    assume: [lambda/r > 1]
  - id: pareto-mean-infinite
    claim: E(exp(r*T)) = inf
    assume: [lambda/r <= 1]
  - id: 17
    claim: >-
      log(N_0*product(exp(r*tau(k))*d(k), k, 1, 3)) = log(N_0) + sum(log(d(k)), k, 1, 3) + r*sum(tau(k), k, 1, 3)
    assume: [N_0 > 0, d(1) > 0, d(2) > 0, d(3) > 0]
    functions: [tau, d]
    note: For n = 3.
  - id: theorem-4.1
    claim: E(log(exp(r*T)*D)) = E(log(D)) + r/lambda
    random: &any { D: { mean: mu } }
    assume: [0 < D <= 1]
    note: The mean step of log N_n, to which the strong law of large numbers applies.
  - id: theorem-4.1-stronger
    claim: E(log(D)) + r/lambda >= 0 or E(D) + r/lambda < 1
    random: *any
    assume: [0 < D <= 1]
    expect: refuted
    erratum: mathematical
    correction: E(D) + r/lambda >= 1 or E(log(D)) + r/lambda < 0
    note: >-
      Almost sure convergence is called "generally stronger than convergence in mean". Then the condition of Theorem 4.1
      for N_n to tend to 0 would imply that of Theorem 4.2. In general neither kind implies the other; in this model the
      converse holds, as the remark after Theorem 4.2 says.
  - id: theorem-4.2-mean
    claim: E(exp(r*T)*D) = E(D)*(lambda/r)/(lambda/r - 1)
    random: *any
    assume: [0 < D <= 1, lambda/r > 1]
    note: The factor by which each step multiplies E(N_n).
  - id: 18-falls
    claim: E(exp(r*T)) < inf and E(D)*(lambda/r)/(lambda/r - 1) < 1
    random: *any
    assume: [0 < D <= 1, E(D) + r/lambda < 1]
  - id: 18-stays
    claim: E(exp(r*T)) < inf and E(D)*(lambda/r)/(lambda/r - 1) = 1
    random: *any
    assume: [0 < D <= 1, E(D) + r/lambda = 1]
  - id: 18-grows
    claim: lambda/r <= 1 or E(D)*(lambda/r) > lambda/r - 1
    random: *any
    assume: [0 < D <= 1, E(D) + r/lambda > 1]
  - id: log-bound
    claim: log(x) <= x - 1
    assume: [x > 0]
  - id: remark-4
    claim: E(log(D)) + r/lambda < 0
    random: *any
    assume: [0 < D <= 1, E(D) + r/lambda < 1]
  - id: thresholds-as-rates
    claim: E(log(D)) + r/lambda = (r - r_2)/lambda and E(D) + r/lambda - 1 = (r - r_1)/lambda
    random: *any
    assume: [0 < D <= 1]
    note: So the conditions of Theorems 4.1 and 4.2 are r < r_2 and r < r_1, with r_1 and r_2 as in (67) and (68).
  - id: r1-below-r2
    claim: r_1 <= r_2
    random: *any
    assume: [0 < D <= 1]
  - id: example-4.1
    claim: E(D) = 1/2 and E(log(D)) = -1 and r_1/lambda = 1/2 and r_2/lambda = 1
    random: &uniform { D: "Uniform(0, 1)" }
  - id: example-4.2
    claim: E(D) = (1 + delta)/2 and E(log(D)) = log(delta)/2
    assume: [0 < delta < 1]
    random: &two { D: { values: [1, delta], probabilities: [1/2, 1/2] } }
  - id: example-4.2-regimes
    claim: r_1/lambda = (1 - delta)/2 and r_2/lambda = -log(delta)/2
    assume: [0 < delta < 1]
    random: *two
  - id: example-4.2-numbers
    claim: r_1/lambda = 3/8 = 0.375 and r_2/lambda = log(2) and abs(log(2) - 0.693) < 0.0005
    random: { D: { values: [1, 1/4], probabilities: [1/2, 1/2] } }

  # Example 4.3
  - id: example-4.3-times
    claim: r*(X + T) ~ Gamma(n + 1, r/lambda) and r*T ~ Gamma(1, r/lambda)
    assume: [n >= 1]
    random: { X: "Gamma(n, 1/lambda)" }
    note: By induction, r*(T_1 + ... + T_n) has shape n and rate lambda/r. Gamma here takes a scale, not a rate.
  - id: example-4.3-cdf
    claim: Pr(D <= x) = x^a
    assume: [a > 0, 0 < x < 1]
    random: &power { D: "Beta(a, 1)" }
  - id: example-4.3-exponential
    claim: -log(D) ~ Exponential(a)
    assume: [a > 0]
    random: *power
  - id: example-4.3-factors
    claim: X - log(D) ~ Gamma(n + 1, 1/a)
    assume: [a > 0, n >= 1]
    random: { D: "Beta(a, 1)", X: "Gamma(n, 1/a)" }
  - id: 19-right
    claim: f_19(z, 3) = integrate(erlang(z + y, 3, p)*erlang(y, 3, a), y, 0, inf)
    assume: [a > 0, z > 0]
    note: Against the density of a difference of two gamma variables, for n = 3.
  - id: 19-left
    claim: f_19(z, 2) = integrate(erlang(y, 2, p)*erlang(y - z, 2, a), y, 0, inf)
    assume: [a > 0, z < 0]
  - id: 19
    claim: f_19(z, n) = integrate(erlang(z + y, n, p)*erlang(y, n, a), y, 0, inf)
    assume: [a > 0, z > 0, n >= 1]
    integers: [n]
  - id: 20
    claim: >-
      besselk(n - 1/2, x) = sqrt(pi/(2*x))*exp(-x)/gamma(n)*integrate(exp(-t)*t^(n - 1)*(1 + t/(2*x))^(n - 1), t, 0, inf)
    assume: [x > 0, n > 1]
    integers: [n]
  - id: 21-binomial
    claim: (1 + t/(2*x))^(n - 1) = sum(binomial(n - 1, k)*(t/(2*x))^k, k, 0, n - 1)
    assume: [x > 0, t > 0, n > 1]
    integers: [n]
    note: This step and the next take (20) to (21), for every n.
  - id: 21-term
    claim: integrate(exp(-t)*t^(n - 1)*(t/(2*x))^k, t, 0, inf) = 1/(2*x)^k*gamma(n + k)
    assume: [x > 0, n > 1, k >= 0]
    integers: [n, k]
  - id: 21
    claim: besselk(4 - 1/2, x) = sqrt(pi/(2*x))*exp(-x)*Q(4, x)
    assume: [x > 0]
    note: The whole, for n = 4. Q is the sum in (21), as (22) defines it.
  - id: 22
    claim: Q(3, x) > 1 and diff(Q(3, x), x) < 0
    assume: [x > 0]
    note: For n = 3. The text says "for all n" after restricting to n > 1; Q is 1 for n = 1.
  - id: 22-limits
    claim: limit(Q(3, x), x, 0, 1) = inf and limit(Q(3, x), x, inf) = 1
  - id: 22-definition
    given: besselk(n - 1/2, (p + a)*abs(z)/2) = sqrt(pi/(2*((p + a)*abs(z)/2)))*exp(-(p + a)*abs(z)/2)*Q_n
    note: The definition (22) of Q_n, at the argument that (19) has.
  - id: 23-left
    claim: f_19(z, n) = 1/factorial(n - 1)*(p*a/(p + a))^n*abs(z)^(n - 1)*exp(a*z)*Q_n
    assume: [a > 0, z < 0, n > 1]
    integers: [n]
    from: [22-definition]
  - id: 23-right
    claim: f_19(z, n) = 1/factorial(n - 1)*(p*a/(p + a))^n*abs(z)^(n - 1)*exp(-p*z)*Q_n
    assume: [a > 0, z > 0, n > 1]
    integers: [n]
    from: [22-definition]
  - id: 23-total
    claim: integrate(f_left(z, 2), z, -inf, 0) + integrate(f_right(z, 2), z, 0, inf) = 1
    assume: [a > 0]
  - id: 23-symmetric
    claim: f_19(-z, n) = f_19(z, n)
    assume: [a = p, z > 0, n >= 1]
    integers: [n]
  - id: 23-skew
    claim: (a - p)*E((X - Y - E(X - Y))^3) > 0
    assume: [a > 0, a != p, n >= 1]
    random: &difference { X: "Gamma(n, 1/p)", Y: "Gamma(n, 1/a)" }
    note: The third central moment of Z_n = X - Y is negative for a < p and positive for a > p.
  - id: 24
    claim: diff(F(log(x/N_0)), x) = 1/x*F'(log(x/N_0))
    assume: [x > 0, N_0 > 0]
    functions: [F]
    note: F is the distribution function of Z_n.
  - id: example-4.3-mean
    claim: E(X - Y) = n*(1/p - 1/a)
    assume: [a > 0, n >= 1]
    random: *difference
  - id: example-4.3-regimes
    claim: E(D) = a/(1 + a) and E(log(D)) = -1/a and r_1/lambda = 1/(1 + a) and r_2/lambda = 1/a
    assume: [a > 0]
    random: *power
  - id: example-4.3-in-p
    claim: sign(r_1 - r) = sign(p - (1 + a)) and sign(r_2 - r) = sign(p - a)
    assume: [a > 0]
    random: *power

  # 4.2 Exponential growth in continuous time. M is the number of disturbances before time t.
  - id: 25
    given: tau = T_1 + T_2
    note: The time of the last disturbance, for M = 2.
  - id: 26
    given: N_t = N_0*exp(r*T_1)*D_1*exp(r*T_2)*D_2*exp(r*(t - tau))
    note: The model, with N_M written out by (16).
  - id: 27
    claim: N_t = N_0*exp(r*t)*D_1*D_2
    from: [25, 26]
  - id: 28
    claim: E(E(D)^M) = E(D^M) = exp(-lambda*t*(1 - E(D)))
    assume: [t > 0, 0 < delta < 1]
    random: { M: Poisson(lambda*t), D: { values: [1, delta], probabilities: [1/2, 1/2] } }
    expect: refuted
    erratum: typo
    correction: E(E(D)^M) = exp(-lambda*t*(1 - E(D)))
    note: The middle line raises D, not its mean, to the power M. The first and last lines agree.
  - id: theorem-4.3-i
    claim: E(N_0*exp(r*t)*E(D)^M) = N_0*exp(t*(r - lambda*(1 - E(D))))
    assume: [t > 0, 0 < D <= 1]
    random: &counted { M: Poisson(lambda*t), D: { mean: mu } }
  - id: theorem-4.3-ii
    claim: E(N_0^2*exp(2*r*t)*E(D^2)^M) = N_0^2*exp(2*r*t - lambda*t*(1 - E(D^2)))
    assume: [t > 0, 0 < D <= 1]
    random: *counted
  - id: theorem-4.3-iii
    claim: sign(r - lambda*(1 - E(D))) = sign(E(D) - (1 - r/lambda))
    assume: [0 < D <= 1]
    random: *any

  # 5.1 Logistic growth in discrete time
  - id: 29
    given: N_n = D_n*(1/(1/K*(1 - exp(-r*T_n)) + 1/x*exp(-r*T_n)))
    note: The model (15) with the flow (6). (30) writes it as an iteration of the map (31).
  - id: S-law
    claim: S ~ Beta(p, 1)
  - id: S-cdf
    claim: Pr(S <= s) = s^p
    assume: [0 < s < 1]
  - id: 31
    given: gamma_Theta = theta_1*(1/(1/K*(1 - exp(-r*theta_2)) + 1/x*exp(-r*theta_2)))
    note: The random map, which later steps write as theta_1*g_logistic(theta_2, x).
  - id: 32-range
    claim: 1/N_n > 1
    assume: [0 < D_n <= 1, T_n > 0, 0 < x < K]
    from: [29]
    expect: refuted
    erratum: mathematical
    correction: 1/N_n > 1/K
    note: >-
      J_n = 1/N_n is said to lie in (1, inf), here and in the proof of Theorem 5.1. That holds for K <= 1 only. The
      same proof later has the right interval.
  - id: 32
    claim: 1/N_n = exp(-r*T_n)/D_n*(1/x) + (1 - exp(-r*T_n))/(K*D_n)
    from: [29]
  - id: 33
    claim: J(n + 1) = a(n + 1)*J(n) + b(n + 1) and J(1) = a(1)*J_0 + b(1)
    assume: [n >= 1]
    integers: [n]
    functions: [a, b]
    define: &solution
      J(n): J_0*product(a(k), k, 1, n) + sum(b(j)*product(a(i), i, j + 1, n), j, 1, n - 1) + b(n)
    note: a(k) and b(k) are A_k and B_k.
  - id: 33-three-steps
    claim: J(3) = a(3)*(a(2)*(a(1)*J_0 + b(1)) + b(2)) + b(3)
    functions: [a, b]
    define: *solution
  - id: brandt
    given: E(log(abs(A))) < 0
    assume: [0 < D <= 1]
    random: *any
    note: >-
      The first hypothesis of Brandt's theorem, which is cited. With E(max(log(abs(B)), 0)) < inf it gives J_n one
      invariant law, to which it converges.
  - id: brandt-A
    claim: E(log(abs(A))) = -E(log(D)) - r/lambda
    assume: [0 < D <= 1]
    random: *any
  - id: theorem-5.1-i
    claim: E(log(D)) + r/lambda > 0
    assume: [0 < D <= 1]
    random: *any
    from: [brandt]
  - id: brandt-B
    claim: E(max(log(abs((1 - U)/(K*D))), 0)) < 0
    assume: [p = 1, K = 1]
    random: { U: "Uniform(0, 1)", D: { values: [1/2], probabilities: [1] } }
    expect: refuted
    erratum: mathematical
    correction: E(max(log(abs((1 - U)/(K*D))), 0)) <= -E(log(D))
    note: >-
      Brandt's second condition is that this mean is finite. It is printed as negative, which the mean of a positive
      part never is. The instance has p = 1, so that S is uniform, and meets the condition in (i).
  - id: brandt-B-finite
    claim: max(log(abs((1 - S_n)/(K*D_n))), 0) <= abs(log(K)) - log(D_n)
    assume: [0 < S_n < 1, 0 < D_n <= 1]
    note: The condition in (i) makes the mean of the right side finite, as the text says.
  - id: 34
    claim: >-
      diff(theta_1*g_logistic(theta_2, x), x)
      = theta_1*x^(-2)*exp(-r*theta_2)/(1/K_1*(1 - exp(-r*theta_2)) + 1/x*exp(-r*theta_2))^2
    assume: [0 < theta_1 < 1, theta_2 > 0, 0 < x < K, K_1 > 0]
    expect: refuted
    erratum: typo
    correction: >-
      diff(theta_1*g_logistic(theta_2, x), x)
      = theta_1*x^(-2)*exp(-r*theta_2)/(1/K*(1 - exp(-r*theta_2)) + 1/x*exp(-r*theta_2))^2
    note: K_1 stands for K.
  - id: 34-bound
    claim: 0 < diff(theta_1*g_logistic(theta_2, x), x) <= theta_1*exp(r*theta_2)
    assume: [0 < theta_1 < 1, theta_2 > 0, 0 < x <= K]
  - id: lipschitz
    claim: abs(theta_1*g_logistic(theta_2, x) - theta_1*g_logistic(theta_2, y)) <= theta_1*exp(r*theta_2)*abs(x - y)
    assume: [0 < theta_1 < 1, theta_2 > 0, 0 < y < x <= K]
  - id: diaconis-freedman
    given: E(log(D*exp(r*T))) < 0
    assume: [0 < D <= 1]
    random: *any
    note: >-
      Contraction on average, the hypothesis of the cited theorem of Diaconis and Freedman. With a tail condition on
      the Lipschitz constant it gives one invariant law, and convergence at an exponential rate.
  - id: theorem-5.1-ii
    claim: E(log(D)) + r/lambda < 0
    assume: [0 < D <= 1]
    random: *any
    from: [diaconis-freedman]
  - id: diaconis-freedman-tail
    claim: E(exp(r*T)^(p/2)) < inf
    note: As D <= 1, the Lipschitz constant has a moment of positive order, and so an algebraic tail.
  - id: mean-of-S
    claim: E(S) = lambda/(lambda + r)
  - id: 36
    claim: E(A*J + B) = E(A)*E(J) + E(B)
    assume: [0 < D <= 1]
    random: { D: { mean: mu }, J: { mean: j } }
  - id: 35
    claim: E(B)/(1 - E(A)) = c
    assume: [0 < D <= 1, r/lambda > E(D^(-1)) - 1]
    random: *any
  - id: 35-model
    claim: E(J) = c
    assume: [0 < D <= 1, r/lambda > E(D^(-1)) - 1, E(1/(D*g_logistic(T, 1/J))) = E(J), J > 0]
    random: { D: { mean: mu }, J: { mean: j } }
    note: The stationary mean of J = 1/N under the map (29) itself.
  - id: 35-threshold
    claim: E(A) - 1 = (r_3 - r)/(lambda + r)
    assume: [0 < D <= 1]
    random: *any
    note: So E(A) < 1 exactly if r > r_3, with r_3 as in (69).
  - id: r2-below-r3
    claim: r_2 <= r_3
    assume: [0 < D <= 1]
    random: *any

  # Example 5.1: uniform disturbances. J is now K/N.
  - id: 37
    claim: K/N_n = (exp(-r*T_n)*(K/x - 1) + 1)/D_n
    from: [29]
  - id: 38
    claim: sign((S_n*(J - 1) + 1)/D_n - z) = sign(J - ((z*D_n - 1)/S_n + 1))
    assume: [0 < S_n < 1, 0 < D_n <= 1]
    note: The two events are one. (39) averages this over S and D.
  - id: 39-support
    claim: 1 + (z*x - 1)/s < 1
    assume: [z > 1, 0 < x < 1/z, 0 < s < 1]
  - id: 40
    claim: Pr(Y <= u) = 1 - Pr(1/Y <= 1/u)
    assume: [p < 1, 0 < u < 1]
    random: &discrete { Y: "Beta(1 - p, 1 + p)" }
    note: Y is N/K just after a disturbance.
  - id: 41
    claim: integrate(H(z*x)*f(x), x, 1/z, 1) = integrate(1/z*f(u/z)*H(u), u, 1, z)
    assume: [z > 1]
    functions: [H, f]
    note: From (39). H(u) is the inner integral over s, and f the density of D.
  - id: 42
    claim: p*s(v)^(p - 1)*(-s'(v)) = (u - 1)^p*p/(v - 1)^(p + 1) and 1 + (u - 1)/s(v) = v
    assume: [1 < u < v]
    define:
      s(v): (u - 1)/(v - 1)
    note: The change of variable in the inner integral.
  - id: 43-outer
    claim: diff(integrate((u - 1)^p*H(u), u, 1, z), z) = (z - 1)^p*H(z)
    assume: [z > 1]
    functions: [H]
    note: The first derivative of (42), where H is its inner integral. The second is that of H at its lower bound.
  - id: 43
    claim: diff(diff(z*F_J(z), z)/(z - 1)^p, z) = -p*F_J(z)/(z - 1)^(p + 1)
    assume: [p < 1, z > 1]
  - id: 44-ends
    claim: F_J(1) = 0 and betainc(0, 1 - p, 1 + p) = 0 and limit(F_J(z), z, inf) = 1
    assume: [p < 1]
  - id: 44
    claim: Pr(1/Y <= z) = F_J(z)
    assume: [p < 1, z > 1]
    random: *discrete
  - id: 44-mean
    claim: E(1/Y) = inf and E(D^(-1)) = inf
    assume: [p < 1]
    random: { Y: "Beta(1 - p, 1 + p)", D: "Uniform(0, 1)" }
  - id: 45
    claim: 1 - F_J(1/u) = betainc(u, 1 - p, 1 + p)/betainc(1, 1 - p, 1 + p)
    assume: [p < 1, 0 < u < 1]
  - id: 46
    claim: >-
      diff(betainc(v/K, 1 - p, 1 + p)/betainc(1, 1 - p, 1 + p), v) = 1/(K*beta(1 - p, 1 + p))*(1 - v/K)^p*(v/K)^(-p)
    assume: [p < 1, 0 < v < K]
  - id: 46-growth
    claim: g_unit(T, Y) ~ Beta(1 - p, p)
    assume: [p < 1]
    random: *discrete
    note: This step and the next show that the law (46) is invariant under the map (29).
  - id: 46-disturbance
    claim: D*X ~ Beta(1 - p, 1 + p)
    assume: [p < 1]
    random: &continuous { X: "Beta(1 - p, p)", D: "Uniform(0, 1)" }
  - id: 46-range
    claim: E(D^(-p)*(1 - D)^p) < inf
    assume: [p <= 1]
    random: *uniform
    expect: refuted
    erratum: typo
    correction: E(D^(-p)*(1 - D)^p) < inf
    correction_assume: [p < 1]
    note: The text recalls its condition as 0 < p <= 1. It was p < 1, and at p = 1 the density (46) has no finite integral.
  - id: 46-threshold
    claim: sign(E(log(D)) + 1/p) = sign(1 - p)
    random: *uniform
  - id: 46-pole
    claim: limit((1 - u)^p*u^(-p), u, 0, 1) = inf
  - id: 47
    claim: E(K*Y) = (1 - p)*K/2
    assume: [p < 1]
    random: *discrete
  - id: 48
    claim: Var(K*Y) = (1 - p^2)*K^2/12
    assume: [p < 1]
    random: *discrete

  # 5.2 Logistic growth in continuous time. X is N/K under the invariant law, and X_49 has the printed law.
  - id: 49
    claim: g_unit(T, Y) ~ Beta(1 - p, 1)
    assume: [p < 1]
    random: *discrete
    expect: refuted
    erratum: mathematical
    correction: g_unit(T, Y) ~ Beta(1 - p, p)
    note: >-
      By Theorem 3.1 (i), the left side has the invariant law in continuous time. Its second parameter is p, not 1, so
      the density has a pole at K as well. The error comes from the exchanged weights in the proof of Theorem 6.2.
  - id: 49-constant
    claim: integrate(1/beta(1 - p, 1)*x^(-p), x, 0, 1) = 1
    assume: [p < 1]
  - id: 49-generator
    claim: E(s*X_49^(s - 1)*r*X_49*(1 - X_49) + lambda*((D*X_49)^s - X_49^s)) = 0
    assume: [p < 1, s > 0]
    random: &both { X: "Beta(1 - p, p)", X_49: "Beta(1 - p, 1)", D: "Uniform(0, 1)", Y: "Beta(1 - p, 1 + p)" }
    expect: refuted
    erratum: mathematical
    correction: E(s*X^(s - 1)*r*X*(1 - X) + lambda*((D*X)^s - X^s)) = 0
    note: >-
      The same error, found without Theorem 3.1. Under an invariant law, the generator of the appendix has mean 0 on
      every power of N. Under the printed law it has not.
  - id: continuous-moments
    given: mean_t = E(K*X) and variance_t = Var(K*X)
    assume: [p < 1]
    random: *both
    note: Names the mean and variance of N in continuous time.
  - id: 49-moments
    claim: mean_t = E(K*X_49) and variance_t = Var(K*X_49)
    assume: [p < 1]
    random: *both
    from: [continuous-moments]
    expect: refuted
    erratum: mathematical
    correction: mean_t = E(K*X) and variance_t = Var(K*X)
    note: The step from the law (49) to its moments. The next three follow from it, and fall with it.
  - id: 50
    claim: mean_t = (1 - p)/(2 - p)*K
    assume: [p < 1]
    random: *both
    from: [49-moments]
  - id: 51
    claim: variance_t = (1 - p)/((2 - p)^2*(3 - p))*K^2
    assume: [p < 1]
    random: *both
    from: [49-moments]
  - id: ratio-of-means
    claim: E(K*Y) = (2 - p)/2*mean_t
    assume: [p < 1]
    random: *both
    from: [50]
  - id: 50-model
    claim: E(K*X) = (1 - p)/(2 - p)*K
    assume: [p < 1]
    random: *continuous
    expect: refuted
    erratum: mathematical
    correction: E(K*X) = (1 - p)*K
    note: As disturbances become rare, the mean must tend to K. The printed one tends to K/2.
  - id: 51-model
    claim: Var(K*X) = (1 - p)/((2 - p)^2*(3 - p))*K^2
    assume: [p < 1]
    random: *continuous
    expect: refuted
    erratum: mathematical
    correction: Var(K*X) = p*(1 - p)/2*K^2
    note: As disturbances become rare, the variance must tend to 0. The printed one tends to K^2/12.
  - id: ratio-of-means-model
    claim: E(K*Y) = (2 - p)/2*E(K*X)
    assume: [p < 1]
    random: *both
    expect: refuted
    erratum: mathematical
    correction: E(K*Y) = 1/2*E(K*X)
    note: By Theorem 3.1 (ii) the ratio is E(D), whatever p is. The discrete-time mean is still the smaller.

  # 6 Richards growth
  - id: 52
    claim: diff(g_richards(t, N_0), t) = G_richards(g_richards(t, N_0)) and g_richards(0, N_0) = N_0
    assume: [alpha > 0, 0 < N_0 < K, t >= 0]
  - id: 52-inflection
    claim: G_richards'(K*(1/(1 + alpha))^(1/alpha)) = 0
    assume: [alpha > 0]
  - id: 53
    given: N_n = D_n*(1/(1/K^alpha*(1 - exp(-r*alpha*T_n)) + 1/x^alpha*exp(-r*alpha*T_n))^(1/alpha))
  - id: 54
    claim: 1/N_n^alpha = S_n*D_n^(-alpha)*(1/x^alpha) + (1 - S_n)*K^(-alpha)*D_n^(-alpha)
    assume: [alpha > 0, 0 < D_n <= 1, T_n > 0, 0 < x < K]
    define:
      S_n: exp(-r*alpha*T_n)
    from: [53]
  - id: 54-range
    claim: 1/N_n^alpha > K^(1 - alpha)
    assume: [alpha > 0, 0 < N_n < K]
    expect: refuted
    erratum: mathematical
    correction: 1/N_n^alpha > K^(-alpha)
    note: The lower end of the range of J_n is K^(-alpha), as the proof of Theorem 6.1 has it.
  - id: theorem-6.1-i
    claim: E(log(abs(exp(-r*alpha*T)*D^(-alpha)))) = -alpha*(E(log(D)) + r/lambda)
    assume: [alpha > 0, 0 < D <= 1]
    random: *any
    note: Brandt's first condition. Its sign does not depend on alpha.
  - id: theorem-6.1-ii
    claim: diff(g_richards(t, x), x) = exp(r*t)*(1 + (x/K)^alpha*(exp(alpha*r*t) - 1))^(-1 - 1/alpha)
    assume: [alpha > 0, 0 < x < K, t > 0]
    note: The last factor is at most 1, so the Lipschitz constant is that of the logistic model.
  - id: scaled-evolution
    claim: >-
      D_n*g_unit_richards(T_n, y) = D_n*(exp(-r*alpha*T_n) + y^(-alpha)*(1 - exp(-r*alpha*T_n)))^(-1/alpha)
    assume: [alpha > 0, 0 < D_n <= 1, T_n > 0, 0 < y < 1]
    expect: refuted
    erratum: mathematical
    correction: >-
      D_n*g_unit_richards(T_n, y) = D_n*(1 - exp(-r*alpha*T_n) + y^(-alpha)*exp(-r*alpha*T_n))^(-1/alpha)
    note: >-
      The proof of Theorem 6.2 exchanges the two weights of (53), so its population starts at K and shrinks to
      N_{n-1}. The map g_alpha has the same fault, and (49) to (51) and (55) to (57) rest on it. One T is printed as t.
  - id: 56-order
    claim: 1 < x^(-alpha) < y^(-alpha)
    assume: [alpha > 0, 0 < y < x < 1]
  - id: 56-event
    claim: Pr(g_alpha(T, y) <= x) = Pr(T >= -1/(alpha*r)*log((x^(-alpha) - y^(-alpha))/(1 - y^(-alpha))))
    assume: [alpha > 0, 0 < y < x < 1]
    from: [56-order]
    define:
      g_alpha(t, y): (exp(-r*alpha*t) + y^(-alpha)*(1 - exp(-r*alpha*t)))^(-1/alpha)
    note: The algebra of (56) is right for the printed g_alpha. It is checked given Y_K = y.
  - id: 56
    claim: >-
      Pr(T >= -1/(alpha*r)*log((x^(-alpha) - y^(-alpha))/(1 - y^(-alpha))))
      = ((x^(-alpha) - y^(-alpha))/(1 - y^(-alpha)))^(lambda/(alpha*r))
      = ((y^(-alpha) - x^(-alpha))/(y^(-alpha) - 1))^(lambda/(alpha*r))
    assume: [alpha > 0, 0 < y < x < 1]
    from: [56-order]
  - id: 55
    claim: Pr(g_unit_richards(T, y) <= x) = ((y^(-alpha) - x^(-alpha))/(y^(-alpha) - 1))^(lambda/(alpha*r))
    assume: [alpha > 0, 0 < y < x < 1]
    expect: refuted
    erratum: mathematical
    correction: Pr(g_unit_richards(T, y) <= x) = 1 - ((x^(-alpha) - 1)/(y^(-alpha) - 1))^(lambda/(alpha*r))
    note: >-
      Theorem 6.2 integrates this probability against the discrete-time law. With the true flow it is the corrected
      one. The two agree only if lambda = alpha*r.
  - id: 57-algebra
    claim: >-
      integrate(((y^(-1) - x^(-1))/(y^(-1) - 1))^p*(1/beta(1 - p, 1 + p))*(1 - y)^p*y^(-p), y, 0, x) = x^(1 - p)
    assume: [p < 1, 0 < x < 1]
  - id: 57
    claim: Pr(X <= x) = x^(1 - p)
    assume: [p < 1, 0 < x < 1]
    random: *continuous
    expect: refuted
    erratum: mathematical
    correction: Pr(X <= x) = betainc(x, 1 - p, p)/beta(1 - p, p)
    note: The integral is evaluated correctly, but it is that of (55). X has the law found in step 46-growth.
  - id: richards-law
    claim: E(s*X^(s - 1)*r*X*(1 - X^alpha) + lambda*((D*X)^s - X^s)) = 0
    assume: [alpha > 0, p < a, s > 0]
    random: &richards { V: "Beta((a - p)/alpha, p/alpha)", D: "Beta(a, 1)" }
    define: &root
      X: V^(1/alpha)
    note: >-
      Not in the paper: the invariant law that the corrected Theorem 6.2 is about, for Beta(a, 1) disturbances. The
      generator has mean 0 on every power of X = N/K.
  - id: richards-law-discrete
    claim: (D*X)^alpha ~ Beta((a - p)/alpha, 1 + p/alpha)
    assume: [alpha > 0, p < a]
    random: *richards
    define: *root
    note: By Theorem 3.1 (ii). For alpha = 1 and a = 1 it is (46).

  # 7 Gompertz growth
  - id: gompertz-limit
    claim: >-
      limit(r/alpha*N*(1 - (N/K)^alpha), alpha, 0, 1) = limit(r*N*(1 - exp(alpha*log(N/K)))/alpha, alpha, 0, 1)
      = -r*N*log(N/K)
    assume: [N > 0]
    note: With r(alpha) = r/alpha.
  - id: 58
    claim: diff(g_gompertz(t, N_0), t) = G_gompertz(g_gompertz(t, N_0)) and g_gompertz(0, N_0) = N_0
    assume: [N_0 > 0]
  - id: 58-inflection
    claim: G_gompertz'(K*exp(-1)) = 0 and abs(exp(-1) - 0.368) < 0.0005
  - id: 58-faster
    claim: G_gompertz(N_0) > r*N_0 and G_gompertz(N_0) > G_logistic(N_0) and G_gompertz(N_0) > G_richards(N_0)
    assume: [alpha > 0, 0 < N_0 < K]
    expect: refuted
    erratum: mathematical
    correction: G_gompertz(N_0) > r*N_0 > G_logistic(N_0) and r*N_0 > G_richards(N_0)
    correction_assume: [N_0 < K*exp(-1)]
    note: >-
      The curve is said to have "faster growth at early times than the exponential, logistic or Richards model", with no
      condition. It starts faster than the exponential only if N_0 < K/e.
  - id: 59
    given: N_n = K*(x/K)^exp(-r*T_n)*D_n
  - id: 60
    claim: log(N_n/K) = exp(-r*T_n)*log(x/K) + log(D_n)
    assume: [0 < x < K, 0 < D_n <= 1]
    from: [59]
  - id: 60-range
    claim: exp(-r*T_n)*log(x/K) + log(D_n) < 0
    assume: [0 < x < K, 0 < D_n <= 1]
  - id: theorem-7.1
    claim: E(log(abs(S))) = -r/lambda < 0
    note: Brandt's first condition. The theorem assumes the second.
  - id: remark-7
    claim: E(max(log(-log(D)), 0)) < inf
    assume: [a > 0]
    random: { W: "Pareto(1, a)" }
    define:
      D: exp(-exp(W))
    expect: refuted
    erratum: mathematical
    correction: E(max(log(-log(D)), 0)) < inf
    correction_assume: [a > 1]
    note: >-
      The remark and Table 1 say that the population persists however strong the disturbances are. Theorem 7.1 needs
      this mean to be finite, and some laws on (0, 1) fail that.

  # Example 7.1: uniform disturbances. -log(N/K) is V in discrete time.
  - id: W-law
    claim: Pr(exp(r*T) <= w) = 1 - w^(-p)
    assume: [w >= 1]
  - id: 64-at-1
    claim: subs(F_N(z), p, 1) = F_1(z)
    assume: [0 < z < 1]
    note: The next steps put the paper's own solution (64) into (61) and (62), for p = 1 and uniform D.
  - id: 61-inner
    claim: integrate(F_1(u^w)*w^(-2), w, 1, inf) = u
    assume: [0 < u < 1]
    note: The inner integral of (61), with u = z/x.
  - id: 61
    claim: F_1(z) = integrate(z/x, x, z, 1)
    assume: [0 < z < 1]
    expect: refuted
    erratum: mathematical
    correction: F_1(z) = z + integrate(z/x, x, z, 1)
    note: >-
      The event D <= z, on which the next size is below z for certain, is left out. Its probability F_D(z) must be
      added. As printed the right side is 0 at z = 1, so no distribution function solves it.
  - id: 62-inner
    claim: integrate(F_1(v)/(v*log(v)^2), v, 0, u) = -u/log(u)
    assume: [0 < u < 1]
  - id: 62
    claim: F_1(z)/z = integrate(log(u)/u^2*(-u/log(u)), u, 1, z)
    assume: [0 < z < 1]
    expect: refuted
    erratum: mathematical
    correction: F_1(z)/z = 1 + integrate(log(u)/u^2*(-u/log(u)), u, 1, z)
    note: It lacks the same term as (61). For uniform D that is a constant here, so (63) is not affected.
  - id: 62-real
    claim: log(u) >= 0 or p = floor(p)
    assume: [0 < u < 1]
    expect: refuted
    erratum: typo
    correction: -log(u) >= 0 or p = floor(p)
    note: In (62) and (63) a negative logarithm is raised to the power p, which is real only for integer p.
  - id: 63
    claim: diff(z^2/log(z)^p*diff(F_N(z)/z, z), z) = p*F_N(z)/(z*log(z)^(p + 1))
    assume: [0 < z < 1]
    integers: [p]
  - id: 63-any-p
    claim: diff(z^2/(-log(z))^p*diff(F_N(z)/z, z), z) = -p*F_N(z)/(z*(-log(z))^(p + 1))
    assume: [0 < z < 1]
  - id: 64-ends
    claim: F_N(1) = 1 and limit(F_N(z), z, 0, 1) = 0
  - id: 64
    claim: Pr(exp(-V) <= z) = F_N(z)
    assume: [0 < z < 1]
    random: &gompertz { V: "Gamma(1 + p, 1)" }
  - id: 64-growth
    claim: S*V ~ Gamma(p, 1)
    random: *gompertz
    note: >-
      This step and the next show that the law (64) is invariant under the map (60). By Theorem 3.1 (i), this one also
      gives the law in continuous time.
  - id: 64-disturbance
    claim: X - log(D) ~ Gamma(1 + p, 1)
    random: { X: "Gamma(p, 1)", D: "Uniform(0, 1)" }
  - id: 65
    claim: diff(F_N(z), z) = (-log(z))^p/gamma(1 + p)
    assume: [0 < z < 1]
  - id: 65-pole
    claim: limit((-log(z))^p/gamma(1 + p), z, 0, 1) = inf
  - id: 65-moments
    claim: E(exp(-V)^a) = (1 + a)^(-(1 + p))
    assume: [a > -1]
    random: *gompertz

  # 8 Simulations
  - id: 66
    claim: E(-log(D)) = digamma(a + b) - digamma(a)
    assume: [a > 0, b > 0]
    random: &beta { D: "Beta(a, b)" }
  - id: digamma
    claim: digamma(x) = diff(gamma(x), x)/gamma(x)
    assume: [x > 0]
  - id: beta-symmetric
    claim: 1 - D ~ D
    assume: [a > 0]
    random: { D: "Beta(a, a)" }
  - id: beta-skew
    claim: sign(E(D) - 1/2) = sign(a - b)
    assume: [a > 0, b > 0]
    random: *beta
  - id: beta-uniform
    claim: D ~ Beta(1, 1)
    random: *uniform
  - id: beta-u-shape
    claim: diff(log(x^(a - 1)*(1 - x)^(b - 1)), x, 2) > 0
    assume: [0 < a < 1, 0 < b < 1, 0 < x < 1]
  - id: figure-2
    claim: I(r, lambda, eta) < 0
    assume: [eta > r/lambda]
    note: I is negative above the hyperbola eta = r/lambda.
  - id: figure-5
    claim: E(D) = 3/5 and E(1/D) = 2
    random: &figures { D: "Beta(3, 2)" }
  - id: figure-5-eta
    claim: E(-log(D)) = 7/12
    random: *figures
    note: The caption has the word MISSING for this value.
  - id: figure-3-left
    claim: I(1.5, 0.5, E(-log(D))) = 1
    random: *figures
    expect: refuted
    erratum: mathematical
    correction: I(1.5, 0.5, E(-log(D))) = 29/24
    note: The captions of Figures 3 and 4 give r - r_3, from m = E(1/D). Extinction is decided by I = r - r_2.
  - id: figure-3-right
    claim: I(1.5, 2.5, E(-log(D))) = -1
    random: *figures
    expect: refuted
    erratum: mathematical
    correction: I(1.5, 2.5, E(-log(D))) = 1/24
    note: Even the sign is wrong.
  - id: figure-3-supercritical
    claim: I(1.5, 2.5, E(-log(D))) < 0
    random: *figures
    expect: refuted
    erratum: mathematical
    correction: I(1.5, 2.5, E(-log(D))) > 0
    note: >-
      The text calls these runs well within the regime of extinction. By Theorem 5.1 they persist, though close to the
      threshold, where the population stays small for long.
  - id: figure-4
    claim: I(1.5, 1.5, E(-log(D))) = 0
    random: *figures
    expect: refuted
    erratum: mathematical
    correction: I(1.5, 18/7, E(-log(D))) = 0
    note: At lambda = 1.5, I is 5/8. The threshold of extinction is at lambda = 18/7.
  - id: figures-by-m
    claim: I(1.5, 0.5, E(1/D) - 1) = 1 and I(1.5, 2.5, E(1/D) - 1) = -1 and I(1.5, 1.5, E(1/D) - 1) = 0
    random: *figures
    note: The three printed values are those of r - r_3.

  # 9 Conclusions. The rows of Table 1 rest on the signs below; its Gompertz row is Theorem 7.1.
  - id: 67-69
    claim: 0 <= r_1 <= r_2 <= r_3
    assume: [0 < D <= 1]
    random: *any
  - id: table-1-column-1
    claim: E(exp(r*T)*D) < 1 and E(log(exp(r*T)*D)) < 0 and E(A) > 1
    assume: [0 < D <= 1, r < r_1]
    random: *any
  - id: table-1-column-2
    claim: E(D) + r/lambda > 1 and E(log(exp(r*T)*D)) < 0 and E(A) > 1
    assume: [0 < D <= 1, r_1 < r < r_2]
    random: *any
  - id: table-1-column-3
    claim: E(D) + r/lambda > 1 and E(log(exp(r*T)*D)) > 0 and E(log(A)) < 0 and E(A) > 1
    assume: [0 < D <= 1, r_2 < r < r_3]
    random: *any
  - id: table-1-column-4
    claim: E(D) + r/lambda > 1 and E(log(exp(r*T)*D)) > 0 and E(log(A)) < 0 and E(A) < 1 and c > 0
    assume: [0 < D <= 1, r_3 < r]
    random: *any
  - id: table-1-almost-surely
    claim: g_logistic(t, x) <= x*exp(r*t)
    assume: [x > 0, t >= 0]
    note: >-
      The table says that the logistic population dies out almost surely, where Theorem 5.1 says in distribution. It
      does, as it stays below the exponential one.
  - id: distance
    claim: diff(I(r, l, eta), l) < 0 and diff(I(r, l, eta), eta) < 0 and diff(I(r, l, eta), r) > 0
    assume: [l > 0, eta > 0]
  - id: growing-intensity
    claim: >-
      diff(t^theta, t) > 0 and diff(log(1 + t), t) > 0 and limit(integrate(u^theta, u, 0, t), t, inf) = inf
      and limit(integrate(log(1 + u), u, 0, t), t, inf) = inf
    assume: [t > 0, theta > 0]

  # Appendix. Where an arbitrary flow cannot be checked, the steps use exponential growth.
  - id: generator
    claim: subs(diff(x*exp(t*(r - lambda*(1 - E(D)))), t), t, 0) = subs(diff(x*exp(r*t), t), t, 0) + lambda*(E(D*x) - x)
    random: *any
    note: Lf for f(x) = x, against the mean in Theorem 4.3.
  - id: generator-error
    claim: limit(error/t, t, 0, 1) = 0
    assume: [x > 0, 0 < D <= 1]
    random: *any
    define:
      error: >-
        (x*exp(t*(r - lambda*(1 - E(D)))) - x)/t - (x*exp(r*t)*exp(-lambda*t) - x)/t
        - 1/t*integrate(E(D*x*exp(r*s))*lambda*exp(-lambda*s), s, 0, t)
    expect: refuted
    erratum: typo
    correction: limit(error, t, 0, 1) = 0
    note: After the division by t the error is o(1), not o(t). The argument needs no more.
  - id: generator-first-term
    claim: subs(diff(f(g(t, x))*exp(-lambda*t), t), t, 0) = subs(diff(f(g(t, x)), t), t, 0) - lambda*f(x)
    functions: [f, q]
    define:
      g(t, x): x + t*q(t, x)
    note: Every smooth g with g(0, x) = x has this form.
  - id: generator-second-term
    claim: subs(diff(integrate(H(s)*lambda*exp(-lambda*s), s, 0, t), t), t, 0) = lambda*H(0)
    functions: [H]
    note: H(s) is the mean of f(D g(s, x)).
  - id: by-parts
    claim: integrate(L(y*exp(r*t))*lambda*exp(-lambda*t), t, 0, inf) = lambda*(E((D*x*exp(r*T))^s) - x^s)
    assume: [x > 0, y > 0, 0 < s < p]
    random: *uniform
    define:
      L(x): s*r*x^s + lambda*(E(D^s) - 1)*x^s
    expect: refuted
    erratum: typo
    correction: integrate(L(y*exp(r*t))*lambda*exp(-lambda*t), t, 0, inf) = lambda*(E((D*y*exp(r*T))^s) - y^s)
    note: The starting point is y on the left and x on the right, here and in the line before. L is Lf for f(x) = x^s.
  - id: composition
    claim: Pr(D*x*exp(r*T) <= C) = Pr(D*x*exp(r*(T + t)) <= C)
    assume: [0 < C < x, t > 0]
    random: *uniform
    expect: refuted
    erratum: typo
    correction: Pr(D*(x*exp(r*t))*exp(r*T) <= C) = Pr(D*x*exp(r*(T + t)) <= C)
    note: The left side should start from g(t, x), not from x. The set is (0, C].
  - id: change-of-variable
    claim: Pr(D*x*exp(r*(T + t)) <= C) = exp(lambda*t)*integrate(C/(x*exp(r*s))*lambda*exp(-lambda*s), s, t, inf)
    assume: [0 < C < x, t > 0]
    random: *uniform
  - id: first-term
    claim: subs(diff(P(t), t), t, 0) = lambda*(P(t) - Pr(D*x <= C))
    assume: [0 < C < x, t > 0]
    random: *uniform
    define:
      P(t): exp(lambda*t)*integrate(C/(x*exp(r*s))*lambda*exp(-lambda*s), s, t, inf)
    expect: refuted
    erratum: typo
    correction: subs(diff(P(t), t), t, 0) = lambda*(P(0) - Pr(D*x <= C))
    note: The derivative is taken at t = 0, but t remains on the right. P(t) is the probability of the last step.

values:
  - id: r_1
    expr: r_1
    random: *beta
    at: &thresholds { a: [1.5, 3], b: [1, 2], r: 1.5, p: [1/3, 5/3], K: 1 }
    from: [thresholds-as-rates, r1-below-r2]
  - id: r_2
    expr: r_2
    random: *beta
    at: *thresholds
    from: [thresholds-as-rates, 66]
  - id: r_3
    expr: r_3
    random: *beta
    at: *thresholds
    from: [35-threshold, r2-below-r3]
  - id: critical_lambda
    expr: r/E(-log(D))
    random: *beta
    at: { a: [1.5, 3], b: [0.5, 2], r: 1.5 }
    from: [66, theorem-5.1-i]
  - id: mean_reciprocal
    expr: c
    assume: [p*b < a - 1]
    random: *beta
    at: { a: 3, b: 2, r: 1.5, p: [1/3, 2/3], K: 1000 }
    from: [35, 35-model]
  - id: logistic_mean_discrete
    expr: E(K*Y)
    random: *discrete
    at: &logistic { p: [0.1, 0.5, 0.9], K: 1000 }
    from: [46-growth, 46-disturbance, 47]
  - id: logistic_variance_discrete
    expr: Var(K*Y)
    random: *discrete
    at: *logistic
    from: [46-growth, 46-disturbance, 48]
  - id: logistic_mean_continuous
    expr: E(K*X)
    random: *continuous
    at: *logistic
    from: [46-growth]
  - id: logistic_variance_continuous
    expr: Var(K*X)
    random: *continuous
    at: *logistic
    from: [46-growth]
  - id: logistic_cdf_continuous
    expr: betainc(x, 1 - p, p)/beta(1 - p, p)
    at: { p: [0.25, 0.75], x: [0.1, 0.5, 0.9] }
    from: [46-growth]
  - id: richards_moment_continuous
    expr: E(X^s)
    assume: [alpha > 0, p < a]
    random: *richards
    define: *root
    at: { alpha: [0.5, 3], a: [1, 3], p: 0.5, s: [1, 2] }
    from: [richards-law]
  - id: gompertz_moment_discrete
    expr: E(exp(-V)^a)
    random: *gompertz
    at: { p: [0.5, 2.5], a: [0.5, 1, 2] }
    from: [64-growth, 64-disturbance, 65-moments]
  - id: example_4_3_density
    expr: f_19(z, n)
    at: { p: 2, a: 3, n: [1, 5], z: [-1, 0.5] }
    from: [19]

unchecked:
  - what: The strong law of large numbers, and the theorems of Brandt, of Diaconis and Freedman, and of Davis and Costa
    why: They are cited. Their hypotheses are checked, and Theorem 3.1 is checked on the laws that the paper gives.
  - what: The last lines of the appendix, which integrate against an arbitrary invariant measure
    why: The language has no arbitrary measures. The identities that they integrate are checked for exponential growth.
  - what: The double integrals (39) and (41) as wholes
    why: The events and changes of variable behind them are checked, and so is the invariance that they express.
  - what: The asymptotes of the persistence time for p <= 1
    why: They are cited from Hanson and Tuckwell, and given without formulas.
  - what: That the population comes arbitrarily close to 0 again and again, and that a change of time makes the rate constant
    why: These are statements about whole sample paths.
  - what: The curves of Figures 1 to 5, and the parameter b = 0.001 in their captions
    why: The text copy has no images. That b is not defined in the paper, and the same captions also set b = 2.
  - what: Slips of wording
    why: >-
      They are no formulas to check. (30) lacks its argument N_0, the integral for B(a, b) lacks dx, c is from Theorem
      5.2 and not 4.2, and the appendix proves Theorem 3.1 and not 7.

plots:
  - title: The printed law (49) against the corrected one
    x: { symbol: x, min: 0, max: 1, label: relative population size }
    y: { label: density, min: 0, max: 3 }
    at: { p: [1/4, 2/3] }
    curves:
      - { expr: "x^(-p)*(1 - x)^(p - 1)/beta(1 - p, p)", label: "corrected, Beta(1 - p, p)" }
      - { expr: "x^(-p)/beta(1 - p, 1)", label: "printed, Beta(1 - p, 1)" }
    from: [49]
    note: The corrected density has a second pole, at the carrying capacity.
  - title: The printed mean (50) against the corrected one
    x: { symbol: p, min: 0, max: 1, label: relative rate of disturbances }
    y: { label: mean of N/K, min: 0 }
    at: { K: 1 }
    curves:
      - { value: logistic_mean_continuous, label: corrected }
      - { expr: (1 - p)/(2 - p)*K, label: printed }
    from: [50-model]
    note: As disturbances become rare, the population must approach the carrying capacity.
