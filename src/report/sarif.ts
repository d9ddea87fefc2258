import { isAbsolute, normalize, sep } from "node:path";
import { pathToFileURL } from "node:url";
import { version } from "../base/version.js";
import { describeStep, headlineOf, isFinding, isUndermined } from "./findings.js";
import type { FileError, FileReport, Report, StepReport } from "./report.js";
import { jsonText, plainLine } from "./safe-text.js";
import { isWrong, missesExpectation, standingOf } from "./status.js";

const RULES = {
  refuted: "The step is false at a point that satisfies its premises.",
  suspect: "The step does not follow, but would after one small edit.",
  undecided: "The step could be neither confirmed nor refuted.",
  unread: "The formula was not understood.",
  expectation: "The step's verdict is not the one that its file expects.",
  correction: "The step has a correction, which is checked too.",
  input: "The file could not be read.",
  undermined: "The step follows from its premises, but rests on a refuted step.",
} as const;

type Rule = keyof typeof RULES;

const LEVELS = { failed: "error", undecided: "warning", passed: "note" } as const;

const uriOf = (path: string): string =>
  isAbsolute(path) ? pathToFileURL(path).href : normalize(path).split(sep).map(encodeURIComponent).join("/");

function result(
  rule: Rule,
  level: string,
  lines: readonly string[],
  path: string,
  at: Omit<FileError, "message">,
): object {
  const region = at.line === undefined ? undefined : { startLine: at.line, startColumn: at.column };
  // In a SARIF message, square brackets make a link and braces a placeholder.
  const text = lines.map((line) => plainLine(line).replace(/\[(?=.*\]\()|\](?=\()/g, "\\$&")).join("\n");
  return {
    ruleId: rule,
    ruleIndex: Object.keys(RULES).indexOf(rule),
    level,
    message: { text: text.replace(/\{\d+\}/g, "{$&}") },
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

function resultsOf({ path, error, steps }: FileReport): object[] {
  const findings = steps
    .filter((step) => isFinding(step) || isUndermined(step) || step.verdict === "unread")
    .map((step) => {
      const lines = [headlineOf(step), ...describeStep(step)];
      return result(ruleOf(step), LEVELS[standingOf(step)], lines, step.path ?? path, step);
    });
  return error ? [result("input", "error", [error.message], path, error), ...findings] : findings;
}

/** SARIF 2.1.0, for code scanning. A known erratum is a note, and so fails no check. */
export function sarifReport({ files }: Report): string {
  const rules = Object.entries(RULES).map(([id, text]) => ({ id, shortDescription: { text } }));
  const driver = { name: "derivcheck", version: version(), rules };
  return jsonText({
    $schema: "https://json.schemastore.org/sarif-2.1.0.json",
    version: "2.1.0",
    runs: [{ tool: { driver }, columnKind: "utf16CodeUnits", results: files.flatMap(resultsOf) }],
  });
}
