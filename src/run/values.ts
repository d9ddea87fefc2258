import { InputError } from "../base/input-error.js";
import { LIMITS } from "../base/limits.js";
import { didYouMean } from "../base/suggest.js";
import { version } from "../base/version.js";
import type { Derivation, ValueRequest } from "../derivation/derivation.js";
import { type GridPoint, gridOf, gridSize, requestAt } from "../values/grid.js";
import { absent, type Computed, type ValueError, type ValueRow, type ValueTable } from "../values/table.js";
import type { ValueAnswer, ValueTask, Zeros } from "../values/tasks.js";
import type { Input } from "./inputs.js";
import { inLanes } from "./lanes.js";
import { Runner } from "./runner.js";
import { type CheckOptions, DEFAULTS, type Settings, settingsOf, wholeNumber } from "./settings.js";
import { Foundations } from "./value-foundations.js";

export interface ValuesOptions extends Pick<CheckOptions, "jobs" | "onProgress"> {
  /** Significant digits. The default is 50. */
  readonly digits?: number;
  /** Seconds for each value, and for each step that a value rests on. The default is 10, and 10 for each 100 digits up to 600. */
  readonly timeout?: number;
  /** Only the values with these ids. */
  readonly only?: readonly string[];
}

export interface Answers {
  readonly value: ValueAnswer;
  readonly zeros: Zeros;
}

/** A value that a file asks for. */
export interface Wanted {
  readonly path: string;
  readonly source?: string;
  readonly request: ValueRequest;
  readonly foundations: Foundations;
}

/** Computes values on worker threads, and collects the bad input that it meets. */
export class Valuer {
  readonly errors: ValueError[] = [];
  readonly digits: number;
  private readonly settings: Settings;
  private readonly runner: Runner;
  private readonly faults = new Map<Wanted, ValueError>();

  /** Throws InputError for an option out of range. */
  private constructor(private readonly options: ValuesOptions) {
    this.digits = wholeNumber("digits", options.digits ?? DEFAULTS.digits, 1, LIMITS.valueDigits);
    const timeout = options.timeout ?? Math.min(600, Math.ceil(DEFAULTS.timeout * Math.max(1, this.digits / 100)));
    this.settings = settingsOf({ timeout, jobs: options.jobs });
    this.runner = new Runner(this.settings);
  }

  static async with<T>(options: ValuesOptions, work: (valuer: Valuer) => Promise<T>): Promise<T> {
    const valuer = new Valuer(options);
    try {
      return await work(valuer);
    } finally {
      await valuer.runner.close();
    }
  }

  /** The values in the inputs, as far as `only` selects them. */
  wantedIn(inputs: readonly Input[]): Wanted[] {
    const all = inputs.flatMap(({ path, derivation, error, isImplied }) => {
      if (error) this.errors.push({ path, ...error });
      else if (!derivation?.values.length && !isImplied) this.errors.push({ path, message: 'it has no "values"' });
      return derivation ? this.wantedOf(path, derivation) : [];
    });
    const ids = all.map(({ request }) => request.id);
    const missing = this.options.only?.find((id) => !ids.includes(id));
    if (this.errors.length === 0) {
      if (missing !== undefined) throw new InputError(`no value has the id "${missing}"${didYouMean(missing, ids)}`);
      if (all.length === 0) throw new InputError('none of these files has "values"');
    }
    return all.filter(({ request }) => this.options.only?.includes(request.id) ?? true);
  }

  private wantedOf(path: string, derivation: Derivation): Wanted[] {
    const foundations = new Foundations(derivation, this.runner, this.settings.judge);
    return derivation.values.map((request) => ({ path, source: derivation.source, request, foundations }));
  }

  /** Undefined if the request is ill formed, which is then noted for `errorsOf`. */
  async compute<N extends keyof Answers>(
    name: N,
    wanted: Wanted,
    point: GridPoint,
    digits = this.digits,
  ): Promise<Answers[N] | Computed | undefined> {
    const { timeoutSeconds } = this.settings.judge;
    const task: ValueTask = { ...requestAt(wanted.request, point), digits, timeoutSeconds };
    const reply = await this.runner.run<"value" | "zeros">(name, task, timeoutSeconds);
    if (reply.kind === "done") return reply.value as Answers[N];
    if (reply.kind === "stopped") return absent("unknown", reply.reason.replace(/[;,] (?:or )?split the step.*/, ""));
    const { id, line, column } = wanted.request;
    this.faults.set(wanted, { path: wanted.path, message: `value ${id}: ${reply.message}`, line, column });
    return undefined;
  }

  async row(wanted: Wanted, point: GridPoint, digits?: number): Promise<ValueRow | undefined> {
    const { path, source, request, foundations } = wanted;
    const { refusal, undecided } = await foundations.of(request);
    const answer: ValueAnswer | undefined = refusal
      ? absent("refused", refusal)
      : await this.compute("value", wanted, point, digits);
    const at = Object.fromEntries([...point].map(([name, { text }]) => [name, text]));
    return answer && { id: request.id, at, ...answer, formula: request.expr.text, source, path, undecided };
  }

  /** In the order of the input, whichever thread finished first. */
  errorsOf(wanted: readonly Wanted[]): ValueError[] | undefined {
    const errors = [...this.errors, ...wanted.flatMap((each) => this.faults.get(each) ?? [])];
    return errors.length > 0 ? errors : undefined;
  }

  /** Keeps every worker busy, with no more under way than that takes. */
  each<T, R>(items: readonly T[], work: (item: T) => Promise<R>): Promise<R[]> {
    let done = 0;
    return inLanes(items, 2 * this.runner.jobs, async (item) => {
      const result = await work(item);
      this.options.onProgress?.(++done, items.length);
      return result;
    });
  }
}

/** Drops the files whose grids are too large, with an error at the value that passes the limit. */
function withinLimits(wanted: readonly Wanted[], valuer: Valuer): Wanted[] {
  const most = Math.min(LIMITS.valueRows, Math.floor(LIMITS.tableDigits / valuer.digits));
  const rows = new Map<string, number>();
  for (const { path, request } of wanted) {
    const before = rows.get(path) ?? 0;
    rows.set(path, before + gridSize(request));
    if (before > most || before + gridSize(request) <= most) continue;
    const message = `the grids have more than ${most} points, the limit at ${valuer.digits} digits: use fewer`;
    valuer.errors.push({ path, message, line: request.line, column: request.column });
  }
  return wanted.filter(({ path }) => (rows.get(path) ?? 0) <= most);
}

/** A bad file becomes one of the table's `errors`. A bad option throws InputError. */
export const tabulate = (inputs: readonly Input[], options: ValuesOptions): Promise<ValueTable> =>
  Valuer.with(options, async (valuer) => {
    const wanted = withinLimits(valuer.wantedIn(inputs), valuer);
    const cells = wanted.flatMap((each) => gridOf(each.request).map((point) => ({ each, point })));
    const rows = await valuer.each(cells, ({ each, point }) => valuer.row(each, point));
    const values = rows.filter((row) => row !== undefined);
    return { format: 1, values, errors: valuer.errorsOf(wanted), version: version() };
  });
