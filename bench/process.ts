import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("..", import.meta.url));

export interface Timing {
  readonly seconds: number;
  readonly stdout: string;
  /** Peak resident memory, for the commands of `checkCommand`. */
  readonly mebibytes: number;
}

/** With this variable set, Node reads certificates before it does anything, which would flatter the cold start. */
const ENV = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

const canPin = spawnSync("taskset", ["-c", "0", "true"]).status === 0;

export const ONE_CORE = canPin ? "pinned to one core" : "--jobs 1, but not pinned, as taskset is missing";

export const onOneCore = (command: readonly string[]): string[] => [
  ...(canPin ? ["taskset", "-c", "0"] : []),
  ...command,
];

export const checkCommand = (...args: string[]): string[] => [
  process.execPath,
  "--require",
  `${ROOT}bench/peak-memory.cjs`,
  `${ROOT}dist/cli.cjs`,
  "check",
  "--format",
  "json",
  ...args,
];

function timeOnce([program, ...args]: readonly string[]): Timing {
  const start = performance.now();
  const stdio = ["ignore", "pipe", "pipe", "pipe"] as const;
  const run = spawnSync(program, args, { env: ENV, encoding: "utf8", maxBuffer: 2 ** 30, stdio: [...stdio] });
  const seconds = (performance.now() - start) / 1000;
  // Statuses 1 and 3 are verdicts, provided that there is a report.
  if (run.status !== 0 && !(run.stdout && (run.status === 1 || run.status === 3))) {
    throw new Error(`${program} ${args.join(" ")} failed: ${run.error?.message ?? run.stderr}`);
  }
  return { seconds, stdout: run.stdout, mebibytes: Number(run.output[3]) / 1024 };
}

/** The median run of each command. The commands take turns, so that a change in the machine's load touches them all. */
export function timeSideBySide(commands: readonly (readonly string[])[], runs: number): Timing[] {
  const rounds = Array.from({ length: runs }, () => commands.map(timeOnce));
  return commands.map((_, i) => {
    const timings = rounds.map((round) => round[i]).sort((a, b) => a.seconds - b.seconds);
    return { ...timings[runs >> 1], mebibytes: Math.max(...timings.map((timing) => timing.mebibytes)) };
  });
}

export interface Row {
  readonly work: string;
  readonly measured: string;
  readonly goal: string;
  /** Absent if there was no peer to compare with. */
  readonly isMet?: boolean;
}

export const seconds = (timing: Timing): string => `${timing.seconds.toPrecision(3)} s`;
