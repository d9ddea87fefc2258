import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { ROOT } from "./support/command.js";

const page = readFileSync(join(ROOT, "docs/trust.md"), "utf8");
const section = page.split("### What must be trusted")[1].split("\n## ")[0];
const rows = section
  .split("\n")
  .map((line) => line.split("|").slice(1, -1))
  .filter((cells) => /^[\d, ]+$/.test(cells[3] ?? ""));
const numberIn = (text: string) => Number(text.replace(/\D/g, ""));

const linesOf = (path: string): number =>
  statSync(path).isDirectory()
    ? readdirSync(path).reduce((total, name) => total + linesOf(join(path, name)), 0)
    : readFileSync(path, "utf8").split("\n").length - 1;

const linesNamedIn = (cell: string) =>
  [...cell.matchAll(/`(.*?)`/g)].reduce((total, [, path]) => total + linesOf(join(ROOT, "src", path)), 0);

it.each(rows)("gives the size of%s", (_, code, without, lines) => {
  expect(Math.abs(numberIn(lines) / (linesNamedIn(code) - linesNamedIn(without)) - 1)).toBeLessThan(0.05);
});

it("gives their total", () => {
  const total = rows.reduce((sum, cells) => sum + numberIn(cells[3]), 0);
  expect(Math.abs(numberIn(/about ([\d,]+) lines/.exec(section)[1]) / total - 1)).toBeLessThan(0.05);
});
