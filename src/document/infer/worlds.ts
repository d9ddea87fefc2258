import type { Law } from "../../elaborate/problem.js";
import { dependentName } from "../../expr/latex/derivative.js";
import { dependsOn, freeSymbols, rewrite, sidesOf, substitute, subterms } from "../../expr/traverse.js";
import { apply, call, type Expr, sym, TWO } from "../../expr/tree.js";
import { isAverage, symbolsByPlace } from "../averages.js";
import { holdsArray, isMatrixOperation } from "../matrices/names.js";
import type { Link, Setting, WrittenLaw } from "../read/link.js";
import { customaryMeanings, eventOf, functionOfVariable, variableOf } from "./customary.js";
import { type Elaborations, type Meaning, World } from "./world.js";

const MOST_MEANINGS = 3;

/** Which definitions to unfold: the latest (0), an earlier one, or none (-1); of all names, or of only one. */
interface Choice {
  readonly age: number;
  readonly only?: string;
}

/**
 * A symbol under an expectation is a constant only if it also stands outside one, and never alone under one,
 * or if it is said to be its own mean.
 * To take a constant for a random variable loses proofs; the reverse would prove what is false.
 */
function randomNamesIn(links: readonly Link[]): Set<string> {
  const [alone, averaged, plain, fixed] = Array.from({ length: 4 }, () => new Set<string>());
  for (const { formula, setting } of links) {
    const sides = formula ? sidesOf(formula) : [];
    const events = subterms(...sides).flatMap((node) => (node.kind === "apply" && eventOf(node.name) ? node.args : []));
    for (const side of events) for (const name of freeSymbols(side)) if (/^[U-Z](?:_|$)/.test(name)) alone.add(name);
    const averages = subterms(...sides).filter(isAverage);
    if (averages.length === 0) continue;
    if (sides[1].kind === "sym" && sides[0] === call("E", sides[1])) fixed.add(sides[1].name);
    for (const side of sides) for (const name of symbolsByPlace(side).plain) plain.add(name);
    for (const operand of averages.flatMap((average) => average.args)) {
      const names = [...symbolsByPlace(operand).plain];
      if (names.length === 1) alone.add(names[0]);
      const isAccounted = names.some((name) => setting.random.has(name));
      for (const name of names) if (!isAccounted || /^(?:[A-Z]|epsilon|xi|eta)|\{\(/.test(name)) averaged.add(name);
    }
  }
  return new Set([...alone, ...[...averaged].filter((name) => !plain.has(name))].filter((name) => !fixed.has(name)));
}

/** `x_i` as the reader gives it under a sum over i. */
const asSequences = (expr: Expr, index: string): Expr =>
  rewrite(expr, (node) =>
    node.kind === "sym" && node.name.endsWith(`_${index}`) ? apply(node.name.replace(/.$/, "at"), [sym(index)]) : node,
  );

/** The ways in which a formula may be understood, given the definitions and laws so far. */
export class Worlds {
  private readonly random: ReadonlySet<string>;
  /** The functions of vectors or matrices, to which no customary meaning applies. */
  private readonly onArrays: ReadonlySet<string>;
  /** Latest first. */
  private meanings: ReadonlyMap<string, readonly Meaning[]> = new Map();
  private readonly elaborations: Elaborations = new Map();
  private readonly settled = new Map<string, number>();
  private current?: { key: readonly unknown[]; worlds: Map<string, World> };

  constructor(links: readonly Link[]) {
    this.random = randomNamesIn(links);
    const applications = links.flatMap(({ formula }) => (formula ? subterms(...sidesOf(formula)) : []));
    const byName = new Map(applications.flatMap((node) => (node.kind === "apply" ? [[node.name, node] as const] : [])));
    this.onArrays = new Set(
      applications.flatMap((node) => (node.kind === "apply" && holdsArray(node) ? [node.name] : [])),
    );
    this.meanings = new Map(
      [...byName].map(([name, node]) => [name, this.onArrays.has(name) ? [] : customaryMeanings(node)]),
    );
  }

  isRandom(name: string, setting: Setting): boolean {
    return setting.random.has(name) || (this.random.has(name) && !setting.constants.has(name));
  }

  /** Takes `f(x) = ...` as a definition of f, `Y = ...` as one of a random variable, and `y = ...` as one of y(x). */
  learn(link: Link, head: Expr, value: Expr): void {
    const add = (name: string, parameters: readonly string[], body = value): void => {
      const older = this.meanings.get(name);
      if (!older && parameters.length > 0) return;
      const others = (older ?? []).filter((meaning) => meaning.link?.chain !== link.chain && meaning.body !== body);
      this.meanings = new Map([
        ...this.meanings,
        [name, [{ parameters, body, link }, ...others].slice(0, MOST_MEANINGS)],
      ]);
    };
    if (head.kind === "apply") {
      // `A B = C` holds for these matrices, and defines no function.
      if (isMatrixOperation(head.name)) return;
      const bases = head.args.map((arg) => (arg.kind === "pow" && arg.args[1] === TWO ? arg.args[0] : arg));
      const parameters = bases.flatMap((base) => (base.kind === "sym" ? [base.name] : []));
      // In `f(\sigma^2) = ...`, the parameter takes the place of the square.
      const roots = new Map(
        parameters.flatMap((name, i) => (bases[i] === head.args[i] ? [] : [[name, call("sqrt", sym(name))] as const])),
      );
      const isGeneral = new Set(parameters).size === head.args.length && head.orders.every((order) => order === 0);
      const isCircular = subterms(value).some((node) => node.kind === "apply" && node.name === head.name);
      if (isGeneral && !isCircular && parameters.some((name) => dependsOn(value, name)))
        add(head.name, parameters, substitute(value, roots));
    } else if (head.kind === "sym" && !dependsOn(value, head.name)) {
      const isRandom = (name: string): boolean => this.isRandom(name, link.setting);
      if (isRandom(head.name) && [...symbolsByPlace(value).plain].some(isRandom)) add(head.name, []);
      for (const variable of freeSymbols(value)) add(dependentName(head.name, [variable]), [variable]);
      const index = /_([ijk])$/.exec(head.name)?.[1];
      if (index) add(head.name.replace(/.$/, "at"), [index], asSequences(value, index));
    }
  }

  /** A step that was proved under one reading of a law's parameters fixes that reading. */
  settle(world: World, names: Iterable<string>, { laws }: Setting): void {
    for (const name of names) {
      const written = laws.get(name);
      const law = world.understanding.lawOf(name);
      const index = written?.readings.findIndex(
        (reading) => law?.kind === "named" && reading.parameters === law.parameters,
      );
      if (written && index !== undefined && index >= 0) this.settled.set(written.readings[0].name, index);
    }
  }

  /** The plainest first: with no definitions, then with the latest of each, and so on back; then with only one. */
  at(setting: Setting, exprs: readonly Expr[]): World[] {
    const key = [this.meanings, setting.laws, setting.random, setting.isIndependent, this.settled.size];
    if (!this.current?.key.every((part, i) => part === key[i])) this.current = { key, worlds: new Map() };
    const { worlds } = this.current as { worlds: Map<string, World> };
    const names = subterms(...exprs).flatMap((node) =>
      node.kind === "apply" ? [node.name] : isAverage(node) ? [...freeSymbols(node)] : [],
    );
    const isOfVariable = (name: string): boolean => this.isRandom(variableOf(name) ?? "", setting);
    const count = (name: string): number => (this.meanings.get(name)?.length ?? 0) + Number(isOfVariable(name));
    const depth = Math.max(0, ...names.map((name) => count(name)));
    const isOpen = (law: WrittenLaw): boolean => law.readings.length > 1 && !this.settled.has(law.readings[0].name);
    const usesLaws = subterms(...exprs).some(isAverage) || names.some((name) => isOfVariable(name) || eventOf(name));
    const readings = usesLaws && [...setting.laws.values()].some(isOpen) ? [0, 1] : [0];
    const defined = [...new Set(names)].filter(count);
    const choices: Choice[] = [
      ...Array.from({ length: depth + 1 }, (_, i) => ({ age: i - 1 })),
      ...(defined.length > 1 ? defined.slice(0, MOST_MEANINGS).map((only) => ({ age: 0, only })) : []),
    ];
    return choices.flatMap((choice) =>
      readings.map((reading) => {
        const name = `${choice.age} ${choice.only} ${reading}`;
        const world = worlds.get(name) ?? this.make(setting, choice, reading);
        worlds.set(name, world);
        return world;
      }),
    );
  }

  private make(setting: Setting, { age, only = "" }: Choice, reading: number): World {
    const { meanings } = this;
    const settled = new Map(this.settled);
    const pick = <T>(choices: readonly T[], index: number): T | undefined =>
      choices[Math.min(index, choices.length - 1)];
    const isRandom = (name: string): boolean => this.isRandom(name, setting);
    const lawOf = (name: string): Law | undefined => {
      const readings = setting.laws.get(name)?.readings ?? [];
      const law = pick(readings, settled.get(readings[0]?.name) ?? reading);
      return law && { kind: "named", ...law };
    };
    const meaningOf = (name: string): Meaning | undefined => {
      if (age < 0 || (only !== "" && name !== only)) return undefined;
      const stated = meanings.get(name) ?? [];
      const variable = variableOf(name) ?? "";
      const customary =
        age >= stated.length &&
        !this.onArrays.has(name) &&
        isRandom(variable) &&
        functionOfVariable(name, lawOf(variable));
      return customary || pick(stated, age);
    };
    return new World({ isRandom, lawOf, meaningOf, isIndependent: setting.isIndependent }, this.elaborations);
  }
}
