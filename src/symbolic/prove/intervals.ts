import { Fraction } from "../../algebra/fraction.js";
import * as P from "../../algebra/poly.js";
import * as S from "../../algebra/signs.js";
import { boundsOn } from "../field/bounds.js";
import type { FieldView } from "../field/view.js";

export interface End {
  readonly value: Fraction;
  readonly included: boolean;
}

/** Bounds on a symbol that do not depend on it, tightest first where that is known. */
export function endsOf(field: FieldView, name: string): { lower: End[]; upper: End[] } {
  const v = field.symbol(name).asVariable as number;
  const facts = field.facts.filter(({ poly }) => P.variablesOf(poly).every((w) => w === v || !field.varies(w, name)));
  const bounds = boundsOn(v, facts, (p) => field.sign(Fraction.of(p)));
  const side = (direction: S.Signs): End[] =>
    bounds
      .filter(({ gap }) => S.within(gap, direction | S.ZERO))
      .map(({ scale, offset, gap }) => ({
        value: Fraction.of(offset).div(Fraction.of(scale)),
        included: (gap & S.ZERO) !== 0,
      }))
      .filter(
        ({ value }, i, all) => !all.some((other, j) => j > i && field.is(other.value.sub(value), direction | S.ZERO)),
      )
      .sort((a, b) => (field.is(a.value.sub(b.value), direction) ? -1 : 0));
  return { lower: side(S.POSITIVE), upper: side(S.NEGATIVE) };
}
