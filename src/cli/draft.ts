import type { Command } from "commander";
import { plainLines } from "../report/safe-text.js";
import { type DraftOptions, draftDocument } from "../run/draft.js";
import { examples, withJudgeFlags } from "./options.js";
import { emit, protectInputs } from "./terminal.js";

async function draft(path: string, flags: DraftOptions & { readonly output?: string }): Promise<void> {
  const result = await draftDocument(path, flags);
  protectInputs(flags.output, result.read);
  emit(plainLines(result.draft), flags.output);
}

export function addDraftCommand(program: Command): void {
  const command = program
    .command("draft")
    .description("print a derivation file for a LaTeX or Markdown document")
    .argument("<document>", "a .tex, .md or .txt file")
    .option("-o, --output <file>", "write it to a file");
  withJudgeFlags(command).addHelpText("after", examples("derivcheck draft paper.tex > paper.yaml")).action(draft);
}
