import type { Fraction } from "../../../algebra/fraction.js";
import * as S from "../../../algebra/signs.js";
import { difference, sum } from "../../../expr/tidy.js";
import { dependsOn, replaceSymbol, sidesOf, substituteIn, symbolsOf } from "../../../expr/traverse.js";
import { and, diff, type Formula, MINUS_ONE, ONE, type Relation, relation, sym } from "../../../expr/tree.js";
import { derivative, resolveDerivatives } from "../../../functions/derivative.js";
import { assuming, defining, EVERYWHERE, holdsNearby } from "../../field/context.js";
import type { Field } from "../../field/field.js";
import { from, onRelation, type Sequent, signsBeside } from "../inference.js";
import { rule } from "../rule.js";
import { atValue } from "./equations.js";
import { coreOf } from "./goal-forms.js";

export interface Counter {
  readonly n: string;
  readonly start: Fraction;
}

export interface Induction extends Counter {
  /** Whether `start + 1` is proved on its own too. */
  readonly hasTwoBases?: boolean;
  /** A denominator that is not zero at n may be zero at n - 1, so the goal may be taken without its denominators. */
  readonly isCleared?: boolean;
}

const mentions = (formula: Formula, name: string): boolean => symbolsOf([formula]).has(name);

const counts = (field: Field, { n, start }: Counter): boolean =>
  S.within(signsBeside(field, n, start), S.NONNEGATIVE) && field.isInteger(start) && field.isInteger(field.symbol(n));

/** A goal that gives this one, in a context that holds this one. */
function cleared(field: Field, goal: Relation): Sequent {
  const { core, signs } = coreOf(field, goal);
  const context = { ...field.context, defined: field.context.hypotheses.flatMap(sidesOf) };
  return { context, goal: field.compare(core, signs) };
}

export const INDUCTIONS = {
  induction: onRelation(
    rule("induction", "What holds at the start, and at n if at n - 1, holds for every n.", {}, [
      "n is a whole number of steps above the start",
      "the goal holds at the start",
      "the hypotheses and the domain hold at n - 1 too",
    ]),
    (field, stated, choice: Induction) => {
      if (!counts(field, choice)) return [];
      const { n, hasTwoBases, isCleared } = choice;
      const { context, goal } = isCleared ? cleared(field, stated) : { context: field.context, goal: stated };
      const start = field.exprOf(choice.start);
      const bases = hasTwoBases ? [start, sum(start, ONE)] : [start];
      const above = assuming(context, relation(sym(n), ">", bases[bases.length - 1]));
      const earlier = (formula: Formula): Formula => substituteIn(formula, new Map([[n, sum(sym(n), MINUS_ONE)]]));
      const statements = [...context.hypotheses, ...context.defined.map((expr) => relation(expr, "=", expr))];
      return from(
        ...bases.map((value) => atValue({ context, goal }, n, value)),
        { context: above, goal: and(statements.filter((formula) => mentions(formula, n)).map(earlier)) },
        { context: assuming(above, earlier(goal)), goal },
      );
    },
  ),
  orderInduction: onRelation(
    rule(
      "induction on the order",
      "A derivative of order n equals a formula if the lowest one does, and differentiating the formula raises n.",
      {},
      ["the lowest order agrees", "only hypotheses that hold around the point are used"],
    ),
    (field, goal, counter: Counter) => {
      const [node, formula] = goal.lhs.kind === "bind" ? [goal.lhs, goal.rhs] : [goal.rhs, goal.lhs];
      if (goal.op !== "=" || node.kind !== "bind" || node.op !== "diff" || !field.trusted.has(node)) return [];
      const [x, order] = node.args;
      const { n, start } = counter;
      if (!start.rational || !counts(field, counter) || !field.of(difference(order, sym(n))).rational) return [];
      if (x.kind !== "sym" || x.name === n || dependsOn(node.body, n)) return [];
      if (x.name !== node.variable && dependsOn(node.body, x.name)) return [];
      const first = field.exprOf(start);
      const lowest = field.exprOf(field.of(replaceSymbol(order, n, first)));
      const body = replaceSymbol(node.body, node.variable, x);
      const kept = field.context.hypotheses.filter(
        (one) => !mentions(one, n) && (!mentions(one, x.name) || holdsNearby(one, x.name)),
      );
      const integers = new Set([...field.context.integers, n].filter((name) => name !== x.name));
      const context = defining(assuming({ ...EVERYWHERE, integers }, ...kept, relation(sym(n), ">=", first)), body);
      const steps = [
        relation(formula, "=", formula),
        relation(resolveDerivatives(diff(body, x.name, lowest)), "=", replaceSymbol(formula, n, first)),
        relation(derivative(formula, x.name), "=", replaceSymbol(formula, n, sum(sym(n), ONE))),
      ];
      return from({ context, goal: and(steps) });
    },
  ),
};
