import { namedLaw } from "../../elaborate/declared-laws.js";
import { LAW_PARAMETERS } from "../../expr/extended-names.js";
import { lawName } from "../../expr/latex/formula.js";
import { nest } from "../../expr/latex/items.js";
import type { Token } from "../../expr/latex/tokens.js";
import { printExpr, printFormula } from "../../expr/plain/print.js";
import { conjuncts, sidesOf, symbolsOf } from "../../expr/traverse.js";
import { call, div, type Expr, type Formula, formulaKey, ONE, pow, relation, sym, TWO, ZERO } from "../../expr/tree.js";
import { holdsArray } from "../matrices/names.js";
import { clausesOf } from "./clauses.js";
import { OUTCOME, type Setting, type Taken, type WrittenLaw } from "./link.js";
import type { Description } from "./prose.js";
import { outermost } from "./rows.js";
import type { SideReader } from "./sides.js";

const MOST_ASSUMPTIONS = 60;
const MOST_NAMES = 200;

/** The symbol that `x = floor(x)` calls an integer. */
export const integerIn = (formula: Formula): string | undefined =>
  formula.kind === "relation" && formula.lhs.kind === "sym" && formula.rhs === call("floor", formula.lhs)
    ? formula.lhs.name
    : undefined;

const withName = (names: ReadonlySet<string>, name: string): ReadonlySet<string> =>
  new Set([...names, name].slice(-MOST_NAMES));

/** Each way in which authors give the parameters of this law, unless the prose or the notation tells. */
export function readingsOf(name: string, [first, second]: readonly Expr[], prose: string): Expr[][] {
  const [saysRate, saysScale] = [
    /\b(?:rate|inverse scale)\W*(?:parameter\W*)?(?:§|[α-ω])|rate parameter/i,
    /(?<!inverse )\bscale\b/i,
  ].map((word) => word.test(prose));
  const either = (scale: Expr[], rate: Expr[]): Expr[][] =>
    saysRate === saysScale ? [scale, rate] : saysRate ? [rate] : [scale];
  if (name === "Gamma") return either([first, second], [first, div(ONE, second)]);
  if (name === "Exponential") return either([div(ONE, first)], [first]).reverse();
  if (name === "Pareto")
    return [
      [first, second],
      [second, first],
    ];
  const isVariance = second === ONE || (second?.kind === "pow" && second.args[1] === TWO);
  if (/Normal$/.test(name) && !isVariance)
    return [
      [first, second],
      [first, pow(second, TWO)],
    ];
  return [second ? [first, second] : [first]];
}

/** Keeps the setting as the text goes on, and a list of what was taken into it. */
export class SettingBuilder {
  current: Setting = {
    assumptions: [],
    integers: new Set(),
    random: new Set([OUTCOME.name]),
    constants: new Set(),
    parameters: new Set(),
    laws: new Map(),
    isIndependent: false,
  };
  readonly taken: Taken[] = [];
  private readonly declared: Formula[] = [];

  assume(formula: Formula, offset: number): void {
    for (const part of conjuncts(formula)) {
      const integer = integerIn(part);
      if (integer !== undefined) this.integer(integer, offset);
      if (integer !== undefined || symbolsOf([part]).size === 0) continue;
      const others = this.current.assumptions.filter((other) => formulaKey(other) !== formulaKey(part));
      if (others.length === this.current.assumptions.length)
        this.taken.push({ offset, kind: "assumption", text: printFormula(part) });
      this.current = { ...this.current, assumptions: [...others, part].slice(-MOST_ASSUMPTIONS) };
    }
  }

  /** A hint outlasts the theorem or example in which it stands. */
  declare(formula: Formula, offset: number): void {
    this.assume(formula, offset);
    this.declared.push(...conjuncts(formula));
  }

  /** Returns to the setting from before a theorem, proof or example. */
  leave(outside: Setting | undefined): void {
    if (!outside) return;
    const { length } = this.taken;
    this.current = outside;
    for (const formula of this.declared) this.assume(formula, 0);
    this.taken.length = length;
  }

  integer(name: string, offset: number): void {
    if (this.current.integers.has(name)) return;
    this.current = { ...this.current, integers: withName(this.current.integers, name) };
    this.taken.push({ offset, kind: "integer", text: name });
  }

  random(name: string, offset: number): void {
    if (this.current.random.has(name)) return;
    this.current = { ...this.current, random: withName(this.current.random, name) };
    this.taken.push({ offset, kind: "random", text: name });
  }

  independent(offset: number): void {
    if (this.current.isIndependent) return;
    this.current = { ...this.current, isIndependent: true };
    this.taken.push({ offset, kind: "independence", text: "the random variables are independent" });
  }

  describe(name: string, { sign, isInteger, isRandom, isConstant }: Description, offset: number): void {
    if (isConstant) this.current = { ...this.current, constants: withName(this.current.constants, name) };
    if (isRandom) this.random(name, offset);
    else if (sign) this.assume(relation(sym(name), sign, ZERO), offset);
    if (isInteger) this.integer(name, offset);
  }

  /** `moment` is the text's word for it. A later value replaces an earlier one. */
  moment(variable: Expr, moment: string, value: Expr, offset: number): void {
    if (holdsArray(variable)) return;
    const average = call(/variance|deviation/.test(moment) ? "Var" : "E", variable);
    const isDeviation = moment === "standard deviation";
    const stated = relation(average, "=", isDeviation ? pow(value, TWO) : value);
    const isEarlier = (other: Formula): boolean =>
      sidesOf(other)[0] === average && formulaKey(other) !== formulaKey(stated);
    this.current = { ...this.current, assumptions: this.current.assumptions.filter((other) => !isEarlier(other)) };
    this.assume(stated, offset);
    if (isDeviation) this.assume(relation(value, ">=", ZERO), offset);
  }

  /** `variable \sim law`. An unknown law still makes the variable random, and ends any earlier law of it. */
  law(variable: string, tokens: readonly Token[], reader: SideReader, prose: string): void {
    const { offset } = tokens[0];
    const open = outermost(tokens).lastIndexOf(true);
    const { known } = lawName(nest(tokens.slice(0, open)));
    const written = clausesOf(tokens.slice(open + 1, -1)).map(({ sides }) => reader.side(sides[0], offset));
    const parameters = written.flatMap(({ values, inMatrices, isExotic, guesses }) =>
      values && !inMatrices && !isExotic && !guesses ? [values[0]] : [],
    );
    const laws = new Map([...this.current.laws].filter(([name]) => name !== variable).slice(-MOST_NAMES));
    const isOther = known === "Uniform" && /discrete/i.test(prose);
    const isScalar = !holdsArray(sym(variable)) && !isOther && parameters.length === written.length;
    if (known && isScalar && parameters.length === LAW_PARAMETERS.get(known)?.length) {
      const readings = readingsOf(known, parameters, prose).map((each) => ({ name: known, parameters: each }));
      const law: WrittenLaw = { offset, variable, readings };
      laws.set(variable, law);
      const texts = readings.map((reading) => printExpr(call(known, ...reading.parameters)));
      this.taken.push({ offset, kind: "law", text: `${variable} ~ ${texts.join(" or ")}` });
      for (const requirement of namedLaw(variable, known, parameters).requirements)
        if (known !== "Pareto") this.assume(requirement, offset);
      // A variance is written as a square so that the symbol is the standard deviation.
      const spread = /Normal$/.test(known) && parameters[1].kind === "pow" ? parameters[1].args[0] : undefined;
      if (spread?.kind === "sym") this.assume(relation(spread, ">", ZERO), offset);
    } else {
      this.random(variable, offset);
      const names = known ? [] : parameters.flatMap((each) => (each.kind === "sym" ? [each.name] : []));
      this.current = { ...this.current, parameters: names.reduce(withName, this.current.parameters) };
    }
    this.current = { ...this.current, laws, random: withName(this.current.random, variable) };
  }
}
