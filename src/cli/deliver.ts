import { extname } from "node:path";
import { describeSummary } from "../report/findings.js";
import { describeError } from "../report/frame.js";
import { exitStatus } from "../report/status.js";
import type { Run } from "../run/check.js";
import { type ReportFormat, writeReport } from "../run/formats.js";
import type { ReportFlags } from "./options.js";
import { emit, isStandardOutput, say, wantsColour } from "./terminal.js";

const FORMATS_BY_EXTENSION: ReadonlyMap<string, ReportFormat> = new Map([
  [".json", "json"],
  [".html", "html"],
  [".htm", "html"],
  [".md", "markdown"],
  [".xml", "junit"],
  [".sarif", "sarif"],
]);

/** Writes the report and sets the exit status. */
export async function deliver(
  { report, sources }: Run,
  flags: ReportFlags & { readonly jobs?: number; readonly stepsOnly?: boolean },
): Promise<void> {
  const { output, quiet, verbose, jobs, stepsOnly } = flags;
  const format = flags.format ?? FORMATS_BY_EXTENSION.get(extname(output ?? "").toLowerCase()) ?? "text";
  const isPrinted = isStandardOutput(output);
  const detail = quiet ? "quiet" : verbose ? "verbose" : undefined;
  process.exitCode = exitStatus(report);
  const style = { colour: isPrinted && wantsColour(), detail, stepsOnly, jobs, warn: say } as const;
  emit(await writeReport(report, format, sources, style), output);
  // Bad input must reach the user even when the report goes to a file or a program.
  if (!(isPrinted && format === "text" && process.stdout.isTTY)) {
    for (const { path, error } of report.files) if (error) say(describeError(path, error)[0]);
  }
  if (!isPrinted && !quiet) say(`wrote ${output}: ${describeSummary(report.summary)}`);
}
