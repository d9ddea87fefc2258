import { readWrittenFormula } from "../derivation/formulas.js";
import type { Problem } from "../elaborate/problem.js";
import { latexOfExpr, latexOfFormula } from "../expr/latex/print.js";
import type { Names } from "../expr/names.js";
import { printExpr, printFormula } from "../expr/plain/print.js";
import { mapSides, rewrite, symbolsOf } from "../expr/traverse.js";
import type { Expr, Formula } from "../expr/tree.js";
import { unlessIllFormed } from "./core-trees.js";
import { shapeOfFormula } from "./shape.js";
import { exprOf, termOf } from "./sites.js";

const MOST_READINGS = 24;
const TOKEN = /\\[a-zA-Z]+|\\.|[<>!]=|\S/gu;
const PLAIN_TOKEN = /[\p{L}_][\p{L}\d_]*|\d+(?:\.\d+)?|[<>!]=|\S/gu;
const SEPARATOR = /^(?:[<>!]?=|[<>≤≥≠~]|and|or|\\(?:[lg]eq?|neq?|sim|[lg]t))$/;

interface Token {
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

/** An edit opens the brackets of a product within a product, which must not count as a difference. */
const flattened = (formula: Formula): Formula =>
  mapSides(formula, (side) => rewrite(side, (node) => (node.kind === "mul" ? exprOf(termOf(node)) : node)));

/** The names with which a formula of this step is read. */
export function namesOf({ scope, claim, assumptions }: Problem): Names {
  const defined = (isFunction: boolean): string[] =>
    [...scope.definitions].flatMap(([name, { parameters }]) => (parameters.length > 0 === isFunction ? [name] : []));
  return {
    functions: new Set([...scope.functions, ...defined(true)]),
    symbols: new Set([...defined(false), ...scope.random.keys(), ...symbolsOf([claim, ...assumptions])]),
  };
}

/** Writes repairs as the user wrote the claim: in LaTeX or plain text, and changing as little of its text as it can. */
export class Notation {
  private readonly fence: string;
  private readonly body: string;
  private readonly names: Names;

  constructor(
    text: string,
    private readonly problem: Problem,
  ) {
    const [, fence = "", body = text.trim()] = /^(\$\$?)(.*)\1$/s.exec(text.trim()) ?? [];
    [this.fence, this.body] = [fence, body];
    this.names = namesOf(problem);
  }

  readonly expr = (expr: Expr): string => (this.fence ? `$${latexOfExpr(expr)}$` : printExpr(expr));

  formula(formula: Formula): string {
    return this.fenced(this.printed(formula));
  }

  /** Each patch of the user's text is read again, and taken only if it says what the repair does. */
  claim(repaired: Formula): string {
    const shape = shapeOfFormula(repaired);
    let readings = 0;
    for (const text of this.patches(this.printed(flattened(this.problem.claim)), this.printed(flattened(repaired)))) {
      if (++readings > MOST_READINGS) break;
      const reading = unlessIllFormed(() => readWrittenFormula(this.fenced(text), this.names));
      if (reading && shapeOfFormula(reading) === shape) return this.fenced(text);
    }
    return this.formula(repaired);
  }

  private printed(formula: Formula): string {
    return this.fence ? latexOfFormula(formula) : printFormula(formula);
  }

  private fenced(text: string): string {
    return this.fence + text + this.fence;
  }

  private tokens(text: string): Token[] {
    return [...text.matchAll(this.fence ? TOKEN : PLAIN_TOKEN)].map(({ 0: token, index }) => ({
      text: token,
      start: index,
      end: index + token.length,
    }));
  }

  /** Carries the difference between two printed formulas over to the user's text: first in place, then side for side. */
  private *patches(before: string, after: string): Generator<string> {
    const [body, isLatex] = [this.body, this.fence !== ""];
    if (body === before) yield after;
    const [old, fresh, own] = [before, after, body].map((text) => this.tokens(text));
    const shortest = Math.min(old.length, fresh.length);
    let [head, tail] = [0, 0];
    while (head < shortest && old[head].text === fresh[head].text) head++;
    while (tail < shortest - head && old[old.length - 1 - tail].text === fresh[fresh.length - 1 - tail].text) tail++;
    const inPlace = function* (left: number, right: number): Generator<string> {
      const [removed, added] = [old, fresh].map((tokens) => tokens.slice(head - left, tokens.length - tail + right));
      if (left > head || right > tail || removed.length === 0 || added.length === 0) return;
      const text = after.slice(added[0].start, added[added.length - 1].end);
      const places = [...own.keys()].filter((i) => removed.every((token, k) => own[i + k]?.text === token.text));
      for (const i of places.sort((a, b) => Math.abs(a - head) - Math.abs(b - head)).slice(0, 4)) {
        const [start, end] = [body.slice(0, own[i].start), body.slice(own[i + removed.length - 1].end)];
        const isScript = isLatex && /[_^]$/.test(start) && text.length > 1;
        if (isScript) yield `${start}{${text}}${end}`;
        yield start + text + end;
      }
    };
    yield* inPlace(0, 0);
    // What is added or struck out alone is placed by a neighbour: the one that the printer sets it close to.
    const longer = fresh.length > old.length ? fresh : old;
    const leansRight =
      head > 0 &&
      longer[longer.length - tail]?.start === longer[longer.length - tail - 1]?.end &&
      longer[head]?.start !== longer[head - 1].end;
    yield* leansRight ? inPlace(0, 1) : inPlace(1, 0);
    yield* leansRight ? inPlace(1, 0) : inPlace(0, 1);
    const [oldSides, freshSides, ownSides] = [old, fresh, own].map(spansOfSides);
    const changed = oldSides.findIndex(([start, end], i) => before.slice(start, end) !== after.slice(...freshSides[i]));
    if (changed < 0 || ownSides.length !== oldSides.length || freshSides.length !== oldSides.length) return;
    yield body.slice(0, ownSides[changed][0]) + after.slice(...freshSides[changed]) + body.slice(ownSides[changed][1]);
  }
}

/** Where the text stands between the relations and connectives that no bracket holds. */
function spansOfSides(tokens: readonly Token[]): [start: number, end: number][] {
  const spans: [number, number][] = [];
  let [depth, isOpen] = [0, false];
  for (const { text, start, end } of tokens) {
    depth += Number("([{".includes(text)) - Number(")]}".includes(text));
    if (depth === 0 && SEPARATOR.test(text)) isOpen = false;
    else if (isOpen) spans[spans.length - 1][1] = end;
    else isOpen = spans.push([start, end]) > 0;
  }
  return spans;
}
