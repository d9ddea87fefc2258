import type { Random } from "../../src/base/random.js";
import { printExpr, printFormula } from "../../src/expr/plain/print.js";
import { childrenOf, mapChildren, mapSides, sidesOf, symbolsOf } from "../../src/expr/traverse.js";
import { addAll, apply, call, type Expr, type Formula, MINUS_ONE, mul, mulAll, neg, pow } from "../../src/expr/tree.js";

/**
 * Slips as a hurried author or a typesetter makes them: most on the text, some on the tree. Nothing here comes from
 * src/repair, or the benchmark would only show that the search can undo its own edits.
 */

export const SLIP_KINDS = [
  "sign",
  "coefficient",
  "exponent",
  "symbol",
  "exchange",
  "bracket",
  "factor",
  "term",
] as const;
export type SlipKind = (typeof SLIP_KINDS)[number];

const matches = (text: string, pattern: RegExp): [at: number, found: string][] =>
  [...text.matchAll(pattern)].map((match) => [match.index, match[0]]);

const spliced = (text: string, at: number, length: number, insert: string): string =>
  text.slice(0, at) + insert + text.slice(at + length);

function signSlips(text: string): string[] {
  const flips = matches(text, / [+-] /g).map(([at, sign]) => spliced(text, at, 3, sign === " + " ? " - " : " + "));
  const lost = matches(text, /-(?=\S)/g).map(([at]) => spliced(text, at, 1, ""));
  const gained = matches(text, /(?<=[=<>] )(?=[^-])/g).map(([at]) => spliced(text, at, 0, "-"));
  return [...flips, ...lost, ...gained];
}

function coefficientSlips(text: string): string[] {
  const changed = matches(text, /(?<![\w.^])\d+(?![\d.])/g).flatMap(([at, digits]) => {
    const n = Number(digits);
    return [n + 1, n - 1, 2 * n, n + 3]
      .filter((other) => other > 0)
      .map((other) => spliced(text, at, digits.length, `${other}`));
  });
  const gained = matches(text, /(?<=[=<>+-] )(?=[a-zA-Z(])/g).map(([at]) => spliced(text, at, 0, "2*"));
  const lost = matches(text, /(?<![\w.^/])\d+\*/g).map(([at, found]) => spliced(text, at, found.length, ""));
  return [...changed, ...gained, ...lost];
}

/** Where the bracket that opens at `at` closes. */
function closing(text: string, at: number): number {
  let depth = 0;
  for (let i = at; ; i++) {
    depth += Number("([".includes(text[i])) - Number(")]".includes(text[i]));
    if (depth === 0) return i;
  }
}

/** A pair that groups is lost, or a closing bracket comes one term early or one operand late. */
function bracketSlips(text: string): string[] {
  return matches(text, /\(/g).flatMap(([open]) => {
    const close = closing(text, open);
    const without = spliced(text, close, 1, "");
    const lost = /[\w']$/.test(text.slice(0, open)) ? [] : [spliced(without, open, 1, "")];
    const lastTerm = / [+-] [^(),+-]*$/.exec(text.slice(open + 1, close));
    const early = lastTerm ? [spliced(without, open + 1 + lastTerm.index, 0, ")")] : [];
    const next = /^(?: [+-] |[*/^])\w+(?![\w('])/.exec(text.slice(close + 1));
    return [...lost, ...early, ...(next ? [spliced(without, close + next[0].length, 0, ")")] : [])];
  });
}

function symbolSlips(text: string, names: readonly string[]): string[] {
  return matches(text, /\b[a-zA-Z]\w*\b(?![('])/g)
    .filter(([, name]) => names.includes(name))
    .flatMap(([at, name]) =>
      names.filter((other) => other !== name).map((other) => spliced(text, at, name.length, other)),
    );
}

/** The tree with one node changed, in each way that `change` offers. */
function variants(node: Expr, change: (node: Expr) => Expr[]): Expr[] {
  const deeper = childrenOf(node).flatMap((child, place) =>
    variants(child, change).map((changed) => {
      let i = 0;
      return mapChildren(node, (old) => (i++ === place ? changed : old));
    }),
  );
  return [...change(node), ...deeper];
}

function treeSlips(claim: Formula, change: (node: Expr) => Expr[]): string[] {
  const sides = sidesOf(claim);
  return sides.flatMap((side, place) =>
    sides[place - 1] === side
      ? []
      : variants(side, change).map((changed) => {
          // The middle of a chain is written once, though it stands in two relations.
          let i = 0;
          return printFormula(
            mapSides(claim, (old) => ([place, place + 1].includes(i++) && old === side ? changed : old)),
          );
        }),
  );
}

const isDivisor = (node: Expr): boolean => node.kind === "pow" && node.args[1] === MINUS_ONE;
const isMinus = (node: Expr): boolean => printExpr(node).startsWith("-");
const unsigned = (node: Expr): Expr =>
  node.kind === "mul" && node.args[0] === MINUS_ONE ? mulAll(node.args.slice(1)) : neg(node);

function exchanged(node: Expr): Expr[] {
  const { args } = node;
  if (node.kind === "add" || node.kind === "mul") {
    return args.slice(1).flatMap((later, i) => {
      const earlier = args[i];
      if (node.kind === "add") {
        return isMinus(later) && !isMinus(earlier) ? [addAll(args.toSpliced(i, 2, unsigned(later), neg(earlier)))] : [];
      }
      const isFraction = isDivisor(later) && !isDivisor(earlier) && earlier !== MINUS_ONE;
      return isFraction ? [mulAll(args.toSpliced(i, 2, later.args[0], pow(earlier, MINUS_ONE)))] : [];
    });
  }
  if (args.length < 2) return [];
  const swapped = args.with(0, args[1]).with(1, args[0]);
  return node.kind === "call"
    ? [call(node.name, ...swapped)]
    : node.kind === "apply"
      ? [apply(node.name, swapped, node.orders)]
      : [];
}

/** Exponents, the bounds of sums and the arguments of gamma functions, one up or down. */
function exponentSlips(text: string): string[] {
  const numbers = matches(text, /(?<=\^)\d+/g).flatMap(([at, digits]) =>
    [1, -1]
      .map((step) => Number(digits) + step)
      .map((k) => (k === 1 ? spliced(text, at - 1, digits.length + 1, "") : spliced(text, at, digits.length, `${k}`))),
  );
  const names = matches(text, /(?<=\^)[a-zA-Z]\w*\b(?!\()/g).flatMap(([at, name]) =>
    ["+", "-"].map((sign) => spliced(text, at, name.length, `(${name} ${sign} 1)`)),
  );
  const brackets = matches(text, /(?<=\^|\bgamma|factorial|binomial|\bsum|product)\(/g).flatMap(([open]) => {
    const close = closing(text, open);
    const [last = "", sign = "+", digits = "0"] = / ([+-]) (\d+)$/.exec(text.slice(0, close)) ?? [];
    return [1, -1].map((step) => {
      const k = Number(sign + digits) + step;
      return spliced(text, close - last.length, last.length, k === 0 ? "" : ` ${k < 0 ? "-" : "+"} ${Math.abs(k)}`);
    });
  });
  return [...numbers, ...names, ...brackets];
}

function dropped(kind: "add" | "mul"): (node: Expr) => Expr[] {
  return (node) =>
    node.kind === kind
      ? node.args.flatMap((arg, i) =>
          kind === "mul" && (arg.kind === "num" || (arg.kind === "mul" && node.args[0] === MINUS_ONE))
            ? []
            : [kind === "add" ? addAll(node.args.toSpliced(i, 1)) : mul(...node.args.toSpliced(i, 1))],
        )
      : [];
}

/** The claim with one slip of this kind, as text, if it offers a place for one. It need not be well formed. */
export function plant(
  claim: Formula,
  premises: readonly Formula[],
  kind: SlipKind,
  random: Random,
): string | undefined {
  const text = printFormula(claim);
  const slips: Record<SlipKind, () => string[]> = {
    sign: () => signSlips(text),
    coefficient: () => coefficientSlips(text),
    exponent: () => exponentSlips(text),
    symbol: () => symbolSlips(text, [...symbolsOf([claim, ...premises])]),
    exchange: () => treeSlips(claim, exchanged),
    bracket: () => bracketSlips(text),
    factor: () => treeSlips(claim, dropped("mul")),
    term: () => treeSlips(claim, dropped("add")),
  };
  const options = slips[kind]().filter((slip) => slip !== text);
  return options.length > 0 ? random.pick(options) : undefined;
}
