import { spend } from "../base/budget.js";
import { Fraction } from "./fraction.js";
import * as P from "./poly.js";

type Row = Map<number, Fraction>;

/** Splits p by its monomials in the chosen variables; each part's value holds only the other variables. */
export function collect(p: P.Poly, isChosen: (v: number) => boolean): Map<string, { monomial: P.Poly; value: P.Poly }> {
  const parts = new Map<string, { monomial: P.Poly; value: P.Poly }>();
  for (const { coefficient, powers } of P.termsOf(p)) {
    const chosen = powers.filter(([v]) => isChosen(v));
    const key = chosen.join(";");
    const part = parts.get(key) ?? { monomial: P.fromTerm({ coefficient: 1n, powers: chosen }), value: 0n };
    part.value = P.add(part.value, P.fromTerm({ coefficient, powers: powers.filter(([v]) => !isChosen(v)) }));
    parts.set(key, part);
  }
  return parts;
}

function subtractMultiple(row: Row, pivot: Row, column: number): void {
  const scale = row.get(column);
  if (!scale) return;
  for (const [other, value] of pivot) {
    const entry = (row.get(other) ?? Fraction.ZERO).sub(scale.mul(value));
    if (entry.isZero) row.delete(other);
    else row.set(other, entry);
  }
}

/**
 * Weights, free of the varying variables, with `sum(weight[i] * columns[i]) = target`. Earlier columns are preferred.
 * A weight's denominator may vanish for some values of the other variables.
 */
export function combination(
  columns: readonly P.Poly[],
  target: P.Poly,
  isVarying: (v: number) => boolean,
): Fraction[] | undefined {
  const rows = new Map<string, Row>();
  [...columns, target].forEach((p, column) => {
    for (const [key, { value }] of collect(p, isVarying)) {
      rows.set(key, (rows.get(key) ?? new Map()).set(column, Fraction.of(value)));
    }
  });
  const pivots: (Row | undefined)[] = [];
  for (const row of [...rows.values()].sort((a, b) => a.size - b.size)) {
    while (row.size > 0) {
      spend(row.size);
      const column = Math.min(...row.keys());
      if (column === columns.length) return undefined;
      const pivot = pivots[column];
      if (pivot) subtractMultiple(row, pivot, column);
      else {
        const scale = (row.get(column) as Fraction).pow(-1);
        pivots[column] = new Map([...row].map(([other, value]) => [other, value.mul(scale)]));
        break;
      }
    }
  }
  const weights = columns.map(() => Fraction.ZERO);
  for (let column = columns.length - 1; column >= 0; column--) {
    const terms = [...(pivots[column] ?? [])].map(([other, value]) =>
      other === columns.length ? value : value.mul(weights[other]).neg(),
    );
    weights[column] = Fraction.sum(terms);
  }
  return weights;
}
