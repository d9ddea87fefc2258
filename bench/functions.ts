// Times ten functions against mpmath, warm and in CPU time. Alone: npx tsx bench/functions.ts [python command]
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { Rational } from "../src/base/rational.js";
import { Ball } from "../src/numeric/ball.js";
import { exp, log, log1p, pow, sqrt } from "../src/numeric/elementary.js";
import { type Differentiable, refineRoot } from "../src/numeric/newton.js";
import { besselk, betainc, digamma, erf, gamma, gammainc } from "../src/numeric/special.js";

export interface FunctionTiming {
  readonly name: string;
  readonly microseconds: number;
  readonly peerMicroseconds?: number;
}

export interface FunctionTable {
  readonly digits: number;
  /** The peer's version and arithmetic backend, if it ran. */
  readonly peer?: string;
  readonly rows: readonly FunctionTiming[];
  /** The geometric mean of our time over the peer's: below 1 is faster. */
  readonly ratio?: number;
}

/** The upper root r of 2 exp(r/(k + 1)) - ((1 + v) exp(2r))^(1/(k + 2)) = 1. Both sides start near 2.6. */
function rickerRoot(k: Ball, v: Ball, bits: number): Ball {
  const [first, second] = [Ball.ONE, Ball.TWO].map((n) => k.add(n, bits).inv(bits));
  const shift = log1p(v, bits);
  const terms = (r: Ball, work: number): [Ball, Ball] => [
    exp(r.mul(first, work), work).scale(1),
    exp(r.scale(1).add(shift, work).mul(second, work), work),
  ];
  const equation: Differentiable = {
    value(r, work) {
      const [gain, loss] = terms(r, work);
      return gain.sub(loss, work).sub(Ball.ONE, work);
    },
    slope(r, work) {
      const [gain, loss] = terms(r, work);
      return gain.mul(first, work).sub(loss.mul(second.scale(1), work), work);
    },
  };
  // The parameters' own radii, magnified by the equation, take the last bits.
  const root = refineRoot(equation, Ball.between(Rational.of(258, 100), Rational.of(262, 100), 32), bits - 8);
  if (root === undefined) throw new Error("the Ricker root was not enclosed");
  return root;
}

interface Work {
  readonly name: string;
  readonly run: (args: readonly Ball[], bits: number) => Ball;
  /** Typical arguments. Each call moves them a little, to irrational numbers: short fractions would flatter our series. */
  readonly near: readonly number[];
}

const WORK: readonly Work[] = [
  { name: "exp", near: [5.3], run: ([x], bits) => exp(x, bits) },
  { name: "log", near: [5.3], run: ([x], bits) => log(x, bits) },
  { name: "pow", near: [5.3, 2.6], run: ([x, y], bits) => pow(x, y, bits) },
  { name: "gamma", near: [5.3], run: ([x], bits) => gamma(x, bits) },
  { name: "digamma", near: [5.3], run: ([x], bits) => digamma(x, bits) },
  { name: "erf", near: [1.3], run: ([x], bits) => erf(x, bits) },
  { name: "gammainc", near: [2.6, 5.3], run: ([a, x], bits) => gammainc(a, x, bits) },
  { name: "betainc", near: [0.4, 2.6, 3.3], run: ([x, a, b], bits) => betainc(x, a, b, bits) },
  { name: "besselk", near: [2.6, 5.3], run: ([order, x], bits) => besselk(order, x, bits) },
  { name: "Ricker root", near: [2, 0.1], run: ([k, v], bits) => rickerRoot(k, v, bits) },
];

const CALLS = 4;
const ROUNDS = 7;
const ROUND_SECONDS = 0.03;
/** Long enough for the compiler, whose threads count as CPU time, to finish. */
const WARM_UP_SECONDS = 0.5;
const DENOMINATOR = 1_000_003;
/** Both sides must agree to all but this many bits, or the times would compare different work. */
const TOLERATED_BITS = 16;

function cpuMicroseconds(): number {
  const { user, system } = process.cpuUsage();
  return user + system;
}

function microsecondsPerCall(work: Work, calls: readonly Ball[][], bits: number, seconds: number): number {
  const start = cpuMicroseconds();
  let count = 0;
  // The batches grow, so that reading the clock costs next to nothing.
  for (let batch = 1; cpuMicroseconds() - start < seconds * 1e6; batch++) {
    for (let repeat = 0; repeat < batch; repeat++) for (const args of calls) work.run(args, bits);
    count += batch * calls.length;
  }
  return (cpuMicroseconds() - start) / count;
}

interface PeerAnswer {
  readonly peer: string;
  readonly microseconds: number;
  readonly values: readonly string[];
}

function askPeer(python: string, job: object): PeerAnswer {
  const [command, ...flags] = python.trim().split(/\s+/);
  const script = fileURLToPath(new URL("functions.py", import.meta.url));
  const answer = spawnSync(command, [...flags, script], { input: JSON.stringify(job), encoding: "utf8" });
  if (answer.status !== 0) {
    const cause = answer.stderr?.trim() || answer.error?.message;
    throw new Error(`"${python}" could not run mpmath (on Debian, install python3-sympy and python3-gmpy2): ${cause}`);
  }
  return JSON.parse(answer.stdout) as PeerAnswer;
}

function measure(work: Work, digits: number, python?: string): FunctionTiming & { peer?: string } {
  const bits = Math.ceil((digits + 1) * Math.log2(10));
  const squares = Array.from({ length: CALLS }, (_, call) =>
    work.near.map((x) => [Math.round((x * (1 + (call + 1) / 2000)) ** 2 * DENOMINATOR), DENOMINATOR]),
  );
  const calls = squares.map((call) => call.map(([n, d]) => sqrt(Ball.fromRational(Rational.of(n, d), bits + 8), bits)));
  microsecondsPerCall(work, calls, bits, WARM_UP_SECONDS);
  const times = Array.from({ length: ROUNDS }, () => microsecondsPerCall(work, calls, bits, ROUND_SECONDS));
  const timing = { name: work.name, microseconds: times.sort((a, b) => a - b)[ROUNDS >> 1] };
  if (python === undefined) return timing;
  const answer = askPeer(python, { name: work.name, digits, squares, rounds: ROUNDS, seconds: ROUND_SECONDS });
  answer.values.forEach((text, call) => {
    const ours = work.run(calls[call], bits);
    const gap = ours.sub(Ball.fromRational(Rational.fromDecimal(text) ?? Rational.ZERO, bits), bits);
    if (gap.log2Magnitude() > ours.log2Least() - bits + TOLERATED_BITS) {
      throw new Error(`${work.name} at ${digits} digits differs from the peer's ${text}`);
    }
  });
  return { ...timing, peer: answer.peer, peerMicroseconds: answer.microseconds };
}

/** One table at 50 digits and one at 1,000. Without a Python command, only our side is timed. */
export function measureFunctions(python?: string): FunctionTable[] {
  return [50, 1000].map((digits) => {
    const rows = WORK.map((work) => measure(work, digits, python));
    if (python === undefined) return { digits, rows };
    const logs = rows.map((row) => Math.log(row.microseconds / (row.peerMicroseconds ?? Number.NaN)));
    return { digits, rows, peer: rows[0].peer, ratio: Math.exp(logs.reduce((a, b) => a + b) / rows.length) };
  });
}

export function formatFunctions(tables: readonly FunctionTable[]): string {
  const cell = (value: number | undefined, places: number): string => (value?.toFixed(places) ?? "-").padStart(10);
  const format = ({ digits, peer, rows, ratio }: FunctionTable): string =>
    [
      `${digits} digits, microseconds of CPU a call: derivcheck, ${peer ?? "no peer"}, ratio`,
      ...rows.map(({ name, microseconds, peerMicroseconds }) => {
        const quotient = peerMicroseconds && microseconds / peerMicroseconds;
        return name.padEnd(16) + cell(microseconds, 1) + cell(peerMicroseconds, 1) + cell(quotient, 2);
      }),
      "geometric mean".padEnd(36) + cell(ratio, 2),
    ].join("\n");
  return tables.map(format).join("\n\n");
}

if (process.argv[1] === fileURLToPath(import.meta.url)) console.log(formatFunctions(measureFunctions(process.argv[2])));
