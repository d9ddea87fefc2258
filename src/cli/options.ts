import { type Command, InvalidArgumentError, Option } from "commander";
import type { Shard } from "../report/report.js";
import { REPORT_FORMATS, type ReportFormat } from "../run/formats.js";
import { DEFAULTS } from "../run/settings.js";

export interface ReportFlags {
  readonly format?: ReportFormat;
  readonly output?: string;
  readonly quiet?: boolean;
  readonly verbose?: boolean;
}

/** The range is checked where the option is used, as the library's callers need that too. */
export function parseNumber(text: string): number {
  if (!/^[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?$/i.test(text)) throw new InvalidArgumentError("It must be a number.");
  return Number(text);
}

export function parseShard(text: string): Shard {
  const [, index, count] = /^(\d+)\/(\d+)$/.exec(text) ?? [];
  if (index === undefined) throw new InvalidArgumentError("Write it as I/N, such as 2/4.");
  return { index: Number(index), count: Number(count) };
}

export const collect = (text: string, earlier: readonly string[] = []): string[] => [...earlier, text];

export const collectNames = (text: string, earlier: readonly string[] = []): string[] => [
  ...earlier,
  ...text.split(",").map((name) => name.trim()),
];

export const withReportFlags = (command: Command): Command =>
  command
    .addOption(
      new Option(
        "-f, --format <format>",
        "the report's format; by default text, or as --output's extension says",
      ).choices(REPORT_FORMATS),
    )
    .option("-o, --output <file>", "write the report to a file")
    .addOption(new Option("-q, --quiet", "show only what sets the exit status").conflicts("verbose"))
    .option("-v, --verbose", "show every step");

export const withJudgeFlags = (command: Command): Command =>
  command
    .option("--digits <n>", `digits to which the sides must agree at a sample point (${DEFAULTS.digits})`, parseNumber)
    .option("--timeout <seconds>", `time limit for each step (${DEFAULTS.timeout})`, parseNumber)
    .option("--seed <n>", `chooses the sample points (${DEFAULTS.seed})`, parseNumber);

export const examples = (...lines: string[]): string => `\nExamples:\n${lines.map((line) => `  ${line}`).join("\n")}`;

export const withProjectFlags = (command: Command): Command =>
  command
    .option("--preamble <file>", "LaTeX whose macros the documents use; may be repeated", collect)
    .option("--root <folder>", "let documents include files from anywhere in this folder");
