title: The gamma distribution and weighted multimodal gamma distributions as models of population abundance
source: B. Dennis and G. P. Patil, Mathematical Biosciences 68 (1984) 187-212

# The paper gives alpha, s, theta and gamma new meanings from model to model; each meaning is a "-parameters" step.
# A density is checked against the model itself: it must carry no probability flux under (5).
# Indefinite integrals start at 1, and the constant psi is left out wherever it cancels.
assume: [n > 0, n_bar > 0, sigma > 0, omega > 0, r > 0, k > 0, lambda > 0, mu > 0, beta > 0]
functions: [g, h, p, u]
random:
  N: Gamma(s, 1/alpha)
  N_biased: Gamma(s + 1, 1/alpha)
define:
  v(n): sigma^2*n^2*h(n)^2
  m(n, omega): n*g(n) + (sigma^2 - omega)*n*h(n)*(h(n) + n*h'(n))
  wright(n, omega): >-
    exp(2/sigma^2*integrate(1/x*(g(x)/h(x)^2), x, 1, n) - 2*omega/sigma^2*log(n) - 2*omega/sigma^2*log(h(n)))
  w(n): exp(-2/sigma^2*integrate(p(x)/(x*h(x)^2), x, 1, n))
  # The flux of (5) at h = 1, from the specific growth rate, the density and its slope at n.
  flux(n, rate, f, slope): (n*rate + (sigma^2 - omega)*n)*f - (2*sigma^2*n*f + sigma^2*n^2*slope)/2
  # The parameters of (12) at h = 1, from the equilibrium and the slope of g there.
  alpha_12(slope): -2*slope/sigma^2
  s_12(n_bar, slope): -2*n_bar*slope/sigma^2 + 1 - 2*omega/sigma^2
  gamma_pdf(n, alpha, s): alpha^s/gamma(s)*n^(s - 1)*exp(-alpha*n)
  f_12(n): gamma_pdf(n, alpha, s)
  logistic(n): r - r/k*n
  g_14(n): lambda*exp(-beta*n) - mu
  g_16(n): lambda/(beta + n) - mu
  g_17(n): lambda*beta - lambda*log(n)
  n_14: 1/beta*log(lambda/mu)
  n_16: lambda/mu - beta
  n_17: exp(beta)
  f_15(n): n^(-theta_1 - 1)*exp(-theta_2*expint(theta_3*n))
  f_18(n): n^(theta_1 - theta_2 - 1)*(beta + n)^(-theta_1)
  lognormal(n, theta_1, theta_2): 1/sqrt(theta_2*2*pi)*n^(-1)*exp(-(log(n) - theta_1)^2/(2*theta_2))
  f_19(n): lognormal(n, theta_1, theta_2)
  f_20(n, omega): lognormal(n, log(n_0) + lambda*t + (sigma^2/2 - omega)*t, sigma^2*t)
  logistic_variance(omega): sigma^2*k^2/(2*r)*(1 + (sigma^2/2 - omega)/r)
  f_31(n): alpha^(s - gamma)*n^(s - gamma - 1)*exp(-alpha*n)/gamma(s - gamma)
  p_32(n): lambda/(beta + n)
  f_32(n): n^(s - theta - 1)*exp(-alpha*n)*(beta + n)^theta
  s_minus_theta: 1 + 2/sigma^2*(r - lambda/beta - omega)
  A_33: -r/k
  B_33: r*(1 - beta/k) - omega
  C_33: beta*(r - omega) - lambda
  n_1: (-B_33 + (B_33^2 - 4*A_33*C_33)^(1/2))/(2*A_33)
  n_2: (-B_33 - (B_33^2 - 4*A_33*C_33)^(1/2))/(2*A_33)
  omega_merge: r*(1 + beta/k) - 2*(lambda*r/k)^(1/2)
  f_34(n): n^(s - 1)*exp(-alpha*n)*exp(gamma*expint(beta*n))
  p_35(n): lambda*n/(beta^2 + n^2)
  f_35(n): n^(s - 1)*exp(-alpha*n - theta*atan(n/beta))
  left_36(n): (s - 1) - alpha*n - theta*beta*n/(beta^2 + n^2)
  monic_36(n): -(beta^2 + n^2)/alpha*left_36(n)
  cubic(n): n^3 + A*n^2 + B*n + C
  Delta(A, B, C): (A^3 - 9/2*A*B + 27/2*C)^2 + (3*B - A^2)^3
  f_39(n): n^(gamma_1 - 1)*exp(gamma_2*n + gamma_3*n^2 + gamma_4*n^3 + gamma_5*n^4)
  g_40(n): delta_1 + delta_2*n + delta_3*n^2
  f_41(n): n^(gamma_1 - 1)*exp(gamma_2*n + gamma_3*n^2)

steps:
  # 0 Introduction
  - id: gamma-total
    claim: integrate(f_12(x), x, 0, inf) = 1
    assume: [alpha > 0, s > 0]
  - id: negative-binomial
    claim: >-
      integrate(exp(-x)*x^j/factorial(j)*f_12(x), x, 0, inf)
      = gamma(j + s)/(factorial(j)*gamma(s))*(alpha/(alpha + 1))^s*(1/(alpha + 1))^j
    assume: [alpha > 0, s > 0, j >= 0]
    integers: [j]
    note: A Poisson count with a gamma mean is negative binomial.

  # 1 Stochastic population-growth models
  - id: 1
    given: dn_dt = n*g(n)
  - id: 2
    given: g(n_bar) = 0
  - id: 3
    given: g'(n_bar) < 0
  - id: 3-stable
    claim: subs(diff(n*g(n), n), n, n_bar) < 0
    from: [2, 3]
  - id: 4
    given: dn_dt = n*(g(n) + h(n)*z)
  - id: omega
    given: omega = sigma^2 or omega = sigma^2/2
    note: The first is Ito's calculus and the second Stratonovich's.
  - id: 5
    given: df_dt = 1/2*diff(v(n)*u(n), n, 2) - diff(m(n, omega)*u(n), n)
    note: The Fokker-Planck equation, for a density u.
  - id: 5-ito
    claim: m(n, sigma^2) = n*g(n)
  - id: 5-stratonovich
    claim: m(n, sigma^2/2) = n*g(n) + v'(n)/4
  - id: 5-flux
    claim: m(n, omega)*u(n) - diff(v(n)*u(n), n)/2 = flux(n, g(n), u(n), u'(n))
    assume: [h(n) = 1, h'(n) = 0]
    note: This justifies the test that each density below must pass.
  - id: 6
    claim: 1/2*diff(v(n)*psi*wright(n, omega), n, 2) - diff(m(n, omega)*psi*wright(n, omega), n) = 0
  - id: 6-flux
    claim: 1/2*diff(v(n)*wright(n, omega), n) = m(n, omega)*wright(n, omega)
  - id: 7
    given: f_w = w(n)*u(n)/E_w
    note: The definition of a weighted distribution; E_w is the mean weight.
  - id: 8
    claim: wright(n, sigma^2/2) = n*h(n)*wright(n, sigma^2)
    note: The divisor in (8) and (9) is the constant that makes the area 1.
  - id: 9
    claim: wright(n, sigma^2/2) = n*wright(n, sigma^2)
    assume: [h(n) = 1]
    from: [8]
  - id: 9-gamma
    claim: gamma_pdf(n, alpha, s + 1) = n*f_12(n)/E(N)
    note: Size-biasing keeps the gamma form.
  - id: 10
    claim: 1/E(1/N_biased) = E(N)
    note: For the gamma laws of the logistic model.
  - id: 11
    claim: wright(n, omega) = exp(-2*omega/sigma^2*log(n) + 2/sigma^2*integrate(1/x*(g(x)/h(x)^2), x, 1, n))
    assume: [h(n) = 1]

  # 2 The gamma approximation
  - id: 12-taylor-growth
    claim: >-
      g(n_bar + x)/h(n_bar + x)^2
      = g(n_bar)/h(n_bar)^2 + x*(g'(n_bar)/h(n_bar)^2 - 2*g(n_bar)*h'(n_bar)/h(n_bar)^3) + O(x^2)
    note: x is n - n_bar.
  - id: 12-taylor-equilibrium
    claim: >-
      g(n_bar)/h(n_bar)^2 + (n - n_bar)*(g'(n_bar)/h(n_bar)^2 - 2*g(n_bar)*h'(n_bar)/h(n_bar)^3)
      = (n - n_bar)*g'(n_bar)/h(n_bar)^2
    from: [2]
  - id: 12-taylor-noise
    claim: log(h(n_bar + x)) = log(h(n_bar)) + x*h'(n_bar)/h(n_bar) + O(x^2)
  - id: 12-parameters
    given: >-
      alpha = 2/(sigma^2*h(n_bar))*(omega*h'(n_bar) - g'(n_bar)/h(n_bar))
      and s = -2*n_bar*g'(n_bar)/(sigma^2*h(n_bar)^2) + 1 - 2*omega/sigma^2
  - id: 12
    claim: >-
      diff(log(n^(s - 1)*exp(-alpha*n)), n) = 2/sigma^2*1/n*(n - n_bar)*g'(n_bar)/h(n_bar)^2
      - diff(2*omega/sigma^2*log(n) + 2*omega/sigma^2*(log(h(n_bar)) + (n - n_bar)*h'(n_bar)/h(n_bar)), n)
    from: [12-parameters]
    note: The right side is the slope of the exponent of (6), with both expansions in place.
  - id: 12-constant-noise
    claim: alpha = alpha_12(g'(n_bar)) and s = s_12(n_bar, g'(n_bar))
    assume: [h(n_bar) = 1, h'(n_bar) = 0]
    from: [12-parameters]
  - id: 12-constant
    claim: 1/integrate(x^(s - 1)*exp(-alpha*x), x, 0, inf) = alpha^s/gamma(s)
    assume: [alpha > 0, s > 0]
  - id: 12-mean
    claim: E(N) = s/alpha
  - id: 12-mode
    claim: f_12'((s - 1)/alpha) = 0
    assume: [alpha > 0, s > 1]
    note: This and the later formulas for a mode need s > 1; the paper treats s <= 1 next.
  - id: 12-j-shape
    claim: f_12'(n) < 0
    assume: [alpha > 0, 0 < s <= 1]
  - id: 12-exponential
    claim: gamma_pdf(n, alpha, 1) = alpha*exp(-alpha*n)
    assume: [alpha > 0]
  - id: 12-skew
    claim: E((N - E(N))^3) > 0
  - id: figure-1
    claim: E(N) > (s - 1)/alpha

  # The logistic model
  - id: 13
    claim: n*(g(n_bar) + (n - n_bar)*g'(n_bar)) = r*n - r/k*n^2
    assume: [r = -n_bar*g'(n_bar), k = n_bar]
    from: [2]
  - id: logistic-parameters
    given: alpha = 2*r/(k*sigma^2) and s = 2*r/sigma^2 + 1 - 2*omega/sigma^2
  - id: logistic-density
    claim: flux(n, logistic(n), f_12(n), f_12'(n)) = 0
    from: [logistic-parameters]
  - id: logistic-approximation
    claim: alpha = alpha_12(logistic'(k)) and s = s_12(k, logistic'(k))
    from: [logistic-parameters]
  - id: logistic-mean
    claim: E(N) = k*(1 + (sigma^2/2 - omega)/r)
    from: [logistic-parameters]
  - id: logistic-mode
    claim: (s - 1)/alpha = k*(1 - omega/r) < k
    from: [logistic-parameters]
  - id: logistic-mean-stratonovich
    claim: E(N) = k
    assume: [omega = sigma^2/2]
    from: [logistic-mean]
  - id: logistic-mean-ito
    claim: E(N) < k
    assume: [omega = sigma^2]
    from: [logistic-mean]

  # A flour-beetle model
  - id: 14
    given: dn_dt = n*(lambda*exp(-beta*n) - mu)
  - id: 14-equilibrium
    claim: g_14(n_14) = 0 and g_14'(n_14) < 0
    assume: [lambda > mu]
  - id: 15-parameters
    given: theta_1 = 2*mu/sigma^2 + 2*omega/sigma^2 - 1 and theta_2 = 2*lambda/sigma^2 and theta_3 = beta
  - id: 15
    claim: flux(n, g_14(n), f_15(n), f_15'(n)) = 0
    from: [15-parameters]
  - id: 15-gamma
    claim: >-
      alpha_12(g_14'(n_14)) = 2*beta*mu/sigma^2
      and s_12(n_14, g_14'(n_14)) = 2/sigma^2*(mu*log(lambda/mu) - omega) + 1
  - id: 15-mode
    claim: f_15'(n_14 - 1/beta*log(1 + omega/mu)) = 0
    from: [15-parameters]
  - id: 15-gamma-mode
    claim: (s_12(n_14, g_14'(n_14)) - 1)/alpha_12(g_14'(n_14)) = n_14 - 1/beta*(omega/mu)
  - id: 15-modes-agree
    claim: n_14 - 1/beta*log(1 + omega/mu) = n_14 - 1/beta*(omega/mu) + O(omega^2)

  # Fisheries models
  - id: 16
    given: dn_dt = n*(lambda/(beta + n) - mu)
  - id: 17
    given: dn_dt = n*(lambda*beta - lambda*log(n))
  - id: 16-equilibrium
    claim: g_16(n_16) = 0 and g_16'(n_16) < 0
    assume: [lambda > mu*beta]
  - id: 17-equilibrium
    claim: g_17(n_17) = 0 and g_17'(n_17) < 0
  - id: 18-parameters
    given: theta_1 = 2*lambda/(beta*sigma^2) and theta_2 = 2*mu/sigma^2 + 2*omega/sigma^2 - 1
  - id: 18
    claim: flux(n, g_16(n), f_18(n), f_18'(n)) = 0
    from: [18-parameters]
  - id: 18-constant
    claim: 1/integrate(f_18(x), x, 0, inf) = beta^theta_2*gamma(theta_1)/(gamma(theta_1 - theta_2)*gamma(theta_2))
    assume: [theta_1 > theta_2 > 0]
  - id: 19-parameters
    given: theta_1 = beta + sigma^2/(2*lambda) - omega/lambda and theta_2 = sigma^2/(2*lambda)
  - id: 19
    claim: flux(n, g_17(n), f_19(n), f_19'(n)) = 0
    from: [19-parameters]
  - id: 19-constant
    claim: integrate(f_19(x), x, 0, inf) = 1
    assume: [theta_2 > 0]
  - id: 18-gamma
    claim: >-
      alpha_12(g_16'(n_16)) = (2*mu/sigma^2)*(mu/lambda)
      and s_12(n_16, g_16'(n_16)) = (2*mu/sigma^2)*(1 - beta*mu/lambda) + 1 - 2*omega/sigma^2
  - id: 18-gamma-mode
    claim: (s_12(n_16, g_16'(n_16)) - 1)/alpha_12(g_16'(n_16)) = n_16 - (lambda/mu)*(omega/mu)
  - id: 18-mode
    claim: f_18'(n_16 - (lambda/mu)*(omega/(mu + omega))) = 0
    assume: [lambda > beta*(mu + omega)]
    from: [18-parameters]
  - id: 18-modes-agree
    claim: n_16 - (lambda/mu)*(omega/(mu + omega)) = n_16 - (lambda/mu)*(omega/mu) + O(omega^2)
  - id: 19-gamma
    claim: >-
      alpha_12(g_17'(n_17)) = (2*lambda/sigma^2)*exp(-beta)
      and s_12(n_17, g_17'(n_17)) = 2*lambda/sigma^2 - 2*omega/sigma^2 + 1
  - id: 19-mode
    claim: f_19'(n_17*exp(-omega/lambda)) = 0
    from: [19-parameters]
  - id: 19-gamma-mode
    claim: (s_12(n_17, g_17'(n_17)) - 1)/alpha_12(g_17'(n_17)) = n_17*(1 - omega/lambda)
  - id: 19-modes-agree
    claim: n_17*exp(-omega/lambda) = n_17*(1 - omega/lambda) + O(omega^2)

  # Species abundance distributions
  - id: 17-unbounded
    claim: limit(g_17(x), x, 0) = inf
  - id: exponential-growth
    claim: >-
      diff(f_20(n, omega), t)
      = 1/2*diff(sigma^2*n^2*f_20(n, omega), n, 2) - diff((lambda + sigma^2 - omega)*n*f_20(n, omega), n)
    assume: [t > 0, n_0 > 0]
  - id: 20
    random: &lognormal-laws
      N_I: LogNormal(log(n_0) + lambda*t + (sigma^2/2 - sigma^2)*t, sigma^2*t)
      N_S: LogNormal(log(n_0) + lambda*t + (sigma^2/2 - sigma^2/2)*t, sigma^2*t)
    claim: f_20(n, sigma^2/2) = n^(1/2)*f_20(n, sigma^2)/E(N_I^(1/2))
    assume: [t > 0, n_0 > 0]
  - id: 20-arithmetic
    random: *lognormal-laws
    claim: E(N_I) = exp(E(log(N_S)))
  - id: 20-geometric
    random: *lognormal-laws
    claim: exp(E(log(N_I))) = 1/E(1/N_S)
  - id: 20-harmonic
    random: *lognormal-laws
    claim: subs(diff(f_20(x, sigma^2/2), x), x, 1/E(1/N_I)) = 0

  # Bayesian statistics; S is the sum of the counts from M plots
  - id: maximum-likelihood
    claim: subs(diff(S*log(x) - M*x, x), x, S/M) = 0
    assume: [S > 0, M > 0]
  - id: posterior-mean
    claim: >-
      integrate(x*x^S*exp(-M*x)*f_12(x), x, 0, inf)/integrate(x^S*exp(-M*x)*f_12(x), x, 0, inf)
      = (S/M)*M/(M + alpha) + (s/alpha)*alpha/(M + alpha)
    assume: [S >= 0, M > 0, alpha > 0, s > 0]
  - id: posterior-weight
    claim: limit(M/(M + alpha), M, inf) = 1

  # 3 Stochastic and deterministic models
  - id: 21
    claim: g(n) - omega*h(n)*(h(n) + n*h'(n)) = 0
    assume: ["diff(log(wright(n, omega)), n) = 0"]
  - id: 22
    given: dn_dt = n*g(n) - epsilon*n
  - id: 23
    claim: g(n) - epsilon = 0
    assume: [dn_dt = 0]
    from: [22]
  - id: 23-stable
    claim: u'(epsilon) < 0
    assume: ["diff(g(u(epsilon)) - epsilon, epsilon) = 0", g'(u(epsilon)) < 0]
    note: u(epsilon) is the equilibrium under the effort epsilon. A stable one falls, and an unstable one rises.
  - id: 23-unstable
    claim: u'(epsilon) > 0
    assume: ["diff(g(u(epsilon)) - epsilon, epsilon) = 0", g'(u(epsilon)) > 0]
  - id: 24
    claim: g(n) - omega = 0
    assume: [h(n) = 1, h'(n) = 0]
    from: [21]
  - id: figure-4
    claim: n = (s - 1)/alpha
    assume: [r*n - r/k*n^2 = omega*n]
    from: [logistic-parameters]
  - id: mode-decreases
    claim: diff(k*(1 - omega/r), omega) < 0
  - id: logistic-variance
    claim: Var(N) = s/alpha^2 = sigma^2*k^2/(2*r)*(1 + (sigma^2/2 - omega)/r)
    from: [logistic-parameters]
  - id: variance-increases-stratonovich
    claim: diff(logistic_variance(sigma^2/2), sigma) > 0
  - id: variance-increases-ito
    claim: diff(logistic_variance(sigma^2), sigma) >= 0
    assume: [sigma^2 < 2*r]
    expect: refuted
    erratum: mathematical
    correction: diff(logistic_variance(sigma^2), sigma) > 0
    correction_assume: [sigma^2 < r]
    note: >-
      The text says that the variance increases with the noise. In Ito's calculus it does so only up to sigma^2 = r.
      It then falls back to 0, although the density exists up to sigma^2 = 2r.

  # 4 Weighted gamma distributions
  - id: 25
    given: dn_dt = n*(g(n) - p(n))
  - id: 26
    given: dn_dt = n*(g(n) - p(n) + h(n)*z)
  - id: 27
    claim: 1/2*diff(v(n)*w(n)*wright(n, omega), n) = (m(n, omega) - n*p(n))*w(n)*wright(n, omega)
  - id: 28
    given: w(n) = exp(-2/sigma^2*integrate(p(x)/(x*h(x)^2), x, 1, n))
  - id: 28-constant-noise
    claim: diff(log(w(n)), n) = -(2/sigma^2)*p(n)/n
    assume: [h(n) = 1]
  - id: 29
    claim: flux(n, logistic(n) - p(n), f_12(n)*w(n), diff(f_12(n)*w(n), n)) = 0
    assume: [h(n) = 1]
    from: [logistic-parameters]
  - id: 30
    claim: r - r/k*n - p(n) - omega = 0
    assume: [h(n) = 1, s > 0, "diff(log(f_12(n)*w(n)), n) = 0"]
    from: [logistic-parameters]

  # Constant-effort harvesting
  - id: 31-parameters
    given: gamma = 2*epsilon/sigma^2
  - id: 31
    claim: flux(n, logistic(n) - epsilon, f_31(n), f_31'(n)) = 0
    from: [logistic-parameters, 31-parameters]
  - id: 31-total
    claim: integrate(f_31(x), x, 0, inf) = 1
    assume: [alpha > 0, s > gamma]
  - id: 31-mode
    claim: f_31'(k*(1 - epsilon/r - omega/r)) = 0
    assume: [epsilon + omega < r]
    from: [logistic-parameters, 31-parameters]
  - id: 31-order
    claim: k*(1 - epsilon/r - omega/r) < k*(1 - omega/r) < k
    assume: [epsilon > 0]

  # Convex removal rate
  - id: convex
    claim: p_32''(n) > 0
  - id: saturation
    claim: limit(x*p_32(x), x, inf) = lambda
  - id: half-saturation
    claim: beta*p_32(beta) = lambda/2
  - id: two-equilibria
    claim: lambda = r/k*(beta + x)*(beta + y) and k = beta + x + y
    assume: [0 < x < y, logistic(x) = p_32(x), logistic(y) = p_32(y)]
    note: Not in the paper; the next two steps use it.
  - id: critical-density
    claim: logistic'(x) - p_32'(x) > 0 > logistic'(y) - p_32'(y)
    assume: [0 < x < y]
    from: [two-equilibria]
    note: Of two equilibria, the lower is unstable and the upper stable.
  - id: one-equilibrium
    claim: r < lambda/beta
    assume: [0 < x < y]
    from: [two-equilibria]
    note: So the lower equilibrium is gone when r > lambda/beta.
  - id: 32-parameters
    given: theta = 2*lambda/(beta*sigma^2)
  - id: 32
    claim: flux(n, logistic(n) - p_32(n), f_32(n), f_32'(n)) = 0
    from: [logistic-parameters, 32-parameters]
  - id: 32-constant
    claim: integrate(f_32(x), x, 0, inf) = hyperu(s - theta, s + 1, alpha*beta)*gamma(s - theta)*beta^s
    assume: [alpha > 0, s - theta > 0]
  - id: 32-exists-stratonovich
    claim: s - theta = 2/sigma^2*(r - lambda/beta)
    assume: [omega = sigma^2/2]
    from: [logistic-parameters, 32-parameters]
  - id: 32-exists-ito
    claim: s - theta = 2/sigma^2*(r - (lambda/beta + sigma^2/2))
    assume: [omega = sigma^2]
    from: [logistic-parameters, 32-parameters]
  - id: 32-extinction
    claim: s - theta < 0
    from: [one-equilibrium, omega, logistic-parameters, 32-parameters]
    note: Where the deterministic model has two equilibria, there is no stationary density.
  - id: 33
    claim: r - r/k*n - lambda/(beta + n) - omega = 0
    assume: [f_32'(n) = 0]
    from: [logistic-parameters, 32-parameters]
  - id: 33-quadratic
    claim: A_33*n^2 + B_33*n + C_33 = 0
    from: [33]
  - id: 33-roots
    claim: n = n_1 or n = n_2
    from: [33-quadratic]
  - id: 33-small-noise
    claim: n_1 < 0 < n_2
    assume: [omega < r - lambda/beta]
  - id: 33-merge
    claim: B_33^2 - 4*A_33*C_33 = 0
    assume: [omega = omega_merge]
  - id: 33-merge-last
    claim: omega_merge >= r - lambda/beta
    note: Not in the paper. A root crosses 0 at omega = r - lambda/beta, before the roots merge.
  - id: 33-root-sum
    claim: B_33 > 0 or lambda*k <= r*beta^2
    assume: [omega < omega_merge]
    note: Not in the paper. B has the sign of the sum of the roots.
  - id: 33-root-product
    claim: n_1 > 0 or B_33 <= 0
    assume: [r - lambda/beta < omega]
    note: Not in the paper. Here the two roots have one sign.
  - id: 33-antimode
    claim: n_1 > 0
    assume: [0 < r - lambda/beta < omega < omega_merge]
    from: [33-root-sum, 33-root-product]
    expect: refuted
    erratum: mathematical
    correction: n_1 > 0
    correction_assume: [lambda*k > r*beta^2]
    note: >-
      The text says that, as the noise grows, the lower root becomes positive and makes an antimode. That needs
      lambda*k > r*beta^2. Otherwise the upper root crosses 0 instead, and there is never an antimode.
  - id: 33-shoulder
    claim: -B_33/(2*A_33) > 0
    assume: [r > lambda/beta, omega = omega_merge]
    expect: refuted
    erratum: mathematical
    correction: -B_33/(2*A_33) > 0
    correction_assume: [lambda*k > r*beta^2]
    note: >-
      The text says that the density has a shoulder where the roots merge. They merge at sqrt(lambda*k/r) - beta,
      which is a population size only if lambda*k > r*beta^2.
  - id: 33-exponent
    claim: s - theta = s_minus_theta
    from: [logistic-parameters, 32-parameters]
  - id: 33-pole
    claim: s_minus_theta < 1
    assume: [omega > omega_merge]
    from: [33-merge-last]
  - id: 33-large-noise
    claim: s_minus_theta >= 0
    assume: [r > lambda/beta, omega > omega_merge]
    from: [omega]
    expect: refuted
    erratum: mathematical
    correction: s_minus_theta > 0
    correction_assume: [omega = sigma^2/2 or sigma^2 < 2*(r - lambda/beta)]
    note: >-
      The text says that large noise yields a declining density with a pole at 0. In Ito's calculus, large noise
      breaks the paper's own condition s - theta > 0, and there is no density.
  - id: 33-declining
    claim: logistic(n) - p_32(n) <= omega_merge
    note: So for a larger omega the left side of (33), which has the sign of the density's slope, is negative.
  - id: 34-parameters
    given: gamma = 2*lambda/sigma^2
  - id: 34
    claim: flux(n, logistic(n) - lambda*exp(-beta*n), f_34(n), f_34'(n)) = 0
    from: [logistic-parameters, 34-parameters]

  # Sigmoid removal rate
  - id: 35-parameters
    given: theta = 2*lambda/(beta*sigma^2)
  - id: 35
    claim: flux(n, logistic(n) - p_35(n), f_35(n), f_35'(n)) = 0
    from: [logistic-parameters, 35-parameters]
  - id: 36
    claim: (s - 1) - alpha*n - theta*beta*n/(beta^2 + n^2) = 0
    assume: [f_35'(n) = 0]
  - id: figure-7
    claim: left_36(n) = 2/sigma^2*(r - r/k*n - (lambda*n/(beta^2 + n^2) + omega))
    from: [logistic-parameters, 35-parameters]
  - id: 36-cubic
    given: A = monic_36''(0)/2 and B = monic_36'(0) and C = monic_36(0)
    note: A, B and C are the coefficients of (36), rearranged into a monic cubic.
  - id: 36-rearranged
    claim: cubic(n) = 0
    from: [36, 36-cubic]
  - id: 36-A
    claim: A = -(s - 1)/alpha
    from: [36-cubic]
  - id: 36-B
    claim: B = beta*(beta + theta/alpha)
    from: [36-cubic]
  - id: 36-C
    claim: C = beta^2*((s - 1)/alpha)
    assume: [alpha > 0, s > 0, theta > 0]
    from: [36-cubic]
    expect: refuted
    erratum: mathematical
    correction: C = -beta^2*((s - 1)/alpha)
    note: >-
      The constant term has the wrong sign. With s > 1 the printed cubic always has a negative root, which the text
      itself rules out.
  - id: 37
    claim: Delta(-(x + y + z), x*y + y*z + z*x, -x*y*z) = -27/4*((x - y)*(y - z)*(z - x))^2
    note: Delta is a negative multiple of the discriminant of the cubic with the roots x, y and z.
  - id: 37-a
    claim: cubic((-A - sqrt(A^2 - 3*B))/3)*cubic((-A + sqrt(A^2 - 3*B))/3) < 0
    assume: ["Delta(A, B, C) < 0"]
    note: The cubic changes sign between its turning points, so it has three real roots.
  - id: 37-a-positive
    claim: left_36(x) > 0
    assume: [alpha > 0, theta > 0, s > 1, x <= 0]
  - id: 37-two-roots
    claim: Delta(A, B, C) = -27/4*((x - y)*(2*x + y + A)*(x + 2*y + A))^2
    assume: [cubic(x) = 0, cubic(y) = 0, x != y]
  - id: 37-b
    claim: Delta(A, B, C) <= 0
    from: [37-two-roots]
    note: So with Delta > 0 there is one real root only.
  - id: 37-c
    claim: x = y or y = z or z = x
    assume: ["Delta(-(x + y + z), x*y + y*z + z*x, -x*y*z) = 0"]
  - id: 37-d
    claim: left_36(n) < 0 and f_35'(n) < 0
    assume: [alpha > 0, theta > 0, s <= 1]
  - id: 37-bimodal-example
    claim: left_36(1) = 0 and left_36(2) = 0 and left_36(3) = 0
    assume: [alpha = 1, s = 7, theta = 10, beta = 1]
    note: Not in the paper. This density has two modes and an antimode.
  - id: 37-shapes
    claim: Delta(A, B, C) < 0
    assume: [alpha = 1, s = 7, theta = 10, beta = 1]
    from: [36-A, 36-B, 36-C]
    expect: refuted
    erratum: mathematical
    correction: Delta(A, B, -C) < 0
    note: With the printed C, the shape rules (a) to (c) call this density unimodal; it has modes at 1 and 3.

  # Catastrophe theory
  - id: 38
    given: dn_dt = delta_1*n + delta_2*n^2 + delta_3*n^3 + delta_4*n^4 + delta_5*n^5
    note: Written out for j = 5, the butterfly.
  - id: 39-parameters
    given: >-
      gamma_1 = 2*delta_1/sigma^2 - 2*omega/sigma^2 + 1 and gamma_2 = 2*delta_2/(sigma^2*(2 - 1))
      and gamma_3 = 2*delta_3/(sigma^2*(3 - 1)) and gamma_4 = 2*delta_4/(sigma^2*(4 - 1))
      and gamma_5 = 2*delta_5/(sigma^2*(5 - 1))
  - id: 39
    claim: flux(n, g_40(n) + delta_4*n^3 + delta_5*n^4, f_39(n), f_39'(n)) = 0
    from: [39-parameters]
  - id: 39-any-term
    claim: diff(2*delta_i/(sigma^2*(i - 1))*n^(i - 1), n) = 2/sigma^2*1/n*(delta_i*n^i/n)
    assume: [i >= 2]
    integers: [i]
    note: The exponent of (6) is linear in g, so this gives (39) for every j.
  - id: 39-weighted
    claim: f_39(n) = n^(s - 1)*exp(-alpha*n)*n^tau_1*exp(tau_2*n + gamma_3*n^2 + gamma_4*n^3 + gamma_5*n^4)
    assume: [gamma_1 = s + tau_1, gamma_2 = -alpha + tau_2]
  - id: 40
    given: dn_dt = delta_1*n + delta_2*n^2 + delta_3*n^3
  - id: 41-parameters
    given: gamma_1 = 2*delta_1/sigma^2 - 2*omega/sigma^2 + 1 and gamma_2 = 2*delta_2/sigma^2 and gamma_3 = delta_3/sigma^2
  - id: 41
    claim: flux(n, g_40(n), f_41(n), f_41'(n)) = 0
    from: [41-parameters]
  - id: 40-critical-density
    claim: delta_1 = delta_3*x*y < 0
    assume: [delta_3 < 0, 0 < x < y, g_40(x) = 0, g_40(y) = 0]
    note: A critical density x below a stable equilibrium y needs delta_1 < 0.
  - id: 41-exists
    claim: gamma_1 > 0
    assume: [delta_1 < 0, delta_2 > 0, delta_3 < 0, delta_2^2 > 4*delta_1*delta_3]
    from: [omega, 41-parameters]
    expect: refuted
    erratum: mathematical
    correction: gamma_1 < 0
    note: >-
      The text gives (41) as the stationary density of a model with a lower critical density. It has a finite area
      only if gamma_1 > 0, a condition that is not stated and that every such model breaks.
  - id: 41-condition
    claim: gamma_1 > 0
    assume: [delta_1 > omega - sigma^2/2]
    from: [41-parameters]
    note: The missing condition.

values:
  - id: psi_12
    expr: alpha^s/gamma(s)
    at: { alpha: [0.5, 2], s: [0.5, 4.5, 20] }
    from: [12-constant]
  - id: psi_15
    expr: 1/integrate(f_15(x), x, 0, inf)
    at: { theta_1: 4.5, theta_2: 12, theta_3: 0.5 }
    from: [15]
  - id: psi_18
    expr: beta^theta_2*gamma(theta_1)/(gamma(theta_1 - theta_2)*gamma(theta_2))
    at: { beta: [0.5, 2], theta_1: [7.5, 20], theta_2: 4.25 }
    from: [18, 18-constant]
  - id: psi_19
    expr: 1/sqrt(theta_2*2*pi)
    at: { theta_2: [0.1, 1] }
    from: [19, 19-constant]
  - id: psi_32
    expr: 1/(hyperu(s - theta, s + 1, alpha*beta)*gamma(s - theta)*beta^s)
    at: { alpha: 0.5, beta: [0.25, 1], s: [4, 7.5], theta: 3.25 }
    from: [32, 32-constant]
  - id: psi_34
    expr: 1/integrate(f_34(x), x, 0, inf)
    at: { alpha: 1, beta: 1, s: 7, gamma: 2.5 }
    from: [34]
  - id: psi_35
    expr: 1/integrate(f_35(x), x, 0, inf)
    at: { alpha: 1, beta: 1, s: 7, theta: [5, 10.1] }
    from: [35]
  - id: psi_41
    expr: 1/integrate(f_41(x), x, 0, inf)
    at: { gamma_1: [0.5, 2], gamma_2: 3, gamma_3: -1 }
    from: [41]
  - id: mode_15
    expr: n_14 - 1/beta*log(1 + omega/mu)
    at: { lambda: 3, mu: 1, beta: 0.02, omega: [0.05, 0.1] }
    from: [15-mode]
  - id: mode_18
    expr: n_16 - (lambda/mu)*(omega/(mu + omega))
    at: { lambda: 30, mu: 1, beta: 10, omega: [0.05, 0.1] }
    from: [18-mode]
  - id: mode_19
    expr: n_17*exp(-omega/lambda)
    at: { lambda: 1, beta: 3, omega: [0.05, 0.1] }
    from: [19-mode]
  - id: antimode_32
    expr: n_1
    at: { r: 1, k: 10, beta: 1, lambda: 0.8, omega: [0.25, 0.45] }
    from: [33-roots]
  - id: mode_32
    expr: n_2
    at: { r: 1, k: 10, beta: 1, lambda: 0.8, omega: [0.1, 0.25, 0.45] }
    from: [33-roots]
  - id: lower_mode_35
    expr: root(left_36(x), x, 0, 1.5)
    at: { alpha: 1, beta: 1, s: 7, theta: 10.1 }
    from: [36]
  - id: antimode_35
    expr: root(left_36(x), x, 1.5, 2.5)
    at: { alpha: 1, beta: 1, s: 7, theta: 10.1 }
    from: [36]
  - id: upper_mode_35
    expr: root(left_36(x), x, 2.5, 6)
    at: { alpha: 1, beta: 1, s: 7, theta: 10.1 }
    from: [36]

unchecked:
  - what: The curves of Figures 1 to 8, and how closely the gamma resembles each exact density
    why: The text copy has no images, and the captions give no parameters.
  - what: Equation (10) for an arbitrary density
    why: It is checked for the gamma laws of the logistic model.
  - what: That f(n, t) tends to the stationary density, and that extinction is certain where there is none
    why: These are theorems about diffusions. The densities are checked to be stationary.
  - what: That the models of (34) and (41) behave much like that of (32)
    why: The statements are qualitative.

plots:
  - title: The density (32), after Figure 6
    x: { symbol: n, min: 0, max: 14, label: population size }
    y: { label: density, min: 0, max: 0.2 }
    at: { r: 1, k: 10, beta: 1, lambda: 0.8, omega: [0.1, 0.3, 0.534, 0.8] }
    define: &stratonovich
      alpha: r/(k*omega)
      s: r/omega
      theta: lambda/(beta*omega)
    curves: f_32(n)/(hyperu(s - theta, s + 1, alpha*beta)*gamma(s - theta)*beta^s)
    from: [32, 32-constant]
    note: >-
      As the noise grows, an antimode appears, merges with the mode, and both vanish. The parameters are not the
      paper's, and the calculus is Stratonovich's.
  - title: The density (35), after Figure 8
    x: { symbol: n, min: 0, max: 20, label: population size }
    y: { label: density, min: 0 }
    at: { r: 1, k: 15, beta: 1, lambda: 1.65, omega: [0.04, 0.18, 0.45] }
    define: *stratonovich
    curves: f_35(n)/integrate(f_35(x), x, 0, inf)
    from: [35]
    note: >-
      As the noise grows, one high mode becomes two modes, and then one low mode. The parameters are not the paper's,
      and the calculus is Stratonovich's.
