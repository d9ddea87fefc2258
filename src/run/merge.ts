import { InputError } from "../base/input-error.js";
import { listIds } from "../report/findings.js";
import type { FileReport, Report } from "../report/report.js";
import { VERDICTS } from "../report/status.js";
import { reportOf } from "./check.js";

/** A report, and what to call it in a message. */
export type NamedReport = readonly [name: string, report: unknown];

type ShardReport = Report & Required<Pick<Report, "shard">>;

const isFileReport = (file: FileReport | null): boolean =>
  typeof file?.path === "string" &&
  Array.isArray(file.steps) &&
  file.steps.every(
    (step) =>
      typeof step?.id === "string" &&
      typeof step.claim === "string" &&
      VERDICTS.includes(step.verdict) &&
      Array.isArray(step.conditions) &&
      Array.isArray(step.engines),
  );

function shardReportOf([name, value]: NamedReport): ShardReport {
  const report = value as Partial<Report> | null;
  if (report?.format !== 1 || !Array.isArray(report.files) || !report.files.every(isFileReport)) {
    throw new InputError(`${name} is not a report of "derivcheck check --format json"`);
  }
  const { index = 0, count = 0 } = report.shard ?? {};
  if (!(Number.isInteger(index) && index >= 1 && index <= count && count <= 1e6)) {
    throw new InputError(`${name} is not a shard's report: make it with --shard I/N`);
  }
  const counted = Object.values(report.summary ?? {}).reduce((sum, each) => sum + each, 0);
  if (counted !== report.files.reduce((sum, file) => sum + file.steps.length, 0)) {
    throw new InputError(`${name} is damaged: its summary does not match its steps`);
  }
  return report as ShardReport;
}

function checkComplete(named: readonly NamedReport[], shards: readonly ShardReport[]): void {
  const { count, fingerprint } = shards[0].shard;
  const names = new Map<number, string>();
  shards.forEach(({ shard, files }, i) => {
    const [name] = named[i];
    if (shard.count !== count || shard.fingerprint !== fingerprint || files.length !== shards[0].files.length) {
      const cause = "the number of shards, the files, the options or the checker's version differ";
      throw new InputError(`${name} and ${named[0][0]} are not from the same run: ${cause}`);
    }
    if (names.has(shard.index)) {
      throw new InputError(`shard ${shard.index}/${count} is given twice, in ${names.get(shard.index)} and ${name}`);
    }
    names.set(shard.index, name);
  });
  const missing = Array.from({ length: count }, (_, i) => i + 1).filter((index) => !names.has(index));
  if (missing.length > 0) throw new InputError(`missing shard ${listIds(missing.map((index) => `${index}/${count}`))}`);
}

/** Every shard lists every file, with the steps that fell to it. A document falls to one shard whole. */
function mergeFile(parts: readonly FileReport[]): FileReport {
  const owner = parts.find((part) => part.steps.length > 0 || part.taken || part.warnings) ?? parts[0];
  const steps = parts.flatMap((part) => part.steps).sort((a, b) => (a.index ?? 0) - (b.index ?? 0));
  const [error] = parts
    .flatMap((part) => part.error ?? [])
    .sort((a, b) => (a.line ?? 0) - (b.line ?? 0) || (a.column ?? 0) - (b.column ?? 0));
  const { path, title, source, note, warnings, taken, unchecked } = owner;
  return {
    path,
    title,
    source,
    note,
    error,
    warnings,
    steps: steps.map(({ index: _, ...step }) => step),
    taken,
    unchecked,
  };
}

/** The report that one run would have given. Throws InputError unless each shard of that run is here once. */
export function mergeShards(named: readonly NamedReport[]): Report {
  if (named.length === 0) throw new InputError("there are no reports to merge");
  const shards = named.map(shardReportOf);
  checkComplete(named, shards);
  return reportOf(shards[0].files.map((_, i) => mergeFile(shards.map(({ files }) => files[i]))));
}
