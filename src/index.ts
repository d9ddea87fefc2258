import { InputError } from "./base/input-error.js";
import type { Report, StepReport } from "./report/report.js";
import type { Sources } from "./report/sources.js";
import { checkInputs } from "./run/check.js";
import { type DraftOptions, draftDocument } from "./run/draft.js";
import { REPORT_FORMATS, type ReportFormat, writeReport } from "./run/formats.js";
import { type ClaimContext, type Input, inputOfClaim, inputOfText, loadInputs } from "./run/inputs.js";
import { mergeShards } from "./run/merge.js";
import { openInputs } from "./run/open.js";
import { asPlainData } from "./run/outcomes.js";
import { Runner } from "./run/runner.js";
import { type CheckOptions, settingsOf } from "./run/settings.js";

export type { Witness } from "./check/judgement.js";
export type { ProofOutline } from "./check/outline.js";
export * from "./models/index.js";
export type { Explanation } from "./report/explanation.js";
export type { FileReport, Impact, Repair, Report, StepReport, Verdict } from "./report/report.js";
export { exitStatus } from "./report/status.js";
export { type ExplainOptions, explain } from "./run/explain.js";
export * from "./run/values-api.js";
export { type CheckOptions, type ClaimContext, InputError, type ReportFormat };

/** Lets `formatReport` show the source of a report that was made here, while the report itself stays plain data. */
const SOURCES = new WeakMap<Report, Sources>();

async function checkLoaded(load: () => Input[], options: CheckOptions): Promise<Report> {
  const settings = settingsOf(options);
  const runner = new Runner(settings);
  try {
    const run = await checkInputs(await openInputs(load(), options), runner, settings);
    const report = asPlainData(run.report);
    SOURCES.set(report, run.sources);
    return report;
  } finally {
    await runner.close();
  }
}

/** Checks files, folders and documents. A bad file gets an `error` in the report; a bad option throws InputError. */
export const check = (paths: string | readonly string[], options: CheckOptions = {}): Promise<Report> =>
  checkLoaded(() => loadInputs([paths].flat()), options);

/** Checks the text of a derivation file or, if `name` is a document's, as paper.tex is, of a document. */
export const checkText = (text: string, options: CheckOptions & { readonly name?: string } = {}): Promise<Report> =>
  checkLoaded(() => [inputOfText(options.name ?? "<text>", () => text)], options);

/** Checks one claim. Throws InputError if a formula cannot be read. */
export async function checkClaim(
  claim: string,
  options: ClaimContext & Pick<CheckOptions, "digits" | "timeout" | "seed" | "repairs"> = {},
): Promise<StepReport> {
  const [{ error, steps }] = (await checkLoaded(() => [inputOfClaim(claim, options)], options)).files;
  if (error) throw new InputError(error.message);
  return steps[steps.length - 1];
}

/** The text of a derivation file for a LaTeX or Markdown document. Throws InputError. */
export const draft = (path: string, options: DraftOptions = {}): Promise<string> => draftDocument(path, options);

/** The report as the command prints it. */
export async function formatReport(report: Report, format: ReportFormat = "text"): Promise<string> {
  if (!REPORT_FORMATS.includes(format)) throw new InputError(`the format must be one of ${REPORT_FORMATS.join(", ")}`);
  return writeReport(report, format, SOURCES.get(report) ?? new Map(), {});
}

/** Joins the reports of all the shards of one run. Throws InputError if one is missing, repeated or from another run. */
export const mergeReports = (reports: readonly Report[]): Report =>
  asPlainData(mergeShards(reports.map((report, i) => [`report ${i + 1}`, report])));
