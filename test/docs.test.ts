import { spawnSync } from "node:child_process";
import { chmodSync, existsSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { delimiter, join } from "node:path";
import { expect, it } from "vitest";
import { LIMITS } from "../src/base/limits.js";
import { jsonSchema } from "../src/derivation/schema.js";
import { builtInNames, FUNCTION_ALIASES } from "../src/expr/names.js";
import { CLI, ENV, ROOT } from "./support/command.js";
import { folderWith } from "./support/folders.js";

const read = (page: string) => readFileSync(join(ROOT, page), "utf8");

const pages = readdirSync(ROOT)
  .filter((name) => name === "README.md")
  .concat(readdirSync(join(ROOT, "docs")).flatMap((name) => (name.endsWith(".md") ? `docs/${name}` : [])));

const blocksOf = (page: string) => [...read(page).matchAll(/^```(\w*)(?: title="(.+)")?\n([\s\S]*?)^```$/gm)];

/** In a `console` block, `$ ` starts a command and its output follows; `...` stands for any text. */
const examplesOf = (page: string) =>
  blocksOf(page)
    .filter(([, language]) => language === "console")
    .flatMap(([, , , body]) => [...body.matchAll(/^\$ ((?:derivcheck|node) .*)\n((?:(?!\$ ).*\n)*)/gm)]);

function patternOf(output: string) {
  const literal = (text: string) => text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
  return new RegExp(
    `^${output
      .split(/\.\.\.\n?/)
      .map(literal)
      .join("[\\s\\S]*")}$`,
  );
}

it.each(pages.filter((page) => examplesOf(page).length > 0))("prints what %s says", (page) => {
  const files = blocksOf(page).flatMap(([, , title, body]) => (title ? [[title, body]] : []));
  const bin = "node_modules/.bin";
  const script = `#!/bin/sh\nexec '${process.execPath}' '${CLI}' "$@"\n`;
  const cwd = folderWith({ ...Object.fromEntries(files), [`${bin}/derivcheck`]: script });
  chmodSync(join(cwd, bin, "derivcheck"), 0o755);
  symlinkSync(ROOT, join(cwd, "node_modules/derivcheck"));
  symlinkSync(join(ROOT, "derivations"), join(cwd, "derivations"));
  const env = { ...ENV, PATH: join(cwd, bin) + delimiter + process.env.PATH };
  for (const [, command, output] of examplesOf(page)) {
    const { stdout } = spawnSync("sh", ["-c", `exec 2>&1; ${command}`], { cwd, env, encoding: "utf8" });
    // A slow machine adds lines of progress.
    expect.soft(stdout.replace(/^check(?:ing|ed \d+ of \d+), \d+ s\n/gm, ""), command).toMatch(patternOf(output));
  }
});

it.each(pages)("links from %s only to files that exist", (page) => {
  const targets = [...read(page).matchAll(/\]\(([\w./-]+\.(?:md|png|yaml))[#)]/g)].map(([, target]) => target);
  expect(targets.filter((target) => !existsSync(join(ROOT, page, "..", target)))).toEqual([]);
});

it("states each limit at its value", () => {
  const stated = read("docs/limits.md");
  for (const [name, limit] of Object.entries(LIMITS)) {
    const figure = name.endsWith("Bytes") ? `${limit / 2 ** 20} MiB` : limit.toLocaleString("en");
    expect(stated, name).toContain(` ${figure} `);
  }
});

it("describes each key and each built-in name", () => {
  const words = new Set(read("docs/files.md").match(/[\w$]+/g));
  const keysOf = (schema) =>
    typeof schema === "object"
      ? [...Object.keys(schema.properties ?? {}), ...Object.values(schema).flatMap(keysOf)]
      : [];
  const names = [...keysOf(jsonSchema()), ...builtInNames().filter((name) => !FUNCTION_ALIASES.has(name))];
  expect(names.filter((name) => !words.has(name))).toEqual([]);
});
