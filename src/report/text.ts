import picocolors from "picocolors";
import {
  caveatsOf,
  dependentsIn,
  describeSummary,
  detailsOf,
  detailText,
  findingsIn,
  headlineOf,
  isFinding,
  isUndermined,
  locationOf,
  plural,
} from "./findings.js";
import { describeError } from "./frame.js";
import type { FileReport, Report, StepReport, Verdict } from "./report.js";
import { plainLine } from "./safe-text.js";
import type { Sources } from "./sources.js";
import { exitStatus, isIdle, standingOf, summarise } from "./status.js";

export interface TextStyle {
  readonly colour?: boolean;
  /** `quiet` shows only what sets the exit status; `verbose` shows every step. */
  readonly detail?: "quiet" | "verbose";
  /** Leaves out the summaries, which say nothing new about one step. */
  readonly stepsOnly?: boolean;
}

type Colours = ReturnType<typeof picocolors.createColors>;

const VERDICT_COLOURS = {
  proved: "green",
  supported: "cyan",
  refuted: "red",
  suspect: "red",
  undecided: "yellow",
  unread: "yellow",
  assumed: "dim",
} as const satisfies Record<Verdict, keyof Colours>;

const CONCLUSIONS = [
  "Nothing unexpected.",
  "Some steps are wrong, or miss their expected verdict.",
  "Some input could not be read.",
  "Nothing new is refuted, but some steps are undecided.",
];

const LABEL_WIDTH = 12;
const LINE_WIDTH = 116;

/** Breaks at spaces. A word longer than the line stays whole. */
function wrap(text: string, indent: string, hanging: string): string {
  const lines = text.match(new RegExp(`\\S.{0,${LINE_WIDTH - hanging.length - 1}}(?= |$)|\\S+`, "g")) ?? [];
  return indent + lines.join(`\n${hanging}`);
}

function summaryBlock(file: FileReport, isVerbose: boolean, colours: Colours): string[] {
  const { path, title, source, note, steps, taken = [], unchecked = [] } = file;
  const counts =
    file.error && steps.length === 0 ? "not checked: see the error below" : describeSummary(summarise(steps));
  const shownTaken = taken.map(({ line, kind, text }) => `taken from line ${line}, ${kind}: ${text}`);
  const more = isVerbose
    ? [note, ...shownTaken, ...unchecked.map(({ what, why }) => `unchecked: ${what}: ${why}`)]
    : [taken.length > 0 && `taken from the prose: ${plural(taken.length, "declaration")} (--verbose lists them)`];
  const indented = (line: string): string => wrap(plainLine(line), "  ", "    ");
  return [
    colours.bold(plainLine(title ? `${path}: ${title}` : path)),
    ...(source ? [colours.dim(indented(source))] : []),
    indented(counts),
    ...[...caveatsOf(file), ...more].flatMap((line) => (line ? [colours.dim(indented(line))] : [])),
  ];
}

function stepBlocks(file: FileReport, sources: Sources, style: TextStyle, colours: Colours): string[][] {
  const findings = findingsIn(file).filter((step) => style.detail !== "quiet" || standingOf(step) !== "passed");
  const shown = style.detail === "verbose" ? [...findings, ...file.steps.filter((step) => !isFinding(step))] : findings;
  if (shown.length === 0) return [];
  const dependents = dependentsIn(file);
  const formulaLines = new Map(sources.get(file.path)?.derivation?.steps.map(({ id, formula }) => [id, formula.line]));
  const block = (step: StepReport): string[] => {
    const engines = style.detail === "verbose" && step.engines.length > 0 ? step.engines.join(", ") : undefined;
    const details = [
      ...detailsOf(step, dependents.get(step.id)),
      ...(engines ? [{ label: "engines", text: engines }] : []),
    ];
    const headline = colours[isUndermined(step) ? "yellow" : VERDICT_COLOURS[step.verdict]](
      plainLine(headlineOf(step)),
    );
    return [
      `${colours.bold(plainLine(locationOf(step.path ?? file.path, step)))}: ${headline}`,
      `  ${colours.dim(`${formulaLines.get(step.id) ?? step.line} |`)} ${plainLine(step.claim)}`,
      ...details.map((detail) => {
        const label = `  ${colours.dim(`${detail.label}:`.padEnd(LABEL_WIDTH))} `;
        const text = plainLine(detailText(detail));
        // A formula stays on one line, so that it can be copied.
        return detail.formula ? label + text : wrap(text, label, " ".repeat(LABEL_WIDTH + 3));
      }),
    ];
  };
  return shown.map(block);
}

/** A summary of each file, then the findings with their witnesses, then the totals. */
export function textReport(report: Report, sources: Sources, style: TextStyle = {}): string {
  const colours = picocolors.createColors(style.colour ?? false);
  const { files, summary, shard } = report;
  const errors = files.flatMap(({ path, error }) => {
    if (!error) return [];
    const [headline, ...frame] = describeError(path, error, sources.get(path)?.text);
    return [[colours.red(headline), ...frame]];
  });
  const warnings = files.flatMap(({ path, warnings = [] }) =>
    warnings.map((warning) => [colours.yellow(plainLine(`${path}: warning: ${warning}`))]),
  );
  const findings = [...errors, ...warnings, ...files.flatMap((file) => stepBlocks(file, sources, style, colours))];
  const isOneError = files.length === 1 && files[0].error && files[0].steps.length === 0;
  const scope = `${plural(files.length, "file")}${shard ? `, shard ${shard.index}/${shard.count}` : ""}`;
  const status = exitStatus(report);
  const isOnlyIdle = status === 3 && summary.undecided === 0 && files.some(isIdle);
  const usual = status === 0 && summary.refuted > 0 ? "Every refuted step is a known erratum." : CONCLUSIONS[status];
  const conclusion = isOnlyIdle ? "Some mathematics was not checked." : usual;
  const total = colours.bold(`Total (${scope}): ${describeSummary(summary)}. ${conclusion}`);
  const blocks =
    style.detail === "quiet" || style.stepsOnly || isOneError
      ? findings
      : [...files.map((file) => summaryBlock(file, style.detail === "verbose", colours)), ...findings, [total]];
  return blocks.map((lines) => `${lines.join("\n")}\n`).join("\n");
}
