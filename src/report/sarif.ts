import { isAbsolute, normalize, sep } from "node:path";
import { pathToFileURL } from "node:url";
import { version } from "../base/version.js";
import { describeStep, headlineOf, isFinding, isUndermined } from "./findings.js";
import type { FileError, FileReport, Report, StepReport } from "./report.js";
import { jsonText, plainLine } from "./safe-text.js";
import type { Sources } from "./sources.js";
import { isWrong, missesExpectation, standingOf } from "./status.js";

/** What each kind of result means, and what to do about it. */
const RULES = {
  refuted: [
    "The step is false at a point that satisfies its premises.",
    "Put the witness into the step. Then mend the step, or add the assumption that it lacks.",
  ],
  suspect: [
    "The step does not follow, but would after one small edit.",
    'Compare the step with its repair. If it is a definition, mark it with the comment "derivcheck: given".',
  ],
  undecided: [
    "The step could be neither confirmed nor refuted.",
    "Do what the reason suggests, or split the step into smaller ones.",
  ],
  unread: ["The formula was not understood.", "The reason names the notation. --preamble supplies missing macros."],
  expectation: ["The step's verdict is not the one that its file expects.", 'Mend the step, or change its "expect".'],
  correction: ["The step has a correction, which is checked too.", "See the verdict of the correction."],
  input: ["The file could not be read.", "Mend the fault that the message names, and check the file again."],
  undermined: ["The step follows from its premises, but rests on a refuted step.", "Mend the refuted step first."],
  unchecked: ["Some of the file's mathematics was not checked.", "The message says which part, and why."],
} as const;

type Rule = keyof typeof RULES;

const LEVELS = { failed: "error", undecided: "warning", passed: "note" } as const;

const uriOf = (path: string): string =>
  isAbsolute(path) ? pathToFileURL(path).href : normalize(path).split(sep).map(encodeURIComponent).join("/");

type Region = Omit<FileError, "message"> & Pick<StepReport, "endLine" | "endColumn">;

/** GitHub wants all four. Where the end is not known, it is that of the line. */
function regionOf({ line = 1, column = 1, endLine = line, endColumn }: Region, lines?: readonly string[]): object {
  const lineEnd = Math.max(column, lines?.[line - 1]?.length ?? 0) + 1;
  return { startLine: line, startColumn: column, endLine, endColumn: endColumn ?? lineEnd };
}

function result(rule: Rule, level: string, lines: readonly string[], path: string, region: object): object {
  // In a SARIF message, square brackets make a link and braces a placeholder.
  const text = lines.map((line) => plainLine(line).replace(/\[(?=.*\]\()|\](?=\()/g, "\\$&")).join("\n");
  return {
    ruleId: rule,
    ruleIndex: Object.keys(RULES).indexOf(rule),
    level,
    message: { text: text.replace(/[{}]/g, "$&$&") },
    locations: [{ physicalLocation: { artifactLocation: { uri: uriOf(path) }, region } }],
  };
}

function ruleOf(step: StepReport): Rule {
  if (missesExpectation(step)) return "expectation";
  if (isUndermined(step)) return "undermined";
  return isWrong(step) || step.verdict === "undecided" || step.verdict === "unread"
    ? (step.verdict as Rule)
    : "correction";
}

function resultsOf({ path, error, warnings = [], steps }: FileReport, sources: Sources): object[] {
  const text = sources.get(path)?.text.split("\n");
  const findings = steps
    .filter((step) => isFinding(step) || isUndermined(step) || step.verdict === "unread")
    .map((step) => {
      const lines = [headlineOf(step), ...describeStep(step)];
      return result(ruleOf(step), LEVELS[standingOf(step)], lines, step.path ?? path, regionOf(step, text));
    });
  return [
    ...(error ? [result("input", "error", [error.message], path, regionOf(error, text))] : []),
    ...warnings.map((warning) => result("unchecked", "warning", [warning], path, regionOf({}, text))),
    ...findings,
  ];
}

/** SARIF 2.1.0, for code scanning. A known erratum is a note, and so fails no check. */
export function sarifReport({ files }: Report, sources: Sources): string {
  const rules = Object.entries(RULES).map(([id, [text, help]]) => ({
    id,
    shortDescription: { text },
    fullDescription: { text: `${text} ${help}` },
    help: { text: help },
  }));
  const driver = { name: "derivcheck", version: version(), rules };
  return jsonText({
    $schema: "https://json.schemastore.org/sarif-2.1.0.json",
    version: "2.1.0",
    runs: [
      { tool: { driver }, columnKind: "utf16CodeUnits", results: files.flatMap((file) => resultsOf(file, sources)) },
    ],
  });
}
