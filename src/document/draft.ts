import { Document, isScalar, visit } from "yaml";
import type { Law, Problem } from "../elaborate/problem.js";
import { printExpr, printFormula } from "../expr/plain/print.js";
import { sidesOf, subterms } from "../expr/traverse.js";
import { call, type Expr, type Formula } from "../expr/tree.js";
import type { Decision } from "./infer/decide.js";
import type { DocumentStep } from "./step.js";

export interface DraftedStep {
  readonly step: DocumentStep;
  /** Absent if it was not read. */
  readonly decision?: Decision;
  /** The ids of the steps that are its premises. */
  readonly premises: readonly string[];
}

const texts = (formulas: readonly Formula[]): string[] => formulas.map((formula) => printFormula(formula));
const mapOf = <T>(entries: Iterable<readonly [string, T]>, convert: (value: T) => unknown): Map<string, unknown> =>
  new Map([...entries].map(([key, value]) => [key, convert(value)]));

function lawEntry(law: Law): unknown {
  if (law.kind === "named") return printExpr(call(law.name, ...law.parameters));
  if (law.kind !== "moments") throw new Error("a document yields only named laws and moments");
  return { mean: printExpr(law.mean), covariance: law.covariances && mapOf<Expr>(law.covariances, printExpr) };
}

const unlessEmpty = <T extends readonly unknown[] | Map<string, unknown>>(items: T): T | undefined =>
  [...items].length > 0 ? items : undefined;

/** Each step carries its own declarations, since a document may give a symbol a new meaning at any point. */
function declarationsOf({ scope, assumptions }: Problem): object {
  const heads = [...scope.definitions].map(([name, { parameters, body }]): [string, Expr] => [
    parameters.length > 0 ? `${name}(${parameters.join(", ")})` : name,
    body,
  ]);
  return {
    assume: unlessEmpty(texts(assumptions)),
    integers: unlessEmpty([...scope.integers]),
    random: unlessEmpty(mapOf(scope.random, lawEntry)),
    define: unlessEmpty(mapOf<Expr>(heads, printExpr)),
  };
}

const placeOf = ({ file, line }: DocumentStep): string =>
  file === undefined ? `line ${line}` : `${file}, line ${line}`;

function stepEntry({ step, premises }: DraftedStep, { verdict, formula, ruling, mending, reason }: Decision): object {
  const note = [placeOf(step), ...(reason ? [reason] : [])].join(": ");
  if (verdict === "assumed") return { id: step.id, given: printFormula(formula), note };
  const correction = mending && printFormula(mending.formula);
  return {
    id: step.id,
    claim: printFormula(formula),
    from: unlessEmpty(premises),
    ...(ruling && declarationsOf(ruling.problem)),
    correction,
    note,
  };
}

/** A derivation file with the same steps, premises and assumptions. A suspect step is refuted there. */
export function draftOf(path: string, title: string | undefined, drafted: readonly DraftedStep[]): string {
  const trees = drafted.flatMap(({ decision }) => {
    const problem = decision?.ruling?.problem;
    const bodies = [...(problem?.scope.definitions.values() ?? [])].map(({ body }) => body);
    return [...[...(decision ? [decision.formula] : []), ...(problem?.assumptions ?? [])].flatMap(sidesOf), ...bodies];
  });
  const functions = new Set(
    trees.flatMap((tree) => subterms(tree)).flatMap((node) => (node.kind === "apply" ? [node.name] : [])),
  );
  const unread = drafted
    .filter(({ decision }) => !decision)
    .map(({ step }) => ({ what: `${placeOf(step)}: ${step.source}`, why: step.reason }));
  const file = new Document(
    {
      title,
      source: path,
      functions: unlessEmpty([...functions]),
      steps: drafted.flatMap((each) => (each.decision ? [stepEntry(each, each.decision)] : [])),
      unchecked: unlessEmpty(unread),
    },
    { schema: "failsafe", aliasDuplicateObjects: false },
  );
  visit(file, {
    Seq(_, list) {
      list.flow = list.items.every(isScalar);
    },
  });
  file.commentBefore =
    " A draft. Check how each formula was read, and turn each `given` that should follow into a `claim`.";
  return file.toString({ lineWidth: 0, flowCollectionPadding: false });
}
