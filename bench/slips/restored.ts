import { Rational } from "../../src/base/rational.js";
import { evaluate } from "../../src/evaluate/evaluate.js";
import { childrenOf, freeSymbols, mapChildren, relationsIn, sidesOf } from "../../src/expr/traverse.js";
import { type Expr, type Formula, num, sym } from "../../src/expr/tree.js";

/**
 * Whether a repair is the original again. Side for side they must be the same function of the symbols, with no premise,
 * definition or law used: `2*(k/4)` restores `k/2`, but `k*theta` does not restore `E(X)`, nor `-a = -b` restore `a = b`.
 */
export function restores(repair: Formula, original: Formula): boolean {
  const comparisons = (formula: Formula): string => `${relationsIn(formula).map(({ op }) => op)}`;
  return comparisons(repair) === comparisons(original) && allAlike(sidesOf(repair), sidesOf(original));
}

const allAlike = (a: readonly Expr[], b: readonly Expr[]): boolean =>
  a.length === b.length && a.every((x, i) => alike(x, b[i]));

const isArithmetic = (node: Expr): boolean => ["num", "sym", "constant", "add", "mul", "pow"].includes(node.kind);

function headOf(node: Expr): string {
  if (node.kind === "bind") return `${node.op} ${node.variable}`;
  return node.kind === "call" ? node.name : node.kind === "apply" ? `${node.name} ${node.orders}` : node.kind;
}

/** Functions, integrals and lists count as unknowns, one for each head and arguments that are alike. */
function alike(a: Expr, b: Expr): boolean {
  if (a === b) return true;
  const unknowns: Expr[] = [];
  const abstracted = (node: Expr): Expr => {
    if (isArithmetic(node) || headOf(node) === "sqrt" || headOf(node) === "exp") return mapChildren(node, abstracted);
    const place = unknowns.findIndex(
      (other) => headOf(other) === headOf(node) && allAlike(childrenOf(other), childrenOf(node)),
    );
    return sym(`#${place < 0 ? unknowns.push(node) - 1 : place}`);
  };
  const [x, y] = [a, b].map(abstracted);
  const names = [...new Set([...freeSymbols(x), ...freeSymbols(y)])];
  let agreeing = 0;
  for (let trial = 0; trial < 40 && agreeing < 2; trial++) {
    const point = new Map(
      names.map((name, i) => [
        name,
        Rational.of(
          11 + ((37 * i * i + 53 * i + 101 * trial * (i + 1)) % 389),
          trial > 7 && ((trial * (2 * i + 3)) >> i) % 2 ? -97 : 97,
        ),
      ]),
    );
    const [u, v] = [x, y].map((side) =>
      evaluate(side.kind === "constant" && side.name === "inf" ? num(1e9) : side, point, 100),
    );
    if (u.kind !== "value" || v.kind !== "value") continue;
    if (!u.ball.overlaps(v.ball)) return false;
    agreeing++;
  }
  return agreeing > 0;
}
