import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { transformSync } from "esbuild";
import { ENV } from "../support/command.js";

const COMMANDS = ["check", "explain", "values", "eval", "draft", "init", "schema", "merge"];

/** What a built package does with a release's consumer and stored files, of which `cwd` holds a copy. */
export function observe(packageFolder: string, release: string, cwd: string) {
  const node = (...args: string[]) => spawnSync(process.execPath, args, { cwd, env: ENV, encoding: "utf8" });
  const command = (...args: string[]) => node(join(packageFolder, "dist/cli.cjs"), ...args);
  const json = (line: string) => {
    const { status, stdout } = command(...line.split(" "), "--format", "json");
    return { status, output: JSON.parse(stdout) };
  };
  mkdirSync(join(cwd, "node_modules"));
  symlinkSync(packageFolder, join(cwd, "node_modules/derivcheck"));
  const source = readFileSync(join(release, "consumer.ts"), "utf8");
  writeFileSync(join(cwd, "consumer.mjs"), transformSync(source, { loader: "ts" }).code);
  const { stdout, stderr } = node("consumer.mjs");
  if (stdout === "") throw new Error(`the consumer failed: ${stderr}`);
  const flagsOf = (name: string) => command(name, "--help").stdout.match(/(?<=^ {2})-\S+(?: [-<]\S+)*/gm) ?? [];
  return {
    library: JSON.parse(stdout),
    flags: COMMANDS.flatMap((name) => flagsOf(name).map((flag) => `${name} ${flag}`)),
    stored: {
      derivations: json("check model.yaml model.json draft.yaml starter.yaml --jobs 1 --no-repairs"),
      merged: json("merge shard-1.json shard-2.json"),
      csv: json("values model.yaml --verify values.csv --jobs 1"),
      json: json("values model.yaml --verify values.json --jobs 1"),
    },
  };
}
