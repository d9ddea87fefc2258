import { TimeLimit, TooLarge, withDeadline } from "../base/budget.js";
import { InputError } from "../base/input-error.js";
import { LIMITS } from "../base/limits.js";
import { Unsupported } from "../elaborate/problem.js";
import { frameAt } from "../evaluate/evaluate.js";
import { isFailure, outcome } from "../evaluate/frame.js";
import { zerosOf } from "../evaluate/roots/root.js";
import type { Zero } from "../evaluate/roots/zeros.js";
import { type Bind, bind, type Expr, num } from "../expr/tree.js";
import { infiniteSign } from "../functions/domain.js";
import { OutsideDomain } from "../numeric/failure.js";
import { refusalOf } from "./admission.js";
import { evaluateConstant, isProvablyZero } from "./decide.js";
import { nearestDouble } from "./double.js";
import { instanceOf, type Request } from "./instance.js";
import { OutOfTime, roundConstant } from "./rounding.js";
import { absent, type Computed } from "./table.js";

export interface ValueTask extends Request {
  readonly digits: number;
  readonly timeoutSeconds: number;
}

export interface ValueAnswer extends Computed {
  readonly atDouble?: Readonly<Record<string, number>>;
}

/** All the zeros in order, or why they cannot be listed. */
export interface Zeros {
  readonly zeros: readonly Computed[];
  readonly status: Computed["status"];
  readonly reason?: string;
}

function withinLimits<T>(seconds: number, work: () => T): T | Computed {
  try {
    return withDeadline(1000 * seconds, work);
  } catch (error) {
    if (error instanceof Unsupported || error instanceof TooLarge) return absent("unknown", error.message);
    if (!(error instanceof TimeLimit)) throw error;
    const progress = error instanceof OutOfTime && error.obstacle ? `; so far, ${error.obstacle}` : "";
    return absent("unknown", `the time limit of ${seconds} s was reached (raise --timeout)${progress}`);
  }
}

function doublesOf(point: ReadonlyMap<string, Expr>): Record<string, number> | undefined {
  const entries = [...point].flatMap(([name, value]) => {
    const result = evaluateConstant(value, 128);
    const double = result.kind === "value" ? nearestDouble(result.exact ?? result.ball) : undefined;
    return double !== undefined && Number.isFinite(double) ? [[name, double] as const] : [];
  });
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

/** Throws InputError if the request is ill formed. */
export const valueTask = (task: ValueTask): ValueAnswer =>
  withinLimits(task.timeoutSeconds, () => {
    const instance = instanceOf(task);
    if (infiniteSign(instance.tree)) throw new InputError("inf is not a number");
    return {
      ...(refusalOf(instance) ?? roundConstant(instance.tree, task.digits)),
      atDouble: doublesOf(instance.point),
    };
  });

function constantOf(zero: Zero, { body, variable }: Bind): Expr {
  if (zero.kind !== "bracket") return zero.kind === "exact" ? num(zero.value) : zero.at;
  return bind("root", body, variable, [num(zero.lo.midpoint()), num(zero.hi.midpoint())]);
}

function allZeros(node: Bind, digits: number): Zeros | Computed {
  let reason = "";
  for (const bits of [128, 512, 4096]) {
    const frame = frameAt(new Map(), bits, { rigorous: true, provesZero: isProvablyZero });
    const found = outcome(() => zerosOf(node, frame, LIMITS.zeros + 1).zeros);
    if (found instanceof OutsideDomain) return absent("undefined", found.message);
    if (isFailure(found)) {
      reason = found.message;
      continue;
    }
    if (found.length > LIMITS.zeros) {
      return absent("unknown", `the interval holds more than ${LIMITS.zeros} zeros; narrow it`);
    }
    const zeros = found.map((zero) => roundConstant(constantOf(zero, node), digits));
    const failed = zeros.find((zero) => zero.status !== "ok");
    if (failed) return failed;
    return {
      status: "ok",
      zeros: zeros.map((zero) => ({ ...zero, certified: zero.certified && frame.run.certified })),
    };
  }
  return absent("unknown", reason);
}

/** The formula is `root(f, x, lo, hi)`, whose interval may here hold any number of zeros. Throws InputError. */
export function zerosTask(task: ValueTask): Zeros {
  const result = withinLimits(task.timeoutSeconds, () => {
    const instance = instanceOf(task);
    const { tree } = instance;
    if (tree.kind === "bind" && tree.op === "root") return refusalOf(instance) ?? allZeros(tree, task.digits);
    throw new InputError("to list zeros, write the formula as root(f, x, lo, hi)");
  });
  return "zeros" in result ? result : { zeros: [], status: result.status, reason: result.reason };
}
