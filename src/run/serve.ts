import workerpool from "workerpool";
import { InputError } from "../base/input-error.js";
import type { Heartbeat, Reply } from "./pool.js";
import { decode, type Wire } from "./wire.js";

/** Makes this thread a worker of the pool. */
export function serve(tasks: Readonly<Record<string, (input: never, heartbeat: Heartbeat) => unknown>>): void {
  async function run(name: string, wire: Wire, seconds: number): Promise<Reply<unknown>> {
    let deadline = Number.POSITIVE_INFINITY;
    let wasCutShort = false;
    const heartbeat: Heartbeat = (allowed) => {
      wasCutShort ||= performance.now() >= deadline;
      deadline = performance.now() + 1000 * allowed;
      workerpool.workerEmit(allowed);
    };
    try {
      heartbeat(seconds);
      const value = await tasks[name](decode(wire) as never, heartbeat);
      return { kind: "done", value, wasCutShort: wasCutShort || performance.now() >= deadline };
    } catch (error) {
      if (error instanceof InputError) return { kind: "refused", message: error.message, offset: error.offset };
      throw error;
    }
  }
  workerpool.worker({ run });
}
