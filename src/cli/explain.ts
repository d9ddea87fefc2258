import { type Command, Option } from "commander";
import { InputError } from "../base/input-error.js";
import { explanationText } from "../report/explanation.js";
import { jsonText, plainLines } from "../report/safe-text.js";
import { standingOf } from "../report/status.js";
import { type ExplainOptions, explainStep } from "../run/explain.js";
import { pathsOf } from "../run/inputs.js";
import { examples, withJudgeFlags, withProjectFlags } from "./options.js";
import { checkOutput } from "./output.js";
import { emit } from "./terminal.js";

interface ExplainFlags extends ExplainOptions {
  readonly format: "text" | "json" | "python";
  readonly output?: string;
}

const STATUSES = { passed: 0, failed: 1, undecided: 3 } as const;

async function run(path: string, id: string, flags: ExplainFlags): Promise<void> {
  const { format, output } = flags;
  checkOutput(output, [path]);
  const explanation = await explainStep(path, id, flags, (input) => checkOutput(output, pathsOf([input])));
  const { step, snippet, missing } = explanation;
  if (format === "python" && snippet === undefined) {
    throw new InputError(missing ?? `step ${id} is ${step.verdict}, so there is no witness to recompute`);
  }
  emit(
    format === "text"
      ? explanationText(explanation)
      : format === "json"
        ? jsonText(explanation)
        : plainLines(snippet ?? ""),
    output,
  );
  process.exitCode = STATUSES[standingOf(step)];
}

export function addExplainCommand(program: Command): void {
  const command = program
    .command("explain")
    .description("show why a step has its verdict: the proof, or the witness as a program that recomputes it")
    .summary("show why a step has its verdict")
    .argument("<file>", "a derivation file or a document")
    .argument("<id>", "the step's id")
    .addOption(
      new Option("-f, --format <format>", "python prints only the program for the witness")
        .choices(["text", "json", "python"])
        .default("text"),
    )
    .option("-o, --output <file>", "write it to a file")
    .option("--no-repairs", "do not search for repairs");
  withProjectFlags(withJudgeFlags(command))
    .addHelpText(
      "after",
      examples("derivcheck explain paper.yaml 16", "derivcheck explain paper.yaml 17 -f python | python3"),
    )
    .action(run);
}
