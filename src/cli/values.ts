import { extname } from "node:path";
import { type Command, Option } from "commander";
import { InputError } from "../base/input-error.js";
import { readTextFile } from "../base/text-file.js";
import { describeError } from "../report/frame.js";
import { VALUE_FORMATS, type ValueFormat, writeValues, writeVerification } from "../report/values.js";
import { inputOfFormula } from "../run/evaluate.js";
import { type Input, inputOfText, loadInputs } from "../run/inputs.js";
import { DEFAULTS } from "../run/settings.js";
import { tabulate, type ValuesOptions } from "../run/values.js";
import type { VerifyOptions } from "../run/verify.js";
import { exitStatusOfValues, type ValueError } from "../values/table.js";
import { exitStatusOfVerification } from "../values/verify/compare.js";
import { collect, examples, parseNumber } from "./options.js";
import { checkOutput } from "./output.js";
import { startProgress } from "./progress.js";
import { emit, isStandardOutput, readStandardInput, say } from "./terminal.js";

interface ValuesFlags extends ValuesOptions, VerifyOptions {
  readonly format?: ValueFormat;
  readonly output?: string;
  readonly verify?: string;
  readonly formula?: string;
}

const VERIFY_FLAGS = {
  minDigits: "--min-digits",
  maxUlps: "--max-ulps",
  column: "--column",
  decimal: "--decimal",
  formula: "--formula",
};

function checkUsage(paths: readonly string[], flags: ValuesFlags): void {
  const stray = Object.entries(VERIFY_FLAGS).find(([name]) => name in flags);
  if (stray && flags.verify === undefined) throw new InputError(`${stray[1]} goes with --verify`);
  if (flags.verify !== undefined && flags.digits !== undefined) {
    throw new InputError("--verify chooses its own digits; set the pass mark with --min-digits or --max-ulps");
  }
  if (flags.verify === "-" && paths.includes("-")) throw new InputError("only one input can be standard input");
  if (paths.length > 0 !== (flags.formula === undefined)) {
    const alternative = flags.verify === undefined ? "" : ", or give the table's formula with --formula";
    throw new InputError(
      paths.length > 0 ? "give --formula or paths, not both" : `name a derivation file${alternative}`,
    );
  }
}

async function gatherInputs(paths: readonly string[], { formula }: ValuesFlags): Promise<Input[]> {
  if (formula !== undefined) return [inputOfFormula(formula, {}, true)];
  const piped = paths.includes("-") ? await readStandardInput() : undefined;
  const files = loadInputs(paths.filter((path) => path !== "-"));
  return piped === undefined ? files : [inputOfText("<stdin>", () => piped), ...files];
}

async function run(
  inputs: readonly Input[],
  flags: ValuesFlags,
  format: ValueFormat,
): Promise<{ text: string; rows: number; status: number; errors?: readonly ValueError[] }> {
  const path = flags.verify;
  if (path === undefined) {
    const table = await tabulate(inputs, flags);
    return {
      text: writeValues(table, format),
      rows: table.values.length,
      status: exitStatusOfValues(table),
      errors: table.errors,
    };
  }
  const piped = path === "-" ? await readStandardInput() : undefined;
  const source = { name: path === "-" ? "<stdin>" : path, read: () => piped ?? readTextFile(path) };
  const result = await (await import("../run/verify.js")).verifyTable(inputs, source, flags);
  return {
    text: writeVerification(result, format),
    rows: result.rows.length,
    status: exitStatusOfVerification(result),
    errors: result.errors,
  };
}

async function values(paths: readonly string[], flags: ValuesFlags): Promise<void> {
  checkUsage(paths, flags);
  const inputs = await gatherInputs(paths, flags);
  checkOutput(flags.output, [...inputs.map(({ path }) => path), ...(flags.verify === undefined ? [] : [flags.verify])]);
  const extension = extname(flags.output ?? "").toLowerCase();
  const format = flags.format ?? VALUE_FORMATS.find((each) => `.${each}` === extension) ?? "text";
  const progress = startProgress();
  const { text, rows, status, errors } = await run(inputs, { ...flags, onProgress: progress.update }, format).finally(
    progress.stop,
  );
  process.exitCode = status;
  // A run that gave nothing must not replace an earlier table.
  if (rows > 0 || (format === "json" && isStandardOutput(flags.output))) emit(text, flags.output);
  for (const { path, ...error } of errors ?? []) say(describeError(path, error)[0]);
}

export function addValuesCommand(program: Command): void {
  program
    .command("values")
    .description("print the reference values of derivation files, correctly rounded, or verify a table against them")
    .summary("print reference values, or verify a table against them")
    .argument("[paths...]", "files, folders, or - for standard input")
    .option("--digits <n>", `significant digits (${DEFAULTS.digits})`, parseNumber)
    .addOption(
      new Option("-f, --format <format>", "by default text, or as --output's extension says").choices(VALUE_FORMATS),
    )
    .option("-o, --output <file>", "write to a file")
    .option("--only <id>", "only this value; may be repeated", collect)
    .option("--timeout <seconds>", `time limit for each value (${DEFAULTS.timeout} for each 100 digits)`, parseNumber)
    .option("-j, --jobs <n>", "worker threads (one for each core, at most 8)", parseNumber)
    .optionsGroup("Verifying a table:")
    .option("--verify <table>", "a CSV or JSON table, or - for standard input")
    .option("--min-digits <n>", "a row passes with at least this many correct digits", parseNumber)
    .option("--max-ulps <n>", "a row passes within this many units in the last place of a double", parseNumber)
    .option("--formula <formula>", "what the table holds, in place of a derivation file")
    .option("--column <name>", 'the column of the numbers, if it is not "value"')
    .addOption(
      new Option("--decimal <mark>", "the decimal mark, if the table does not show it").choices(["point", "comma"]),
    )
    .addHelpText(
      "after",
      `${examples(
        "derivcheck values model.yaml --digits 30 --output table.csv",
        "derivcheck values model.yaml --verify mine.csv --max-ulps 4",
        "derivcheck values --formula 'gamma(x)' --verify printed.csv",
      )}\n\nExit status: 1 if a value is refused or a row fails, 2 for bad input, 3 if some digits could not be had.`,
    )
    .action(values);
}
