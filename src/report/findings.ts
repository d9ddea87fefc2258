import type { FileError, FileReport, Impact, Outcome, StepReport, Summary } from "./report.js";
import { isInDoubt, isWrong, missesExpectation, standingOf, VERDICTS } from "./status.js";

/** One fact about a step. Writers set `formula` as code and `text` as prose, in that order. */
export interface Detail {
  readonly label: string;
  readonly formula?: string;
  readonly text?: string;
}

const ERRATA = { mathematical: "mathematical error", typo: "typo", conversion: "likely conversion damage" } as const;

export const plural = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;

export const listIds = (ids: readonly string[], most = 20): string =>
  ids.length > most ? `${ids.slice(0, most).join(", ")} and ${ids.length - most} more` : ids.join(", ");

export function describeSummary(summary: Summary): string {
  const counts = VERDICTS.filter((verdict) => summary[verdict]).map((verdict) => `${summary[verdict]} ${verdict}`);
  return counts.length > 0 ? counts.join(", ") : "no steps";
}

export const locationOf = (path: string, { line, column }: Omit<FileError, "message">): string =>
  [path, line, column].filter((part) => part !== undefined).join(":");

/** What qualifies the verdict: `mathematical error, as expected`. */
export function remarksOn(step: StepReport): string[] {
  const expectation = missesExpectation(step) ? `but ${step.expect} was expected` : step.expect && "as expected";
  const correction = step.correction && isWrong(step.correction) ? "its correction is refuted" : undefined;
  const reconstructed = step.reconstructed ? "reconstructed, not as printed" : undefined;
  return [expectation, step.erratum && ERRATA[step.erratum], correction, reconstructed].filter(
    (remark) => remark !== undefined,
  );
}

/** Every format puts this beside the verdict, which speaks only of the step's own premises. */
export const restingOf = ({ restsOn }: StepReport): string | undefined =>
  restsOn.length > 0 ? `rests on refuted step${restsOn.length > 1 ? "s" : ""} ${listIds(restsOn, 5)}` : undefined;

/** It follows from its premises, but one of them comes from an error. */
export const isUndermined = (step: StepReport): boolean => step.restsOn.length > 0 && !isFinding(step);

export function headlineOf(step: StepReport): string {
  const remarks = [...remarksOn(step), restingOf(step)].filter((remark) => remark !== undefined);
  return `step ${step.id} is ${step.verdict}${remarks.length > 0 ? ` (${remarks.join("; ")})` : ""}`;
}

export const NOT_CERTIFIED = "not certified: an error bound is only an estimate";

export const describeSupport = ({ support }: Outcome): string | undefined =>
  support && `the sides agree to ${support.digits} digits at ${plural(support.points, "point")}`;

function witnessDetails({ witness }: Outcome): Detail[] {
  if (!witness) return [];
  const decimals = new Map(Object.entries(witness.decimals ?? {}));
  const point = [...Object.entries(witness.at), ...Object.entries(witness.functions ?? {})].map(([name, value]) => {
    const decimal = decimals.get(name);
    return `${name} = ${value}${decimal === undefined || decimal === value ? "" : ` (about ${decimal})`}`;
  });
  return [
    { label: "witness", formula: point.join(", ") },
    { label: "fails in", formula: witness.relation },
    { label: "left side", formula: witness.lhs },
    { label: "right side", formula: witness.rhs },
    { label: "caution", text: witness.certified ? undefined : NOT_CERTIFIED },
  ];
}

function outcomeDetails(outcome: Outcome): Detail[] {
  const { reason, support, conditions } = outcome;
  return [
    { label: "reason", text: reason },
    {
      label: "support",
      text: support && reason?.includes(`${support.digits} digits`) ? undefined : describeSupport(outcome),
    },
    ...witnessDetails(outcome),
    { label: "defined if", formula: conditions.join("; ") },
  ];
}

function correctionDetails({ correction }: StepReport): Detail[] {
  if (!correction) return [];
  const { claim, assume, verdict, correctedPremises } = correction;
  const premises = correctedPremises ? `, from the corrections of ${listIds(correctedPremises)}` : "";
  const formula = assume?.length ? `${claim}, if ${assume.join(" and ")}` : claim;
  const trouble = isInDoubt(correction) ? outcomeDetails(correction) : [];
  return [
    { label: "correction", formula, text: `(${verdict}${premises})` },
    ...trouble.map((detail) => ({ ...detail, label: `its ${detail.label}` })),
  ];
}

const EFFECTS = {
  harmless: "no later step falls: the error is harmless to them",
  "changes-result": "later steps fall: the error changes the result",
  unknown: "no later step is known to fall, but some are undecided",
} as const;

export const describeImpact = ({ mendedBy, effect }: Impact): string =>
  `with the ${mendedBy === "repair" ? "first repair" : mendedBy} in its place, ${EFFECTS[effect]}`;

function impactDetails(impact: Impact): Detail[] {
  const { fall, stand, undecided } = impact;
  return [
    { label: "impact", text: describeImpact(impact) },
    { label: "then fall", text: listIds(fall) },
    { label: "then stand", text: listIds(stand) },
    { label: "then open", text: listIds(undecided) },
  ];
}

/** `dependents` are the ids of the steps that rest on this one. */
export function detailsOf(step: StepReport, dependents: readonly string[] = []): Detail[] {
  const details: Detail[] = [
    { label: "read as", formula: step.readAs },
    { label: "from", text: listIds(step.from ?? []) },
    ...outcomeDetails(step),
    ...correctionDetails(step),
    { label: "diagnosis", text: step.diagnosis },
    ...(step.repairs ?? []).map(({ claim, assume, description }) => ({
      label: "repair",
      formula: assume ? `${claim}, if ${assume.join(" and ")}` : claim,
      text: `(${description})`,
    })),
    { label: "rests on", text: step.restsOn.length > 0 ? `${listIds(step.restsOn)} (refuted)` : undefined },
    ...(step.impact ? impactDetails(step.impact) : [{ label: "affects", text: listIds(dependents) }]),
    { label: "note", text: step.note },
  ];
  return details.filter(({ formula, text }) => formula || text);
}

export const detailText = ({ formula, text }: Detail): string => [formula, text].filter(Boolean).join(" ");

/** The step in prose, for the formats that hold one message a step. */
export const describeStep = (step: StepReport): string[] => [
  `claim: ${step.claim}`,
  ...detailsOf(step).map((detail) => `${detail.label}: ${detailText(detail)}`),
];

/** For each refuted step, the ids of the steps that rest on it. */
export function dependentsIn({ steps }: FileReport): ReadonlyMap<string, readonly string[]> {
  const dependents = new Map(steps.map(({ id }): [string, string[]] => [id, []]));
  for (const { id, restsOn } of steps) for (const cause of restsOn) dependents.get(cause)?.push(id);
  return dependents;
}

export const isFinding = (step: StepReport): boolean =>
  isWrong(step) || step.verdict === "undecided" || step.correction !== undefined || standingOf(step) !== "passed";

/**
 * The steps that a reader must look at. Root errors come first, the harmless ones last among them, and beneath each
 * stand the findings that rest on it.
 */
export function findingsIn({ steps }: FileReport): StepReport[] {
  const findings = steps.filter(isFinding);
  const isRoot = (step: StepReport): boolean =>
    isWrong(step) && (step.restsOn.length === 0 || step.impact !== undefined);
  const isHarmless = (step: StepReport): number => Number(step.impact?.effect === "harmless");
  const roots = findings.filter(isRoot).sort((a, b) => isHarmless(a) - isHarmless(b));
  const groups = new Map(roots.map((root) => [root.id, [root]]));
  const rest: StepReport[] = [];
  for (const step of findings.filter((each) => !isRoot(each))) {
    const nearest = step.restsOn.findLast((id) => groups.has(id));
    (nearest === undefined ? rest : groups.get(nearest))?.push(step);
  }
  return [...[...groups.values()].flat(), ...rest.sort((a, b) => Number(isWrong(b)) - Number(isWrong(a)))];
}

const MOST_UNDERMINED = 20;

/** What a file's summary says beyond its counts. */
export function caveatsOf({ steps, unchecked = [] }: FileReport): string[] {
  const ids = (chosen: readonly StepReport[]): string => listIds(chosen.map((step) => step.id));
  const supported = steps.filter((step) => step.verdict === "supported");
  const conditional = steps.filter((step) => step.verdict === "proved" && step.conditions.length > 0);
  const undermined = steps.filter(isUndermined);
  const unread = steps.filter((step) => step.verdict === "unread");
  const reconstructed = steps.filter((step) => step.reconstructed).length;
  const expected = steps.filter((step) => step.verdict === "refuted" && step.expect === "refuted").length;
  const [harmful, harmless] = (["changes-result", "harmless"] as const).map((effect) =>
    steps.filter((step) => step.impact?.effect === effect),
  );
  return [
    harmful.length > 0 && `errors that change later results: ${ids(harmful)}`,
    harmless.length > 0 && `errors that leave the later steps standing: ${ids(harmless)}`,
    ...undermined.slice(0, MOST_UNDERMINED).map(headlineOf),
    undermined.length > MOST_UNDERMINED && `these rest on refuted steps too: ${ids(undermined.slice(MOST_UNDERMINED))}`,
    expected > 0 && `known errata, refuted as expected: ${expected}`,
    reconstructed > 0 && `reconstructed, not as printed: ${plural(reconstructed, "step")}`,
    supported.length > 0 && `supported numerically, with no proof: ${ids(supported)}`,
    conditional.length > 0 &&
      `proved where the formulas are defined, which the assumptions do not ensure: ${ids(conditional)}`,
    unread.length > 0 && `not understood: ${ids(unread)}`,
    unchecked.length > 0 && `left unchecked by the file's author: ${plural(unchecked.length, "item")}`,
  ].filter((caveat) => caveat !== false);
}
