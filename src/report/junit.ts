import { describeStep, headlineOf, locationOf } from "./findings.js";
import type { FileReport, Report, StepReport } from "./report.js";
import { escapeMarkup, plainLine } from "./safe-text.js";
import { standingOf } from "./status.js";

type Result = "passed" | "failure" | "error" | "skipped";

interface TestCase {
  readonly result: Result;
  readonly xml: string;
}

const attributes = (values: Readonly<Record<string, string | number | undefined>>): string =>
  Object.entries(values)
    .map(([name, value]) => (value === undefined ? "" : ` ${name}="${escapeMarkup(plainLine(`${value}`))}"`))
    .join("");

function testCase(path: string, name: string, line: number | undefined, result: Result, inner: string): TestCase {
  const opening = `    <testcase${attributes({ name, classname: path, file: path, line })}`;
  return { result, xml: inner ? `${opening}>\n      ${inner}\n    </testcase>` : `${opening}/>` };
}

/** What was not decided has neither passed nor failed. */
function resultOf(step: StepReport): Result {
  const standing = standingOf(step);
  return standing === "failed"
    ? "failure"
    : standing === "undecided" || step.verdict === "unread"
      ? "skipped"
      : "passed";
}

function stepCase(path: string, step: StepReport): TestCase {
  const result = resultOf(step);
  const head = attributes({ message: headlineOf(step), type: result === "failure" ? step.verdict : undefined });
  const body = (): string => escapeMarkup(describeStep(step).map(plainLine).join("\n"));
  const caution =
    step.restsOn.length > 0 ? `<system-out>${escapeMarkup(plainLine(headlineOf(step)))}</system-out>` : "";
  const inner = result === "passed" ? caution : `<${result}${head}>${body()}</${result}>`;
  return testCase(step.path ?? path, step.id, step.line, result, inner);
}

function casesOf({ path, error, warnings = [], steps }: FileReport): TestCase[] {
  const cases = [
    ...warnings.map((message, i) =>
      testCase(path, `warning ${i + 1}`, undefined, "skipped", `<skipped${attributes({ message })}/>`),
    ),
    ...steps.map((step) => stepCase(path, step)),
  ];
  if (!error) return cases;
  const inner = `<error${attributes({ message: `${locationOf(path, error)}: ${error.message}`, type: "input" })}/>`;
  return [testCase(path, "read the file", error.line, "error", inner), ...cases];
}

function totals(name: string, cases: readonly TestCase[]): string {
  const count = (result: Result): number => cases.filter((each) => each.result === result).length;
  const counts = { failures: count("failure"), errors: count("error"), skipped: count("skipped") };
  return attributes({ name, tests: cases.length, ...counts });
}

/** A suite for each file and a test case for each step. */
export function junitReport({ files }: Report): string {
  const suites = files.map(casesOf);
  const lines = suites.flatMap((cases, i) => [
    `  <testsuite${totals(files[i].path, cases)}>`,
    ...cases.map(({ xml }) => xml),
    "  </testsuite>",
  ]);
  const opening = `<testsuites${totals("derivcheck", suites.flat())}>`;
  return ['<?xml version="1.0" encoding="UTF-8"?>', opening, ...lines, "</testsuites>\n"].join("\n");
}
