# The build checks this file once, to learn which functions are worth compiling in advance.
assume: [k > 0, x > 0]
define:
  F(t): t*(1 - t)
steps:
  - id: premise
    given: a*x = F(k)
  - id: algebra
    claim: a = (k - k^2)/x
    from: [premise]
  - claim: (a + b)^2 = a^2 + b^2
    expect: refuted
  - claim: sin(x)^2 + cos(x)^2 = 1
  - claim: diff(exp(k*x)*log(x), x) = exp(k*x)*(k*log(x) + 1/x)
  - claim: $\Gamma(k + 1) = k \Gamma(k) \sqrt{x^2}/x$
  - claim: x + 1/x >= 2
