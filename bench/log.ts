import { appendFileSync, existsSync, readFileSync } from "node:fs";

/** The results of a long run, one JSON value a line, so that it can be resumed or shared. Without a path, in memory. */
export class Log<T> {
  private readonly own: T[] = [];

  constructor(private readonly path?: string) {}

  add(entries: readonly T[]): void {
    this.own.push(...entries);
    if (this.path) appendFileSync(this.path, entries.map((entry) => `${JSON.stringify(entry)}\n`).join(""));
  }

  all(): T[] {
    if (!this.path || !existsSync(this.path)) return this.own;
    const lines = readFileSync(this.path, "utf8").split("\n");
    return lines.filter((line) => line !== "").map((line) => JSON.parse(line));
  }
}
