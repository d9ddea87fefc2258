import { chmodSync, lstatSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { checkOutput } from "../../src/cli/output.js";
import { isOwnOutput } from "../../src/report/own-output.js";
import { reportOf } from "../../src/run/check.js";
import { REPORT_FORMATS, writeReport } from "../../src/run/formats.js";
import { derivcheck } from "../support/command.js";
import { folderWith } from "../support/folders.js";
import { stepReport } from "../support/reports.js";

const PAPER = "Hence $$ 1 + 1 = 2 $$\n";
const MODEL = "steps:\n  - claim: 1 = 1\nvalues:\n  - {id: v, expr: 1/3}\n";
const read = (folder: string, name: string) => readFileSync(join(folder, name), "utf8");

describe("what --output may replace", () => {
  it.each([
    ["a.tex", "% nothing yet", "manuscript"],
    ["chapter.md", "# Only prose\n", "manuscript"],
    ["notes.txt", PAPER, "manuscript"],
    ["wide.txt", Buffer.from(`\ufeff${PAPER}`, "utf16le"), "manuscript"],
    ["part.inc", "\\begin{equation} x \\end{equation}", "manuscript"],
    ["a.yaml", "title: begun\n", "derivation file"],
    ["a.json", '{"format": 1, "values": [{"id": "v", "expr": "1"}]}', "derivation file"],
    ["model", MODEL, "derivation file"],
  ])("refuses %s, also through a link", (name, content, kind) => {
    const folder = folderWith({ [name]: content });
    symlinkSync(name, join(folder, "report.html"));
    for (const each of [name, "report.html"]) expect(() => checkOutput(join(folder, each), [])).toThrow(kind);
  });

  it("knows each of its own formats", async () => {
    const report = reportOf([{ path: "a.tex", steps: [stepReport("1", "refuted", { claim: "$x$ = \\[1\\]" })] }]);
    for (const format of REPORT_FORMATS) {
      expect(isOwnOutput(await writeReport(report, format, new Map(), {})), format).toBe(true);
    }
    expect(isOwnOutput(await writeReport(report, "text", new Map(), { detail: "quiet" }))).toBe(true);
  });

  it("refuses what cannot be written", () => {
    const folder = folderWith({ "old.html": "", "locked/keep": "" });
    chmodSync(join(folder, "old.html"), 0o444);
    chmodSync(join(folder, "locked"), 0o555);
    try {
      for (const name of ["old.html", "locked/new/report.html"]) {
        expect(() => checkOutput(join(folder, name), [])).toThrow("read-only");
      }
      expect(() => checkOutput(join(folder, "locked"), [])).toThrow("a folder");
      expect(() => checkOutput(join(folder, "old.html/x"), [])).toThrow("cannot write");
    } finally {
      chmodSync(join(folder, "locked"), 0o755);
    }
  });
});

it("guards every command that writes a file", () => {
  const cwd = folderWith({ "a.tex": PAPER, "b.tex": PAPER, "m.yaml": MODEL });
  for (const line of ["check b.tex", "draft b.tex", "values m.yaml", "explain m.yaml 1", "merge m.yaml"]) {
    const { status, stderr } = derivcheck([...line.split(" "), "-o", "a.tex"], { cwd });
    expect([status, stderr], line).toEqual([2, expect.stringContaining("would overwrite this manuscript")]);
  }
  expect(read(cwd, "a.tex")).toBe(PAPER);
});

it("writes through a link, and keeps the report when no input exists", () => {
  const cwd = folderWith({ "m.yaml": MODEL });
  symlinkSync("real.md", join(cwd, "report.md"));
  expect(derivcheck(["check", "m.yaml", "-o", "report.md"], { cwd }).status).toBe(0);
  const report = read(cwd, "real.md");
  const { status, stderr } = derivcheck(["check", "n.yaml", "-o", "report.md"], { cwd });
  expect([status, stderr]).toEqual([2, expect.stringMatching(/n.yaml.*no such file[\s\S]*left as it was/)]);
  expect([read(cwd, "real.md"), lstatSync(join(cwd, "report.md")).isSymbolicLink()]).toEqual([report, true]);
});

it("keeps each edited draft", () => {
  const cwd = folderWith({ "a.md": PAPER, "d.yaml": "# first\n" });
  const draft = () => derivcheck(["draft", "a.md", "-o", "d.yaml"], { cwd }).stderr;
  expect(draft()).toContain("kept as d.yaml.bak");
  expect(draft()).toBe("");
  writeFileSync(join(cwd, "d.yaml"), "# second\n");
  draft();
  expect(readdirSync(cwd)).toEqual(["a.md", "d.yaml", "d.yaml.bak", "d.yaml.bak2"]);
  expect([read(cwd, "d.yaml.bak"), read(cwd, "d.yaml.bak2")]).toEqual(["# first\n", "# second\n"]);
});
