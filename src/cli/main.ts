import { Command, CommanderError } from "commander";
import { InputError } from "../base/input-error.js";
import { describeFileError } from "../base/text-file.js";
import { version } from "../base/version.js";
import { plainLines } from "../report/safe-text.js";
import { addCheckCommand } from "./check.js";
import { addDraftCommand } from "./draft.js";
import { addEvalCommand } from "./eval.js";
import { addExplainCommand } from "./explain.js";
import { addInitCommands } from "./init.js";
import { addMergeCommand } from "./merge.js";
import { examples } from "./options.js";
import { say } from "./terminal.js";
import { optimiseLessEagerly } from "./tiering.js";
import { addValuesCommand } from "./values.js";

const BAD_USAGE = 2;

const EXIT_STATUSES = `
Exit status:
  0  every step is proved, supported, assumed or as expected
  1  a step is refuted or suspect, or misses its "expect"
  2  bad input or usage
  3  nothing worse than an undecided step, or a file with mathematics and no step`;

function createProgram(): Command {
  const program = new Command("derivcheck")
    .description("Proves each step of a derivation, or refutes it with a point that anyone can recompute.")
    .version(version())
    .exitOverride()
    .configureOutput({ outputError: (message, write) => write(plainLines(message)) })
    .showHelpAfterError("(see --help)")
    .addHelpText(
      "after",
      `${examples(
        "derivcheck init && derivcheck check derivation.yaml",
        "derivcheck check -e '(a + b)^2 = a^2 + b^2'",
        "derivcheck check paper.tex",
        "derivcheck help check",
      )}\n${EXIT_STATUSES}`,
    );
  for (const add of [
    addCheckCommand,
    addExplainCommand,
    addValuesCommand,
    addEvalCommand,
    addDraftCommand,
    addInitCommands,
    addMergeCommand,
  ])
    add(program);
  return program;
}

function fail(error: unknown): void {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : BAD_USAGE;
    return;
  }
  // Node's own status for a crash is 1, which here would mean that a step is refuted.
  process.exitCode = BAD_USAGE;
  say(error instanceof InputError ? `error: ${error.message}` : `internal error, please report it: ${error}`);
  if (process.env.DERIVCHECK_DEBUG) console.error(error);
}

// A reader that closes the pipe, as `head` does, has seen enough: the status stays what the check made it.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") fail(new InputError(`cannot write the output: ${describeFileError(error)}`));
  process.exit();
});
process.stderr.on("error", () => undefined);

optimiseLessEagerly();
createProgram().parseAsync().catch(fail);
