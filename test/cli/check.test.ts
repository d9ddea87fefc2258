import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { CLI, derivcheck, ENV } from "../support/command.js";
import { folderWith } from "../support/folders.js";

// 2x = 6 gives x = 3, so "slip" is false. "square" follows from "slip", and "end" from "square".
const CHAIN = `steps:
  - {id: start, given: 2*x = 6}
  - {id: slip, claim: x = 4, from: [start], correction: x = 3}
  - {id: square, claim: x^2 = 16, from: [slip], correction: x^2 = 9}
  - {id: end, claim: x^2 + 1 = 17, from: [square]}
  - {id: apart, claim: (a + b)^2 = a^2 + 2*a*b + b^2}
`;

function json(args: string[], options) {
  const run = derivcheck([...args, "--format", "json"], options);
  return { ...run, report: JSON.parse(run.stdout) };
}

describe("check", () => {
  it("reports on a folder, past its bad files and its tools' files", () => {
    const cwd = folderWith({
      "my papers/10.YAML": Buffer.from(`\ufeff${CHAIN.replaceAll("\n", "\r\n")}`, "utf16le"),
      "my papers/9.yml": "steps:\n  - claim: x = gama(1)\n",
      "my papers/shapes.json": '{"steps": [{"claim": "[1, 2] + [1, 2, 3] = [2, 4]"}]}',
      "my papers/package.json": "{}",
    });
    const { status, report, stderr } = json(["check", "my papers", "gone.yaml"], { cwd });
    const [bad, chain, shapes, gone] = report.files;
    expect([status, report.files.length]).toEqual([2, 4]);
    expect(bad.error).toMatchObject({ line: 2, column: 16 });
    expect(shapes.error).toMatchObject({ line: 1, column: 12 });
    expect(gone.error.message).toBe("no such file or folder");
    expect(stderr).toMatch(/^my papers\/9.yml:2:16: error: unknown function "gama"/);
    expect(chain.steps).toMatchObject([
      { id: "start", line: 2, verdict: "assumed" },
      { verdict: "refuted", witness: { at: { x: "3" }, lhs: "3", rhs: "4" }, correction: { verdict: "proved" } },
      { verdict: "proved", restsOn: ["slip"], correction: { verdict: "proved", correctedPremises: ["slip"] } },
      { verdict: "proved", restsOn: ["slip"] },
      { verdict: "proved", restsOn: [] },
    ]);
  });

  it("reads standard input, and shows only the step asked for", () => {
    const { status, report } = json(["check", "-", "--only", "end"], { input: CHAIN });
    expect(report.files).toMatchObject([{ path: "<stdin>", steps: [{ id: "end", restsOn: ["slip"] }] }]);
    expect(status).toBe(0);
  });

  it("checks one claim, in colour only where that is wanted", () => {
    const claim = ["check", "-e", "sqrt(x^2) = x"];
    const refuted = derivcheck(claim, { env: { ...ENV, FORCE_COLOR: "1", NO_COLOR: "1" } });
    const proved = derivcheck([...claim, "--assume", "x > 0"], { env: { ...ENV, FORCE_COLOR: "1" } });
    expect([refuted.status, refuted.stdout.includes("\x1b")]).toEqual([1, false]);
    expect([proved.status, proved.stdout.includes("\x1b[32m")]).toEqual([0, true]);
  });

  it("shows that an undeclared function was read as a factor", () => {
    expect(derivcheck(["check", "-e", "f(2x) = 2f(x)"]).stdout).toMatch(/read as: +f\*\(2\*x\) = 2\*f\*x\n/);
  });

  it("gets through enormous formulas", () => {
    const claims = ["9^9^9^9 = 1", "(a+b+c+d+f)^5000 = a^5000", "1 + 1 = 2"];
    const input = JSON.stringify({ steps: claims.map((claim) => ({ claim })) });
    const verdicts = json(["check", "-", "--timeout", "2"], { input }).report.files[0].steps.map(
      (step) => step.verdict,
    );
    const notProved = expect.stringMatching(/refuted|undecided/);
    expect(verdicts).toEqual([notProved, notProved, "proved"]);
  });

  it.each([
    [["check"], "name a file"],
    [["chek"], "Did you mean check"],
    [["check", "a.yaml", "--jobs", "0"], "jobs must be"],
    [["check", "a.yaml", "--timeout", "soon"], "must be a number"],
    [["check", "a.yaml", "--shard", "3/2"], "from 1 to 2"],
    [["check", "a.yaml", "--assume", "x > 0"], "goes with -e"],
  ])("refuses %j", (args, cause) => {
    expect(derivcheck(args)).toEqual({ status: 2, stdout: "", stderr: expect.stringContaining(cause) });
  });

  it("writes --output, again and again, but never over an input", () => {
    const cwd = folderWith({ "a.yaml": CHAIN });
    for (const _ of [1, 2]) expect(derivcheck(["check", ".", "-o", "out.json"], { cwd }).status).toBe(1);
    expect(JSON.parse(readFileSync(join(cwd, "out.json"), "utf8")).files).toHaveLength(1);
    symlinkSync("a.yaml", join(cwd, "link"));
    expect(derivcheck(["check", ".", "-o", "link"], { cwd }).stderr).toContain("would overwrite");
    expect(readFileSync(join(cwd, "a.yaml"), "utf8")).toBe(CHAIN);
    expect(readdirSync(cwd).sort()).toEqual(["a.yaml", "link", "out.json"]);
  });

  it("ends quietly when its reader closes the pipe", async () => {
    const child = spawn(process.execPath, [CLI, "check", "-e", "1 = 2"], { env: ENV });
    child.stdout.destroy();
    const [stderr, [status]] = await Promise.all([child.stderr.toArray(), once(child, "exit")]);
    expect([status, stderr]).toEqual([1, []]);
  });

  it("does not let init overwrite a file", () => {
    const cwd = folderWith({ "derivation.yaml": CHAIN });
    expect(derivcheck(["init"], { cwd }).status).toBe(2);
    expect(readFileSync(join(cwd, "derivation.yaml"), "utf8")).toBe(CHAIN);
  });
});

describe("spreading and saving work", () => {
  const files = { "in/a.yaml": CHAIN, "in/b.yaml": "steps: 1", "in/c.md": "$$ (x + 1)^2 = x^2 + 2x + 1 $$\n" };

  it("gives one report for any --jobs, and for shards merged; a missing shard is noticed", () => {
    const cwd = folderWith(files);
    const whole = json(["check", "in", "--jobs", "1"], { cwd }).stdout;
    expect(json(["check", "in", "--jobs", "3"], { cwd }).stdout).toBe(whole);
    const shard = `'${process.execPath}' '${CLI}' check in --shard {}/3 --jobs 1 --output {}.json`;
    // CI installs GNU parallel. Elsewhere xargs can stand in for it.
    const scheduler = spawnSync("parallel", ["--version"]).status === 0 ? `parallel "${shard}"` : `xargs -I{} ${shard}`;
    spawnSync("sh", ["-c", `seq 3 | ${scheduler}`], { cwd, env: ENV });
    expect(json(["merge", "3.json", "1.json", "2.json"], { cwd })).toMatchObject({ status: 2, stdout: whole });
    expect(derivcheck(["merge", "3.json", "1.json"], { cwd }).stderr).toContain("missing shard 2/3");
    derivcheck(["check", "in", "--shard", "2/3", "--seed", "2", "-o", "2.json"], { cwd });
    expect(derivcheck(["merge", "1.json", "2.json", "3.json"], { cwd }).stderr).toContain("not from the same run");
  });

  const IDENTITIES =
    "define: {A: 2, B: 3}\nsteps:\n- {id: a, claim: A*x = x + x}\n- {id: b, claim: B*x > x or x <= 0}\n";

  it("rechecks only what an edit touches, and ignores a damaged cache", () => {
    const cwd = folderWith({ "a.yaml": IDENTITIES });
    const cached = (...more) => json(["check", "a.yaml", "--cache", ...more], { cwd });
    expect(cached().stderr).toContain("2 checked, 0 reused");
    writeFileSync(join(cwd, "a.yaml"), `# moved down\n${IDENTITIES.replace("B: 3", "B: 4")}`);
    const edited = cached();
    expect(edited.stderr).toContain("1 checked, 1 reused");
    for (const name of readdirSync(join(cwd, ".derivcheck-cache"))) {
      const path = join(cwd, ".derivcheck-cache", name);
      writeFileSync(path, readFileSync(path, "utf8").replace('"proved"', '"refuted"'));
    }
    expect(cached()).toMatchObject({ stdout: edited.stdout, stderr: expect.stringContaining("2 checked, 0 reused") });
    expect(cached("--seed", "2").stderr).toContain("2 checked, 0 reused");
  });

  it("rechecks only the edited formula of a document, even in a file that it includes", () => {
    const main = "\\[ (x + 1)^2 = x^2 + 2x + 1 \\]\n\\input{part}\n";
    const cwd = folderWith({ "main.tex": main, "part.tex": "\\[ (y + 2)^2 = y^2 + 4y + 4 \\]\n" });
    expect(json(["check", "main.tex", "--cache"], { cwd }).stderr).toContain(" 0 reused");
    writeFileSync(join(cwd, "part.tex"), "\\[ (y + 3)^2 = y^2 + 6y + 9 \\]\n");
    const { stderr, report } = json(["check", "main.tex", "--cache"], { cwd });
    expect(stderr).toContain("1 checked, 1 reused");
    expect(report.files[0].steps[1]).toMatchObject({ path: "part.tex", claim: expect.stringContaining("6y") });
  });

  it("watches through a half-typed file and a missing include, and ends on Ctrl-C", async () => {
    const cwd = folderWith({ "a.yaml": IDENTITIES });
    const child = spawn(process.execPath, [CLI, "check", ".", "--watch"], { cwd, env: ENV });
    onTestFinished(() => void child.kill("SIGKILL"));
    let output = "";
    for (const stream of [child.stdout, child.stderr]) stream.on("data", (data) => (output += data));
    const shows = (pattern) => vi.waitFor(() => expect(output).toMatch(pattern), 30_000);
    await shows(/2 checked, 0 reused.*\nwatching/);
    writeFileSync(join(cwd, "a.yaml"), "steps: [");
    await shows(/error:/);
    writeFileSync(join(cwd, "a.yaml"), IDENTITIES.replace("B: 3", "B: 4"));
    await shows(/1 checked, 1 reused/);
    writeFileSync(join(cwd, "b.tex"), "\\input{sub/part.inc}");
    await shows(/part.inc was not read/);
    mkdirSync(join(cwd, "sub"));
    writeFileSync(join(cwd, "sub/part.inc"), "$$ 1 + 1 = 3 $$");
    await shows(/part.inc:1:4: step line-1 is refuted/);
    child.kill("SIGINT");
    expect(await once(child, "exit")).toEqual([130, null]);
  });
});
