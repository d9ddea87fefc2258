import { Random } from "../../src/base/random.js";
import { KINDS, rewritingCase } from "./rewritings.js";
import { CLOSED_FORMS, EMPTY, IDENTITIES, IMPLICATIONS } from "./rules.js";

export interface Case {
  /** As test/check/steps.ts reads it. */
  readonly text: string;
  /** A perturbed case is most often false, but only the oracle can say. */
  readonly label: "true" | "perturbed" | "false" | "empty";
  /** Set for a case that is aimed at a rewriting. */
  readonly kind?: string;
  /** A step that the oracle can evaluate, and that holds at the same points. */
  readonly reference?: string;
}

interface Statement {
  readonly conditions: readonly string[];
  readonly claim: string;
}

const LEAVES = "x x x x y y y n 0 1 2 -1 3 1/2 -1/2 pi".split(" ");
/** With zeros, poles, kinks, jumps and branch points at values that are easy to hit. */
const SHAPES = [
  ..."-#,# + #,# - #,# - 1,#*#,#/#,2*#,#^2,#^3,1/#,abs(#),sqrt(#)".split(",").flatMap((shape) => [shape, shape]),
  ..."#^(1/3);#^#;#^n;exp(#);log(#);sign(#);floor(#);max(#, #);sin(#);tan(#);atan(#);acos(#);gamma(#);# + 1/10^100".split(
    ";",
  ),
];
const INTEGERS = ["n", "n", "n", "k", "k", "-n", "n + 1", "2*n", "n - k", "0", "3", "-2"];
const SUMMANDS = ["t*x", "1/(t^2 + 1)", "(-1)^t*t", "abs(t - y)", "2^t"];
const WRAPPINGS = [
  "# + A",
  "A*#",
  "#/A",
  "#^2",
  "exp(#)",
  "sqrt(#)",
  "abs(#)",
  "1/#",
  "log(#)",
  "sign(#)",
  "max(#, A)",
  "A^#",
];
const LOOKALIKES = [
  " + | - ",
  "<=|<",
  ">=|>",
  "abs(|(",
  "sin(|cos(",
  "floor(|ceil(",
  "min(|max(",
  "^2|^3",
  "*|/",
  " or | and ",
];

const bracketed = (text: string): string => (/^\w+$/.test(text) ? text : `(${text})`);

function formula(random: Random, depth: number): string {
  if (depth === 0 || random.next() < 0.3) return random.pick(LEAVES);
  return random.pick(SHAPES).replace(/#/g, () => bracketed(formula(random, depth - 1)));
}

function instance(rule: string, random: Random, depth: number): Statement & { parts: string[] } {
  const values = new Map<string, string>();
  const filled = rule.replace(/\b[ABCNKF]\b/g, (name) => {
    const fresh = (): string =>
      name === "F" ? random.pick(SUMMANDS) : "NK".includes(name) ? random.pick(INTEGERS) : formula(random, depth);
    if (!values.has(name)) values.set(name, bracketed(fresh()));
    return values.get(name) as string;
  });
  const [claim, conditions = ""] = filled.split(" |- ").reverse();
  return { claim, conditions: conditions.split("; ").filter(Boolean), parts: [...values.values()] };
}

/** Does to an equation what a derivation does, so that it stays true. */
function rewritten({ conditions, claim }: Statement, random: Random): Statement {
  const [lhs, rhs] = claim.split(" = ").map(bracketed);
  const choice = random.next();
  if (choice < 0.45) {
    const wrapping = random.pick(WRAPPINGS).replace("A", bracketed(formula(random, 1)));
    return { conditions, claim: [lhs, rhs].map((side) => wrapping.replace("#", side)).join(" = ") };
  }
  if (choice < 0.6) return { conditions, claim: `${lhs} - ${rhs} = 0` };
  if (choice < 0.75) return { conditions: [...conditions, `u = ${lhs}`], claim: `u = ${rhs}` };
  if (choice < 0.85)
    return { conditions, claim: `${lhs} ${random.pick(["<=", ">=", "!= 1/10^100 +", "< 1/10^100 +"])} ${rhs}` };
  const other = instance(random.pick(IDENTITIES), random, 0);
  const [left, right] = other.claim.split(" = ").map(bracketed);
  const operator = random.pick([" + ", "*"]);
  return {
    conditions: [...conditions, ...other.conditions],
    claim: `${lhs}${operator}${right} = ${rhs}${operator}${left}`,
  };
}

function withLookalike(text: string, random: Random): string | undefined {
  const options = LOOKALIKES.flatMap((pair) => [pair.split("|"), pair.split("|").reverse()])
    .filter(([from]) => from !== "(" && from !== "<" && from !== ">")
    .flatMap(([from, to]) =>
      [
        ...text.matchAll(
          new RegExp(`(?<![a-z]{${Number(/^\w/.test(from)) || 99}})${from.replace(/[+*^(]/g, "\\$&")}`, "g"),
        ),
      ].map(({ index }) => text.slice(0, index) + to + text.slice(index + from.length)),
    );
  return options.length > 0 ? random.pick(options) : undefined;
}

/** Changes the end of the text a little: by 1e-100, at one point only, or on one side of a branch point. */
function withSmallError(text: string, random: Random): string {
  return (
    text +
    random.pick([
      " + 1/10^100",
      " - x^2/10^100",
      " + (1 - sign(x)^2)",
      " + (abs(x) - x)",
      " + max(0, y - 1000)",
      " + 1",
    ])
  );
}

function perturbed({ conditions, claim }: Statement, random: Random): Statement {
  const choice = random.next();
  if (choice < 0.55 && conditions.length > 0) {
    const place = Math.floor(random.next() * conditions.length);
    const weaker = conditions[place].replace(/ ([<>]) /, " $1= ");
    const isLoosened = choice < 0.2 && weaker !== conditions[place];
    return { conditions: isLoosened ? conditions.with(place, weaker) : conditions.toSpliced(place, 1), claim };
  }
  return { conditions, claim: (choice < 0.8 && withLookalike(claim, random)) || withSmallError(claim, random) };
}

const textOf = ({ conditions, claim }: Statement): string =>
  `${["int n k", "fun g", ...conditions].join("; ")} |- ${claim}`;

function closedFormCase(random: Random, isTrue: boolean): Case {
  const { conditions, claim, parts } = instance(random.pick(CLOSED_FORMS), random, Number(random.next() < 0.4));
  if (isTrue) return { text: textOf({ conditions, claim }), label: "true" };
  const [lhs, rhs] = claim.split(" = ");
  const wrong = (random.next() < 0.5 && withLookalike(rhs, random)) || withSmallError(rhs, random);
  const known = [
    ...conditions.filter((condition) => !condition.includes("~")),
    ...parts.map((part) => `${part} = ${part}`),
  ];
  return {
    text: textOf({ conditions, claim: `${lhs} = ${wrong}` }),
    label: "perturbed",
    reference: textOf({ conditions: known, claim: `${rhs} = ${wrong}` }),
  };
}

/** The case with this number. Half are true by construction, and most of the others are perturbed. */
export function generate(number: number): Case {
  const random = new Random(Math.imul(number, 0x2545f491));
  const [family, isTrue] = [random.next(), random.next() < 0.5];
  const depth = random.pick([0, 0, 1, 1, 2]);
  if (family < 0.02) return { text: textOf(instance(random.pick(EMPTY), random, Math.min(depth, 1))), label: "empty" };
  if (family > 0.92) return rewritingCase(random.pick(Object.keys(KINDS)), random);
  if (family < 0.12) return closedFormCase(random, isTrue);
  const isIdentity = family < 0.68;
  let statement: Statement = instance(random.pick(isIdentity ? IDENTITIES : IMPLICATIONS), random, depth);
  if (isIdentity && random.next() < 0.5) statement = rewritten(statement, random);
  return isTrue
    ? { text: textOf(statement), label: "true" }
    : { text: textOf(perturbed(statement, random)), label: "perturbed" };
}
