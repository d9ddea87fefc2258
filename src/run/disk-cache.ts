import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describeFileError } from "../base/text-file.js";
import { writeFileWhole } from "../base/write-file.js";
import { digest } from "./digest.js";

/**
 * One file an entry, so that several runs can share the folder. An entry starts with a checksum of its key and its
 * content; one that does not match is treated as missing, and is written anew.
 */
export class DiskCache {
  /** Why the last write failed, if one did. The run goes on without it. */
  fault: string | undefined;

  constructor(private readonly folder: string) {}

  get(key: string): unknown {
    try {
      const [checksum, content] = readFileSync(join(this.folder, key), "utf8").split("\n");
      return checksum === digest(key, content) ? JSON.parse(content) : undefined;
    } catch {
      return undefined;
    }
  }

  set(key: string, value: unknown): void {
    const content = JSON.stringify(value);
    try {
      writeFileWhole(join(this.folder, key), `${digest(key, content)}\n${content}\n`);
    } catch (error) {
      this.fault = `cannot write the cache in ${this.folder}: ${describeFileError(error)}`;
    }
  }
}
