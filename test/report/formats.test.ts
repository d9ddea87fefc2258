import { createRequire } from "node:module";
import Ajv from "ajv-draft-04";
import addFormats from "ajv-formats";
import { XMLParser, XMLValidator } from "fast-xml-parser";
import MarkdownIt from "markdown-it";
import { expect, it } from "vitest";
import { checkText, formatReport, type Report } from "../../src/index.js";
import { reportOf } from "../../src/run/check.js";
import { REPORT_FORMATS, writeReport } from "../../src/run/formats.js";
import { stepReport } from "../support/reports.js";

const MARKUP = '<script>"&" ]]> *a* [b](c) `d` ![e](f) | \\';
const CODES = "\x1b[2J\x07\x9b\u202e\0\ud800";
const witness = { at: { k: "1", theta: "2" }, lhs: "4", rhs: "2", certified: true };

const report = reportOf([
  {
    path: "my papers/a#1.yaml",
    title: MARKUP + CODES,
    steps: [
      stepReport("later", "refuted", { from: ["slip"], witness, expect: "refuted" }),
      stepReport("slip", "refuted", { claim: "Var(X) = k*theta", witness, note: `${MARKUP}\n# ${CODES}` }),
      stepReport(MARKUP + CODES, "undecided", { reason: "too hard", claim: "a ` b" }),
      stepReport("fine", "proved", { conditions: ["x != 0"] }),
    ],
  },
  { path: "bad.yaml", steps: [], error: { message: 'unknown key "stpes"', line: 2, column: 3 } },
]);

let chain: Promise<Report> | undefined;
const sources = new Map([["bad.yaml", { text: `title: t\n  stpes: ${CODES}\n` }]]);
const write = (format, style = {}) => writeReport(report, format, sources, style);

it.each(REPORT_FORMATS)("lets no control code through to %s", async (format) => {
  const text = await write(format);
  expect([..."\x1b\x07\x9b\u202e\0\ud800"].filter((code) => text.includes(code))).toEqual([]);
});

it("keeps every character in JSON", async () => {
  expect(JSON.parse(await write("json")).files[0].title).toBe(MARKUP + CODES);
});

it("shows witnesses, root errors first, and a code frame in text", async () => {
  const text = await write("text");
  expect(text).toMatch(/a#1.yaml:3:5: step slip is refuted\n.*Var\(X\) = k\*theta\n +witness: +k = 1, theta = 2\n/);
  expect(text.indexOf("step slip")).toBeLessThan(text.indexOf("step later"));
  expect(text).toMatch(/bad.yaml:2:3: error: unknown key "stpes"\n {2}2 \| {3}stpes.*\n {4}\| {3}\^\n/);
  expect(text).not.toContain("x != 0");
  expect(await write("text", { detail: "verbose" })).toContain("x != 0");
  expect(await write("text", { detail: "quiet" })).not.toMatch(/step later|Total/);
  expect(await write("text", { colour: true })).toContain("\x1b[31m");
});

it("writes Markdown in which the user's text stays text", async () => {
  const markdown = new MarkdownIt({ html: true });
  const html = markdown.render(await write("markdown"));
  expect(html).toContain(`<h2>${markdown.utils.escapeHtml(MARKUP)}`);
  expect(html).toContain("<code>Var(X) = k*theta</code>");
  expect(html).toContain("<code>a ` b</code>");
  expect(html).not.toMatch(/<script|<a |<img/);
  expect(html.match(/<h1>/g)).toHaveLength(1);
});

it("writes well-formed JUnit with the right counts", async () => {
  const xml = await write("junit");
  expect(XMLValidator.validate(xml)).toBe(true);
  const { testsuites } = new XMLParser({ ignoreAttributes: false, attributeNamePrefix: "" }).parse(xml);
  expect(testsuites).toMatchObject({ tests: "5", failures: "1", errors: "1", skipped: "1" });
  expect(testsuites.testsuite[0].testcase[2].name).toContain(MARKUP);
});

it("writes SARIF that is valid against the standard's schema", async () => {
  const schema = createRequire(import.meta.url)("@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json");
  const validate = addFormats(new Ajv({ strict: false, unicodeRegExp: false })).compile(schema);
  const log = JSON.parse(await write("sarif"));
  validate(log);
  expect(validate.errors).toBeNull();
  expect(validate({ ...log, runs: [{}] })).toBe(false);
  const { results } = log.runs[0];
  expect(results.map(({ ruleId, level }) => `${ruleId} ${level}`)).toEqual([
    "refuted note",
    "refuted error",
    "undecided warning",
    "input error",
  ]);
  expect(results[0].locations[0].physicalLocation.artifactLocation.uri).toBe("my%20papers/a%231.yaml");
});

it("writes SARIF with what GitHub requires, and with every brace doubled", async () => {
  const report = await checkText("$$ 2^{3} =\n 9 $$", { name: "a.md" });
  const [{ tool, results }] = JSON.parse(await formatReport(report, "sarif")).runs;
  expect(tool.driver.rules.every(({ fullDescription, help }) => fullDescription.text && help.text)).toBe(true);
  expect(results[0].message.text).toContain("2^{{3}}");
  expect(results[0].locations[0].physicalLocation.region).toMatchObject({ endLine: 2, endColumn: 3 });
});

it.each([
  ["text", "step mean is proved (rests on refuted step law)"],
  ["json", /"verdict": "proved",\s*"restsOn": \[\s*"law"/],
  ["markdown", "Step mean is proved (rests on refuted step law)"],
  ["html", /class="badge undermined"[^>]*>proved, but rests on an error/],
  ["junit", "<system-out>step mean is proved (rests on refuted step law)"],
  ["sarif", "step mean is proved (rests on refuted step law)"],
] as const)("says beside the verdict in %s that a step rests on a refuted one", async (format, words) => {
  chain ??= checkText("steps: [{id: law, claim: y = 2}, {id: mean, claim: 2*y = 4, from: law}]", { repairs: false });
  expect(await formatReport(await chain, format)).toMatch(words);
});
