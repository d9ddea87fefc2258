title: Population size in stochastic discrete-time ecological dynamics
source: A. Hening and S. Sabharwal

# Section 3: X, X_1 and X_2 are stationary populations, independent of the environment of the next step.
# Section 4: the stationary population is its fixed point + rho*U + rho^2*V + O(rho^3), so A is the rho^2 term of its
# variance and M that of its mean. A "-stationary" step says that one step of the map keeps both. Each result is checked
# twice: as algebra from the printed corollary, and, in a "-model" step, against stationarity alone.
assume: [r > 0, K > 0, m > 1, alpha > 0, gamma > 0, d > 0, c > 0]
functions: [F, F_a, F_b, f]
random:
  X: { mean: mean_X, variance: var_X }
  K_1: { mean: K, variance: var_K }
  r_1: { mean: r, variance: var_r }
  gamma_1: { mean: gamma, variance: var_gamma }
  X_1: { mean: mean_1 }
  X_2: { mean: mean_2 }
  b_1: { mean: bbar_1, variance: var_b }
  b_2: { mean: bbar_2 }
  a_11: { mean: abar_11 }
  a_12: { mean: abar_12 }
  a_21: { mean: abar_21 }
  a_22: { mean: abar_22 }
  xi_1: { mean: 0, variance: w_1, covariance: { xi_2: w_12 } }
  xi_2: { mean: 0, variance: w_2 }
  U: { mean: 0, variance: A }
  U_any: { mean: u }
  V: { mean: M }
  U_1: { mean: 0, variance: A_11, covariance: { U_2: A_12 } }
  U_2: { mean: 0, variance: A_22 }
  V_1: { mean: M_1 }
  V_2: { mean: M_2 }
  Z_1: Normal(0, 1)
  Z_2: Normal(0, 1)
define:
  beverton_holt(x, r, K): r*x/(1 + (r - 1)/K*x)
  ricker(x, r, K): x*exp(r*(1 - x/K))
  hassell(x, K, alpha): alpha*x/(1 + K*x)^c
  N_bar: (alpha^(1/c) - 1)/K
  c_tilde: c*(1 - alpha^(-1/c))
  prey(x, y, r): (1 + r)*x/(1 + r/K*x + alpha*y)
  predator(x, y, gamma): (1 + gamma*x)*y/(1 + d)
  x_star: d/gamma
  y_star: 1/alpha*(r - r*d/(K*gamma))
  DF(x_0, y_0): jacobian([prey(x, y, r), predator(x, y, gamma)], [x, y], [x_0, y_0])
  det_a: abar_11*abar_22 - abar_12*abar_21

  # Two species and two noises, at the fixed point (x, y) and the mean environment (e_1, e_2)
  map_a: F_a(x, y, e_1, e_2)
  map_b: F_b(x, y, e_1, e_2)
  next_a(rho): F_a(x + rho*U_1 + rho^2*V_1, y + rho*U_2 + rho^2*V_2, e_1 + rho*xi_1, e_2 + rho*xi_2)
  next_b(rho): F_b(x + rho*U_1 + rho^2*V_1, y + rho*U_2 + rho^2*V_2, e_1 + rho*xi_1, e_2 + rho*xi_2)
  D_x: jacobian([map_a, map_b], [x, y])
  D_e: jacobian([map_a, map_b], [e_1, e_2])
  D_diagonal: diag([diff(map_a, e_1), diff(map_b, e_2)])
  Cov_N: "[[A_11, A_12], [A_12, A_22]]"
  Cov_xi: "[[Var(xi_1), Cov(xi_1, xi_2)], [Cov(xi_1, xi_2), Var(xi_2)]]"
  curvature: >-
    [trace(hessian(map_a, [x, y])*Cov_N) + trace(hessian(map_a, [e_1, e_2])*Cov_xi),
    trace(hessian(map_b, [x, y])*Cov_N) + trace(hessian(map_b, [e_1, e_2])*Cov_xi)]
  printed_shift: inverse(identity(2) - D_x)*curvature

  # One step of each single-species map
  next_1(rho): F(x + rho*U + rho^2*V, e_1 + rho*xi_1, e_2)
  next_2(rho): F(x + rho*U + rho^2*V, e_1 + rho*xi_1, e_2 + rho*xi_2)
  next_any(rho): F(x + rho*U_any, e_1 + rho*xi_1, e_2 + rho*xi_2)
  next_bh(rho): beverton_holt(K + rho*U + rho^2*V, r + rho*xi_1, K + rho*xi_2)
  x_h: 1/(K*(2*c - 1))
  next_h1(rho): hassell(x_h + rho*U + rho^2*V, K + rho*xi_1, alpha)
  next_h2(rho): hassell(x_h + rho*U + rho^2*V, K + rho*xi_1, alpha + rho*xi_2)
  next_alone(rho): prey(K + rho*U + rho^2*V, 0, r + rho*xi_1)
  next_prey(rho): prey(x_star + rho*U_1 + rho^2*V_1, y_star + rho*U_2 + rho^2*V_2, r + rho*xi_1)
  next_predator(rho): predator(x_star + rho*U_1 + rho^2*V_1, y_star + rho*U_2 + rho^2*V_2, gamma + rho*xi_2)

  # The corrected rho^2 terms of the means; b is the correlation of the two noises
  shift_bh(b): -2/(K*(r + 1)) + b/(r*(r - 1))
  shift_h1: 1/(3*c*(2*c - 1)*K^3)
  shift_h2(b): (1/K^2 - (3*c - 1)/alpha^2 - b/(alpha*K))/(3*c*(2*c - 1)*K)
  p: alpha/gamma
  W: 7*r^2 + 14*r + 8
  J_star: "[[(r + 2)/(2*(r + 1)), -alpha*r/(gamma*(r + 1))], [gamma*r/(2*alpha*(r + 1)), 1]]"
  B_star: diag([r, r^2/alpha])/(2*gamma*(r + 1))
  shift_prey: r*(r + 1)/(gamma*W) + p^2*r^2*(2*r^2 + 5*r + 4)/(alpha^2*gamma*W)
  shift_predator: -(5*r^2 + 10*r + 6)/(2*alpha*(r + 1)*W) - r^2*(3*r + 4)/(2*alpha*gamma^2*W)

  # A lognormal pair whose logarithms have the covariances s_1^2, s_1*s_2 and s_2^2 + s_3^2
  Y_1: exp(mu_1 + s_1*Z_1)
  Y_2: exp(mu_2 + s_2*Z_1 + s_3*Z_2)

steps:
  # 2 Background
  - id: 1
    given: x_next = x*f(x, e_1)
  - id: 2
    given: x_next = F(x, e_1, e_2)
  - id: remark-2.2
    claim: limit((F(z, e_1, e_2) - F(0, e_1, e_2))/z, z, 0) = subs(diff(F(z, e_1, e_2), z), z, 0)
    note: With F = 0 at z = 0, the fitness F/z is continuous there.
  - id: 3
    given: r_mu = E(log(f(X, xi_1)))
  - id: 4
    given: r_mu = 0
    note: Proposition 2.1, a cited theorem. Each "-growth" step below is its instance for one model.
  - id: 6
    given: max(r_1_mu, r_2_mu) > 0
    note: The hypothesis of Theorem 2.1, a cited theorem. Each "-invasion" step below checks it for one model.

  # 3.1.1 Beverton-Holt
  - id: bh-model
    claim: m*K/(K + (m - 1)*x)*x = beverton_holt(x, m, K)
  - id: bh-fixed-point
    claim: beverton_holt(K, m, K) = K
  - id: bh-converges
    claim: abs(beverton_holt(x, m, K) - K) <= abs(x - K)
    assume: [x > 0]
  - id: bh-invasion
    claim: subs(log(m*K/(K + (m - 1)*x)), x, 0) = log(m) > 0
  - id: bh-growth
    given: E(log(m*K_1/(K_1 + (m - 1)*X))) = 0
  - id: bh-logarithms
    claim: E(log(K_1 + (m - 1)*X)) = E(log(m*K_1))
    assume: [K_1 > 0, X > 0]
    from: [bh-growth]
  - id: bh-jensen
    claim: E(log(m*K_1)) < log(E(K_1) + (m - 1)*E(X))
    assume: [K_1 > 0, X > 0, var_K > 0]
    from: [bh-logarithms]
  - id: 7
    claim: (exp(E(log(m*K_1))) - E(K_1))/(m - 1) < E(X)
    assume: [K_1 > 0, X > 0]
    from: [bh-jensen]
  - id: 8
    given: E(X) < E(K_1)
    note: A cited theorem of Haskell and Sacker. The step figure-1 confirms it for small noise.
  - id: 7-positive
    claim: log(m) > log(E(K_1)) - E(log(K_1))
    assume: [K_1 > 0, m*exp(E(log(K_1))) > E(K_1)]
  - id: 7-positive-converse
    claim: m*exp(E(log(K_1))) > E(K_1)
    assume: [K_1 > 0, log(m) > log(E(K_1)) - E(log(K_1))]
  - id: 9-means
    claim: (sqrt(z_1)*sqrt(z_2))^(1/2) <= 1/2*(sqrt(z_1) + sqrt(z_2))
    assume: [z_1 > 0, z_2 > 0]
    note: The inequality of the arithmetic and geometric means, for n = 2.
  - id: 9-logarithms
    claim: exp((log(sqrt(z_1)) + log(sqrt(z_2)))/2) <= 1/2*(sqrt(z_1) + sqrt(z_2))
    assume: [z_1 > 0, z_2 > 0]
    from: [9-means]
  - id: 9-limit
    claim: exp(E(log(sqrt(K_1)))) <= E(sqrt(K_1))
    assume: [K_1 > 0]
  - id: 9
    claim: E(log(K_1)) <= log(E(K_1)) - log(E(K_1)/E(sqrt(K_1))^2)
    assume: [K_1 > 0]
    from: [9-limit]
  - id: 9-chain
    claim: log(E(K_1)) - E(log(K_1)) >= log(E(K_1)/E(sqrt(K_1))^2)
    assume: [K_1 > 0]
    from: [9]
  - id: 9-needed-logarithm
    claim: log(m) > log(E(K_1)/E(sqrt(K_1))^2)
    assume: [K_1 > 0]
    from: [7-positive, 9-chain]
  - id: 9-needed
    claim: m > E(K_1)/E(sqrt(K_1))^2
    assume: [K_1 > 0]
    from: [9-needed-logarithm]
  - id: 9-variance
    claim: E(K_1)/E(sqrt(K_1))^2 = Var(sqrt(K_1))/E(sqrt(K_1))^2 + 1
    assume: [K_1 > 0]

  # 3.1.2 Ricker
  - id: 10
    given: x_next = ricker(x, r, K)
  - id: 10-stable
    claim: ricker(K, r, K) = K and -1 < subs(diff(ricker(x, r, K), x), x, K) < 1
    assume: [r < 2]
  - id: logistic-negative
    claim: x + r*x*(1 - x/K) < 0
    assume: [x > K*(1 + 1/r)]
  - id: 10-invasion
    claim: subs(r*(1 - x/K), x, 0) > 0
    note: The text asks for r > 1, which is more than is needed.
  - id: 10-growth
    given: E(r*(1 - X/K_1)) = 0
  - id: 10-mean
    claim: E(X) = 1/E(1/K_1)
    assume: [K_1 > 0]
    from: [10-growth]
  - id: 10-jensen
    claim: 1/E(1/K_1) < 1/(1/E(K_1)) = E(K_1) = K
    assume: [K_1 > 0, var_K > 0]
  - id: 11
    given: x_next = ricker(x, r_t, K)
  - id: 12
    given: x_next = ricker(x, r, K)
  - id: 11-growth
    given: E(r_1*(1 - X/K)) = 0
  - id: 11-mean
    claim: E(X) = K
    from: [11-growth]

  # 3.1.3 Hassell
  - id: 13
    claim: x = alpha*x/(1 + K*x)^c
    assume: [x > 0]
    from: [28]
    expect: refuted
    erratum: typo
    correction: x_next = alpha*x/(1 + K*x)^c
    note: The left side is printed as N_t and should be N_{t+1}.
  - id: 13-fixed-point
    claim: hassell(N_bar, K, alpha) = N_bar > 0
    assume: [alpha > 1]
  - id: 13-slope
    claim: subs(diff(hassell(x, K, alpha), x), x, N_bar) = 1 - c_tilde
  - id: 13-if
    claim: 0 < 1 - c_tilde < 1
    assume: [alpha > 1, c <= 1]
  - id: 13-only-if
    claim: c <= 1
    assume: [alpha > 1, "-1 < subs(diff(hassell(x, K, alpha), x), x, N_bar) < 1"]
    expect: refuted
    erratum: mathematical
    correction: 0 < c*(1 - alpha^(-1/c)) < 2
    note: >-
      The text says that the fixed point is stable if and only if alpha > 1 and c <= 1. That is sufficient but not
      necessary; Section 4.2 has the right condition.
  - id: 14
    given: x_next = hassell(x, K_t, alpha)
  - id: 14-invasion
    claim: subs(log(alpha/(1 + K*x)^c), x, 0) > 0
    assume: [alpha > 1]
  - id: 14-growth
    given: E(log(alpha/(1 + K_1*X)^c)) = 0
  - id: 14-logarithms
    claim: log(alpha^(1/c)) = E(log(1 + K_1*X))
    assume: [K_1 > 0, X > 0]
    from: [14-growth]
  - id: 14-jensen
    claim: E(log(1 + K_1*X)) < log(1 + E(K_1)*E(X)) = log(1 + K*E(X))
    assume: [K_1 > 0, X > 0, var_K > 0]
  - id: 14-chain
    claim: log(alpha^(1/c)) < log(1 + K*E(X))
    assume: [K_1 > 0, X > 0]
    from: [14-logarithms, 14-jensen]
  - id: 14-mean
    claim: (alpha^(1/c) - 1)/K < E(X)
    assume: [X > 0]
    from: [14-chain]
  - id: remark-3.1
    claim: hassell(x, K, alpha) = beverton_holt(x, alpha, N_bar)
    assume: [c = 1, alpha > 1, x > 0]

  # 3.2.1 Lotka-Volterra
  - id: 15
    given: x_next = x*F(x, y, e_1) and y_next = y*F_b(x, y, e_1, e_2)
  - id: 16
    given: x_next = x*exp(b + a_1*x + a_2*y)
    note: One row of the system, for two species.
  - id: 17
    given: x_next = x*exp(b_1t + a_11t*x + a_12t*y) and y_next = y*exp(b_2t + a_22t*y + a_21t*x)
  - id: 17-invasion
    claim: E(log(exp(b_1 + a_11*0 + a_12*0))) = E(log(b_1))
    assume: [b_1 > 0]
    expect: refuted
    erratum: mathematical
    correction: E(log(exp(b_1 + a_11*0 + a_12*0))) = E(b_1)
    note: >-
      The growth rate at the origin is the mean of b, not of its logarithm. The printed one is undefined for a
      predator, and negative for a prey with 0 < b < 1, which persists.
  - id: 17-growth-alone
    given: E(log(exp(b_1 + a_11*X_1))) = 0
  - id: 17-alone
    claim: E(b_1) + E(a_11)*E(X_1) = 0
    from: [17-growth-alone]
  - id: 17-mean-alone
    claim: E(X_1) = E(b_1)/E(-a_11)
    assume: [abar_11 < 0]
    from: [17-alone]
  - id: 18
    claim: E(log(exp(b_2 + a_21*X_1))) = E(b_2) + E(a_21)*E(X_1) = E(b_2) + E(a_21)*E(b_1)/E(-a_11)
    from: [17-mean-alone]
  - id: 19-growth
    given: E(log(exp(b_1 + a_11*X_1 + a_12*X_2))) = 0 and E(log(exp(b_2 + a_22*X_2 + a_21*X_1))) = 0
  - id: 19-system
    claim: >-
      0 = E(b_1) + E(a_11)*E(X_1) + E(a_12)*E(X_2) and 0 = E(b_2) + E(a_22)*E(X_2) + E(a_21)*E(X_1)
    from: [19-growth]
  - id: 19
    claim: >-
      E(X_1) = (E(a_22)*E(b_1) - E(a_12)*E(b_2))/(E(a_11)*E(a_22) - E(a_12)*E(a_21))
      and E(X_2) = (E(a_11)*E(b_2) - E(a_21)*E(b_1))/(E(a_11)*E(a_22) - E(a_12)*E(a_21))
    assume: [abar_11 < 0, abar_22 < 0, abar_12 < 0, det_a > 0, mean_1 > 0, mean_2 > 0]
    from: [19-system]
    expect: refuted
    erratum: mathematical
    correction: >-
      E(X_1) = (E(a_12)*E(b_2) - E(a_22)*E(b_1))/(E(a_11)*E(a_22) - E(a_12)*E(a_21))
      and E(X_2) = (E(a_21)*E(b_1) - E(a_11)*E(b_2))/(E(a_11)*E(a_22) - E(a_12)*E(a_21))
    note: Both means have the wrong sign, so two coexisting species get negative populations.
  - id: 20
    given: x = x*exp(bbar_1 + abar_11*x + abar_12*y) and y = y*exp(bbar_2 + abar_22*y + abar_21*x)
    note: The deterministic system, at a fixed point.
  - id: 20-linear
    claim: bbar_1 + abar_11*x + abar_12*y = 0 and bbar_2 + abar_22*y + abar_21*x = 0
    assume: [x > 0, y > 0]
    from: [20]
  - id: 21
    claim: x = (abar_22*bbar_1 - abar_12*bbar_2)/det_a and y = (abar_11*bbar_2 - abar_21*bbar_1)/det_a
    assume: [abar_11 < 0, abar_22 < 0, abar_12 < 0, det_a > 0, x > 0, y > 0]
    from: [20-linear]
    expect: refuted
    erratum: mathematical
    correction: x = (abar_12*bbar_2 - abar_22*bbar_1)/det_a and y = (abar_21*bbar_1 - abar_11*bbar_2)/det_a
    note: The fixed point has the same wrong sign as (19), so the conclusion that the two agree survives.
  - id: 21-unchanged
    claim: E(X_1) = x and E(X_2) = y
    from: [19, 21]
  - id: 21-unchanged-model
    claim: E(X_1) = x and E(X_2) = y
    assume: [det_a != 0]
    from: [19-system, 20-linear]
  - id: remark-3.2
    claim: ricker(x, r, K) = x*exp(r*(1 - (1/K)*x))

  # 3.3 A predator-prey model
  - id: prey-decline
    claim: (1 + r)/(1 + (r/K*x + y))*x = prey(x, y, r)
    assume: [x > 0, y > 0]
    expect: refuted
    erratum: typo
    correction: (1 + r)/(1 + (r/K*x + alpha*y))*x = prey(x, y, r)
    note: The decline term q(t) in the prose lacks the factor alpha that the model has.
  - id: predator-growth
    claim: (1 + gamma*x)/(1 + d)*y = predator(x, y, gamma)
  - id: prey-invasion
    claim: E(log(1 + r_1)) > 0
    assume: [r_1 > 0]
  - id: prey-alone
    claim: prey(K, 0, r) = K
    note: This holds for every r, so without predators the stationary prey is K exactly.
  - id: prey-growth
    claim: E(log((1 + r_1)*K/(1 + r_1/K*K))) = 0
    assume: [r_1 > 0]
    expect: refuted
    erratum: mathematical
    correction: E(log((1 + r_1)/(1 + r_1/K*K))) = 0
    note: >-
      The growth rate is per capita, so the factor X in the numerator does not belong. At the stationary X = K, the
      printed expression is log K.
  - id: predator-invasion
    claim: log((1 + gamma*K)/(1 + d)) > 0
    assume: [gamma*K > d]
    note: The persistence condition, for a constant gamma.
  - id: 22-growth
    given: E(log((1 + gamma_1*X)/(1 + d))) = 0
  - id: 22-jensen
    claim: >-
      E(log((1 + gamma_1*X)/(1 + d))) < log(E((1 + gamma_1*X)/(1 + d))) = log((1 + gamma*E(X))/(1 + d))
    assume: [gamma_1 > 0, X > 0, var_gamma > 0]
  - id: 22-chain
    claim: 0 < log((1 + gamma*E(X))/(1 + d))
    assume: [gamma_1 > 0, X > 0]
    from: [22-growth, 22-jensen]
  - id: 22
    claim: E(X) > d/gamma
    from: [22-chain]
  - id: prey-deterministic
    claim: (1 + r*x)/(1 + r/K*x + alpha*y) = prey(x, y, r)
    assume: [x > 0, y > 0]
    expect: refuted
    erratum: typo
    correction: (1 + r)*x/(1 + r/K*x + alpha*y) = prey(x, y, r)
    note: A bracket is misplaced in the deterministic prey equation.
  - id: E-star
    claim: >-
      prey(d/gamma, r*(gamma*K - d)/(alpha*gamma*K), r) = d/gamma
      and predator(d/gamma, r*(gamma*K - d)/(alpha*gamma*K), gamma) = r*(gamma*K - d)/(alpha*gamma*K)
  - id: 23
    claim: stable(DF(d/gamma, r*(gamma*K - d)/(alpha*gamma*K)))
    assume: [d < gamma*K < 1 + 2*d]
    note: Near this fixed point, the prey tends to d/gamma.

  # 4 Small noise: Theorem 4.1, for two species and two noises
  - id: 24
    given: x = map_a and y = map_b
    note: The deterministic dynamics, at its fixed point.
  - id: origin
    given: "[x, y, e_1, e_2] = [0, 0, 0, 0]"
    note: The maps are arbitrary, so nothing is lost by measuring from the fixed point and the mean environment.
  - id: 25-covariance
    given: Var(next_a'(0)) = Var(U_1) and Cov(next_a'(0), next_b'(0)) = Cov(U_1, U_2) and Var(next_b'(0)) = Var(U_2)
    note: The stochastic dynamics keeps the covariance, to order rho^2.
  - id: 25
    given: E(next_a''(0))/2 = E(V_1) and E(next_b''(0))/2 = E(V_2)
    note: The stochastic dynamics keeps the mean, to order rho^2.
  - id: theorem-4.1-covariance
    claim: (identity(4) - kron(D_x, D_x))*vec(Cov_N) = kron(D_e, D_e)*vec(Cov_xi)
    from: [origin, 25-covariance]
    note: >-
      The formula for vec(A), multiplied by the matrix that it inverts; the step interior-inverse has it as printed.
      Here D_e is the whole matrix of derivatives in the noises.
  - id: theorem-4.1
    claim: "[M_1, M_2] = inverse(identity(2) - D_x)*curvature"
    from: [origin, 24, 25, 25-covariance]
    expect: refuted
    erratum: mathematical
    correction: "[M_1, M_2] = 1/2*inverse(identity(2) - D_x)*curvature"
    note: >-
      The factor 1/2 of the second-order Taylor term is missing from both sums, here and in the appendix. The printed
      change in the mean is twice the true one. Both corollaries inherit this, and so do the Beverton-Holt and Hassell
      terms.
  - id: 26
    claim: M_1 = entry(printed_shift, 1) + entry(printed_shift, 2)
    from: [origin, theorem-4.1]
    expect: refuted
    erratum: typo
    correction: M_1 = entry(printed_shift, 1)
    note: In (26) and (27) the sums run over the species i, which is the free index.
  - id: remark-4.2
    claim: >-
      Cov(e_1 + rho*xi_1, e_2 + rho*xi_2) = E((e_1 + rho*xi_1 - e_1)*(e_2 + rho*xi_2 - e_2)) = rho^2*E(xi_1*xi_2)
      = rho^2*Cov(xi_1, xi_2)
  - id: 27
    claim: M_1*rho^2 = (entry(printed_shift, 1) + entry(printed_shift, 2))*rho^2
    from: [origin, 26]
  - id: 27-order
    claim: shift_h1*rho^2 = O(rho^3)
    assume: [1/2 < c < 1]
    expect: refuted
    erratum: typo
    correction: shift_h1*rho^2 = O(rho^2)
    note: The text says that the change in the mean is of order rho^3. It is of order rho^2, as in the Hassell model.

  # The corollaries. F_x, F_1 and F_2 are the derivatives of F in the population and in the two noises.
  - id: derivatives
    given: >-
      F_x = diff(F(x, e_1, e_2), x) and F_xx = diff(F(x, e_1, e_2), x, 2)
      and F_1 = diff(F(x, e_1, e_2), e_1) and F_11 = diff(F(x, e_1, e_2), e_1, 2)
  - id: derivatives-2
    given: >-
      F_2 = diff(F(x, e_1, e_2), e_2) and F_22 = diff(F(x, e_1, e_2), e_2, 2)
      and F_12 = diff(diff(F(x, e_1, e_2), e_1), e_2)
  - id: stable-equilibrium
    given: F(x, e_1, e_2) = x and -1 < diff(F(x, e_1, e_2), x) < 1
  - id: first-order
    claim: E(U_any) = 0
    assume: [E(next_any'(0)) = E(U_any)]
    from: [stable-equilibrium]
    note: A stationary mean has no term of order rho, which is why U has mean 0.
  - id: corollary-4.1-stationary
    given: Var(next_1'(0)) = Var(U) and E(next_1''(0))/2 = E(V)
  - id: corollary-4.1-variance
    claim: A = (1 - F_x^2)^(-1)*F_1^2*E(xi_1^2)
    from: [corollary-4.1-stationary, derivatives]
  - id: corollary-4.1
    claim: M = (1 - F_x)^(-1)*F_xx*A + (1 - F_x)^(-1)*F_11*E(xi_1^2)
    from: [origin, corollary-4.1-stationary, stable-equilibrium, derivatives]
    expect: refuted
    erratum: mathematical
    correction: M = 1/2*((1 - F_x)^(-1)*F_xx*A + (1 - F_x)^(-1)*F_11*E(xi_1^2))
    note: The factor 1/2 is missing, as in Theorem 4.1.
  - id: corollary-4.2-stationary
    given: Var(next_2'(0)) = Var(U) and E(next_2''(0))/2 = E(V)
  - id: corollary-4.2-variance
    claim: A = (1 - F_x^2)^(-1)*(F_1^2*E(xi_1^2) + F_1*F_2*E(xi_1*xi_2) + F_2^2*E(xi_2^2))
    from: [origin, corollary-4.2-stationary, stable-equilibrium, derivatives, derivatives-2]
    expect: refuted
    erratum: mathematical
    correction: A = (1 - F_x^2)^(-1)*(F_1^2*E(xi_1^2) + 2*F_1*F_2*E(xi_1*xi_2) + F_2^2*E(xi_2^2))
    note: The cross term lacks its factor 2. Theorem 4.1 has it, through the Kronecker product.
  - id: corollary-4.2
    claim: M = (1 - F_x)^(-1)*F_xx*A + (1 - F_x)^(-1)*(F_11*E(xi_1^2) + 2*F_12*E(xi_1*xi_2) + F_22*E(xi_2^2))
    from: [origin, corollary-4.2-stationary, stable-equilibrium, derivatives, derivatives-2]
    expect: refuted
    erratum: mathematical
    correction: >-
      M = 1/2*((1 - F_x)^(-1)*F_xx*A + (1 - F_x)^(-1)*(F_11*E(xi_1^2) + 2*F_12*E(xi_1*xi_2) + F_22*E(xi_2^2)))
    note: The factor 1/2 is missing, as in Theorem 4.1.
  - id: one-species
    given: >-
      M = M_1 and A = A_11 and [F_x, 0, F_1, F_2] = gradient(map_a, [x, y, e_1, e_2])
      and [[F_xx, 0], [0, 0]] = hessian(map_a, [x, y]) and [[F_11, F_12], [F_12, F_22]] = hessian(map_a, [e_1, e_2])
    note: The setting of the corollaries within that of Theorem 4.1, as a first species that ignores the second.
  - id: theorem-4.1-first-row
    claim: (1 - diff(map_a, x))*M_1 - diff(map_a, y)*M_2 = entry(curvature, 1)
    from: [origin, theorem-4.1]
  - id: corollary-4.2-from-theorem
    claim: M = (1 - F_x)^(-1)*F_xx*A + (1 - F_x)^(-1)*(F_11*E(xi_1^2) + 2*F_12*E(xi_1*xi_2) + F_22*E(xi_2^2))
    from: [origin, theorem-4.1-first-row, one-species]
  - id: corollary-4.1-from-theorem
    claim: M = (1 - F_x)^(-1)*F_xx*A + (1 - F_x)^(-1)*F_11*E(xi_1^2)
    assume: [F_12 = 0, F_22 = 0]
    from: [corollary-4.2-from-theorem]

  # 4.1 Beverton-Holt
  - id: unit-noise
    given: E(xi_1^2) = 1 and E(xi_2^2) = 1
  - id: bh-stable
    claim: 0 < subs(diff(beverton_holt(x, r, K), x), x, K) < 1
    assume: [r > 1]
  - id: bh-derivatives
    given: >-
      [F_x, F_1, F_2] = gradient(beverton_holt(x, e_1, e_2), [x, e_1, e_2], [K, r, K])
      and F_xx = subs(diff(beverton_holt(x, r, K), x, 2), x, K)
      and [[F_11, F_12], [F_12, F_22]] = hessian(beverton_holt(K, e_1, e_2), [e_1, e_2], [r, K])
  - id: bh-mean
    claim: M = -2/(K*r)*((r - 1)/(r + 1) + 1) + 2/(r*(r - 1))*E(xi_1*xi_2)
    assume: [r > 1]
    from: [corollary-4.2, corollary-4.2-variance, bh-derivatives, unit-noise]
  - id: bh-stationary
    given: Var(next_bh'(0)) = Var(U) and E(next_bh''(0))/2 = E(V)
  - id: bh-mean-model
    claim: M = -2/(K*r)*((r - 1)/(r + 1) + 1) + 2/(r*(r - 1))*E(xi_1*xi_2)
    assume: [r > 1]
    from: [bh-stationary, unit-noise]
    expect: refuted
    erratum: mathematical
    correction: M = -2/(K*(r + 1)) + 1/(r*(r - 1))*E(xi_1*xi_2)
    note: The Beverton-Holt term follows from the printed Corollary 4.2, and is twice the true one.
  - id: bh-mean-corrected
    claim: M = shift_bh(E(xi_1*xi_2))
    assume: [r > 1]
    from: [bh-stationary, unit-noise]
  - id: bh-can-exceed
    claim: shift_bh(b) > 0
    assume: [r > 1, 2*r*(r - 1)/(K*(r + 1)) < b <= 1]
    note: A strong enough correlation raises the mean, as the text says.

  # 4.2 Hassell
  - id: 28
    given: x_next = hassell(x, K, alpha)
  - id: 28-fixed-point
    claim: hassell((alpha^(1/c) - 1)/K, K, alpha) = (alpha^(1/c) - 1)/K
  - id: 28-monotone
    claim: 0 < subs(diff(hassell(x, K, alpha), x), x, N_bar) < 1
    assume: [0 < c_tilde < 1]
    from: [13-slope]
  - id: 28-oscillating
    claim: -1 < subs(diff(hassell(x, K, alpha), x), x, N_bar) < 0
    assume: [1 < c_tilde < 2]
    from: [13-slope]
  - id: 29
    claim: alpha*x/(1 + K*x)^alpha = hassell(x, K, alpha)
    assume: [x > 0]
    expect: refuted
    erratum: conversion
    correction: alpha*x/(1 + K*x)^c = hassell(x, K, alpha)
    note: The exponent reads alpha. It must be c for (29) to reduce to (28), and all that follows uses c.
  - id: 29-simplification
    given: c_tilde = 1/2 and 1/2 < c < 1
  - id: 29-alpha
    claim: alpha = (2*c/(2*c - 1))^c and 1/2 < c < 1
    from: [29-simplification]
  - id: 29-fixed-point
    claim: N_bar = 1/(K*(2*c - 1))
    from: [29-alpha]
  - id: hassell-derivatives
    given: >-
      [F_x, F_1, F_2] = gradient(hassell(x, e_1, e_2), [x, e_1, e_2], [x_h, K, alpha])
      and F_xx = subs(diff(hassell(x, K, alpha), x, 2), x, x_h)
      and [[F_11, F_12], [F_12, F_22]] = hessian(hassell(x_h, e_1, e_2), [e_1, e_2], [K, alpha])
  - id: hassell-slopes
    claim: >-
      [F_x, F_1, F_2] = [1/2, -x_h/(2*K), x_h/alpha] and F_xx = (1 - 3*c)/(4*c*x_h)
      and [F_11, F_12, F_22] = [(c + 1)*x_h/(4*c*K^2), -x_h/(2*K*alpha), 0]
    from: [hassell-derivatives, 29-alpha]
  - id: 30
    claim: M = -(3*c - 1)/(6*c*(2*c - 1)*K^3) + (c + 1)/(2*c*(2*c - 1)*K^3)
    from: [corollary-4.1, corollary-4.1-variance, hassell-slopes, unit-noise]
  - id: 30-stationary
    given: Var(next_h1'(0)) = Var(U) and E(next_h1''(0))/2 = E(V)
  - id: 30-model
    claim: M = -(3*c - 1)/(6*c*(2*c - 1)*K^3) + (c + 1)/(2*c*(2*c - 1)*K^3)
    from: [30-stationary, 29-alpha, unit-noise]
    expect: refuted
    erratum: mathematical
    correction: M = 1/(3*c*(2*c - 1)*K^3)
    note: The Hassell term for a random K follows from the printed Corollary 4.1, and is twice the true one.
  - id: 30-corrected
    claim: M = shift_h1
    from: [30-stationary, 29-alpha, unit-noise]
  - id: 30-increase
    claim: M > 0
    from: [30-corrected, 29-alpha]
  - id: 31-line-break
    claim: >-
      M*rho^2 = -2*(3*c - 1)/(3*c*(2*c - 1)*alpha^2*K)*rho^2 - (3*c - 1)/(6*c*(2*c - 1)*K^3)*rho^2
      + (c + 1)/(2*c*(2*c - 1)*K^3)*rho^2
      *((3*c - 1)/(3*c*(2*c - 1)*alpha*K^2) - 2/((2*c - 1)*alpha*K^2))*rho^2*E(xi_1*xi_2)
    assume: [1/2 < c < 1, rho > 0]
    from: [31]
    expect: refuted
    erratum: conversion
    correction: >-
      M*rho^2 = -2*(3*c - 1)/(3*c*(2*c - 1)*alpha^2*K)*rho^2 - (3*c - 1)/(6*c*(2*c - 1)*K^3)*rho^2
      + (c + 1)/(2*c*(2*c - 1)*K^3)*rho^2
      + ((3*c - 1)/(3*c*(2*c - 1)*alpha*K^2) - 2/((2*c - 1)*alpha*K^2))*rho^2*E(xi_1*xi_2)
    note: No sign stands at the line break of (31). The steps 31 and 31-model read a plus there.
  - id: 31
    claim: >-
      M = -2*(3*c - 1)/(3*c*(2*c - 1)*alpha^2*K) - (3*c - 1)/(6*c*(2*c - 1)*K^3) + (c + 1)/(2*c*(2*c - 1)*K^3)
      + ((3*c - 1)/(3*c*(2*c - 1)*alpha*K^2) - 2/((2*c - 1)*alpha*K^2))*E(xi_1*xi_2)
    from: [corollary-4.2, corollary-4.2-variance, hassell-slopes, unit-noise]
  - id: 31-stationary
    given: Var(next_h2'(0)) = Var(U) and E(next_h2''(0))/2 = E(V)
  - id: 31-model
    claim: >-
      M = -2*(3*c - 1)/(3*c*(2*c - 1)*alpha^2*K) - (3*c - 1)/(6*c*(2*c - 1)*K^3) + (c + 1)/(2*c*(2*c - 1)*K^3)
      + ((3*c - 1)/(3*c*(2*c - 1)*alpha*K^2) - 2/((2*c - 1)*alpha*K^2))*E(xi_1*xi_2)
    from: [31-stationary, 29-alpha, unit-noise]
    expect: refuted
    erratum: mathematical
    correction: M = (1/K^2 - (3*c - 1)/alpha^2 - E(xi_1*xi_2)/(alpha*K))/(3*c*(2*c - 1)*K)
    note: >-
      The Hassell term for a random K and alpha inherits both errors of Corollary 4.2. Its variance terms are twice the
      true ones, and its correlation term is 3c + 1 times the true one.
  - id: 31-corrected
    claim: M = shift_h2(E(xi_1*xi_2))
    from: [31-stationary, 29-alpha, unit-noise]
  - id: 31-decrease
    claim: shift_h2(b) < 0
    assume: [alpha < sqrt(2*(3*c - 1)*K), 0 <= b <= 1]
    from: [29-alpha]
    expect: refuted
    erratum: mathematical
    correction: shift_h2(b) < 0
    correction_assume: [alpha^2 < (3*c - 1)*K^2]
    note: >-
      The threshold for alpha is sqrt(3c - 1) K, by the printed (31) as by the corrected one. The witness stands
      whether or not the printed root covers K.
  - id: 31-increase-negative
    claim: shift_h2(b) > 0
    assume: [alpha < sqrt(2*(3*c - 1)*K), -1 <= b <= 0]
    from: [29-alpha]
    expect: refuted
    erratum: mathematical
    correction: shift_h2(b) > 0
    correction_assume: [b*alpha*K < alpha^2 - (3*c - 1)*K^2]
    note: >-
      With a correlation of 0, this sentence contradicts the one before it. A correlation that is not positive
      guarantees an increase above the threshold, not below it.
  - id: 31-increase-positive
    claim: shift_h2(b) >= 0
    assume: [alpha > sqrt(2*(3*c - 1)*K), alpha > sqrt(2*(3*c - 1))*K, b = 1]
    from: [29-alpha]
    expect: refuted
    erratum: mathematical
    correction: shift_h2(b) > 0
    correction_assume: [b*alpha*K < alpha^2 - (3*c - 1)*K^2]
    note: >-
      A positive correlation always lowers the mean, and can outweigh the other terms above the threshold. The step
      takes the correlation 1, and both readings of the printed root.
  - id: 31-correlation
    claim: diff(shift_h2(b), b) < 0
    assume: [c > 1/2]

  # 4.3 The predator-prey model
  - id: 32
    given: x = prey(x, y, r) and y = predator(x, y, gamma)
    note: The model, at a fixed point.
  - id: 32-equations
    claim: r/K*x^2 + alpha*x*y = r*x and d*y = gamma*x*y
    from: [32]
  - id: 32-fixed-points
    claim: (x = 0 and y = 0) or (x = K and y = 0) or (x = d/gamma and y = 1/alpha*(r - r*d/(K*gamma)))
    from: [32-equations]
  - id: 32-exists
    claim: y_star > 0
    assume: [K*gamma > d]
  - id: 33
    given: "[prey(x, y, r), predator(x, y, gamma)] = [(1 + r)*x/(1 + r/K*x + alpha*y), (1 + gamma*x)*y/(1 + d)]"
  - id: 34
    claim: >-
      DF(x, y) = [[(1 + r)*(1 + alpha*y)/(1 + r/K*x + alpha*y)^2, -alpha*(1 + r)*x/(1 + r/K*x + alpha*y)^2],
      [gamma*y/(1 + d), (1 + gamma*x)/(1 + d)]]
  - id: 35
    claim: DF(0, 0) = [[1 + r, 0], [0, 1/(1 + d)]]
  - id: 35-unstable
    claim: entry(DF(0, 0), 1, 1) > 1
  - id: 36
    claim: DF(K, 0) = [[1/(1 + r), -alpha*K/(1 + r)], [0, (1 + gamma*K)/(1 + d)]]
  - id: 36-stable
    claim: -1 < entry(DF(K, 0), 1, 1) < 1
    note: Internal stability leaves out the row and column of the absent predator.
  - id: 37
    claim: >-
      DF(d/gamma, 1/alpha*(r - r*d/(K*gamma))) = [[(1 + r - r*d/(K*gamma))/(1 + r), -alpha*d/(gamma*(1 + r))],
      [gamma/(1 + d)*(1/alpha*(r - r*d/(K*gamma))), 1]]
  - id: 37-stable
    claim: stable(DF(x_star, y_star))
    assume: [d < gamma*K < 1 + 2*d]

  # 4.4 The predator-prey model with noise
  - id: 38
    given: Cov_xi = [[1, b], [b, 1]]
  - id: boundary-b
    claim: 1/(1 - entry(DF(K, 0), 1, 1)) = (r + 1)/r
  - id: boundary-curvature
    claim: subs(diff(prey(x, 0, r), x, 2), x, K) = -2*r/(K*(1 + r)^2)
  - id: boundary-stationary
    given: Var(next_alone'(0)) = Var(U) and E(next_alone''(0))/2 = E(V)
  - id: boundary-variance
    claim: A*rho^2 = r*(r + 2)*K^2*rho^2/(r + 1)^4
    assume: [rho > 0]
    from: [boundary-stationary, unit-noise]
    expect: refuted
    erratum: mathematical
    correction: A*rho^2 = 0
    note: >-
      K is a fixed point for every r, so noise in r causes no variance. The printed A_1 would contradict the mean K
      that the text goes on to state, which is right.
  - id: boundary-mean
    claim: M = 0
    from: [boundary-stationary]
  - id: interior-simplification
    given: d = r and r - r*d/(K*gamma) = r/2 and Cov_xi = identity(2)
  - id: interior-parameters
    claim: d = r and K = 2*r/gamma and Cov_xi = identity(2)
    from: [interior-simplification]
  - id: interior-stable
    claim: d < gamma*K < 1 + 2*d and y_star = r/(2*alpha)
    from: [interior-parameters]
  - id: interior-stationary
    given: >-
      Var(next_prey'(0)) = Var(U_1) and Cov(next_prey'(0), next_predator'(0)) = Cov(U_1, U_2)
      and Var(next_predator'(0)) = Var(U_2)
  - id: interior-stationary-mean
    given: E(next_prey''(0))/2 = E(V_1) and E(next_predator''(0))/2 = E(V_2)
  - id: interior-jacobians
    claim: >-
      DF(x_star, y_star) = J_star
      and jacobian([prey(x_star, y_star, e_1), predator(x_star, y_star, e_2)], [e_1, e_2], [r, gamma]) = B_star
    from: [interior-parameters]
  - id: interior-lyapunov
    claim: Cov_N = J_star*Cov_N*transpose(J_star) + B_star*transpose(B_star)
    from: [interior-stationary, interior-parameters]
  - id: interior-covariance
    claim: >-
      A_11 = r*(2*gamma^2*(r + 1)^2 + r^2*(4*r^2 + 7*r + 4))/(gamma^4*W)
      and A_12 = -r^2*(gamma^2*(r + 1) + r*(2*r^2 + 5*r + 4))/(2*alpha*gamma^3*W)
      and A_22 = r*(gamma^2*(4*r^2 + 7*r + 4) + r^2*(8*r^2 + 19*r + 12))/(4*alpha^2*gamma^2*W)
    from: [interior-lyapunov]
    note: Not printed, though its terms can be seen in the printed mean.
  - id: interior-inverse
    claim: vec(Cov_N) = inverse(identity(4) - kron(J_star, J_star))*kron(B_star, B_star)*vec(identity(2))
    from: [interior-covariance]
  - id: interior-prey
    claim: M_1 = shift_prey
    from: [interior-stationary-mean, interior-covariance, interior-parameters]
  - id: interior-predator
    claim: M_2 = shift_predator
    from: [interior-stationary-mean, interior-covariance, interior-parameters, interior-prey]
  - id: interior-total
    claim: >-
      M_1 + M_2 = r*(r + 1)/(gamma*W) + p^2*r^2*(2*r^2 + 5*r + 4)/(alpha^2*gamma*W)
      - r^2*(r + 2)/(K*p*gamma^2*(1 + r))*(2*(r + 1)^2/(r*W) + r*p^2*(4*r^2 + 7*r + 4)/(alpha^2*W))
      + r/(gamma*(1 + r))*((r + 1)/(p*W) + r*p*(2*r^2 + 5*r + 4)/(2*alpha^2*W))
      + p*r^2/(2*gamma*(1 + r))*((4*r^2 + 7*r + 4)/(r*(7*p^2*r^2 + 14*p^2*r + 8*p^2))
      + r*(8*r^2 + 19*r + 12)/(4*alpha^2*W))
      - r/(2*gamma)*(2*(r + 1)^3/(7*p*r^2 + 14*p*r + 8*p) + r*(r + 1)^2*(2*p*r^2 + 5*p*r + 4*p)/(2*alpha^2*W))
      - 1/(2*alpha)
    from: [interior-prey, interior-predator, interior-parameters]
    expect: refuted
    erratum: mathematical
    correction: >-
      M_1 + M_2 = r*(r + 1)/(gamma*W) + p^2*r^2*(2*r^2 + 5*r + 4)/(alpha^2*gamma*W)
      - (5*r^2 + 10*r + 6)/(2*alpha*(r + 1)*W) - r^2*(3*r + 4)/(2*alpha*gamma^2*W)
    note: >-
      The two prey terms are right. The predator terms agree neither with the model nor with the printed Theorem 4.1.
      W is 7r^2 + 14r + 8.
  - id: interior-prey-increases
    claim: M_1 > 0
    from: [interior-prey]
  - id: interior-predator-decreases
    claim: M_2 < 0
    from: [interior-predator]
    note: The text leaves this sign open.

  # 5 Simulations
  - id: lognormal-mean
    claim: E(Y_2) = exp(mu_2 + 1/2*(s_2^2 + s_3^2))
  - id: lognormal-covariance
    claim: Cov(Y_1, Y_2) = exp(mu_1 + mu_2 + 1/2*(s_1^2 + (s_2^2 + s_3^2)))*(exp(s_1*s_2) - 1)
  - id: simulated-model
    claim: (s + 1)*x/(1 + s/K*x) = beverton_holt(x, s + 1, K)
  - id: figure-1
    claim: M < 0
    assume: [r = 5, K = 5.75 or K = 7, w_12 = 0, w_2 > 0]
    from: [bh-stationary]
  - id: figure-2-least-moment
    claim: E(r_1^2) >= 25 and E(K_1^2) >= 49
    assume: [r = 5, K = 7]
  - id: figure-2-moments
    claim: E(r_1^2) = 0.5 and E(K_1^2) = 0.5
    assume: [r = 5, K = 7, var_r = 0.5, var_K = 0.5]
    expect: refuted
    erratum: typo
    correction: E((r_1 - 5)^2) = 0.5 and E((K_1 - 7)^2) = 0.5
    note: No variable with mean 5 has a second moment of 0.5. The caption's three moments must be central ones.
  - id: figure-2
    claim: M = -1/42 + b/80 < 0
    assume: [r = 5, K = 7, w_1 = 0.5, w_2 = 0.5, w_12 = 0.25*b, -1 <= b <= 1]
    from: [bh-stationary]
    note: The mean rises with b and stays below K, as the caption says.
  - id: 39
    claim: (1 + r*x)/(1 + r/K*x + 2*gamma*y) = prey(x, y, r)
    assume: [alpha = 2*gamma, x > 0, y > 0]
    expect: refuted
    erratum: typo
    correction: (1 + r)*x/(1 + r/K*x + 2*gamma*y) = prey(x, y, r)
    note: The same bracket is misplaced as in Section 3.3.
  - id: 39-predator
    claim: (1 + gamma*x)*y/(1 + 2*r) = predator(x, y, gamma)
    assume: [d = 2*r]
  - id: figure-3
    claim: stable(DF(x_star, y_star))
    assume: [K = 1000, gamma = 1, alpha = 2*gamma, d = 2*r, 249.75 < r < 500]
    note: The caption's parameters meet the stability condition for this range of r.

  # Appendix A
  - id: 40
    given: x_next = F(x, e_1 + rho*z_1, e_2 + rho*z_2)
  - id: remark-A.1
    claim: f(x, e_1) = 1
    assume: [x > 0, "x = x*f(x, e_1)"]
  - id: saturated
    claim: x*f(x, e_1) <= 1
    assume: [x > 0]
    from: [remark-A.1]
    expect: refuted
    erratum: typo
    correction: f(x, e_1) <= 1
    note: >-
      Remark A.1 says that no interior equilibrium is unsaturated. For that, the definition must bound the fitness f, not
      the map F; and it is meant for the species outside I.
  - id: appendix-diagonal
    claim: (identity(4) - kron(D_x, D_x))*vec(Cov_N) = kron(D_diagonal, D_diagonal)*vec(Cov_xi)
    from: [origin, 25-covariance]
    expect: refuted
    erratum: typo
    correction: (identity(4) - kron(D_x, D_x))*vec(Cov_N) = kron(D_e, D_e)*vec(Cov_xi)
    note: >-
      D_e F is described as diagonal, here and in Theorem 4.1. It must be the whole Jacobian unless each noise acts on
      one species of its own.

values:
  - id: beverton_holt_shift
    expr: shift_bh(b)
    at: { r: [1.5, 5], K: [5.75, 7], b: [-1, 0, 1] }
    from: [bh-mean-corrected]
    note: The rho^2 term of the stationary mean, as are all the values here.
  - id: hassell_shift_random_K
    expr: shift_h1
    at: { c: [0.6, 0.75, 0.9], K: [0.5, 2] }
    from: [30-corrected]
  - id: hassell_shift_random_K_and_alpha
    expr: subs(shift_h2(b), alpha, (2*c/(2*c - 1))^c)
    at: { c: [0.6, 0.9], K: [0.5, 2], b: [-0.5, 0, 0.5] }
    from: [31-corrected]
  - id: prey_shift
    expr: shift_prey
    at: { r: [0.5, 2], gamma: [0.5, 1], alpha: 2 }
    from: [interior-prey]
  - id: predator_shift
    expr: shift_predator
    at: { r: [0.5, 2], gamma: [0.5, 1], alpha: 2 }
    from: [interior-predator]

unchecked:
  - what: Proposition 2.1 with (5), Theorems 2.1, A.1 and A.2, and the classification in Section 3.2
    why: >-
      They are cited limit theorems. Their invasion and local stability hypotheses are checked for each model;
      irreducibility and (A3) depend on noise laws that the paper leaves open.
  - what: That the stationary mean has an expansion in rho, with a remainder of order rho^3
    why: This is Cuello's theorem. Its coefficients are derived from stationarity.
  - what: Theorem 4.1 for more than two species or noises, and the inequality of means for n > 2
    why: A step has a fixed number of variables.
  - what: Global attraction of the deterministic fixed points
    why: It is cited, or conjectured. Local stability is checked.
  - what: The curves of Figures 1 to 3
    why: The text copy has no images, and the caption of Figure 3 gives no range for r.
  - what: Slips of notation, such as a hat for a tilde on A, Cov(r) for Cov(e), and missing bars
    why: They leave the meaning plain, and the steps use that meaning.
