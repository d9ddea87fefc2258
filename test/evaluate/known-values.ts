// Each row is a formula with a binder, and its textbook closed form, which has none.
const rows = (text: string) =>
  text
    .trim()
    .split("\n")
    .map((line) => line.split(" = ").map((side) => side.trim()));

export const CERTIFIED = rows(`
  integrate(x^3, x, 0, 2) = 4
  integrate(x^3, x, 2, 0) = -4
  integrate(1/(3 + cos(x)), x, 0, 2*pi) = pi/sqrt(2)
  integrate(sqrt(1 - x^2), x, -1, 1) = pi/2
  integrate(1/sqrt(1 - x^2), x, 0, 1) = pi/2
  integrate(x^(-0.99), x, 0, 1) = 100
  integrate((1 - x)^(-0.99)*x^0.3, x, 0, 1) = beta(1.3, 0.01)
  integrate(log(x)*log(1 - x), x, 0, 1) = 2 - pi^2/6
  integrate(log(x)/(1 - x), x, 0, 1) = -pi^2/6
  integrate(log(sin(x)), x, 0, pi) = -pi*log(2)
  integrate(sqrt(tan(x)), x, 0, pi/2) = pi/sqrt(2)
  integrate(x^1.7*exp(-x/3), x, 0, inf) = gamma(2.7)*3^2.7
  integrate(x^(sqrt(2) - 2)*exp(-x), x, 0, inf) = gamma(sqrt(2) - 1)
  integrate(x^999*exp(-x), x, 0, inf) = gamma(1000)
  integrate(log(x)*x^(-0.7)*exp(-x), x, 0, inf) = gamma(0.3)*digamma(0.3)
  integrate(exp(-x^2), x, -inf, inf) = sqrt(pi)
  integrate(exp(-(x - 1000)^2*1e6), x, -inf, inf) = sqrt(pi)/1000
  integrate(1 + exp(-1e12*(x - 0.3)^2), x, 0, 1) = 1 + sqrt(pi)/1e6*(erf(3e5) + erf(7e5))/2
  integrate(1/(x^2 + 1e-20), x, -1, 1) = 2e10*atan(1e10)
  integrate(1/(1 + x^2), x, -inf, inf) = pi
  integrate(x^(-1.001), x, 1, inf) = 1000
  integrate(1/(x*log(x)^2), x, 2, inf) = 1/log(2)
  integrate(x^(-1/3)/(1 + x), x, 0, inf) = pi/sin(2*pi/3)
  integrate(x^3/(exp(x) - 1), x, 0, inf) = pi^4/15
  integrate(1/cosh(x), x, -inf, inf) = pi
  integrate(exp(-x - exp(-x)), x, -inf, inf) = 1
  integrate(exp(-x - 1/x)/x, x, 0, inf) = 2*besselk(0, 2)
  integrate(exp(-log(x)^2/2), x, 0, inf) = sqrt(2*pi*exp(1))
  integrate(atan(x)/(1 + x^2), x, 0, inf) = pi^2/8
  integrate(expint(x)*x^0.5, x, 0, inf) = gamma(1.5)/1.5
  integrate(besselk(1/2, x), x, 0, inf) = pi/sqrt(2)
  integrate(erfc(x), x, 0, inf) = 1/sqrt(pi)
  integrate(loggamma(x), x, 0, 1) = log(2*pi)/2
  integrate(asin(x)/x, x, 0, 1) = pi*log(2)/2
  integrate(lambertw(x), x, 0, exp(1)) = exp(1) - 1
  integrate(exp(-x)*besselj(0, x), x, 0, inf) = 1/sqrt(2)
  integrate(exp(-x)*sin(3*x), x, 0, inf) = 3/10
  integrate(sin(100*x)^2, x, 0, pi) = pi/2
  integrate(abs(cos(x)), x, 0, 3*pi) = 6
  integrate(abs(sin(x)), x, 0, 2*pi) = 4
  integrate(abs(x^2 - 2), x, 0, 2) = (8*sqrt(2) - 4)/3
  integrate(abs(abs(x) - 1), x, -2, 2) = 2
  integrate(1/sqrt(abs(x)), x, -1, 4) = 6
  integrate(floor(x)*x, x, 0, 3) = 13/2
  integrate(floor(x)*exp(-x), x, 0, inf) = 1/(exp(1) - 1)
  integrate(sign(x - 1/3), x, 0, 1) = 1/3
  integrate(max(x, 1 - x, 0.6), x, 0, 1) = 0.76
  integrate(exp(-abs(x - 5)), x, -inf, inf) = 2
  integrate((1 - cos(x))/x^2*exp(-x), x, 0, inf) = pi/4 - log(2)/2
  integrate((x^2 - 1)/(x - 1), x, 0, 2) = 4
  integrate(diff(x*exp(-x^2), x), x, 0, 1) = exp(-1)
  integrate(sum(x^k, k, 0, 3), x, 0, 1) = 25/12
  sum(k^2, k, 1, 10^9) = 10^9*(10^9 + 1)*(2*10^9 + 1)/6
  sum(1/k, k, 1, 10^12) = digamma(10^12 + 1) - digamma(1)
  sum((-1)^k*k, k, 1, 10^7 + 1) = -5000001
  sum(0.5^k, k, 0, 10^9) = 2 - 0.5^(10^9)
  sum(k, k, 3, 2) = 0
  sum(1/n^2, n, 1, inf) = pi^2/6
  sum(1/n^1.01, n, 1, inf) = zeta(1.01)
  sum(1/n^pi, n, 1, inf) = zeta(pi)
  sum(1/(n^2 + 100^2), n, -inf, inf) = pi/100/tanh(100*pi)
  sum(1/n - log(1 + 1/n), n, 1, inf) = -digamma(1)
  sum((-1)^n/(2*n + 1), n, 0, inf) = pi/4
  sum((-1)^(n + 1)/sqrt(n), n, 1, inf) = (1 - sqrt(2))*zeta(1/2)
  sum((-1)^n*log(n)/n, n, 1, inf) = -digamma(1)*log(2) - log(2)^2/2
  sum(300^n/factorial(n), n, 0, inf) = exp(300)
  sum((-3)^n/factorial(n), n, 0, inf) = exp(-3)
  sum(0^n, n, 0, inf) = 1
  sum(n*0.99^n, n, 1, inf) = 9900
  sum(1/binomial(2*n, n), n, 1, inf) = 1/3 + 2*pi/(9*sqrt(3))
  sum(exp(-pi*n^2), n, -inf, inf) = pi^(1/4)/gamma(3/4)
  sum(sum(1/k, k, 1, n)/n^2, n, 1, inf) = 2*zeta(3)
  sum(sum(1/k^2, k, 1, n)/n^2, n, 1, inf) = 7*pi^4/360
  sum(zeta(k) - 1, k, 2, inf) = 1
  sum(floor(n/2)/2^n, n, 0, inf) = 2/3
  sum(sin(n)/2^n, n, 1, inf) = 2*sin(1)/(5 - 4*cos(1))
  product(k, k, 1, 20) = factorial(20)
  product(1 + 1/k, k, 1, 10^8) = 10^8 + 1
  product(4*n^2/(4*n^2 - 1), n, 1, inf) = pi/2
  product(1 - 6.25/n^2, n, 1, inf) = 1/(2.5*pi)
  product(cos(1/2^n), n, 1, inf) = sin(1)
  limit(sin(x)/x, x, 0) = 1
  limit((tan(x) - sin(x))/x^3, x, 0) = 1/2
  limit((1 + 2/x)^x, x, inf) = exp(2)
  limit(x*log(x), x, 0) = 0
  limit(1/log(x), x, inf) = 0
  limit(log(log(x))/log(x), x, inf) = 0
  limit(sqrt(x^2 + x) + x, x, -inf) = -1/2
  limit(x*sin(1/x), x, 0) = 0
  limit(cos(x)/(x - pi/2), x, pi/2) = -1
  limit(floor(x)/x, x, inf) = 1
  limit(x^100/exp(x/1e6), x, inf) = 0
  root(x^2 - 2, x, 0, inf) = sqrt(2)
  root(x*exp(x) - 5, x, -inf, inf) = lambertw(5)
  root((x - 1/3)^2*exp(x), x, 0, 1) = 1/3
  root(x^3, x, -1, 2) = 0
  root((x^2 - 2)^2, x, 0, 3) = sqrt(2)
  root(1 - cos(x), x, -1, 2) = 0
  root(log(x) + 500, x, 0, 1) = exp(-500)
  root(sqrt(x^2 - 2) - 1, x, 0, 5) = sqrt(3)
  root(1/(x^2 - 2) - 1, x, 0, 5) = sqrt(3)
  root(tan(x) - 1, x, 0, 3) = pi/4
  root(sin(x), x, 1, pi) = pi
  root((x - 1)^2 - 1e-20, x, 1, 2) = 1 + 1e-10
  root(abs(x - 2), x, 0, 5) = 2
  root(root(y^3 - x, y, 0, 10) - 1.5, x, 1, 5) = 3.375
  root(integrate(exp(-t), t, 0, x) - 1/2, x, 0.1, 3) = log(2)
`);

export const ESTIMATED = rows(`
  integrate(sin(x)/x, x, 0, inf) = pi/2
  integrate(sin(x)^2/x^2, x, -inf, inf) = pi
  integrate(cos(x)/(1 + x^2), x, 0, inf) = pi/2/exp(1)
  integrate(sin(x)/sqrt(x), x, 0, inf) = sqrt(pi/2)
  integrate(sin(x^2), x, 0, inf) = sqrt(pi/8)
  integrate(sin(x)*sin(sqrt(2)*x)/x^2, x, 0, inf) = pi/2
  integrate(sin(x)*cos(x/3)/x, x, 0, inf) = pi/2
  integrate(sin(1/x)/x, x, 0, inf) = pi/2
  integrate(integrate(max(0, 0.3 - x - y), y, 0, 1), x, 0, 1) = 0.3^3/6
  sum(binomial(900, n)/2^n, n, 0, inf) = 1.5^900
  sum(sum(1, k, 1, n)/n*(2^(-n) + exp(-pi*(n - 900)^2)), n, 1, inf) = 1 + pi^(1/4)/gamma(3/4)
  root(integrate(exp(-a*t), t, 0, 1) - 1 + 1/exp(1), a, 0.1, 3) = 1
  integrate(besselj(0, x), x, 0, inf) = 1
  integrate((x - floor(x))/x^2, x, 1, inf) = 1 + digamma(1)
  integrate(1/x - floor(1/x), x, 0, 1) = 1 + digamma(1)
  integrate(hyp2f1(1, 1, 2, -x)/sqrt(x), x, 0, inf) = 2*pi
  integrate(log(-log(x)), x, 0, 1) = digamma(1)
  integrate(1/sqrt(2 - x^2), x, 0, sqrt(2)) = pi/2
  integrate(betainc(x, 2.5, 1.5), x, 0, 1) = beta(2.5, 2.5)
  integrate(integrate(x*y, y, 0, x), x, 0, 1) = 1/8
  integrate(integrate(1/(1 - x*y), y, 0, 1), x, 0, 1) = pi^2/6
  integrate(integrate(exp(-x^2 - y^2), y, 0, x), x, 0, inf) = pi/8
  integrate(integrate(abs(x - y), y, 0, 1), x, 0, 1) = 1/3
  integrate(integrate(1, y, 0, sqrt(1 - x^2)), x, -1, 1) = pi/2
  integrate(sum(x^n/factorial(n), n, 0, inf), x, 0, 1) = exp(1) - 1
  sum(sin(n)/n, n, 1, inf) = (pi - 1)/2
  sum(sin(n)^2/n^2, n, 1, inf) = (pi - 1)/2
  sum(cos(pi*n)/n, n, 1, inf) = -log(2)
  sum(sum(1/(k + 1), k, 0, n - 1)/n^2, n, 1, inf) = 2*zeta(3)
  sum(binomial(2*n, n)/4^n/(n + 1), n, 0, inf) = 2
  sum(binomial(1/2, n)*0.5^n, n, 0, inf) = sqrt(1.5)
  sum(besselj(n, 3)^2, n, -inf, inf) = 1
  sum(sum(1/m^n, n, 2, inf), m, 2, inf) = 1
  sum(integrate(x^n, x, 0, 1/2), n, 0, inf) = log(2)
  limit(x^x, x, 0) = 1
  limit((x^2 - 2)/(x - sqrt(2)), x, sqrt(2)) = 2*sqrt(2)
  limit(zeta(s) - 1/(s - 1), s, 1) = -digamma(1)
  limit(exp(x)*log(1 + exp(-x)), x, inf) = 1
  limit((-1)^n/n, n, inf) = 0
  limit(sum(1/k, k, 1, n) - log(n), n, inf) = -digamma(1)
  limit(sum(1/(n + k), k, 1, n), n, inf) = log(2)
  limit(sum(1/sqrt(k), k, 1, n) - 2*sqrt(n), n, inf) = zeta(1/2)
  limit(integrate(exp(-t^2), t, 0, x)/x, x, 0) = 1
  limit(integrate(exp(-t), t, 0, x), x, inf) = 1
`);

/** Their first thousand periods point to another value, so the evaluator must be right or give none. */
export const DECEPTIVE = rows(`
  integrate(sin(x)*cos((1 + 1e-12)*x)/x, x, 0, inf) = 0
  integrate(cos(x^2 - 40*x), x, -inf, inf) = sqrt(pi)*cos(pi/4 - 400)
  sum(sin(n)*cos((1 + 1e-12)*n)/n, n, 1, inf) = -1/2
  limit(x^(-1e-30)*hyp1f1(1, 2, -x)*x, x, inf) = 0
  limit(exp(1e-30*x)*log(1 + exp(-1e-30*x)), x, inf) = 1
`);

/** Certainly without a value. */
export const UNDEFINED = rows(`
  integrate(1/x, x, -1, 1)
  integrate(1/x^2, x, -1, 2)
  integrate(1/x, x, 1, inf)
  integrate(1/(x*log(x)), x, 2, inf)
  integrate(x/(1 + x^2), x, -inf, inf)
  integrate(tan(x), x, 0, pi/2)
  integrate(sqrt(x), x, -1, 1)
  integrate(exp(-x) + 1e-100/x, x, 1, inf)
  integrate(exp(x/1e9 - sqrt(x)), x, 0, inf)
  sum(1/n, n, 1, inf)
  sum((-1)^n, n, 0, inf)
  sum((-1)^n*(1/n + 1e-30), n, 1, inf)
  sum(factorial(n)/1000^n, n, 0, inf)
  sum(1/(n - 100)^2/2^n, n, 1, inf)
  sum(k, k, 1, 5/2)
  product(1 + 1/n, n, 1, inf)
  limit(abs(x)/x, x, 0)
  limit(1/x, x, 0)
  limit(floor(x), x, 2)
  limit(atan(1/x), x, 0)
  limit(x - log(x), x, inf)
  root(x^2 + 1, x, -inf, inf)
  root(x^2 - 1, x, -2, 2)
  root(1/x, x, -1, 1)
  root((x - 1)^2 - 1e-20, x, 0, 2)
  root(max(x, 0), x, -1, 1)
`);

/** Without a value, though the evaluator need not be certain of that. */
export const VALUELESS = rows(`
  integrate(1/(x^2 - 2), x, 0, 2)
  integrate(tan(x), x, 0, pi)
  integrate(sin(x), x, 0, inf)
  integrate(x*sin(x^2), x, 0, inf)
  integrate(sin(x)^2/x, x, 1, inf)
  integrate(abs(sin(x))/x, x, 1, inf)
  integrate(sin(x)*(1/x + 1e-9), x, 1, inf)
  integrate(cos(x)/(x - 50), x, 0, inf)
  integrate(x - floor(x) - 1/2, x, 0, inf)
  integrate(besselk(1, x), x, 0, 1)
  integrate(integrate(1/(x - y), y, 0, 1), x, 0, 1)
  integrate(integrate(1/(x^2 + y^2), y, 0, 1), x, 0, 1)
  sum(sin(n), n, 1, inf)
  sum(sin(n)^2/n, n, 1, inf)
  sum(cos(pi*n)/sqrt(n) + 1/n, n, 1, inf)
  sum(sum(1/k, k, 1, n)/n, n, 1, inf)
  sum(1/(n*sum(1/k, k, 1, n)), n, 1, inf)
  limit(sin(x), x, inf)
  limit(sin(pi*x), x, inf)
  limit(sin(1/x), x, 0)
  limit(x - floor(x), x, inf)
  limit(sin(log(log(x))), x, inf)
  limit((-1)^n, n, inf)
  limit(sum((-1)^k, k, 1, n), n, inf)
  limit(sum(1/k, k, 1, n), n, inf)
  limit(sum(2^k, k, 1, n), n, inf)
  root(sign(x^2 - 2), x, 0, 1)
  root(floor(x^2) - 1.5, x, 0, 2)
`);
