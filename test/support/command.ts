import { type SpawnSyncOptions, spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../../", import.meta.url));
export const CLI = `${ROOT}dist/cli.cjs`;

/** Without the test runner's colour settings, and without certificates, which take Node longer to load than all else. */
export const ENV = { ...process.env, FORCE_COLOR: undefined, NO_COLOR: undefined, NODE_EXTRA_CA_CERTS: undefined };

/** Runs the built command; `npm test` builds it first. */
export function derivcheck(args: string[], options: SpawnSyncOptions = {}) {
  const settings = { env: ENV, timeout: 100_000, maxBuffer: 2 ** 28, ...options, encoding: "utf8" } as const;
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...args], settings);
  return { status, stdout, stderr };
}
