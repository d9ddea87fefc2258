import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Browser, Page } from "playwright-core";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { derivcheck, ROOT } from "../support/command.js";
import { kept, launch, NARROW, open, photograph } from "./chromium.js";

const folder = mkdtempSync(join(tmpdir(), "derivcheck browser "));
let browser: Browser;
let pendulum: string;

function report(name: string, ...args: string[]) {
  const output = join(folder, `${name}.html`);
  const { stderr } = derivcheck(["check", ...args, "--timeout", "60", "--output", output], {
    cwd: ROOT,
    timeout: 280_000,
  });
  expect(stderr).toContain("wrote");
  expect(stderr).not.toMatch(/not drawn|no value/);
  return output;
}

function written(name: string, content: object) {
  writeFileSync(join(folder, name), JSON.stringify(content));
  return join(folder, name);
}

const texts = (page: Page, selector: string) => page.locator(selector).allTextContents();
const shownIds = (page: Page) => texts(page, ".row:visible .id");
const card = (id: string) => `#step-pendulum-${id}`;
const spills = (page: Page) => page.evaluate(() => document.documentElement.scrollWidth - innerWidth);

const isInView = (page: Page, selector: string) =>
  page.locator(selector).evaluate((element) => {
    const { top } = element.getBoundingClientRect();
    return top >= (document.querySelector("nav")?.offsetHeight ?? 0) && top < innerHeight - 20;
  });

beforeAll(async () => {
  browser = await launch();
  pendulum = report("pendulum", "test/browser/pendulum.yaml");
});

afterAll(async () => {
  await browser?.close();
  rmSync(folder, { recursive: true });
});

describe("a derivation's report", () => {
  it("opens on the findings, with formulas typeset and verdicts in words", async () => {
    const page = await open(browser, pendulum);
    await photograph(page, "wide");
    expect(await isInView(page, ".card >> nth=0")).toBe(true);
    expect(await page.textContent(".conclusion")).toBe("Of 10 steps, 5 are refuted. 2 more rest on an error.");
    expect(await page.locator(".math:not(.typeset):visible").count()).toBe(0);
    expect(await page.evaluate(() => document.fonts.check("italic 1em KaTeX_Math"))).toBe(true);
    expect(new Set(await texts(page, ".row .badge"))).toEqual(
      new Set(["○assumed", "✓proved", "✗refuted", "proved, but rests on an error"]),
    );
    expect(await texts(page, `${card("series")} .tag`)).toEqual(["reconstructed"]);
  });

  it("marks a correction and a repair inside the formula", async () => {
    const page = await open(browser, pendulum);
    const marks = (id: string) => texts(page, `${card(id)} .formula >> nth=1 >> .katex-html .added`);
    expect(await marks("cosine")).toEqual(["2"]);
    expect(await marks("sign")).toEqual(["−"]);
  });

  it("plots each refuted step through its witness", async () => {
    const page = await open(browser, pendulum);
    const charts = (id: string) => page.locator(`${card(id)} .chart > svg`).count();
    expect(await Promise.all(["cosine", "sign", "tiny", "count", "constant"].map(charts))).toEqual([1, 1, 2, 1, 1]);
    const dotsOnCurves = await page.locator(`${card("cosine")} .chart`).evaluate((chart) => {
      const curves = [...chart.querySelectorAll<SVGPathElement>("[aria-label=line] path")];
      const dots = [...chart.querySelectorAll<SVGCircleElement>("[aria-description=witness] circle")];
      for (const curve of curves) curve.style.strokeDasharray = "none";
      return dots.map(({ cx, cy }) =>
        curves.map((curve) => curve.isPointInStroke({ x: cx.baseVal.value, y: cy.baseVal.value })),
      );
    });
    expect(dotsOnCurves).toEqual([
      [true, false],
      [false, true],
    ]);
    expect(await page.locator(".requested [aria-label=line] path").count()).toBe(2);
  });

  it("filters by verdict, trait and text, and a link undoes a filter that hides its step", async () => {
    const page = await open(browser, pendulum);
    await page.click("[data-key=proved]");
    expect(await shownIds(page)).toEqual(["period", "height", "energy", "series"]);
    expect(await page.locator(".card:visible").count()).toBe(0);
    await page.click("[data-key=tainted]");
    expect(await shownIds(page)).toEqual(["height", "energy"]);
    await page.click("#clear");
    await page.fill("#search", "HALF-angle");
    expect(await shownIds(page)).toEqual(["cosine"]);
    expect(await page.textContent("#shown")).toContain("1 of 10");
    await page.click(`${card("cosine")} .evidence a:text-is("energy")`);
    await expect.poll(() => page.locator(`${card("energy")}[open]`).isVisible()).toBe(true);
    expect(await shownIds(page)).toHaveLength(10);
  });

  it("opens at a step's address, and has no dead link", async () => {
    const page = await open(browser, pendulum, card("period"));
    expect(await isInView(page, `${card("period")}[open]`)).toBe(true);
    const dead = await page.$$eval("a", (links) =>
      links.map((link) => link.getAttribute("href") ?? "").filter((href) => !document.getElementById(href.slice(1))),
    );
    expect(dead).toEqual([]);
  });

  it("shows an error's spread in the graph", async () => {
    const steps = [
      { id: "a", given: "y = x" },
      { id: "wrong", claim: "y = x + 1", from: "a" },
      { id: "after", claim: "x = y - 1", from: "wrong" },
      { id: "beside", claim: "2*y = 2*x", from: "a" },
    ];
    const page = await open(browser, report("fork", written("fork.json", { steps })));
    expect(await texts(page, ".node:has(.ring) text")).toEqual(["✓ after"]);
    expect(await page.locator(".arrow.carries").count()).toBe(1);
    await page.click("text=show the spread");
    await page.mouse.move(0, 0);
    await expect.poll(() => texts(page, ".node.dim text")).toEqual(["○ a", "✓ beside"]);
    await page.click(".node:has-text('after')");
    await expect.poll(() => isInView(page, "#step-fork-after[open]")).toBe(true);
  });

  it("fits a phone, in the dark too", async () => {
    const page = await open(browser, pendulum, "", { viewport: NARROW, colorScheme: "dark" });
    await photograph(page, "narrow");
    expect(await spills(page)).toBe(0);
    const overflowing = await page.$$eval(
      ".formula, .chart",
      (all) => all.filter((e) => e.scrollWidth > e.clientWidth + 1).length,
    );
    expect(overflowing).toBe(0);
  });

  it("prints with the premises unfolded and without the controls", async () => {
    const page = await open(browser, pendulum);
    const count = () => page.locator(".background .typeset").count();
    expect(await count()).toBe(0);
    const pdf = await page.pdf({ format: "A4", path: kept("print.pdf") });
    expect(pdf.toString("latin1").match(/\/Type \/Page\b/g)?.length).toBeOneOf([3, 4, 5, 6]);
    expect(await count()).toBeGreaterThan(0);
    expect(await page.locator(".background[open]").count()).toBe(0);
    await page.emulateMedia({ media: "print" });
    expect(await page.locator("nav:visible, input:visible").count()).toBe(0);
  });

  it("can be read with scripts off", async () => {
    const page = await open(browser, pendulum, "", { javaScriptEnabled: false });
    expect(await page.innerText(card("cosine"))).toContain("cos(theta) = 1 - 2*sin(theta/2)^2");
  });
});

it("shows a document's suspect and unread steps, and how each formula was read", async () => {
  const page = await open(browser, report("notes", "test/browser/notes.tex"));
  await photograph(page, "document");
  expect(await texts(page, ".card.suspect .katex-html .removed")).toEqual(["3"]);
  expect(await page.innerText(".row[data-keys=unread]")).toContain("\\mystery{a}");
  await page.click(".row[data-keys=proved] summary >> nth=-1", { position: { x: 4, y: 4 } });
  expect(await page.innerText(".row[data-keys=proved] >> nth=-1")).toMatch(
    /Read as\s+\(a \+ b\)\*\(a - b\) = a\^2 - b\^2/,
  );
});

it("keeps the user's text as text", async () => {
  const text = `</script></title><!-- <b id="mine">x</b> "' onclick="alert(1)" &lt; $x$ \\htmlClass{a}{b}`;
  const file = written("text.json", {
    title: text,
    source: text,
    note: text,
    steps: [
      { id: text, claim: "constructor = constructor + 1", note: text },
      { id: "__proto__", claim: "y = y", from: [text] },
    ],
    plots: [
      {
        title: text,
        note: text,
        x: { symbol: "x", min: 0, max: 1, label: text },
        curves: [{ expr: "x", label: text }],
      },
    ],
    unchecked: [{ what: text, why: text }],
  });
  const page = await open(browser, report("text", file));
  expect(await page.locator("#mine, [onclick]").count()).toBe(0);
  expect(await page.title()).toContain(text);
  for (const place of ["h1", ".source", ".note", ".card h4", ".requested h4", ".requested .legend", ".node title"]) {
    expect(await page.textContent(place), place).toContain(text);
  }
});

it("draws only what is in view of 5,000 steps, and still reaches the last", async () => {
  const steps = Array.from({ length: 5000 }, (_, i) => ({
    id: `${i}`,
    ...(i === 1 ? { claim: "x_1 = x_0 + 1" } : { given: `x_${i} = (x^2 + ${i})/(1 + x)` }),
    from: i > 0 ? [...new Set(["0", `${i - 1}`])] : [],
  }));
  const path = report("long", written("long.json", { steps }));
  expect(readFileSync(path).length).toBeLessThan(8e6);
  const page = await open(browser, path, "#step-long-4999");
  await expect.poll(() => isInView(page, "#step-long-4999")).toBe(true);
  expect(await page.locator("#step-long-4999 summary .typeset").count()).toBe(1);
  expect(await page.locator(".typeset").count()).toBeLessThan(300);
  expect(await page.textContent("#dependencies")).toMatch(/Drawn: \d+ of 5000/);
  await page.fill("#search", "4321)");
  expect(await texts(page, ".row:not([hidden]) .id")).toEqual(["4321"]);
});

it("redraws the figures of the audited papers, and filters by file", async () => {
  const files = ["wang-equilibrium", "dennis-patil", "peckham"].map((name) => `derivations/${name}.yaml`);
  const page = await open(browser, report("audits", ...files, "--only", "1", "--only", "49"), "#plots");
  await photograph(page, "figures", false);
  const lines = await page.$$eval(".requested", (all) =>
    all.map((e) => e.querySelectorAll("[aria-label=line] path").length),
  );
  expect(lines).toEqual([6, 6, 6, 4, 3, 4, 2]);
  await page.selectOption("#file", "peckham");
  expect(await page.locator(".requested:visible").count()).toBe(2);
  await page.setViewportSize(NARROW);
  await expect.poll(() => spills(page)).toBe(0);
});
