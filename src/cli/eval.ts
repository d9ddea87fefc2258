import { type Command, InvalidArgumentError } from "commander";
import { InputError } from "../base/input-error.js";
import { describeError } from "../report/frame.js";
import { plainLines } from "../report/safe-text.js";
import { type EvaluateOptions, evaluateFormula, zerosOfFormula } from "../run/evaluate.js";
import { locatedError } from "../run/inputs.js";
import { DEFAULTS } from "../run/settings.js";
import type { Zeros } from "../values/tasks.js";
import { examples, parseNumber } from "./options.js";
import { emit, say } from "./terminal.js";

interface EvalFlags extends EvaluateOptions {
  readonly zeros?: boolean;
}

function collectAssignment(text: string, earlier: EvaluateOptions["at"]): EvaluateOptions["at"] {
  const [, name, value] = /^\s*([^=\s]+)\s*=(.+)$/s.exec(text) ?? [];
  if (name === undefined) throw new InvalidArgumentError("Write it as NAME=VALUE, such as k=3/2.");
  return { ...earlier, [name]: value };
}

/** Unknown options are let through so that `-pi/2` is a formula, so real mistakes are caught here. */
function formulaIn(words: readonly string[]): string {
  const option = words.find((word) => /^--[a-z]{2}/.test(word));
  if (option !== undefined) throw new InputError(`unknown option '${option}' (see --help)`);
  if (words.length > 1) throw new InputError("give one formula, in quotes if it has spaces or a *");
  return words[0];
}

async function numbersOf(formula: string, flags: EvalFlags): Promise<Zeros> {
  if (flags.zeros) return zerosOfFormula(formula, flags);
  const result = await evaluateFormula(formula, flags);
  return { zeros: result.status === "ok" ? [result] : [], status: result.status, reason: result.reason };
}

async function evaluate(words: readonly string[], flags: EvalFlags): Promise<void> {
  const formula = formulaIn(words);
  try {
    const { zeros: numbers, status, reason } = await numbersOf(formula, flags);
    emit(numbers.map(({ value }) => `${value}\n`).join(""));
    if (status !== "ok") {
      process.exitCode = status === "unknown" ? 3 : 2;
      say(`${status === "unknown" ? "the digits cannot be had" : "error: it has no value"}: ${reason}`);
    } else if (numbers.length === 0) say("the interval holds no zero");
    else if (numbers.some(({ certified }) => !certified)) say("not certified: an error bound is an estimate");
  } catch (error) {
    if (!(error instanceof InputError) || error.offset === undefined) throw error;
    process.exitCode = 2;
    const lines = describeError("<formula>", locatedError(formula, error.message, error.offset), formula);
    process.stderr.write(plainLines(`${lines.join("\n")}\n`));
  }
}

export function addEvalCommand(program: Command): void {
  program
    .command("eval")
    .description("print one constant, correctly rounded")
    .usage("[options] <formula>")
    .argument("<formula...>", "plain text, or LaTeX between $ signs")
    .allowUnknownOption()
    .option("--digits <n>", `significant digits (${DEFAULTS.digits})`, parseNumber)
    .option("--at <name=value>", "the value of a symbol; may be repeated", collectAssignment)
    .option("--zeros", "print every zero of root(f, x, lo, hi), one on each line")
    .option("--timeout <seconds>", `time limit (${DEFAULTS.timeout} for each 100 digits)`, parseNumber)
    .addHelpText(
      "after",
      `${examples(
        "derivcheck eval 'gamma(1/3)' --digits 100",
        "derivcheck eval 'integrate(x^k*exp(-x^2), x, 0, inf)' --at k=1/3",
        "derivcheck eval --zeros 'root(besselj(0, x), x, 0, 20)'",
      )}\n\nExit status: 2 for bad input or a formula that has no value, 3 if the digits could not be had.`,
    )
    .action(evaluate);
}
