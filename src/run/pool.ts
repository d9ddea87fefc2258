import { createRequire } from "node:module";
import workerpool from "workerpool";
import { LIMITS } from "../base/limits.js";
import type { Wire } from "./wire.js";

/** Tells the pool that a task has begun its next piece of work, and how many seconds that may take. */
export type Heartbeat = (seconds: number) => void;

export type Reply<T> =
  /** A result that a time limit cut short depends on the machine, so no cache on disk may keep it. */
  | { readonly kind: "done"; readonly value: T; readonly wasCutShort: boolean }
  /** The task threw InputError. */
  | { readonly kind: "refused"; readonly message: string; readonly offset?: number }
  /** The task hung, ran out of memory or crashed, in its piece of work number `piece`; the first is 0. */
  | { readonly kind: "stopped"; readonly reason: string; readonly piece: number };

/** The engine watches the clock itself and keeps what it has found, so it is given this long to do so first. */
const GRACE_SECONDS = 0.5;
const LONGEST_TIMER = 2 ** 31 - 1;

function describeCrash(error: Error & { code?: string }): string {
  if (error.code === "ERR_WORKER_OUT_OF_MEMORY" || /memory limit|allocation failed/i.test(error.message)) {
    return `the check ran out of memory (the limit is ${LIMITS.workerMegabytes} MiB); split the step into smaller ones`;
  }
  if (/call stack size|BigInt too big|Invalid (?:array|string) length|Map maximum size/.test(error.message)) {
    return "the formulas grew too large to check; split the step into smaller ones";
  }
  return `the checker failed on this step (${error.message.split("\n")[0]}); please report it`;
}

/** Worker threads that can be stopped: a task that hangs or fills its heap costs its own thread and nothing else. */
export class Pool {
  private readonly workers: workerpool.Pool;
  private isClosed = false;

  /** One worker starts at once, so that it loads while the caller reads its files. The others start on demand. */
  constructor(size: number, script: string = createRequire(import.meta.url).resolve("#worker")) {
    this.workers = workerpool.pool(script, {
      minWorkers: 1,
      maxWorkers: size,
      workerType: "thread",
      // Milliseconds for a worker to end by itself when asked. One that hangs never does.
      workerTerminateTimeout: 250,
      workerThreadOpts: {
        // The caller's own flags, such as --input-type, may be illegal in a worker.
        execArgv: [],
        // Most numbers and trees die young, so a larger nursery saves the collector work.
        resourceLimits: {
          maxOldGenerationSizeMb: LIMITS.workerMegabytes,
          maxYoungGenerationSizeMb: 96,
          stackSizeMb: 16,
        },
      },
    });
  }

  /** The task has `seconds` to finish, or to send a heartbeat. The time starts when a worker takes it up. */
  async run<T>(name: string, wire: Wire, seconds: number): Promise<Reply<T>> {
    let watchdog: NodeJS.Timeout | undefined;
    let piece = -1;
    let allowed = seconds;
    const onHeartbeat = (secondsForPiece: number): void => {
      piece++;
      allowed = secondsForPiece;
      clearTimeout(watchdog);
      // If this thread was busy meanwhile, the answer may be waiting already: it is read before setImmediate runs.
      const watched = piece;
      const stop = (): unknown => setImmediate(() => piece === watched && task.cancel());
      watchdog = setTimeout(stop, Math.min(1000 * (allowed + GRACE_SECONDS), LONGEST_TIMER));
    };
    const task = this.workers.exec("run", [name, wire, seconds], { on: onHeartbeat });
    try {
      return (await task) as Reply<T>;
    } catch (error) {
      // After a thread has died, workerpool serves its queue again only when a task is added.
      if (!this.isClosed) this.workers.exec("methods").catch(() => undefined);
      const reason =
        error instanceof workerpool.Promise.CancellationError
          ? `the time limit of ${allowed} s was reached; raise --timeout, or split the step into smaller ones`
          : describeCrash(error as Error);
      return { kind: "stopped", reason, piece };
    } finally {
      clearTimeout(watchdog);
      piece = Number.NaN;
    }
  }

  async close(): Promise<void> {
    this.isClosed = true;
    await this.workers.terminate(true);
  }
}
