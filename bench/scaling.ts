import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Report } from "../src/report/report.js";
import { checkCommand, ROOT, type Row, seconds, type Timing, timeSideBySide } from "./process.js";

const GIBIBYTE = 1024;

const memory = ({ mebibytes }: Timing): string => `${Math.round(mebibytes)} MiB`;

function requireProved({ stdout }: Timing, count: number): Report {
  const report: Report = JSON.parse(stdout);
  if (report.summary.proved !== count)
    throw new Error(`${count} steps should be proved: ${JSON.stringify(report.summary)}`);
  return report;
}

export function measureColdStart(scratch: string, runs: number): Row[] {
  const path = join(scratch, "one-step.yaml");
  writeFileSync(path, "steps:\n  - id: square\n    claim: (a + b)^2 = a^2 + 2*a*b + b^2\n");
  const command = [process.execPath, `${ROOT}dist/cli.cjs`, "check", "--format", "json", path];
  const [ours, node] = timeSideBySide([command, [process.execPath, "-e", "0"]], 7 * runs);
  if (!requireProved(ours, 1).files[0].steps[0].engines.includes("nerdamer")) throw new Error("nerdamer took no part");
  const ratio = ours.seconds / node.seconds;
  const measured = `${ratio.toFixed(1)} times as long: ${seconds(ours)} against ${seconds(node)}`;
  return [{ work: "a one-step file, cold", measured, goal: "at most 6 times `node -e 0`", isMet: ratio <= 6 }];
}

export function measurePapers(_scratch: string, runs: number): Row[] {
  const commands = ["1", "2"].map((jobs) => checkCommand(`${ROOT}derivations`, "--jobs", jobs));
  const [one, two] = timeSideBySide(commands, runs);
  const ratio = one.seconds / two.seconds;
  const sameness = one.stdout === two.stdout ? "" : "; THE REPORTS DIFFER";
  return [
    {
      work: "the papers, --jobs 2 against --jobs 1",
      measured: `${ratio.toFixed(2)} times faster: ${seconds(two)} against ${seconds(one)}${sameness}`,
      goal: "1.6 times faster",
      isMet: ratio >= 1.6 && !sameness,
    },
    {
      work: "the papers, --jobs 2",
      measured: `${seconds(two)}, ${memory(two)}`,
      goal: "about 10 s, under 1 GiB",
      isMet: two.seconds < 11 && two.mebibytes < GIBIBYTE,
    },
  ];
}

/** No two steps are alike, so no cache can help. */
const equation = (i: number): string => `(x + ${i})^2 = y + ${2 * i}*x + ${i * i}`;

const STEPS_A_FILE = { "one chain": Number.POSITIVE_INFINITY, "one file each": 1 };

function writeSteps(folder: string, count: number, perFile: number): string {
  mkdirSync(folder);
  for (let first = 1; first <= count; first += perFile) {
    const lines = ["steps:", `  - id: s${first - 1}`, `    given: ${equation(first - 1)}`];
    for (let i = first; i < first + perFile && i <= count; i++) {
      lines.push(`  - id: s${i}`, `    claim: ${equation(i)}`, `    from: [s${i - 1}]`);
    }
    writeFileSync(join(folder, `${first}.yaml`), `${lines.join("\n")}\n`);
  }
  return folder;
}

export function measureScaling(scratch: string, runs: number): Row[] {
  return Object.entries(STEPS_A_FILE).map(([shape, perFile]) => {
    const counts = [1000, 10_000];
    const folders = counts.map((count) => writeSteps(join(scratch, `${shape} ${count}`), count, perFile));
    const [small, large] = timeSideBySide(
      folders.map((folder) => checkCommand(folder)),
      runs,
    );
    requireProved(small, counts[0]);
    requireProved(large, counts[1]);
    const ratio = large.seconds / small.seconds;
    return {
      work: `10,000 steps against 1,000, as ${shape}`,
      measured: `${ratio.toFixed(1)} times as long: ${seconds(large)} against ${seconds(small)}; ${memory(large)}`,
      goal: "at most 12 times, under 1 GiB",
      isMet: ratio <= 12 && large.mebibytes < GIBIBYTE,
    };
  });
}

/** Expansions, of which every tenth has a slip, alternate with definitions. */
const display = (i: number): string =>
  i % 2 === 0
    ? `Expanding gives \\[ \\sq{x_{${i}} + ${i}} = x_{${i}}^2 ${i % 20 === 0 ? "-" : "+"} ${2 * i} x_{${i}} + ${i * i} \\]`
    : `We obtain \\[ u_{${i}} = a u_{${i - 2}} + \\frac{b_{${i}}}{1 + y} \\] where $b_{${i}} > 0$.`;

export function measureManuscripts(scratch: string, runs: number): Row[] {
  const commands = [300, 3000].map((count) => {
    const path = join(scratch, `manuscript ${count}.tex`);
    const displays = Array.from({ length: count }, (_, i) => display(i + 1));
    writeFileSync(path, ["\\newcommand{\\sq}[1]{\\left(#1\\right)^2}", ...displays].join("\n"));
    return checkCommand(path);
  });
  const [small, large] = timeSideBySide(commands, runs);
  requireProved(large, 1350);
  const ratio = large.seconds / small.seconds;
  const measured = `${ratio.toFixed(1)} times as long: ${seconds(large)} against ${seconds(small)}; ${memory(large)}`;
  const isMet = ratio <= 12 && large.mebibytes < GIBIBYTE;
  return [
    { work: "a manuscript of 3,000 equations against 300", measured, goal: "at most 12 times, under 1 GiB", isMet },
  ];
}
