import { ACCENTS, GREEK_NAMES } from "../names.js";
import { decimalNumeral, printExpr } from "../plain/print.js";
import { type Apply, type Bind, type Comparison, type Expr, type Formula, type Num, ONE, sym } from "../tree.js";
import { asDerivative, isReciprocal, withoutSign } from "../written-form.js";

const SUM = 0;
/** A sum, integral, limit or derivative: it takes in whatever factors follow it. */
const OPERATOR = 1;
const PRODUCT = 2;
const POWER = 3;
const ATOM = 4;

/** A text, and how tightly it binds. */
type Printed = readonly [text: string, level: number];

const bracketed = (text: string): string => `\\left(${text}\\right)`;

function atLeast(level: number, expr: Expr): string {
  const [text, own] = print(expr);
  return own < level ? bracketed(text) : text;
}

const FONTS: ReadonlyMap<string, string> = new Map([
  ["bold", "boldsymbol"],
  ["cal", "mathcal"],
  ["bb", "mathbb"],
  ["scr", "mathscr"],
  ["frak", "mathfrak"],
]);

const SIGN_SUBSCRIPTS: ReadonlyMap<string, string> = new Map([
  ["plus", "+"],
  ["minus", "-"],
  ["star", "*"],
]);

/** Greek capitals that look like Latin ones have no command. */
const hasCommand = (word: string): boolean =>
  word === "ell" ||
  word === "hbar" ||
  (GREEK_NAMES.has(word) && /^(?!omicron)[a-z]|^(?:[GDLXSU]|Th|P[ihs]|Ome)/.test(word));

function printWord(word: string): string {
  if (hasCommand(word)) return `\\${word} `;
  return /^(?:[A-Za-z]|\d+)$/.test(word) ? word : `\\mathrm{${word}}`;
}

/** Only letters, digits and a few signs get through, since the result is handed to a typesetter. */
const printWords = (text: string): string =>
  text.replace(/[A-Za-z]+|[^\d+\-*/,.()|=<>^]/g, (word) =>
    /^[A-Za-z]/.test(word) ? printWord(word) : word === "_" ? "\\_" : "",
  );

/** A name such as `n_bar_1` or `X_{t+1}`. */
function latexOfName(name: string): string {
  const [, head, braced] = /^(.*?)(?:_\{(.*)\})?$/s.exec(name) as RegExpExecArray;
  const [stem, ...parts] = head.split("_");
  let text = /^[A-Za-z]+\d/.test(stem) ? `\\mathrm{${stem.replace(/[^A-Za-z\d]/g, "")}}` : printWords(stem);
  while (ACCENTS.has(parts[0]) || FONTS.has(parts[0])) {
    const suffix = parts.shift() as string;
    text = `\\${FONTS.get(suffix) ?? suffix}{${text.trim()}}`;
  }
  let primes = "";
  for (; parts[0] === "prime"; parts.shift()) primes += "'";
  const rest = parts.filter((part) => part !== "").join("_");
  const plain = SIGN_SUBSCRIPTS.get(rest) ?? (rest.includes("_") ? latexOfName(rest) : printWords(rest));
  const subscript = [plain, printWords(braced ?? "")].join("").trim();
  return (text.trim() || "{}") + primes + (subscript === "" ? "" : `_{${subscript}}`);
}

function printNumber({ value, decimal }: Num): Printed {
  const numeral = decimal || value.isInteger ? decimalNumeral(value) : undefined;
  if (numeral === undefined) return [`\\frac{${value.n}}{${value.d}}`, POWER];
  return numeral.includes("e") ? [`${numeral.replace("e", " \\times 10^{")}}`, PRODUCT] : [numeral, ATOM];
}

/** A product in which nothing could be taken for a longer number, a longer name or an application. */
function printFactors(factors: readonly Expr[]): Printed {
  if (factors.length < 2) return print(factors[0] ?? ONE);
  const printed = factors.map((factor, i): Printed => {
    const [text, level] = print(factor);
    return level >= (i === factors.length - 1 ? OPERATOR : PRODUCT) ? [text, level] : [bracketed(text), ATOM];
  });
  const texts = printed.map(([text], i) => {
    if (i === 0) return text;
    const before = printed[i - 1][0];
    const needsDot =
      /^(?:\d|\\frac\{\d)/.test(text) ||
      (text.startsWith("\\left(") && /(?:[BEOP]|Gamma|zeta|psi|\\mathrm\{\w+\}|')$/.test(before));
    return `${needsDot ? " \\cdot " : /(?:Delta|\bd)$/.test(before) ? "\\," : " "}${text}`;
  });
  return [texts.join(""), Math.min(PRODUCT, ...printed.map(([, level]) => level))];
}

function printProduct(factors: readonly Expr[]): Printed {
  const above = factors.filter((factor) => !isReciprocal(factor));
  const below = factors.filter(isReciprocal).map((factor) => factor.args[0]);
  return below.length === 0
    ? printFactors(above)
    : [`\\frac{${printFactors(above)[0]}}{${printFactors(below)[0]}}`, POWER];
}

function printSum(terms: readonly Expr[]): Printed {
  const texts = terms.map((term, i) => {
    const positive = withoutSign(term);
    return `${positive ? (i === 0 ? "-" : " - ") : i === 0 ? "" : " + "}${atLeast(OPERATOR, positive ?? term)}`;
  });
  return [texts.join(""), SUM];
}

const argumentsOf = (args: readonly Expr[]): string => bracketed(args.map((arg) => latexOfExpr(arg)).join(", "));

const HEADS: ReadonlyMap<string, string> = new Map([
  ..."sin cos tan sinh cosh tanh min max det zeta".split(" ").map((name): [string, string] => [name, `\\${name}`]),
  ..."sin cos tan".split(" ").map((name): [string, string] => [`a${name}`, `\\arc${name}`]),
  ["log", "\\ln"],
  ["gamma", "\\Gamma"],
  ["gammainc", "\\Gamma"],
  ["beta", "\\mathrm{B}"],
  ["O", "\\mathcal{O}"],
]);

function printCall(name: string, args: readonly Expr[]): Printed {
  const inner = (): string => latexOfExpr(args[0]);
  switch (name) {
    case "sqrt":
      return [`\\sqrt{${inner()}}`, POWER];
    case "abs":
      return [`\\left|${inner()}\\right|`, ATOM];
    case "floor":
    case "ceil":
      return [`\\left\\l${name} ${inner()}\\right\\r${name} `, ATOM];
    case "factorial":
      return [`${atLeast(ATOM, args[0])}!`, POWER];
    case "binomial":
      return [`\\binom{${inner()}}{${latexOfExpr(args[1])}}`, ATOM];
    case "exp":
      if (args[0] === ONE) return ["\\mathrm{e}", POWER];
      return [printExpr(args[0]).length < 20 ? `\\mathrm{e}^{${inner()}}` : `\\exp${argumentsOf(args)}`, POWER];
    case "E":
      if (args[0].kind === "indicator") return [`\\Pr${bracketed(latexOfFormula(args[0].condition))}`, POWER];
      return [`\\mathbb{E}\\left[${inner()}\\right]`, POWER];
    default:
      return [`${HEADS.get(name) ?? `\\operatorname{${name}}`}${argumentsOf(args)}`, POWER];
  }
}

function printApply(expr: Apply): Printed {
  const partial = asDerivative(expr);
  if (partial) return printBinder(partial);
  const [order = 0] = expr.orders;
  return [`${latexOfName(expr.name)}${order > 3 ? `^{(${order})}` : "'".repeat(order)}${argumentsOf(expr.args)}`, ATOM];
}

function printBinder({ op, body, variable, args }: Bind): Printed {
  const x = latexOfName(variable);
  const [first, second] = args.map((arg) => latexOfExpr(arg));
  const term = atLeast(OPERATOR, body);
  const at = (text: string): Printed => [`\\left.${text}\\right|_{${x} = ${first}}`, PRODUCT];
  const atPoint = (text: string): Printed => (args[0] === sym(variable) ? [text, OPERATOR] : at(text));
  switch (op) {
    case "sum":
    case "product":
      return [`\\${op === "sum" ? "sum" : "prod"}_{${x} = ${first}}^{${second}} ${term}`, OPERATOR];
    case "limit":
      return [
        `\\lim_{${x} \\to ${args[1] ? `${atLeast(ATOM, args[0])}^{${args[1] === ONE ? "+" : "-"}}` : first}} ${term}`,
        OPERATOR,
      ];
    case "integrate": {
      const integrand = `${term}\\,\\mathrm{d}${x}`;
      return args.length === 1
        ? atPoint(`\\int ${integrand}`)
        : [`\\int_{${first}}^{${second}} ${integrand}`, OPERATOR];
    }
    case "diff": {
      const order = args[1] === ONE ? "" : `^{${second}}`;
      return atPoint(`\\frac{\\partial${order}}{\\partial ${x}${order}} ${atLeast(ATOM, body)}`);
    }
    case "subs":
      return at(latexOfExpr(body));
    case "root":
      return [`\\operatorname{root}_{${first} < ${x} < ${second}}${argumentsOf([body])}`, POWER];
  }
}

function print(expr: Expr): Printed {
  if (withoutSign(expr)) return printSum([expr]);
  switch (expr.kind) {
    case "num":
      return printNumber(expr);
    case "sym":
      return [latexOfName(expr.name), ATOM];
    case "constant":
      return [expr.name === "pi" ? "\\pi" : "\\infty", ATOM];
    case "add":
      return printSum(expr.args);
    case "mul":
      return printProduct(expr.args);
    case "pow": {
      if (isReciprocal(expr)) return printProduct([expr]);
      const base = atLeast(ATOM, expr.args[0]);
      return [
        `${base.includes("'") && expr.args[0].kind === "sym" ? bracketed(base) : base}^{${latexOfExpr(expr.args[1])}}`,
        POWER,
      ];
    }
    case "call":
      return printCall(expr.name, expr.args);
    case "apply":
      return printApply(expr);
    case "bind":
      return printBinder(expr);
    case "list": {
      const rows = expr.args.map((row) =>
        (row.kind === "list" ? row.args : [row]).map((entry) => latexOfExpr(entry)).join(" & "),
      );
      return [`\\begin{pmatrix} ${rows.join(" \\\\ ")} \\end{pmatrix}`, ATOM];
    }
    case "indicator":
      return [`\\mathbf{1}\\left[${latexOfFormula(expr.condition)}\\right]`, ATOM];
  }
}

/** LaTeX that KaTeX typesets. Scalar formulas without `root` or indicators also read back to the same meaning. */
export const latexOfExpr = (expr: Expr): string => print(expr)[0];

const SIGNS: Readonly<Record<Comparison, string>> = {
  "=": "=",
  "!=": "\\ne",
  "<": "<",
  "<=": "\\le",
  ">": ">",
  ">=": "\\ge",
};

export function latexOfFormula(formula: Formula): string {
  if (formula.kind === "relation")
    return `${latexOfExpr(formula.lhs)} ${SIGNS[formula.op]} ${latexOfExpr(formula.rhs)}`;
  if (formula.kind === "predicate") {
    const { name, args } = formula;
    return name === "~" ? args.map((arg) => latexOfExpr(arg)).join(" \\sim ") : printCall(name, args)[0];
  }
  const { kind, parts } = formula;
  if (parts.length === 0) return kind === "and" ? "0 = 0" : "0 = 1";
  const texts = parts.map((part, i) => {
    const previous = parts[i - 1];
    if (kind === "and" && part.kind === "relation" && previous?.kind === "relation" && previous.rhs === part.lhs) {
      return ` ${SIGNS[part.op]} ${latexOfExpr(part.rhs)}`;
    }
    const text = kind === "and" && part.kind === "or" ? bracketed(latexOfFormula(part)) : latexOfFormula(part);
    return i === 0 ? text : ` \\;\\text{ ${kind} }\\; ${text}`;
  });
  return texts.join("");
}
