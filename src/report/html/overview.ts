import { plural } from "../findings.js";
import type { Report, StepReport, Verdict } from "../report.js";
import { missesExpectation, summarise, VERDICTS } from "../status.js";
import type { Dossier } from "./dossier.js";
import { type Content, html, type Markup } from "./markup.js";
import { VERDICT_SIGNS } from "./pens.js";
import { badge, TRAITS } from "./steps.js";

const MEANINGS: Readonly<Record<Verdict, string>> = {
  proved: "True, by an exact argument or a rigorous enclosure.",
  supported: "The sides agree numerically at admissible points, but no proof was found.",
  refuted: "False at its witness: values that satisfy the assumptions and premises, which anyone can substitute.",
  undecided: "The checker cannot tell. The reason says what to try.",
  assumed: "Taken on trust: a model, a definition or a cited theorem.",
  suspect: "Does not follow from the document's earlier formulas, but would after one small edit.",
  unread: "The formula was not understood, so it was not checked.",
};

const stepsIn = ({ files }: Report): StepReport[] => files.flatMap((file) => file.steps);

const verdictsIn = ({ summary }: Report): Verdict[] => VERDICTS.filter((verdict) => summary[verdict]);

/** The outcome in a sentence or two. It claims no more than was checked. */
export function conclusionOf(report: Report): string {
  const { summary, files } = report;
  const steps = stepsIn(report);
  const count = (test: (step: StepReport) => boolean): number => steps.filter(test).length;
  const troubles = (["refuted", "suspect", "undecided", "unread"] as const).filter((verdict) => summary[verdict]);
  const counts = troubles.map((verdict) => `${summary[verdict]} ${summary[verdict] === 1 ? "is" : "are"} ${verdict}`);
  const others: readonly (readonly [number, string, string])[] = [
    [
      count((step) => step.verdict !== "refuted" && step.restsOn.length > 0),
      "more rests on an error",
      "more rest on an error",
    ],
    [count(missesExpectation), "misses its expected verdict", "miss their expected verdicts"],
    [count((step) => step.correction?.verdict === "refuted"), "correction is refuted", "corrections are refuted"],
    [files.filter((file) => file.error).length, "file has bad input", "files have bad input"],
  ];
  const list = new Intl.ListFormat("en-GB").format(counts.length > 0 ? counts : ["none is refuted"]);
  return [
    steps.length === 0 ? "No step was checked." : `Of ${plural(steps.length, "step")}, ${list}.`,
    ...others.filter(([n]) => n > 0).map(([n, one, many]) => `${n} ${n === 1 ? one : many}.`),
  ].join(" ");
}

export function fileTable(report: Report, dossiers: readonly Dossier[]): Markup {
  const verdicts = verdictsIn(report);
  const rows = dossiers.map(({ file, anchor, name }) => {
    const summary = summarise(file.steps);
    const cell = (verdict: Verdict): Markup =>
      html`<td class="${summary[verdict] ? verdict : "zero"}">${summary[verdict] ?? 0}</td>`;
    return html`<tr><th scope="row"><a href="#findings-${anchor}">${name}</a>
      ${file.error && html` <span class="warning">bad input</span>`}</th>${verdicts.map(cell)}</tr>`;
  });
  const heads = verdicts.map(
    (verdict) => html`<th scope="col" title="${verdict}">${VERDICT_SIGNS.get(verdict)}<span> ${verdict}</span></th>`,
  );
  const table = html`<table class="files"><thead><tr><th scope="col">File</th>${heads}</tr></thead><tbody>${rows}</tbody></table>`;
  return dossiers.length > 8
    ? html`<details><summary>${plural(dossiers.length, "file")}</summary>${table}</details>`
    : table;
}

export function filters(report: Report, dossiers: readonly Dossier[]): Markup {
  const steps = stepsIn(report);
  const chip = (group: string, key: string, label: Content, count = 0): Content =>
    count > 0 &&
    html`<button type="button" data-group="${group}" data-key="${key}" aria-pressed="false">${label} <b>${count}</b></button>`;
  const options = dossiers.map(({ anchor, file }) => html`<option value="${anchor}">${file.path}</option>`);
  return html`<div class="filters" role="search">
    <div class="chips">${verdictsIn(report).map((verdict) => chip("verdict", verdict, badge(verdict), report.summary[verdict]))}
      ${[...TRAITS].map(([trait, [label, has]]) => chip("trait", trait, label, steps.filter(has).length))}</div>
    <div class="fields"><input type="search" id="search" placeholder="Search ids, formulas, notes" aria-label="Search the steps">
      ${dossiers.length > 1 && html`<select id="file" aria-label="File"><option value="">All files</option>${options}</select>`}
      <span id="shown" role="status"></span><button type="button" id="clear" hidden>Show all</button></div></div>`;
}

export const glossary = (report: Report): Markup =>
  html`<dl class="glossary">${verdictsIn(report).map((verdict) => html`<dt>${badge(verdict)}</dt><dd>${MEANINGS[verdict]}</dd>`)}</dl>
    <p>A step is judged against its own premises, so one that is proved may still rest on an error. Symbols are real, and a
    ${" "}claim is judged only where its formulas are defined. Plots are sampled pictures; the witness is the evidence.</p>`;
