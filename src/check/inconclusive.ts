import type { Instance } from "./concrete-functions.js";
import type { Engine, Judgement } from "./judgement.js";
import type { Counterexample, Survey } from "./survey.js";
import { placeOf, sideText } from "./witness.js";

/** The verdicts for a step that is neither proved nor refuted, each with a reason that says what to try. */

export const undecided = (reason: string, engines: readonly Engine[] = []): Judgement => ({
  verdict: "undecided",
  reason,
  engines,
  conditions: [],
});

export const fault = (symptom: string, engines: readonly Engine[]): Judgement =>
  undecided(`${symptom}, which is a fault in the checker; please report this step`, engines);

export function supportedBy(agreeing: Survey["agreeing"], mostDigits: number, lack = "no proof was found"): Judgement {
  const best = new Map<string, number>();
  for (const { family, point, digits } of agreeing) {
    const key = `${family.id} ${[...point.free]}`;
    best.set(key, Math.max(digits, best.get(key) ?? 0));
  }
  const support = { points: best.size, digits: Math.min(mostDigits, ...best.values()) };
  const reason = `${lack}; it holds at ${support.points} admissible point${support.points === 1 ? "" : "s"}, to ${support.digits} digits`;
  return { verdict: "supported", reason, engines: ["numeric"], support, conditions: [] };
}

/** An extrapolation is no evidence for a refutation, but neither does the step deserve anything better. */
export function doubtedAt({ point, failure }: Counterexample, instance: Instance): Judgement {
  const sides = failure.sides.map((side) => sideText(side, 6)).join(" and ");
  return undecided(
    `the sides seem to be ${sides}${placeOf(point, instance)}, but that is only extrapolated from the first terms of a limit or sum; check it by hand, or state a bound on the remainder`,
    ["numeric"],
  );
}

/** For a step that was not seen to hold at any point that certainly meets its premises. */
export function uninhabited(surveys: readonly Survey[], isContradictory: () => boolean): Judgement {
  if (
    surveys.some(({ admissible }) => admissible.length > 0) &&
    surveys.every(({ agreeing }) => agreeing.length === 0)
  ) {
    return undecided(
      "the sides were too close to compare at every point tried; try more --digits, or state a bound on their difference",
      ["numeric"],
    );
  }
  const undefinedBecause = surveys.find((survey) => survey.undefinedBecause)?.undefinedBecause;
  const isMostlyUndefined = surveys.every(({ obscure, undefinedCount }) => undefinedCount >= 3 * obscure.length);
  if (!isMostlyUndefined) {
    const cause = surveys.find((survey) => survey.unknownBecause)?.unknownBecause ?? "the sides stayed too uncertain";
    const advice = surveys.some(({ costly }) => costly)
      ? "check that each integral, sum and limit exists"
      : "try smaller numbers";
    return undecided(
      `the formulas could not be evaluated at any point tried (${cause}); ${advice}, or split the step`,
      ["numeric"],
    );
  }
  if (undefinedBecause)
    return undecided(
      `no admissible point: the formulas were undefined wherever they were tried (${undefinedBecause}); check the assumptions`,
      ["numeric"],
    );
  if (isContradictory()) {
    return undecided(
      "no admissible point: the assumptions and premises contradict one another, or the formulas are defined nowhere; check them",
      ["kernel"],
    );
  }
  return undecided(
    "no admissible point was found: the premises may contradict one another; try naming fewer, or solve one for a symbol",
    ["numeric"],
  );
}
