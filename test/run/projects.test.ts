import { symlinkSync } from "node:fs";
import { join, relative } from "node:path";
import { zipSync } from "fflate";
import { expect, it } from "vitest";
import { check, exitStatus } from "../../src/index.js";
import { derivcheck } from "../support/command.js";
import { folderWith } from "../support/folders.js";

const tex = String.raw;

async function verdicts(folder: string, name = ".", options = {}) {
  const report = await check(join(folder, name), { jobs: 1, ...options });
  const files = report.files.map(({ path, steps }) => [relative(folder, path), ...steps.map((step) => step.verdict)]);
  return { status: exitStatus(report), files: files.map((parts) => parts.join(" ")), report };
}

const PROJECT = {
  "a-part.tex": tex`\[ \log 8 = 3 \]`,
  "main.tex": tex`\documentclass{article} \renewcommand\log{\operatorname{log}_2} \begin{document} \input{a-part} \end{document}`,
  "old/unused.tex": tex`\[ \log 4 = 2 \]`,
};

it("checks a part once, and a stray one with the main file's macros", async () => {
  const folder = folderWith({
    ...PROJECT,
    "print.tex": PROJECT["main.tex"],
    "_quarto.yml": "project: {}",
    "README.md": "On $x$.",
  });
  expect(await verdicts(folder)).toMatchObject({
    status: 0,
    files: ["README.md", "main.tex proved", "old/unused.tex proved"],
  });
});

it("checks a main file through the first of those that wrap it", async () => {
  const wrapper = tex`\documentclass{book} \input{main}`;
  const { files } = await verdicts(folderWith({ ...PROJECT, "x-a4.tex": wrapper, "x-letter.tex": wrapper }));
  expect(files).toEqual(["old/unused.tex proved", "x-a4.tex proved"]);
});

it("checks an archive as it does the folder", async () => {
  const entries = Object.entries(PROJECT).map(([name, text]) => [`paper/${name}`, Buffer.from(text)]);
  const folder = folderWith({ "p.zip": Buffer.from(zipSync(Object.fromEntries(entries))) });
  const { files, report } = await verdicts(folder, "p.zip");
  expect(files).toEqual(["p.zip/paper/main.tex proved", "p.zip/paper/old/unused.tex proved"]);
  expect(report.files[0].steps[0].path).toBe(join(folder, "p.zip/paper/a-part.tex"));
});

it("reads above the document's folder only with a root or a preamble", async () => {
  const folder = folderWith({
    "macros.tex": tex`\def\two{2}`,
    "paper/up.tex": tex`\input{../macros} \[ 1 + 1 = \two \]`,
    "paper/linked.tex": tex`\input{link}`,
    "paper/bare.md": tex`$$ 1 + 1 = \two $$`,
  });
  symlinkSync("../macros.tex", join(folder, "paper/link.tex"));
  const { report } = await verdicts(folder, "paper");
  expect(report.files.filter(({ error }) => error?.message.includes("--root"))).toHaveLength(2);
  expect((await verdicts(folder, "paper/up.tex", { root: folder })).files).toEqual(["paper/up.tex proved"]);
  const preamble = join(folder, "macros.tex");
  expect((await verdicts(folder, "paper/bare.md", { preamble })).files).toEqual(["paper/bare.md proved"]);
  await expect(verdicts(folder, "paper", { preamble: "gone.tex" })).rejects.toThrow("--preamble gone.tex: no such");
});

it("does not pass a file whose mathematics gives no step", async () => {
  const { status, report } = await verdicts(folderWith({ "a.tex": tex`\[ x^2 \]`, "b.tex": "Only prose." }));
  expect([status, ...report.files.map(({ warnings }) => warnings?.length)]).toEqual([3, 1, undefined]);
});

it("writes no report over an included file, whatever it holds", () => {
  const cwd = folderWith({ "a.tex": tex`\input{numbers.dat}`, "numbers.dat": "1 2 3" });
  for (const line of ["check a.tex", "draft a.tex", "explain a.tex 1"]) {
    expect(derivcheck([...line.split(" "), "-o", "numbers.dat"], { cwd }).stderr).toContain("overwrite the input");
  }
});
