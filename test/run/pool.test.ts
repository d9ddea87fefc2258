import { join } from "node:path";
import { buildSync } from "esbuild";
import { expect, it, onTestFinished } from "vitest";
import { Pool } from "../../src/run/pool.js";
import { encode } from "../../src/run/wire.js";
import { folderWith } from "../support/folders.js";

it("goes on after tasks that hang, fill their heap, crash or refuse their input", async () => {
  const outfile = join(folderWith(), "worker.cjs");
  buildSync({
    entryPoints: [join(import.meta.dirname, "troubled-worker.ts")],
    bundle: true,
    platform: "node",
    outfile,
  });
  const pool = new Pool(1, outfile);
  onTestFinished(() => pool.close());
  const tasks = ["hang", "echo", "hoard", "echo", "crash", "refuse", "echo"];
  expect(await Promise.all(tasks.map((name) => pool.run(name, encode(2), 50)))).toMatchObject([
    { kind: "stopped", reason: expect.stringContaining("time limit of 0.01 s"), piece: 2 },
    { kind: "done", value: 2, wasCutShort: false },
    { kind: "stopped", reason: expect.stringContaining("out of memory") },
    { kind: "done", value: 2 },
    { kind: "stopped", reason: expect.stringContaining("a bug") },
    { kind: "refused", message: "ill-formed" },
    { kind: "done", value: 2 },
  ]);
});
