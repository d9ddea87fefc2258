import { spawnSync } from "node:child_process";
import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { derivcheck, ENV, ROOT } from "../support/command.js";
import { folderWith } from "../support/folders.js";

function folderOfExamples(table: string) {
  const blocks = readFileSync(join(ROOT, "docs/values.md"), "utf8").matchAll(/^```\w* title="(.+)"\n([\s\S]*?)^```$/gm);
  const cwd = folderWith(Object.fromEntries([...blocks].map(([, name, text]) => [name, text])));
  expect(derivcheck(["values", "logistic.yaml", "--output", table], { cwd }).status).toBe(0);
  return cwd;
}

const run = (command: string, args: string[], cwd?: string) =>
  spawnSync(command, args, { cwd, env: { ...ENV, NO_COLOR: "1" }, encoding: "utf8" });

it("runs the vitest example", () => {
  const cwd = folderOfExamples("logistic.json");
  symlinkSync(join(ROOT, "node_modules"), join(cwd, "node_modules"));
  const { status, stdout } = run(
    process.execPath,
    [join(ROOT, "node_modules/vitest/vitest.mjs"), "run", "--no-cache"],
    cwd,
  );
  expect([status, stdout]).toEqual([0, expect.stringContaining("2 passed")]);
});

it("runs the pytest example", ({ skip }) => {
  const { status, stdout, error } = run("pytest", ["-q"], folderOfExamples("logistic.csv"));
  skip(error?.code === "ENOENT", "pytest is not installed");
  expect([status, stdout]).toEqual([0, expect.stringContaining("2 passed")]);
});
