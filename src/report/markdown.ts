import {
  caveatsOf,
  type Detail,
  dependentsIn,
  describeSummary,
  detailsOf,
  findingsIn,
  headlineOf,
  locationOf,
} from "./findings.js";
import type { FileReport, Report, StepReport } from "./report.js";
import { plainLine } from "./safe-text.js";
import { summarise } from "./status.js";

/** Text that no Markdown dialect takes for markup, mathematics or HTML. */
const markdownText = (text: string): string =>
  plainLine(text)
    .replace(/[\\`*_[\]#|~$^!{}]/g, "\\$&")
    .replace(/^ ?(\d*)([-+=.)])(?= |$|-|=)/, "$1\\$2")
    .replaceAll("&", "&amp;")
    .replaceAll("<", "&lt;")
    .replaceAll(">", "&gt;");

/** A code span whose fence is longer than any run of backticks inside it. */
function markdownCode(text: string): string {
  const longest = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 0);
  const [fence, padding] = ["`".repeat(longest + 1), longest > 0 ? " " : ""];
  return fence + padding + plainLine(text) + padding + fence;
}

const capitalised = (text: string): string => text[0].toUpperCase() + text.slice(1);

function bullet({ label, formula, text }: Detail): string {
  const parts = [formula && markdownCode(formula), text && markdownText(text)];
  return `- **${capitalised(label)}:** ${parts.filter(Boolean).join(" ")}`;
}

function findingSection(file: FileReport, step: StepReport, dependents?: readonly string[]): string[] {
  const details = [
    { label: "claim", formula: step.claim },
    ...detailsOf(step, dependents),
    { label: "where", text: locationOf(step.path ?? file.path, { line: step.line }) },
  ];
  return [`### ${markdownText(capitalised(headlineOf(step)))}`, details.map(bullet).join("\n")];
}

const listSection = (title: string, items: readonly string[]): string[] =>
  items.length > 0 ? [`### ${title}`, items.map((item) => `- ${markdownText(item)}`).join("\n")] : [];

function fileSection(file: FileReport): string[] {
  const { path, title, source, note, error, steps, taken = [], unchecked = [] } = file;
  const dependents = dependentsIn(file);
  const overview: Detail[] = [
    { label: "source", text: source },
    { label: "file", text: path },
    { label: "error", text: error && `${locationOf(path, error)}: ${error.message}` },
    ...(file.warnings ?? []).map((text) => ({ label: "warning", text })),
    { label: "steps", text: describeSummary(summarise(steps)) },
    { label: "note", text: note },
  ];
  const caveats = caveatsOf(file).map((caveat) => `- ${markdownText(capitalised(caveat))}`);
  return [
    `## ${markdownText(title || path)}`,
    [...overview.filter(({ text }) => text).map(bullet), ...caveats].join("\n"),
    ...findingsIn(file).flatMap((step) => findingSection(file, step, dependents.get(step.id))),
    ...listSection(
      "Taken from the prose",
      taken.map(({ line, kind, text }) => `Line ${line}, ${kind}: ${text}`),
    ),
    ...listSection(
      "Not checked",
      unchecked.map(({ what, why }) => `${what}: ${why}`),
    ),
  ];
}

/** Findings that a referee can paste into a report. */
export function markdownReport({ files, summary }: Report): string {
  const legend =
    "A *proved* step has an exact or rigorous argument. A *supported* step agrees numerically but has no proof. " +
    "A *refuted* step fails at its witness: values that satisfy its assumptions and premises, which anyone can substitute.";
  const blocks = ["# derivcheck report", `In all: ${describeSummary(summary)}.`, legend, ...files.flatMap(fileSection)];
  return `${blocks.join("\n\n")}\n`;
}
