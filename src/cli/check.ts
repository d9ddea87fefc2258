import type { Command } from "commander";
import { InputError } from "../base/input-error.js";
import { describeError } from "../report/frame.js";
import { checkInputs } from "../run/check.js";
import { type ClaimContext, type Input, inputOfClaim, inputOfText, loadInputs, pathsOf } from "../run/inputs.js";
import { openInputs } from "../run/open.js";
import { Runner } from "../run/runner.js";
import { type CheckOptions, type Settings, settingsOf } from "../run/settings.js";
import { deliver } from "./deliver.js";
import {
  collect,
  collectNames,
  examples,
  parseNumber,
  parseShard,
  type ReportFlags,
  withJudgeFlags,
  withProjectFlags,
  withReportFlags,
} from "./options.js";
import { checkOutput, holdsText } from "./output.js";
import { startProgress } from "./progress.js";
import { endCleanlyOnSignals, readStandardInput, sameFileAs, say } from "./terminal.js";

interface CheckFlags extends ReportFlags, ClaimContext, Omit<CheckOptions, "cache"> {
  readonly expression?: string;
  readonly stdinName?: string;
  readonly watch?: boolean;
  readonly cache?: boolean;
  readonly cacheDir?: string;
}

const CACHE_FOLDER = ".derivcheck-cache";

function checkUsage(paths: readonly string[], flags: CheckFlags): void {
  const hasClaim = flags.expression !== undefined;
  if (hasClaim === paths.length > 0) {
    throw new InputError(
      hasClaim
        ? "give -e or paths, not both"
        : "name a file or a folder to check, or give a claim with -e (see --help)",
    );
  }
  const stray = (["assume", "given", "integers", "functions"] as const).find((name) => flags[name]);
  if (stray && !hasClaim) throw new InputError(`--${stray} goes with -e; a file states its own`);
  if (flags.watch && (hasClaim || paths.includes("-"))) throw new InputError("--watch needs files or folders to watch");
}

async function standardInput(path: string): Promise<Input> {
  try {
    const text = await readStandardInput();
    return inputOfText(path, () => text);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { path, text: "", error: { message: error.message } };
  }
}

async function gatherInputs(paths: readonly string[], flags: CheckFlags): Promise<Input[]> {
  if (flags.expression !== undefined) return [inputOfClaim(flags.expression, flags)];
  const piped = paths.includes("-") ? [await standardInput(flags.stdinName ?? "<stdin>")] : [];
  // In `check . > report.json`, the shell has put an empty file in the folder.
  const isRedirection = sameFileAs(1);
  const files = loadInputs(paths.filter((path) => path !== "-"));
  return [...piped, ...files.filter(({ path, text, isImplied }) => !(isImplied && text === "" && isRedirection(path)))];
}

/** Returns the paths of all the files that it read or looked for. */
async function checkOnce(
  paths: readonly string[],
  flags: CheckFlags,
  runner: Runner,
  settings: Settings,
): Promise<string[]> {
  const found = await gatherInputs(paths, flags);
  const inputs = await openInputs(found, flags);
  const named = pathsOf([...found, ...inputs]);
  checkOutput(flags.output, named);
  if (inputs.every((input) => input.isAbsent) && holdsText(flags.output)) {
    for (const { path, error } of inputs) if (error) say(describeError(path, error)[0]);
    say(`nothing was checked, so ${flags.output} is left as it was`);
    process.exitCode = 2;
    return named;
  }
  endCleanlyOnSignals();
  const progress = flags.quiet ? undefined : startProgress();
  const run = await checkInputs(inputs, runner, { ...settings, onProgress: progress?.update }).finally(progress?.stop);
  const isNarrow = flags.expression !== undefined || flags.only !== undefined;
  await deliver(run, { ...flags, verbose: flags.verbose || isNarrow, stepsOnly: isNarrow });
  if (runner.cacheFault) say(`warning: ${runner.cacheFault}`);
  if ((flags.watch || settings.cache !== undefined) && !flags.quiet) {
    say(`${runner.counts.computed} checked, ${runner.counts.reused} reused from the cache`);
  }
  return named;
}

async function check(paths: readonly string[], flags: CheckFlags): Promise<void> {
  checkUsage(paths, flags);
  checkOutput(flags.output, paths);
  const settings = settingsOf({ ...flags, cache: flags.cacheDir ?? (flags.cache ? CACHE_FOLDER : undefined) });
  const runner = new Runner({ ...settings, remember: flags.watch });
  const round = (): Promise<string[]> => {
    runner.beginRound();
    return checkOnce(paths, flags, runner, settings);
  };
  try {
    if (flags.watch) await (await import("./watch.js")).watchFiles(paths, flags.output, round);
    else await round();
  } finally {
    await runner.close();
  }
}

export function addCheckCommand(program: Command): void {
  const command = program
    .command("check")
    .description("prove or refute each step of derivation files (.yaml, .json) and documents (.tex, .md, .ipynb, ...)")
    .summary("prove or refute each step of derivation files and documents")
    .argument("[paths...]", "files, folders, archives, or - for standard input");
  withProjectFlags(withJudgeFlags(withReportFlags(command)))
    .option("-j, --jobs <n>", "worker threads (one for each core, at most 8)", parseNumber)
    .option("--only <id>", "report only this step; may be repeated", collect)
    .option("--no-repairs", "do not search for repairs of refuted steps")
    .option("-w, --watch", "check again whenever a file is saved")
    .option("--cache", `keep verdicts in ${CACHE_FOLDER} and recheck only what has changed`)
    .option("--cache-dir <folder>", "the same, in another folder")
    .option("--shard <i/n>", "do part I of N of the work; join the JSON reports with merge", parseShard)
    .option("--stdin-name <name>", "a name for standard input; paper.tex makes it a document")
    .optionsGroup("One claim:")
    .option("-e, --expression <claim>", "check this claim")
    .option("--assume <relation>", "an assumption; may be repeated", collect)
    .option("--given <relation>", "a premise; may be repeated", collect)
    .option("--integers <names>", "symbols that are integers, with commas between", collectNames)
    .option("--functions <names>", "arbitrary smooth functions, with commas between", collectNames)
    .addHelpText(
      "after",
      examples(
        "derivcheck check paper.tex",
        "derivcheck check derivations --output report.md",
        "derivcheck check model.yaml --watch",
        "derivcheck check -e 'sqrt(x^2) = x' --assume 'x > 0'",
      ),
    )
    .action(check);
}
