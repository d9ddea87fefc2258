import { readFileSync } from "node:fs";
import type { Command } from "commander";
import { plainLines } from "../report/safe-text.js";
import { type DraftOptions, draftDocument } from "../run/draft.js";
import { pathsOf } from "../run/inputs.js";
import { examples, withJudgeFlags, withProjectFlags } from "./options.js";
import { backUp, checkOutput, holdsText } from "./output.js";
import { emit, say } from "./terminal.js";

async function draft(path: string, flags: DraftOptions & { readonly output?: string }): Promise<void> {
  const { output } = flags;
  checkOutput(output, [path], true);
  const text = plainLines(await draftDocument(path, flags, (input) => checkOutput(output, pathsOf([input]), true)));
  if (holdsText(output) && readFileSync(output, "utf8") !== text) {
    say(`${output} differs from the new draft, and is kept as ${backUp(output)}`);
  }
  emit(text, output);
}

export function addDraftCommand(program: Command): void {
  const command = program
    .command("draft")
    .description("print a derivation file for a LaTeX or Markdown document")
    .argument("<document>", "a LaTeX or Markdown file, a notebook, or an archive")
    .option("-o, --output <file>", "write it to a file");
  withProjectFlags(withJudgeFlags(command))
    .addHelpText("after", examples("derivcheck draft paper.tex > paper.yaml"))
    .action(draft);
}
