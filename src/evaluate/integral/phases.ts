import { Rational } from "../../base/rational.js";
import { product } from "../../expr/tidy.js";
import { type Expr, PI, TWO } from "../../expr/tree.js";
import { Ball } from "../../numeric/ball.js";
import { floor } from "../../numeric/elementary.js";
import { Indeterminate } from "../../numeric/failure.js";
import type { Expander } from "../asymptotic/expander.js";
import { farOut } from "../asymptotic/far.js";
import { unlessFailed } from "../frame.js";
import { over, toBall, type Value } from "../value.js";
import { movingParts, type Piece } from "./piece.js";

const WAVES = new Set(["sin", "cos", "tan", "besselj"]);
const STEPS = new Set(["floor", "ceil"]);
/** A beat of fewer turns a step than this does not show in the steps that an estimate sees. */
const LOG2_SLOWEST_BEAT = -13;
const MOST_COMBINED = 8;

/** The argument of a wave or a staircase. It grows like `turns` * y^power whole periods. */
export interface Phase {
  readonly argument: Expr;
  readonly power: Rational;
  readonly turns: Value;
}

export const periodicArgument = (node: Expr): Expr | undefined =>
  node.kind === "call" && (WAVES.has(node.name) || STEPS.has(node.name)) ? node.args.at(-1) : undefined;

/** The phases that grow fastest as the variable tends to infinity. */
export function phasesOf({ body, variable, frame }: Pick<Piece, "body" | "variable" | "frame">): Phase[] {
  const phases = movingParts({ body, variable }).flatMap((node) => {
    const argument = periodicArgument(node);
    if (!argument || node.kind !== "call") return [];
    const far = unlessFailed(() => farOut({ variable, towards: "infinity" }, frame, (each) => each.expand(argument)));
    const lead = far?.exponent.length === 0 ? far.series[0] : undefined;
    if (!lead || lead.varies || lead.power.sign <= 0 || !lead.logs.isZero) return [];
    if (toBall(lead.c, 64).containsZero()) return [];
    const period = STEPS.has(node.name) ? Rational.ONE : frame.value(product(TWO, PI));
    return [{ argument, power: lead.power, turns: over(lead.c.abs(), period, frame.bits) }];
  });
  return phases.filter((phase) => phases.every((other) => other.power.compare(phase.power) <= 0));
}

/** Throws unless each phase is past its stationary points, from which an integral gets much of its value. */
export function requireSteadyGrowth(phases: readonly Phase[], expander: Expander): void {
  for (const { argument } of phases) {
    const [lead, ...rest] = expander.expand(argument).series;
    const growing = rest.filter(({ power }) => power.sign > 0);
    if (expander.ring.rangeOver(growing, lead).log2Magnitude() > toBall(lead.c, 64).log2Least() - 1) {
      throw new Indeterminate("a phase may be stationary");
    }
  }
}

/**
 * Whether some frequencies, in turns a step, nearly cancel without doing so exactly. Such a beat is invisible at first
 * and yet changes the total: the integral of sin(x) cos(a x)/x jumps at a = 1. Terms of a sum see only the distance of
 * a frequency from the multiples of 1/2.
 */
export function hasSlowBeat(frequencies: readonly Value[], isSum: boolean, bits: number): boolean {
  const reach = frequencies.length > 4 ? 1 : 3;
  let beats = [Ball.ZERO];
  for (const frequency of frequencies.slice(0, MOST_COMBINED)) {
    const multiples = Array.from({ length: 2 * reach + 1 }, (_, m) =>
      toBall(frequency, bits).mul(Ball.fromInteger(m - reach), bits),
    );
    beats = beats.flatMap((beat) => multiples.map((multiple) => beat.add(multiple, bits)));
  }
  return beats.some((beat) => {
    const alias = isSum ? floor(beat.scale(1).add(Ball.HALF, bits).center(), bits).scale(-1) : Ball.ZERO;
    const seen = beat.sub(alias, bits);
    return !seen.containsZero() && seen.log2Magnitude() < LOG2_SLOWEST_BEAT;
  });
}
