import { createRequire } from "node:module";

let crypto: typeof import("node:crypto") | undefined;

/** Most runs hash nothing, so they do not pay for loading the module. */
export function digest(...parts: string[]): string {
  crypto ??= createRequire(import.meta.url)("node:crypto") as typeof import("node:crypto");
  const hash = crypto.createHash("sha256");
  for (const part of parts) hash.update(`${part.length}:`).update(part);
  return hash.digest("hex");
}
