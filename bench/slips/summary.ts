import type { Outcome } from "./independent.js";
import { SLIP_KINDS, type SlipKind } from "./plant.js";

export interface Trial {
  readonly number: number;
  readonly step: string;
  readonly kind: SlipKind;
  readonly original: string;
  readonly slip: string;
  readonly verdict: string;
  /** Of the repair that restores the original, from 1; 0 if none does. */
  readonly rank: number;
  readonly offered: readonly string[];
  /** Of CPU time, for the search for repairs. */
  readonly milliseconds: number;
  /** What mpmath found: at the witness if there is one, else at sample points. */
  readonly outcomes: readonly Outcome[];
}

const isRefuted = ({ verdict }: Trial): boolean => verdict === "refuted";
const isStillTrue = (trial: Trial): boolean =>
  !isRefuted(trial) && trial.outcomes.includes("holds") && !trial.outcomes.includes("fails");

/** The contract calls a step with no admissible point undecided, and no witness could refute it. */
const isDefinedNowhere = ({ verdict, outcomes }: Trial): boolean =>
  verdict === "undecided" &&
  outcomes.includes("undefined") &&
  outcomes.every((outcome) => outcome === "undefined" || outcome === "outside");
const isCounted = (trial: Trial): boolean => !isStillTrue(trial) && !isDefinedNowhere(trial);

const share = (part: number, whole: number): string => `${part} (${((100 * part) / (whole || 1)).toFixed(1)}%)`;

function row(name: string, planted: readonly Trial[]): string {
  const counted = planted.filter(isCounted);
  const count = (test: (trial: Trial) => boolean): string => share(counted.filter(test).length, counted.length);
  const proved = counted.filter(({ verdict }) => verdict === "proved").length;
  const cells = [
    name,
    planted.length,
    planted.filter(isStillTrue).length,
    planted.filter(isDefinedNowhere).length,
    proved,
    count(isRefuted),
    count(({ rank }) => rank > 0),
    count(({ rank }) => rank === 1),
  ];
  return `| ${cells.join(" | ")} |`;
}

const described = ({ number, step, kind, original, slip, verdict, offered, outcomes }: Trial): string =>
  [
    `#${number} ${step}, ${kind}: ${verdict}; mpmath: ${[...new Set(outcomes)].join(", ") || "no answer"}`,
    `  was  ${original}`,
    `  slip ${slip}`,
    ...offered.map((repair) => `  try  ${repair}`),
  ].join("\n");

export function summary(trials: readonly Trial[], listsMisses: boolean): { text: string; meetsGoals: boolean } {
  const counted = trials.filter(isCounted);
  const refuted = counted.filter(isRefuted);
  const unconfirmed = refuted.filter(({ outcomes }) => outcomes[0] !== "fails");
  const proved = counted.filter(({ verdict }) => verdict === "proved");
  const shownFalse = proved.filter(({ outcomes }) => outcomes.includes("fails"));
  const restored = counted.filter(({ rank }) => rank > 0);
  const times = refuted.map(({ milliseconds }) => milliseconds).sort((a, b) => a - b);
  const quantile = (p: number): number => times[Math.floor(p * (times.length - 1))];
  const listed = listsMisses ? counted.filter((trial) => trial.rank === 0 || unconfirmed.includes(trial)) : proved;
  const text = [
    ...listed.map(described),
    "| slip | planted | still true | defined nowhere | proved | refuted | restored | by the first repair |",
    "| --- | --- | --- | --- | --- | --- | --- | --- |",
    ...SLIP_KINDS.map((kind) =>
      row(
        kind,
        trials.filter((trial) => trial.kind === kind),
      ),
    ),
    row("all", trials),
    "",
    `Of the ${proved.length} proved slips, mpmath finds ${shownFalse.length} false; it has no value for the others.`,
    `mpmath confirms ${refuted.length - unconfirmed.length} of ${refuted.length} witnesses.`,
    `The search takes ${quantile(0.5)} ms of CPU time in the median, and ${quantile(0.9)} ms at the 90th percentile.`,
    "Goals, of the slips that are not set aside: none proved, 99% refuted, 85% restored.",
  ].join("\n");
  const meetsGoals =
    shownFalse.length === 0 && refuted.length >= 0.99 * counted.length && restored.length >= 0.85 * counted.length;
  return { text, meetsGoals };
}
