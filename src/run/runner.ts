import { buildId } from "../base/version.js";
import { digest } from "./digest.js";
import { DiskCache } from "./disk-cache.js";
import { Pool, type Reply } from "./pool.js";
import type { TaskInput, TaskName, TaskOutput } from "./tasks.js";
import { encode } from "./wire.js";

export interface RunnerOptions {
  readonly jobs: number;
  /** The folder of the cache on disk. */
  readonly cache?: string;
  /** Keeps the answers of one round of checks for the next. */
  readonly remember?: boolean;
}

type Answers = Map<string, Promise<Reply<unknown>>>;

/** A place in the caches for one plain JSON value, which each run may replace. */
export interface Slot<T> {
  get(): T | undefined;
  set(value: T): void;
}

/** Answers tasks from memory, from the cache on disk, or else from a worker. */
export class Runner {
  readonly jobs: number;
  /** Of the questions put to the caches since the round began. */
  counts = { computed: 0, reused: 0 };
  private readonly pool: Pool;
  private readonly disk?: DiskCache;
  private readonly build?: string;
  private previousRound: Answers = new Map();
  private thisRound?: Answers;
  private readonly slots = new Map<string, unknown>();

  constructor({ jobs, cache, remember }: RunnerOptions) {
    this.jobs = jobs;
    this.pool = new Pool(jobs);
    if (cache !== undefined) this.disk = new DiskCache(cache);
    if (remember) this.thisRound = new Map();
    if (this.disk || remember) this.build = buildId();
  }

  get cacheFault(): string | undefined {
    return this.disk?.fault;
  }

  /** Asks a worker, whatever the caches hold. */
  compute<N extends TaskName>(name: N, input: TaskInput<N>, seconds: number): Promise<Reply<TaskOutput<N>>> {
    return this.pool.run(name, encode(input), seconds);
  }

  run<N extends TaskName>(name: N, input: TaskInput<N>, seconds: number): Promise<Reply<TaskOutput<N>>> {
    if (this.build === undefined) return this.compute(name, input, seconds);
    const key = digest(this.build, name, encode(input));
    const known = this.thisRound?.get(key) ?? this.previousRound.get(key) ?? this.stored(key);
    this.counts[known ? "reused" : "computed"]++;
    const answer = known ?? this.compute(name, input, seconds).then((reply) => this.store(key, reply));
    this.thisRound?.set(key, answer);
    return answer as Promise<Reply<TaskOutput<N>>>;
  }

  /** Undefined if nothing is cached. */
  slot<T>(...name: string[]): Slot<T> | undefined {
    if (this.build === undefined) return undefined;
    const key = digest(this.build, ...name);
    return {
      get: () => (this.slots.get(key) ?? this.disk?.get(key)) as T | undefined,
      set: (value) => {
        if (this.thisRound) this.slots.set(key, value);
        this.disk?.set(key, value);
      },
    };
  }

  /** Old answers are kept while they are few, as an edit is often undone and a half-typed file loads no steps. */
  beginRound(): void {
    this.counts = { computed: 0, reused: 0 };
    if (!this.thisRound) return;
    const isSmall = this.previousRound.size < 10 * this.thisRound.size + 10_000;
    this.previousRound = new Map([...(isSmall ? this.previousRound : []), ...this.thisRound]);
    this.thisRound = new Map();
  }

  close(): Promise<void> {
    return this.pool.close();
  }

  private stored(key: string): Promise<Reply<unknown>> | undefined {
    const value = this.disk?.get(key);
    return value === undefined ? undefined : Promise.resolve({ kind: "done", value, wasCutShort: false });
  }

  private store<T>(key: string, reply: Reply<T>): Reply<T> {
    if (reply.kind === "done" && !reply.wasCutShort) this.disk?.set(key, reply.value);
    return reply;
  }
}
