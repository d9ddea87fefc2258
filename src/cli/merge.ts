import type { Command } from "commander";
import { InputError } from "../base/input-error.js";
import { LIMITS } from "../base/limits.js";
import { readTextFile } from "../base/text-file.js";
import { mergeShards, type NamedReport } from "../run/merge.js";
import { deliver } from "./deliver.js";
import { examples, type ReportFlags, withReportFlags } from "./options.js";
import { checkOutput } from "./output.js";

function readReport(path: string): NamedReport {
  try {
    return [path, JSON.parse(readTextFile(path, LIMITS.reportBytes))];
  } catch (error) {
    const cause = error instanceof InputError ? error.message : "this is not complete JSON: make it with --format json";
    throw new InputError(`${path}: ${cause}`);
  }
}

async function merge(paths: readonly string[], flags: ReportFlags): Promise<void> {
  checkOutput(flags.output, paths);
  await deliver({ report: mergeShards(paths.map(readReport)), sources: new Map() }, flags);
}

export function addMergeCommand(program: Command): void {
  const command = program
    .command("merge")
    .description("join the JSON reports of check --shard into the report of the whole")
    .argument("<reports...>", "one report for each shard");
  withReportFlags(command).addHelpText("after", examples("derivcheck merge shard-*.json --format json")).action(merge);
}
