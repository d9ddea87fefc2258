import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { version } from "../../base/version.js";
import { caveatsOf, describeSummary, locationOf } from "../findings.js";
import { describeError } from "../frame.js";
import type { Report } from "../report.js";
import type { Sources } from "../sources.js";
import { summarise } from "../status.js";
import { Dossier } from "./dossier.js";
import { faultsOf, requestedFigure } from "./figures.js";
import { Graph } from "./graph.js";
import { abridged, type Content, html, Markup } from "./markup.js";
import { conclusionOf, fileTable, filters, glossary } from "./overview.js";
import { VERDICT_SIGNS } from "./pens.js";
import type { Plots, PlottedFiles } from "./plots/drawn.js";
import { StepView } from "./steps.js";

export interface PageOptions {
  readonly plot: (files: PlottedFiles) => Promise<Plots>;
  /** Hears of each plot that could not be drawn as its file asks. */
  readonly warn?: (message: string) => void;
}

interface Section {
  readonly id: string;
  readonly title: string;
  readonly guide?: Content;
  /** Undefined if the file has nothing for this section. */
  readonly part: (dossier: Dossier) => Content;
}

/** From this many steps on, the browser lays out only those in view. */
const LARGE = 300;

const asset = (name: string): string => readFileSync(createRequire(import.meta.url).resolve(`#page/${name}`), "utf8");

const listOf = (title: string, items: readonly Content[]): Content =>
  items.length > 0 &&
  html`<div class="extra"><h4>${title}</h4><ul>${items.map((item) => html`<li>${item}</li>`)}</ul></div>`;

function findingsPart(dossier: Dossier, plots: Plots, graph: Graph): Markup {
  const { file, source } = dossier;
  const findings = [...dossier.findings];
  const entry = (step: (typeof findings)[number]): Markup =>
    html`<a class="${step.verdict}" href="#${dossier.anchorOf(step)}">${VERDICT_SIGNS.get(step.verdict)} ${step.id}</a>`;
  const none =
    !file.error && !file.warnings && findings.length === 0 && `No findings: ${describeSummary(summarise(file.steps))}.`;
  return html`<div class="extra">
    ${file.source && html`<p class="source">${file.source}</p>`}${file.note && html`<p class="note">${file.note}</p>`}
    ${file.warnings?.map((warning) => html`<p class="warning">Warning: ${warning}.</p>`)}
    ${file.error && html`<pre class="bad-input">${describeError(file.path, file.error, source?.text).join("\n")}</pre>`}
    ${none && html`<p class="all-clear">${none}</p>`}
    ${findings.length > 2 && html`<p class="index">${abridged(findings, 60, entry, " ")}</p>`}</div>
    ${findings.map((step) => new StepView(step, dossier).card(plots.witnesses.get(step), graph.spreading.has(step)))}
    ${listOf("Also note", caveatsOf(file))}`;
}

function plotsPart(dossier: Dossier, { figures }: Plots): Content {
  const drawn = dossier.derivation?.plots.map((plot) => requestedFigure(plot, figures.get(plot) ?? [], dossier));
  return drawn?.length ? html`<div class="figures">${drawn}</div>` : undefined;
}

function stepsPart(dossier: Dossier): Content {
  const { steps, taken = [], unchecked = [] } = dossier.file;
  if (steps.length + taken.length + unchecked.length === 0) return undefined;
  const prose = taken.map(({ line, kind, text }) => html`Line ${line}, ${kind}: <code>${text}</code>`);
  const omissions = unchecked.map(({ what, why }) => html`<b>${what}:</b> ${why}`);
  return html`<div class="rows">${steps.map((step) => new StepView(step, dossier).row())}</div>
    ${listOf("Taken from the prose", prose)}${listOf("Not checked", omissions)}`;
}

function sectionOf({ id, title, guide, part }: Section, dossiers: readonly Dossier[]): Markup | undefined {
  const parts = dossiers.flatMap((dossier) => {
    const content = part(dossier);
    const heading = dossiers.length > 1 && html`<h3>${dossier.name}</h3>`;
    return content
      ? html`<div class="file" id="${id}-${dossier.anchor}" data-file="${dossier.anchor}">${heading}${content}</div>`
      : [];
  });
  if (parts.length === 0) return undefined;
  return html`<section id="${id}"><div class="heading"><h2>${title}</h2>${guide && html`<p class="aside">${guide}</p>`}</div>${parts}</section>`;
}

function sectionsOf(dossiers: readonly Dossier[], plots: Plots): Section[] {
  const graphs = new Map(dossiers.map((dossier) => [dossier, new Graph(dossier)]));
  const graphOf = (dossier: Dossier): Graph => graphs.get(dossier) as Graph;
  const hasCures = dossiers.some(({ file }) => file.steps.some((step) => step.correction || step.repairs?.length));
  const marks = html`In formulas, <span class="removed">what to take out</span> and <span class="added">what to put in</span>.`;
  const arrows = html`Arrows lead from premises to conclusions. Thick arrows carry an error, and a step in a
    ${" "}<span class="tainted">dashed box</span> rests on one.`;
  return [
    {
      id: "findings",
      title: "Findings",
      guide: hasCures && marks,
      part: (each) => findingsPart(each, plots, graphOf(each)),
    },
    { id: "plots", title: "Plots", part: (each) => plotsPart(each, plots) },
    { id: "dependencies", title: "Dependencies", guide: arrows, part: (each) => graphOf(each).markup },
    { id: "steps", title: "All steps", part: stepsPart },
  ];
}

function bodyOf(report: Report, dossiers: readonly Dossier[], plots: Plots, title: string): Markup {
  const sections = sectionsOf(dossiers, plots).flatMap((section) => {
    const markup = sectionOf(section, dossiers);
    return markup ? [{ ...section, markup }] : [];
  });
  const { shard } = report;
  return html`<nav><span class="brand">derivcheck</span>${sections.map(({ id, title }) => html`<a href="#${id}">${title}</a>`)}</nav>
    <main><header class="overview"><h1>${title}</h1>
      <p class="conclusion">${conclusionOf(report)}${shard && ` This is only part ${shard.index} of ${shard.count} of the run.`}</p>
      <noscript><p class="warning">Scripts are off, so formulas are plain text, and plots, graphs and filters are missing.</p></noscript>
      ${dossiers.length > 1 && fileTable(report, dossiers)}${filters(report, dossiers)}</header>
      ${sections.map(({ markup }) => markup)}
      <footer><h2>How to read this</h2>${glossary(report)}<p>Made by derivcheck ${version()}.</p></footer></main>`;
}

/** One page that needs nothing beside it. Its policy lets no script run but its own, and nothing be fetched. */
export async function htmlReport(
  report: Report,
  sources: Sources,
  { plot: gatherPlots, warn }: PageOptions,
): Promise<string> {
  const dossiers = Dossier.allIn(report, sources);
  const plots = await gatherPlots(dossiers);
  for (const { file, derivation } of dossiers) {
    for (const plot of derivation?.plots ?? []) {
      for (const fault of faultsOf(plots.figures.get(plot) ?? []))
        warn?.(`${locationOf(file.path, plot)}: warning: ${fault}`);
    }
  }
  const script = asset("page.js");
  const hash = createHash("sha256").update(script).digest("base64");
  const policy = `default-src 'none'; script-src 'sha256-${hash}'; style-src 'unsafe-inline'; font-src data:; img-src data:`;
  const title = dossiers.length === 1 ? dossiers[0].name : `Check of ${dossiers.length} files`;
  const isLarge = report.files.reduce((sum, file) => sum + file.steps.length, 0) > LARGE;
  const page = html`<!doctype html><html lang="en"><head><meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="${policy}">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>${title} · derivcheck</title><link rel="icon" href="data:,">
    <style>${new Markup(asset("page.css"))}</style></head>
    <body class="${isLarge && "large"}">${bodyOf(report, dossiers, plots, title)}<script>${new Markup(script)}</script></body></html>`;
  return `${page.text}\n`;
}
