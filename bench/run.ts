import { mkdtempSync, rmSync } from "node:fs";
import { availableParallelism, cpus, loadavg, tmpdir } from "node:os";
import { join } from "node:path";
import { Command, Option } from "commander";
import { formatFunctions, measureFunctions } from "./functions.js";
import { measureLabelledSteps } from "./labelled-steps.js";
import type { Row } from "./process.js";
import { measureColdStart, measureManuscripts, measurePapers, measureScaling } from "./scaling.js";

interface Flags {
  readonly cases?: string;
  readonly peer?: string;
  readonly python?: string;
  readonly runs: string;
  readonly only?: string[];
}

const PEERS = `The peers need SymPy, mpmath and gmpy2. On Debian: apt-get install python3-sympy python3-gmpy2
Then: npm run bench -- --cases steps.jsonl --peer 'python3 sympy_baseline.py' --python python3`;

function measureSpecialFunctions(python?: string): Row[] {
  const tables = measureFunctions(python);
  console.error(`${formatFunctions(tables)}\n`);
  return tables.map(({ digits, ratio }) => {
    const most = digits <= 50 ? 1 : 3;
    return {
      work: `special functions at ${digits} digits`,
      measured:
        ratio === undefined ? "see the times above" : `${ratio.toFixed(2)} times as long, in the geometric mean`,
      goal: most === 1 ? "no slower than mpmath" : `at most ${most} times mpmath`,
      isMet: ratio === undefined ? undefined : ratio <= most,
    };
  });
}

const PARTS: Record<string, (scratch: string, runs: number, flags: Flags) => Row[]> = {
  steps: (scratch, runs, { cases, peer }) => (cases ? measureLabelledSteps(cases, peer, scratch, runs) : []),
  functions: (_scratch, _runs, { python }) => measureSpecialFunctions(python),
  start: measureColdStart,
  papers: measurePapers,
  scaling: measureScaling,
  manuscripts: measureManuscripts,
};

const flags = new Command("npm run bench --")
  .description("Times whole processes side by side, and prints the medians as a Markdown table.")
  .option("--cases <file>", "labelled steps, one a line: {id, assume, integers, given, claim, truth}")
  .option("--peer <command>", "run as COMMAND CASES SECONDS; prints {id, verdict, ms} for each case")
  .option("--python <command>", "a Python with mpmath and gmpy2")
  .option("--runs <n>", "runs of each measurement", "3")
  .addOption(new Option("--only <parts...>", "measure only these").choices(Object.keys(PARTS)))
  .addHelpText("after", `\n${PEERS}`)
  .parse()
  .opts<Flags>();

if (!/^[1-9]\d*$/.test(flags.runs)) throw new Error("--runs must be a positive whole number");
if (!flags.cases || !flags.peer || !flags.python)
  console.error(`Without their peers, some rows are left out.\n${PEERS}\n`);
const machine = `${cpus()[0]?.model}, ${availableParallelism()} cores, load ${loadavg()[0].toFixed(1)}`;
const scratch = mkdtempSync(join(tmpdir(), "derivcheck-bench-"));
try {
  const rows = (flags.only ?? Object.keys(PARTS)).flatMap((part) => {
    console.error(`measuring: ${part}`);
    return PARTS[part](scratch, Number(flags.runs), flags);
  });
  console.log(`Node ${process.version}; ${machine}\n\n| work | measured | goal | |\n| --- | --- | --- | --- |`);
  for (const { work, measured, goal, isMet } of rows) {
    console.log(`| ${work} | ${measured} | ${goal} | ${isMet === undefined ? "no peer" : isMet ? "met" : "missed"} |`);
  }
} finally {
  rmSync(scratch, { recursive: true });
}
