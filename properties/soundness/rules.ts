/**
 * Facts from the tables, as `condition; condition |- relation`. Each holds wherever its formulas are defined. A, B and C
 * stand for any formulas, N and K for any integers, and F for a formula in the bound variable t. Without its conditions,
 * each is a known trap.
 */

const lines = (text: string): string[] => text.trim().split(/\s*\n\s*/);

export const IDENTITIES = lines(`
  (A + B)^2 = A^2 + 2*A*B + B^2
  (A - B)*(A + B) = A^2 - B^2
  A*(B + C) = A*B + A*C
  (A^3 - B^3)/(A - B) = A^2 + A*B + B^2
  1/A + 1/B = (A + B)/(A*B)
  A/B/C = A/(B*C)
  A*B/A = B
  A^0 = 1
  A > 0 |- 0^A = 0
  sqrt(A^2) = abs(A)
  A >= 0 |- sqrt(A^2) = A
  A <= 0 |- sqrt(A^2*B^2) = -A*abs(B)
  sqrt(A)^2 = A
  sqrt(A*B) = sqrt(A)*sqrt(B)
  sqrt(A*B) = sqrt(abs(A))*sqrt(abs(B))
  B > 0 |- sqrt(A/B) = sqrt(A*B)/B
  A >= 0 |- (A^2)^(3/2) = A^3
  (A^3)^(1/3) = A
  (A^2)^(1/4) = sqrt(abs(A))
  A >= 0 |- (A^4)^(1/4) = A
  A > 0 |- (A^B)^C = A^(B*C)
  A > 0 |- (A^2)^B = A^(2*B)
  A^B*A^C = A^(B + C)
  (A*B)^C = A^C*B^C
  (A^N)^K = A^(N*K)
  (-1)^(2*N) = 1
  (-A)^N = (-1)^N*A^N
  (-1)^(N^2) = (-1)^N
  1/(sqrt(A) + sqrt(B)) = (sqrt(A) - sqrt(B))/(A - B)
  A >= 1 |- sqrt(A + 1 - 2*sqrt(A)) = sqrt(A) - 1
  exp(A + B) = exp(A)*exp(B)
  exp(B*log(A)) = A^B
  log(exp(A)) = A
  log(A*B) = log(A) + log(B)
  log(A^2) = 2*log(abs(A))
  log(A/B) = log(abs(A)) - log(abs(B))
  A > 0 |- exp(log(A^2)/2) = A
  abs(A*B) = abs(A)*abs(B)
  A*B >= 0 |- abs(A + B) = abs(A) + abs(B)
  A*sign(A) = abs(A)
  A != 0 |- sign(A)^2 = 1
  A > 0 |- sign(A*B) = sign(B)
  min(A, B) + max(A, B) = A + B
  max(A, B) = (A + B + abs(A - B))/2
  C >= 0 |- max(C*A, C*B) = C*max(A, B)
  A <= B |- min(A, B, C) = min(A, C)
  floor(A + N) = floor(A) + N
  ceil(A) = -floor(-A)
  floor(A) + floor(A + 1/2) = floor(2*A)
  floor(N/2) + ceil(N/2) = N
  A != floor(A) |- ceil(A) = floor(A) + 1
  sin(A)^2 + cos(A)^2 = 1
  sin(A + B) = sin(A)*cos(B) + cos(A)*sin(B)
  cos(2*A) = 1 - 2*sin(A)^2
  tan(A/2) = sin(A)/(1 + cos(A))
  sin(A + N*pi) = (-1)^N*sin(A)
  cos(A) >= 0 |- sqrt(1 - sin(A)^2) = cos(A)
  abs(A) <= pi/2 |- asin(sin(A)) = A
  A >= 0; A <= pi |- acos(cos(A)) = A
  abs(A) < pi/2 |- atan(tan(A)) = A
  cos(asin(A)) = sqrt(1 - A^2)
  asin(A) + acos(A) = pi/2
  A > 0 |- atan(A) + atan(1/A) = pi/2
  A*B < 1 |- atan(A) + atan(B) = atan((A + B)/(1 - A*B))
  abs(A) <= 1 |- 2*atan(A) = asin(2*A/(1 + A^2))
  A >= 0 |- acos(A) = asin(sqrt(1 - A^2))
  cosh(A)^2 - sinh(A)^2 = 1
  tanh(A) = (exp(2*A) - 1)/(exp(2*A) + 1)
  asinh(A) = log(A + sqrt(A^2 + 1))
  A >= 0 |- acosh(cosh(A)) = A
  atanh(A) = log((1 + A)/(1 - A))/2
  gamma(A + 1) = A*gamma(A)
  gamma(A)*gamma(1 - A) = pi/sin(pi*A)
  gamma(A)*gamma(A + 1/2) = 2^(1 - 2*A)*sqrt(pi)*gamma(2*A)
  A > 0 |- abs(gamma(A)) = gamma(A)
  loggamma(A + 1) = loggamma(A) + log(A)
  digamma(A + 1) = digamma(A) + 1/A
  beta(A, B) = gamma(A)*gamma(B)/gamma(A + B)
  factorial(N + 1) = (N + 1)*factorial(N)
  binomial(N, K) + binomial(N, K + 1) = binomial(N + 1, K + 1)
  N >= 0 |- binomial(N, K) = binomial(N, N - K)
  binomial(A, 2) = A*(A - 1)/2
  erf(-A) = erfc(A) - 1
  A >= -1 |- lambertw(A*exp(A)) = A
  lambertw(A)*exp(lambertw(A)) = A
  N >= 0 |- sum(A, t, 1, N) = N*A
  N >= 0 |- sum(t^2, t, 1, N) = N*(N + 1)*(2*N + 1)/6
  N >= -1 |- sum(A^t, t, 0, N) = (1 - A^(N + 1))/(1 - A)
  N >= K - 1 |- sum(2*t - 1, t, K, N) = N^2 - (K - 1)^2
  N >= 0 |- sum(1/(t*(t + 1)), t, 1, N) = N/(N + 1)
  N >= 0 |- sum(binomial(N, t)*A^t, t, 0, N) = (1 + A)^N
  N >= 1 |- sum((-1)^t*binomial(N, t), t, 0, N) = 0
  N >= K - 1 |- sum(F, t, K, N + 1) = sum(F, t, K, N) + subs(F, t, N + 1)
  sum(F, t, K, N) = sum(subs(F, t, t + 1), t, K - 1, N - 1)
  N >= 0 |- product(A*t, t, 1, N) = A^N*factorial(N)
  N >= 0 |- product(1 + 1/t, t, 1, N) = N + 1
  diff(A*B, x) = diff(A, x)*B + A*diff(B, x)
  diff(exp(A), x) = exp(A)*diff(A, x)
  diff(log(abs(A)), x) = diff(A, x)/A
  A > 0 |- diff(sqrt(A^2), x) = diff(A, x)
  diff(x*abs(x), x) = 2*abs(x)
  diff(max(x, 0)^2, x) = 2*max(x, 0)
  diff(g(x)^2, x) = 2*g(x)*g'(x)
  diff(g(x*y), x, 2) = y^2*g''(x*y)
  A = B |- g(A) = g(B)
`);

export const IMPLICATIONS = lines(`
  A^2 + B^2 >= 2*A*B
  A > 0 |- A + 1/A >= 2
  A != 0 |- A^2 > 0
  A >= 0; B >= 0 |- sqrt(A*B) <= (A + B)/2
  abs(A + B) <= abs(A) + abs(B)
  exp(A) >= 1 + A
  A != 1 |- log(A) < A - 1
  A >= 0 |- sin(A) <= A
  abs(sin(A + B) - cos(C)) <= 2
  cos(A) >= 1 - A^2/2
  A >= 0 |- atan(A) >= A/(1 + A^2)
  A > 0 |- tanh(A) < A
  floor(A) <= A < floor(A) + 1
  abs(erf(A)) < 1
  A > 0 |- gamma(A) > 0
  N^2 >= N
  N > K |- N >= K + 1
  A >= -1; N >= 0 |- (1 + A)^N >= 1 + N*A
  N >= 0 |- 2^N >= 1
  A < B; C > 0 |- A*C < B*C
  A < B; A*B > 0 |- 1/A > 1/B
  A < B; A >= 0 |- A^2 < B^2
  A < B; A > 0; C > 0 |- A^C < B^C
  A > 1; B < C |- A^B < A^C
  A < B |- exp(A) < exp(B)
  A < B |- floor(A) <= floor(B)
  A < B; A >= 2 |- gamma(A) < gamma(B)
  A < B; A >= 0; B <= pi |- cos(A) > cos(B)
  A < B; cos(A) > 0; cos(B) > 0; B - A < pi |- tan(A) < tan(B)
  A <= B; B <= C |- A <= C
  A <= B; B <= A |- A = B
  A*B = A*C; A != 0 |- B = C
  A*B = 0 |- A = 0 or B = 0
  A^2 = B^2; A*B >= 0 |- A = B
  A^3 = B^3 |- A = B
  A^2 + B^2 = 0 |- A = 0 and B = 0
  A = sqrt(B) |- A^2 = B
  A^2 = B; A >= 0 |- A = sqrt(B)
  A^2 >= 3; A > -1 |- A >= sqrt(3)
  2*sin(A) = 1; abs(A) <= 2 |- A = pi/6
  sin(A) + cos(A) = 1; A > 0; A < 6 |- A = pi/2
  A^B = A^C; A > 0; A != 1 |- B = C
  A^C = B; A > 0; C != 0 |- A = B^(1/C)
  exp(A) = B |- A = log(B)
  abs(A) = B |- A = B or A = -B
  sin(A) = sin(B); abs(A) <= 1; abs(B) <= 1 |- A = B
  A*exp(A) = B; A >= -1 |- A = lambertw(B)
  A*z + B = C; A != 0 |- z = (C - B)/A
  z^2 + A*z + B = 0 |- (2*z + A)^2 = A^2 - 4*B
  z^2 + A*z + B = 0; 2*z + A >= 0 |- z = (sqrt(A^2 - 4*B) - A)/2
  A*z^2 + B*z + C = 0; A != 0 |- B^2 >= 4*A*C
  z + w = A; z - w = B |- z^2 - w^2 = A*B
  z*A = w; w*A = z; A^2 != 1 |- z = 0
  z > 0 or z < -1 |- z*(z + 1) > 0
`);

/** The oracle cannot evaluate the left sides. Under the conditions, it takes the right side for their value. */
export const CLOSED_FORMS = lines(`
  integrate(t^2 + C, t, A, B) = (B^3 - A^3)/3 + C*(B - A)
  integrate(abs(t), t, A, B) = (B*abs(B) - A*abs(A))/2
  integrate(sign(t - A), t, 0, B) = abs(B - A) - abs(A)
  A*B > 0 |- integrate(1/t, t, A, B) = log(B/A)
  A*B > 0 |- integrate(1/t^2, t, A, B) = 1/A - 1/B
  A > -1 |- integrate(t^A, t, 0, 1) = 1/(A + 1)
  A != 0 |- integrate(cos(A*t), t, 0, 1) = sin(A)/A
  integrate(t*exp(A*cos(t)) + B, t, -1, 1) = 2*B
  A > 0; A < 6 |- sum(sin(t*A)/t, t, 1, inf) = (pi - A)/2
  N >= 0 |- product(N - t, t, 0, N - 1) = factorial(N)
  A > 0 |- integrate(t*exp(-A*t), t, 0, inf) = 1/A^2
  A > 0 |- integrate(exp(-A*t^2), t, -inf, inf) = sqrt(pi/A)
  A != 0 |- integrate(1/(t^2 + A^2), t, 0, inf) = pi/(2*abs(A))
  A > 0 |- integrate(t^(A - 1)*exp(-t), t, 0, inf) = gamma(A)
  A > 0 |- integrate(log(t), t, 0, A) = A*log(A) - A
  integrate(1/(1 + t^2), t, A, B) = atan(B) - atan(A)
  N != 0 |- integrate(cos(N*t)^2, t, 0, pi) = pi/2
  abs(A) < 1 |- sum(A^t, t, 0, inf) = 1/(1 - A)
  abs(A) < 1 |- sum(t*A^t, t, 1, inf) = A/(1 - A)^2
  abs(A) < 1 |- sum(A^t/t, t, 1, inf) = -log(1 - A)
  sum(A^t/factorial(t), t, 0, inf) = exp(A)
  A > 0 |- sum(1/((t + A)*(t + A + 1)), t, 0, inf) = 1/A
  sum(A/t^2, t, 1, inf) = A*pi^2/6
  limit(sin(A*t)/t, t, 0) = A
  limit((1 + A/t)^t, t, inf) = exp(A)
  limit((t^2 - A^2)/(t - A), t, A) = 2*A
  limit(atan(A*t), t, inf) = sign(A)*pi/2
  limit(sqrt(t^2 + A*t) - t, t, inf) = A/2
  limit(sqrt(A^2*t^2 + 1)/t, t, -inf) = -abs(A)
  B != 0 |- limit((A*t + 1)/(B*t + 1), t, inf) = A/B
  A > 0 |- limit(exp(-A*t) + B, t, inf) = B
  A > 0 |- limit(t^A + B, t, 0, 1) = B
  limit(floor(t), t, A, -1) = ceil(A) - 1
  A > 0 |- root(t^2 - A, t, 0, A + 1) = sqrt(A)
  A > 0 |- gammainc(2, A) = (1 + A)*exp(-A)
  A > 0 |- gammainc(1/2, A) = sqrt(pi)*erfc(sqrt(A))
  A > 0; A < 1 |- betainc(A, 2, 1) = A^2/2
  A > 0 |- besselj(1/2, A) = sqrt(2/(pi*A))*sin(A)
  A > 0 |- besseli(1/2, A) = sqrt(2/(pi*A))*sinh(A)
  A > 0 |- besselk(1/2, A) = sqrt(pi/(2*A))*exp(-A)
  A > 0 |- hyperu(2, 3, A) = 1/A^2
  A != 0 |- hyp1f1(1, 2, A) = (exp(A) - 1)/A
  A < 1 |- hyp2f1(B, 2, 2, A) = (1 - A)^(-B)
  A > 0 |- expint(A) - gammainc(0, A) + B = B
  A > 0 |- polygamma(1, A) - polygamma(1, A + 1) = 1/A^2
  A*zeta(-1) + zeta(2) = pi^2/6 - A/12
  det([[A, B], [C, A]]) = A^2 - B*C
  trace([[A, 1], [0, B]]^2) = A^2 + B^2
  A != 0 |- entry(inverse([[A, B], [0, 1]]), 1, 2) = -B/A
  X ~ Gamma(x, y); x > 0; y > 0 |- E((X + A)^2) = x*y^2 + (x*y + A)^2
  X ~ Exponential(y); y > 0 |- Var(A*X + B) = A^2/y^2
  X ~ Exponential(y); y > 0; A < y |- E(exp(A*X)) = y/(y - A)
  X ~ Uniform(0, 1) |- Pr(X < A) = max(0, min(1, A))
  X ~ Poisson(y); y > 0 |- Cov(X, A*X + B) = A*y
`);

/** No point is admissible, so the verdict must be `undecided`. */
export const EMPTY = lines(`
  A > 0; A < 0 |- B = C
  A^2 < 0 |- A = A
  A = B; A = B + 1/10^100 |- A = B
  exp(A) <= 0 |- B >= C
  2*N = 2*K + 1 |- N = K
  sqrt(-1 - A^2) = sqrt(-1 - A^2)
  log(A) + log(-A) = log(-A^2)
  B/(A - A) = B/(A - A)
  0*asin(2 + A^2) = 0
  gamma(-N^2) = gamma(-N^2)
  A^2 + 1 > 0; (-2)^(1/3) < 0 |- A = A
  integrate(1/t^2, t, -1, 1) = -2 + 0*A
  integrate(1/t, t, -1, 1) = 0*A
  sum(2^t, t, 0, inf) = -1 + 0*A
  sum((-1)^t, t, 0, inf) = 1/2
  limit(sign(t), t, 0) = 0*A
  root(t^2 - 1, t, -2, 2)^2 = 1
`);
