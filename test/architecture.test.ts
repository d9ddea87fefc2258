import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import { build } from "esbuild";
import { expect, it } from "vitest";
import { ROOT } from "./support/command.js";

const SOURCE = join(ROOT, "src");
const page = readFileSync(join(ROOT, "docs/architecture.md"), "utf8");
const layers = [...page.split("\n## ")[1].matchAll(/^\| `(\w+)` /gm)].map(([, name]) => name);
const layerOf = (path: string) => layers.indexOf(relative(SOURCE, path).split(sep)[0]);

it("describes every folder of the source", () => {
  expect(readdirSync(SOURCE).filter((name) => name !== "index.ts")).toEqual([...layers].sort());
});

it("reads sources without Node, directly or through other layers", async () => {
  const entryPoints = ["read.ts", "archive.ts"].map((name) => join(SOURCE, "sources", name));
  const { errors } = await build({ entryPoints, bundle: true, platform: "browser", write: false, outdir: "unused" });
  expect(errors).toEqual([]);
});

it("imports one way, in the order that the page gives", () => {
  const files = readdirSync(SOURCE, { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".ts"));
  const upward = files
    .map((name) => join(SOURCE, name))
    .filter((path) => layerOf(path) >= 0)
    .flatMap((path) =>
      [...readFileSync(path, "utf8").matchAll(/(?:from |import\()"(\.[^"]+)"/g)]
        .filter(([, target]) => layerOf(join(dirname(path), target)) > layerOf(path))
        .map(([, target]) => `${relative(SOURCE, path)} imports ${target}`),
    );
  expect(upward).toEqual([]);
});
