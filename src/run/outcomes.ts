import type { Judgement } from "../check/judgement.js";
import type { Outcome } from "../report/report.js";

export type Finding = Omit<Outcome, "claim">;

export const undecided = (reason: string): Judgement => ({ verdict: "undecided", reason, engines: [], conditions: [] });

/** Only the fields that reports promise, in one order. */
export const findingOf = ({ verdict, reason, engines, conditions, witness, support }: Finding): Finding => ({
  verdict,
  reason,
  engines,
  conditions,
  witness,
  support,
});

/** The same, with a place for `restsOn` next to the verdict that it qualifies. */
export function stepFindingOf(finding: Finding): Finding & { readonly restsOn: readonly string[] } {
  const { verdict, ...rest } = findingOf(finding);
  return { verdict, restsOn: [], ...rest };
}

export const unlessEmpty = <T>(items: readonly T[] | undefined): readonly T[] | undefined =>
  items?.length ? items : undefined;

/** Leaves out the fields that do not apply, exactly as the command's JSON does. */
export const asPlainData = <T>(result: T): T => JSON.parse(JSON.stringify(result));
