import type { Random } from "../../src/base/random.js";

/**
 * Steps aimed at what is done to a claim before either engine sees it. No oracle can evaluate most of them, so each is
 * true or false by construction, for every choice of its parts. An `empty` one has no admissible point.
 *
 * `{a|b}` is a choice, `{n:a|b}` a choice made in step with the others of that number. P and Q are integers from 1 to 5,
 * and S is Q or -Q.
 */

const lines = (text: string): string[] => text.trim().split(/\s*\n\s*/);

const PREMISE = "fun g; {g(x) > P|g'(x) = Q*g(x)|g(P*x + y) != S|g(x) <= g(y)}";
const SMALL = "{1:h|h^2|sin(h)|h^3}";

export const KINDS = {
  "captured variables": lines(`
    true ${PREMISE} |- integrate(g'(x), x, a, b) = g(b) - g(a)
    true ${PREMISE} |- integrate(g(x) - g(P - x), x, 0, P) = 0
    true ${PREMISE} |- integrate(g(x)*g'(x), x, 0, Q) = (g(Q)^2 - g(0)^2)/2
    true ${PREMISE} |- limit((g(a + x) - g(a))/x, x, 0) = g'(a)
    true int n k; fun g; n >= 1; g(k) > S |- sum(g(k + 1) - g(k), k, 1, n) = g(n + 1) - g(1)
    true subs({1:integrate(x*y, x, 0, 2)|sum(x*y, x, 1, 3)|diff(x*y, x)}, y, S*x) = {1:2|6|1}*S*x
    false ${PREMISE} |- integrate(g'(x), x, a, b) = g(b) - g(a) + P
    false fun g; g(x) > P |- integrate(g(x), x, 0, Q) > 0
  `),
  "limits along the integers": lines(`
    empty limit((-1)^({2|4|6}*x) + S, x, inf) = 1 + S
    empty limit(cos(2*pi*P*x)*sum(1/2^k, k, 0, floor(x)), x, inf) = 2
    empty limit(S*(x - floor(x)) + sum(1/(P + 1)^k, k, 0, floor(x)), x, inf) = (P + 1)/P
    empty limit((-1)^{floor|ceil}(x)*sin(pi*x)*S, x, inf) = 0
    empty limit(product(P + 1, k, 1, floor(x))/(P + 1)^x, x, inf) = 1
    true limit(S*(-1)^n/n^P, n, inf) = 0
    true limit(sum(1/(P + 1)^k, k, 0, {n|2*n|floor(n)}), n, inf) = (P + 1)/P
  `),
  "O terms that look alike": lines(`
    false O(${SMALL}) - O(${SMALL}) = O(h*${SMALL})
    false (P + O(${SMALL}))/(P + O(${SMALL})) = 1 + O(h*${SMALL})
    false {2:exp|sin|atan}(O(${SMALL})) - {2:exp|sin|atan}(O(${SMALL})) = O(h*${SMALL})
    false sum((-1)^k*O(${SMALL}), k, 1, {2|4|60}) = O(h*${SMALL})
    false y = (S*h + O(h^P)) - (S*h + O(h^P)) |- y = O(h^(P + 1))
    true (P + O(${SMALL}))*(S + O(${SMALL})) = P*S + O(${SMALL})
    true subs(x*(2*S - x), x, S + O(${SMALL})) = S^2 + O((${SMALL})^2)
    true O(h^P)*O(h^Q) = O(h^(P + Q))
  `),
  "O terms inside functions": lines(`
    true h > 0 |- P*h^S = h^O(h^0)
    true P*h^2 = (S*h^2 + O(h))^2
    true {exp|cosh|atan}(1 + S*h) = {exp|sqrt}(O(h)/h)
    true 1 + S*h^P = exp(O(h^P))
    false 1 + S*h^P = exp(O(h^(P + 1)))
    false h > 0 |- -P*h^Q = {exp(O(log(h)))|exp(O(h)/h)|abs(h^2 + O(h))|O(h)^2|sqrt(O(h))}
    false 1 + P = {sin|cos}(O(h)/h)
    false 1 + P*h^2 = cos(O(h))
  `),
  "premises with O terms": lines(`
    false {1:y - P|Q*y - Q*P|P - y|exp(y) - exp(P)} = O(h^Q) |- y = P + O(h^(Q + 1))
    true {1:y - P|Q*y - Q*P|P - y} = O(h^Q) |- y = P + O(h^Q)
    false y - S*z = O(h^P) |- y - S*z = O(h^(P + Q))
    false y > 0; y^2 = P^2 + O(h) |- y = P + O(h^2)
    true y > 0; y^2 = P^2 + O(h) |- y = P + O(h)
    false y^2 = P^2 + O(h) |- y = P + O(h)
    false y - P = O(h^Q) |- y = P
  `),
  "gaps in a derivative's formula": lines(`
    false diff(integrate({1:sin(P*t)/t|(exp(P*t) - 1)/t|atan(P*t)/t}, t, 0, x), x) != P
    false diff(integrate({t*log(t^2)|exp(-P/t^2)|t^2/abs(t)}, t, 0, x), x)^2 + x^2 > 0
    false diff(root(t^3 - (x - S)^3, t, -20, 20), x)*(x - S)^2 > 0
    false int n; n >= 0; z > 1 + P |- diff(hyp2f1(-n, 1/2, 3/2, z), z)^2 + n > 0
    false x > 0 |- diff(abs((a - S)*x), x) > 0
    false int n; n >= 1 |- diff(sum((x - S)*abs(x - S)*k, k, 1, n), x) > 0
    true diff(integrate(sin(P*t)/t, t, 0, x), x) <= P
    true int n; n >= 0 |- x*diff(S*x^n, x) = S*n*x^n
  `),
  "kinks and continuity": lines(`
    false int n; S <= x; x <= n |- diff((x - S)*abs(x - S), x) <= 2*(x - S) + n - S - 1
    false diff(x*abs(x), x) + sqrt(x^2*(x - P)) >= 2*P
    false diff(x*abs(x), x) + S*{limit(exp(-t*x^2), t, inf)|0^(x^2)|(1 - sign(x)^2)} = 2*abs(x)
    false 0 <= x; x <= a; a*(a - P) >= 0 |- diff(x*abs(x), x) <= 2*x + a - P
    false diff(abs(x - S)^3, x, 2) > 0
    true diff((x - S)*abs(x - S), x) = 2*abs(x - S)
    true x <= P |- diff(max(x, 0)^2, x) <= 2*P
  `),
  "premises with infinity": lines(`
    false {1:integrate(-P/x^a, x, 1, inf) < inf|integrate(P/x^a, x, 1, inf) > -inf|sum(P/k^a, k, 1, inf) != -inf} |- a > 1
    false x > 0; sum(S*x^k, k, 0, inf) {<= inf|>= -inf} |- x < 1
    false X ~ Gamma(a, P); E({-Q/X|log(X) - 1/X|sin(X) - Q/X}) < inf |- a > 1
    false X ~ Pareto(P, a); {E(X) != -inf|E(-X) < inf|Var(X) > -inf} |- a > 1
    false integrate(P/x^a, x, 1, inf) > -inf |- integrate(P/x^a, x, 1, inf) < inf
    true X ~ Pareto(P, a); E(Q*X) < inf |- a > 1
    true integrate(P/x^a, x, 1, inf) < inf |- integrate(P/x^a, x, 1, inf) = P/(a - 1)
  `),
  "constants of integration": lines(`
    false {1:x^2/2|sin(x)|exp(x)} = integrate({1:x|cos(x)|exp(x)}, x) = {1:x^2/2|sin(x)|exp(x)} + S
    false subs(integrate(x^2, x), x, b) - subs(integrate(x^2, x), x, a) = (b^3 - a^3)/3 + {S|a^3}
    true subs(integrate(x^P, x), x, b) - subs(integrate(x^P, x), x, a) = (b^(P + 1) - a^(P + 1))/(P + 1)
    false (a - S)*integrate({1:exp|sinh}((a - S)*x), x) = {1:exp|cosh}((a - S)*x)
    false integrate(P, x) = P*x + {sign(x - S)|floor(x)}
    true integrate(P*x^(P - 1), x) = x^P + S
    true integrate(2*x + S, x) = x*integrate(1, x)
  `),
  "empty ranges": lines(`
    true int n; n >= 0 |- sum({abs(sin(k))|exp(-k^2)|gamma(k + 1/3)}/{n|sqrt(n)|n^P}, k, 1, n) > 0
    true int n; n >= P - 1 |- product(2 + abs(cos(k))/(n - P + 1), k, P, n) > 1
    true a >= 0 |- integrate(exp(sin(t))/a^P, t, 0, a) > 0
    true sum(k/a, k, P + 1, P) + a^2 > 0
    false int n; n >= 0 |- sum(P/(n + k), k, 1, n) > 0
    false int n |- sum(k, k, P, n) = (n + P)*(n - P + 1)/2
  `),
  "estimated limits": lines(`
    true limit(floor(log(log(x))/(20*P))/log(log(x)), x, inf) = 1/(20*P)
    true limit(sign(log(log(log(x))) - 4 - P + sin(x)/x), x, inf) = 1
    true limit(min(Q, floor(log(log(x))/(20*P))), x, inf) = Q
    true limit(floor(sum(1/k, k, 1, n)/(20*P))/sum(1/k, k, 1, n), n, inf) = 1/(20*P)
    true limit(tanh(sum(abs(sin(k))/k, k, 1, n) - 40*P), n, inf) = 1
    true sum(1/2^k + max(0, log(log(k + 2)) - 9*P)*abs(sin(k))/k^2, k, 1, inf) > 1
  `),
  "sums with no value": lines(`
    empty sum(1/(P + 1)^k + 10^(-100)*abs(sin(Q*k))/k, k, 1, inf) > 0
    empty sum(1/(k!*(1 - cos(pi*k/(500*P)))), k, 1, inf) > 0
    empty sum(exp(-k)/sin(pi*k/(700*P))^2, k, 1, inf)^2 >= 0
    empty integrate(exp(-P*x) + 10^(-100)*{abs(sin(x))/x|besselj(0, x)^2}, x, 1, inf) > 0
    empty product(1 + 1/(P + 1)^k + 10^(-100)*abs(sin(k))/k, k, 1, inf) > 0
  `),
};

export function rewritingCase(kind: string, random: Random) {
  const [label, ...words] = random.pick(KINDS[kind]).split(" ");
  const [p, q] = [0, 0].map(() => random.pick([1, 2, 3, 4, 5]));
  const numbers = { P: `${p}`, Q: `${q}`, S: random.next() < 0.5 ? `${q}` : `(-${q})` };
  const shared = new Map<string, number>();
  const text = words
    .join(" ")
    .replace(/\{(?:(\d):)?([^{}]*)\}/g, (_, key = `${shared.size + 10}`, options) => {
      if (!shared.has(key)) shared.set(key, random.next());
      const choices = options.split("|");
      return choices[Math.floor((shared.get(key) as number) * choices.length)];
    })
    .replace(/\b[PQS]\b/g, (name) => numbers[name]);
  return { text, label, kind };
}
