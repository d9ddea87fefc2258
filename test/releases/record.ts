// Adds a release: copy the newest folder here under its name, extend consumer.ts and the inputs in `stored` with what
// the release added, and run `npx tsx test/releases/record.ts BUILT_CHECKOUT FOLDER`. Never record an old folder again.
import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { observe } from "./observe.js";

const [built, release] = process.argv.slice(2).map((path) => resolve(path));
const stored = join(release, "stored");

const OUTPUTS = {
  "starter.yaml": "init -",
  "draft.yaml": "draft paper.tex",
  "values.csv": "values model.yaml --format csv",
  "values.json": "values model.yaml --format json",
  "shard-1.json": "check model.yaml paper.tex --shard 1/2 --format json",
  "shard-2.json": "check model.yaml paper.tex --shard 2/2 --format json",
  "report.md": "check paper.tex --format markdown",
  "report.txt": "check paper.tex",
};

for (const [name, line] of Object.entries(OUTPUTS)) {
  const { stdout } = spawnSync(process.execPath, [join(built, "dist/cli.cjs"), ...line.split(" ")], { cwd: stored });
  writeFileSync(join(stored, name), stdout);
}
const copy = mkdtempSync(join(tmpdir(), "release-"));
cpSync(stored, copy, { recursive: true });
writeFileSync(join(release, "recorded.json"), `${JSON.stringify(observe(built, release, copy))}\n`);
rmSync(copy, { recursive: true });
