import { childrenOf, freshName, keptInTree } from "../expr/traverse.js";
import { type Bind, type Expr, type Formula, MINUS_ONE, mulAll, ONE } from "../expr/tree.js";
import { infiniteSign } from "../functions/domain.js";

/** Trees of the core as Python expressions for mpmath, imported as `mp`. */

const RESERVED = new Set(
  `False None True and as assert async await break class continue def del elif else except finally for from global if
  import in is lambda nonlocal not or pass raise return try while with yield mp abs int max min print range`.split(
    /\s+/,
  ),
);

/** What mpmath calls otherwise, with `$1` for the first argument. All other functions have our names. */
const SPELLINGS: ReadonlyMap<string, string> = new Map([
  ["abs", "abs($*)"],
  ["min", "min($*)"],
  ["max", "max($*)"],
  ["expint", "mp.e1($1)"],
  ["betainc", "mp.betainc($2, $3, 0, $1)"],
  ["polygamma", "mp.polygamma(int($1), $2)"],
]);

const [SUM, PRODUCT, POWER, ATOM] = [0, 1, 2, 3];
type Printed = readonly [text: string, level: number];

/** Python would work out these in doubles. */
const isMadeOfIntegers: (expr: Expr) => boolean = keptInTree((expr) =>
  expr.kind === "num"
    ? expr.value.isInteger
    : (["add", "mul", "indicator"].includes(expr.kind) ||
        (expr.kind === "call" && /^(?:abs|min|max)$/.test(expr.name))) &&
      (expr.kind === "indicator" || childrenOf(expr).some(isMadeOfIntegers)) &&
      (expr.kind === "call" || expr.kind === "indicator" || childrenOf(expr).every(isMadeOfIntegers)),
);

export class Python {
  private readonly names = new Map<string, string>();

  /** An identifier for a user's name, which may be a keyword or hold other signs. */
  name(name: string): string {
    const base = name.replace(/\W+/g, "_").replace(/^(?=\d|__|$)/, "v");
    const isTaken = (other: string): boolean => [...this.names.values()].includes(other);
    const own = this.names.get(name) ?? freshName(RESERVED.has(base) ? `${base}_` : base, isTaken);
    this.names.set(name, own);
    return own;
  }

  /** An `mpf`, even if the tree is an integer. */
  number(expr: Expr): string {
    return isMadeOfIntegers(expr) ? `mp.mpf(${this.expr(expr)})` : this.expr(expr);
  }

  expr(expr: Expr): string {
    return this.print(expr)[0];
  }

  condition(formula: Formula): string {
    if (formula.kind === "predicate") throw new TypeError("elaboration leaves no predicates");
    if (formula.kind === "relation") {
      return `${this.expr(formula.lhs)} ${formula.op === "=" ? "==" : formula.op} ${this.expr(formula.rhs)}`;
    }
    const parts = formula.parts.map((part) => `(${this.condition(part)})`);
    return parts.join(` ${formula.kind} `) || (formula.kind === "and" ? "True" : "False");
  }

  private atLeast(level: number, expr: Expr): string {
    const [text, own] = this.print(expr);
    return own < level ? `(${text})` : text;
  }

  private base(expr: Expr): string {
    return isMadeOfIntegers(expr) ? this.number(expr) : this.atLeast(ATOM, expr);
  }

  private print(expr: Expr): Printed {
    switch (expr.kind) {
      case "num": {
        const { n, d } = expr.value;
        return d === 1n ? [`${n}`, n < 0n ? PRODUCT : ATOM] : [`mp.mpf(${n})/${d}`, PRODUCT];
      }
      case "sym":
        return [this.name(expr.name), ATOM];
      case "constant":
        return [`mp.${expr.name}`, ATOM];
      case "add": {
        const terms = expr.args.map((term) => this.atLeast(PRODUCT, term));
        return [
          terms.reduce((sum, term) => (term.startsWith("-") ? `${sum} - ${term.slice(1)}` : `${sum} + ${term}`)),
          SUM,
        ];
      }
      case "mul":
        return [this.product(expr.args), PRODUCT];
      case "pow":
        return expr.args[1] === MINUS_ONE
          ? [this.product([ONE, expr]), PRODUCT]
          : [`${this.base(expr.args[0])}**${this.atLeast(ATOM, expr.args[1])}`, POWER];
      case "call": {
        const args = expr.args.map((arg) => this.expr(arg));
        const template = SPELLINGS.get(expr.name) ?? `mp.${expr.name}($*)`;
        return [
          template.replace(/\$(.)/g, (_, slot) => (slot === "*" ? args.join(", ") : args[Number(slot) - 1])),
          ATOM,
        ];
      }
      case "apply": {
        const [name, args] = [this.name(`${expr.name}()`), expr.args.map((arg) => this.number(arg)).join(", ")];
        const isPlain = expr.orders.every((order) => order === 0);
        return [isPlain ? `${name}(${args})` : `mp.diff(${name}, [${args}], [${expr.orders.join(", ")}])`, ATOM];
      }
      case "bind":
        return [this.binder(expr), ATOM];
      case "indicator":
        return [`int(${this.condition(expr.condition)})`, ATOM];
      case "list":
        throw new TypeError("elaboration leaves no lists");
    }
  }

  private product(factors: readonly Expr[]): string {
    if (factors[0] === MINUS_ONE) return `-${this.atLeast(PRODUCT, mulAll(factors.slice(1)))}`.replace(/^--/, "");
    return factors
      .map((factor, i) => {
        if (i === 0) return this.atLeast(PRODUCT, factor);
        if (factor.kind !== "pow" || factor.args[1] !== MINUS_ONE) return `*${this.atLeast(POWER, factor)}`;
        const [below] = factor.args;
        return `/${isMadeOfIntegers(below) && factors.slice(0, i).every(isMadeOfIntegers) ? this.number(below) : this.atLeast(POWER, below)}`;
      })
      .join("");
  }

  private binder({ op, body, variable, args }: Bind): string {
    const x = this.name(variable);
    const f = `lambda ${x}: ${this.number(body)}`;
    const [first, second] = args.map((arg) => this.expr(arg));
    const isEndless = args.some(infiniteSign);
    switch (op) {
      case "integrate":
        return `mp.quad(${f}, ${isEndless ? this.cuts(args) : `mp.linspace(${first}, ${second}, 9)`})`;
      case "sum":
      case "product": {
        const word = op === "sum" ? "sum" : "prod";
        const indices = `range(int(mp.nint(${first})), int(mp.nint(${second})) + 1)`;
        return isEndless
          ? `mp.n${word}(${f}, [${first}, ${second}])`
          : `mp.f${word}(${this.expr(body)} for ${x} in [mp.mpf(i) for i in ${indices}])`;
      }
      case "limit":
        return `mp.limit(${f}, ${first}, ${isEndless ? "" : `direction=${second ?? 1}, `}exp=True)`;
      case "diff":
        return `mp.diff(${f}, ${first}${second === "1" ? "" : `, int(${second})`})`;
      case "root": {
        const ends = args.map((arg, i) => (infiniteSign(arg) ? `${infiniteSign(arg) * 1e6}` : [first, second][i]));
        return `mp.findroot(${f}, (${ends.join(", ")}), solver="bisect", maxsteps=10*mp.mp.dps, verify=False)`;
      }
      case "subs":
        throw new TypeError("elaboration leaves no subs");
    }
  }

  /** Quadrature over an infinite range does better if the part near its finite end is set apart. */
  private cuts([lower, upper]: readonly Expr[]): string {
    const direction = infiniteSign(upper) || -infiniteSign(lower);
    const near = (end: Expr, offsets: readonly number[]): string[] =>
      offsets.map((offset) =>
        `${this.expr(end)} ${offset * direction < 0 ? "-" : "+"} ${Math.abs(offset)}`.replace(/^0 \+ /, ""),
      );
    const inner = !infiniteSign(lower)
      ? near(lower, [1, 10])
      : !infiniteSign(upper)
        ? near(upper, [-10, -1])
        : [-10, -1, 0, 1, 10].map((x) => `${x * direction}`);
    return `[${[this.expr(lower), ...inner, this.expr(upper)].join(", ")}]`;
  }
}
