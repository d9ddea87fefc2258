import { InputError } from "../base/input-error.js";
import { didYouMean } from "../base/suggest.js";
import { loadDerivation } from "../derivation/load.js";
import { indexSteps, problemOf } from "../derivation/problems.js";
import type { Explanation } from "../report/explanation.js";
import { locationOf } from "../report/findings.js";
import { checkInputs } from "./check.js";
import type { Input } from "./inputs.js";
import { openFile } from "./open.js";
import { asPlainData } from "./outcomes.js";
import { Runner } from "./runner.js";
import { type CheckOptions, settingsOf } from "./settings.js";

export type ExplainOptions = Pick<CheckOptions, "digits" | "timeout" | "seed" | "repairs" | "preamble" | "root">;

/** Why one step of a derivation file or a document has its verdict. Throws InputError for a bad file or an unknown id. */
export const explain = (path: string, id: string, options: ExplainOptions = {}): Promise<Explanation> =>
  explainStep(path, id, options);

/** The same, with a call to `onOpened` before the work. */
export async function explainStep(
  name: string,
  id: string,
  options: ExplainOptions,
  onOpened?: (input: Input) => void,
): Promise<Explanation> {
  const { digits, timeout, seed, repairs } = options;
  const settings = settingsOf({ digits, timeout, seed, repairs, only: [id] });
  const runner = new Runner(settings);
  try {
    const input = await openFile(name, options);
    const { path } = input;
    onOpened?.(input);
    const ids = input.derivation?.steps.map((step) => step.id);
    if (ids && !ids.includes(id)) throw new InputError(`no step has the id "${id}"${didYouMean(id, ids)}`);
    const { report, sources } = await checkInputs([input], runner, settings);
    const [{ error, steps }] = report.files;
    if (error) throw new InputError(`${locationOf(path, error)}: ${error.message}`);
    const [step] = steps;
    // A document's steps are those of its draft.
    const draft = sources.get(path)?.draft;
    const derivation = input.derivation ?? (draft === undefined ? undefined : loadDerivation(draft));
    const index = derivation ? indexSteps(derivation) : new Map();
    const written = index.get(id);
    const premises = (step.from ?? []).flatMap((from) => {
      const claim = index.get(from)?.formula.text;
      return claim === undefined ? [] : [{ id: from, claim }];
    });
    const hasGrounds = written?.role === "claim" && (step.verdict === "proved" || step.witness);
    const request = hasGrounds && {
      problem: problemOf(written, index),
      options: settings.judge,
      witness: step.witness,
    };
    const reply = request ? await runner.run("explain", request, settings.judge.timeoutSeconds) : undefined;
    const missing = reply?.kind === "stopped" ? reply.reason : reply?.kind === "refused" ? reply.message : undefined;
    const grounds = reply?.kind === "done" ? reply.value : {};
    return asPlainData({ format: 1, path, step, premises, ...grounds, missing });
  } finally {
    await runner.close();
  }
}
