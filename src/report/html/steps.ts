import {
  describeImpact,
  describeSupport,
  locationOf,
  NOT_CERTIFIED,
  plural,
  remarksOn,
  restingOf,
} from "../findings.js";
import type { CorrectionReport, Outcome, Repair, StepReport, Verdict } from "../report.js";
import { isInDoubt, isWrong, missesExpectation } from "../status.js";
import type { Dossier } from "./dossier.js";
import { witnessFigure } from "./figures.js";
import { markDifference } from "./latex-diff.js";
import { abridged, type Content, html, joined, type Markup, math } from "./markup.js";
import { VERDICT_SIGNS } from "./pens.js";
import type { WitnessPlot } from "./plots/witness.js";
import { Reading, typesetFormula } from "./readings.js";
import { type Fact, settingOf } from "./setting.js";

export const badge = (verdict: Verdict): Markup =>
  html`<span class="badge ${verdict}"><span class="sign" aria-hidden="true">${VERDICT_SIGNS.get(verdict)}</span>${verdict}</span>`;

/** A step that holds only as far as a refuted one does must not look like one that stands. */
function badgeOf(step: StepReport): Markup {
  if (step.restsOn.length === 0 || isWrong(step)) return badge(step.verdict);
  return html`<span class="badge undermined" title="${restingOf(step)}">${step.verdict}, but rests on an error</span>`;
}

/** What the filters can ask of a step beside its verdict. */
export const TRAITS: ReadonlyMap<string, readonly [label: string, has: (step: StepReport) => boolean]> = new Map([
  ["tainted", ["rests on an error", (step) => step.restsOn.length > 0]],
  ["conditional", ["needs conditions", (step) => step.conditions.length > 0]],
  ["reconstructed", ["reconstructed", (step) => step.reconstructed === true]],
]);

const filterKeys = (step: StepReport): string =>
  [step.verdict, ...[...TRAITS].filter(([, [, has]]) => has(step)).map(([trait]) => trait)].join(" ");

const factList = (facts: readonly Fact[]): Markup =>
  html`<dl>${facts.map(([label, content]) => (content ? html`<dt>${label}</dt><dd>${content}</dd>` : undefined))}</dl>`;

const tag = (text: string, style = ""): Markup => html`<span class="tag ${style}">${text}</span>`;

/** One step, as a row of the list or as a finding's card. */
export class StepView {
  private readonly reading: Reading;

  constructor(
    private readonly step: StepReport,
    private readonly dossier: Dossier,
  ) {
    this.reading = new Reading(dossier.steps.get(step.id));
  }

  private get plain(): string {
    return this.step.readAs ?? this.step.claim;
  }

  private get latex(): string | undefined {
    const { verdict, claim } = this.step;
    if (verdict === "unread") return undefined;
    return this.reading.latexOf(this.dossier.steps.get(this.step.id)?.formula.text === claim ? claim : this.plain);
  }

  private get location(): string {
    return locationOf(this.step.path ?? this.dossier.file.path, { line: this.step.line });
  }

  private witnessFacts({ witness }: Outcome): Fact[] {
    if (!witness) return [];
    const { reading } = this;
    const decimals = new Map(Object.entries(witness.decimals ?? {}));
    const coordinate = ([name, value]: readonly [string, string]): Markup => {
      const decimal = decimals.get(name);
      const about = decimal !== undefined && decimal !== value && html` ≈ <code>${decimal}</code>`;
      const sign = value.startsWith("Finite(") ? "~" : "=";
      return html`<span class="coordinate">${reading.formula(`${name} ${sign} ${value}`)}${about}</span>`;
    };
    const point = [...Object.entries(witness.at), ...Object.entries(witness.functions ?? {})].map(coordinate);
    return [
      ["Witness", point.length > 0 && joined(point, ", ")],
      ["Fails in", witness.relation && reading.formulaOrProse(witness.relation)],
      ["Left side", html`<code class="side">${witness.lhs}</code>`],
      ["Right side", html`<code class="side">${witness.rhs}</code>`],
      ["Caution", !witness.certified && NOT_CERTIFIED],
    ];
  }

  private outcomeFacts(outcome: Outcome): Fact[] {
    const { reason, conditions, witness, verdict } = outcome;
    const why =
      witness && verdict === "refuted" && reason?.startsWith("the claim fails")
        ? undefined
        : (reason ?? describeSupport(outcome));
    const needs = conditions.map((condition) => this.reading.formulaOrProse(condition));
    return [["Reason", why], ...this.witnessFacts(outcome), ["Defined if", needs.length > 0 && joined(needs, "; ")]];
  }

  private facts(spread: Content): Fact[] {
    const { step, dossier } = this;
    return [
      ["Note", step.note],
      ...this.outcomeFacts(step),
      ["Diagnosis", step.diagnosis && this.reading.prose(step.diagnosis)],
      ["From", step.from && dossier.links(step.from)],
      ["Rests on", step.restsOn.length > 0 && [dossier.links(step.restsOn), " (refuted)"]],
      ...this.impactFacts(spread),
    ];
  }

  /** All that was used to judge the step, and its text. */
  private background(withPremises: boolean): Fact[] {
    const { step, dossier } = this;
    const loaded = dossier.steps.get(step.id);
    const premises = (loaded?.from ?? []).flatMap((id) => dossier.steps.get(id) ?? []);
    const premise = ({ id, formula }: (typeof premises)[number]): Markup =>
      html`<div>${dossier.link(id)}: ${typesetFormula(formula.tree)}</div>`;
    return [
      ["Premises", withPremises && premises.length > 0 && abridged(premises, 8, premise, "")],
      ...(loaded ? settingOf(loaded, premises) : []),
      ["As written", html`<code>${step.claim}</code>`],
      ["Read as", step.readAs && html`<code>${step.readAs}</code>`],
      ["Checked by", step.engines.join(", ")],
    ];
  }

  private correctionRemark(correction: CorrectionReport): Content {
    const { verdict, correctedPremises } = correction;
    return [
      badge(verdict),
      correctedPremises && [" from the corrections of ", this.dossier.links(correctedPremises)],
      isInDoubt(correction) && factList(this.outcomeFacts(correction)),
    ];
  }

  /** The claim over its correction and repairs, with the differences marked. The claim's marks are for the first. */
  private formulas(): Markup {
    const { reading, latex } = this;
    const { correction, repairs = [] } = this.step;
    const meaningOf = ({ claim, assume = [] }: Pick<Repair, "claim" | "assume">): string =>
      [claim, ...assume].map((text) => reading.latexOf(text) ?? text).join();
    const cures = [
      ...(correction ? [{ ...correction, label: "Correction", remark: this.correctionRemark(correction) }] : []),
      ...repairs
        .filter((repair) => !correction || meaningOf(repair) !== meaningOf(correction))
        .map((repair) => ({
          ...repair,
          label: "Repair",
          remark: [repair.verdict && [badge(repair.verdict), " "], reading.prose(repair.description)],
        })),
    ].map((cure) => {
      const own = reading.latexOf(cure.claim);
      return { ...cure, marked: latex && own ? markDifference(latex, own) : [latex, own] };
    });
    const line = (label: string, formula: Content, remark?: Content): Markup =>
      html`<div class="label">${label}</div>
        <div><div class="formula">${formula}</div>${remark && html`<div class="remark">${remark}</div>`}</div>`;
    const lines = cures.map(({ label, claim, assume, marked, remark }) => {
      const conditions = assume?.map((condition) => reading.formula(condition));
      const proviso = conditions && html` <span class="added">if ${joined(conditions, " and ")}</span>`;
      return line(label, [math(claim, marked[1]), proviso], remark);
    });
    const shown = correction && isInDoubt(correction) ? 2 : 1;
    const others = lines.slice(shown);
    const fold = html`<details class="others"><summary>${plural(others.length, "other repair")}</summary>
      <div class="formulas">${others}</div></details>`;
    return html`<div class="formulas">${line("Claim", math(this.plain, cures[0]?.marked[0] ?? latex))}
      ${lines.slice(0, shown)}</div>${others.length > 0 && fold}`;
  }

  private impactFacts(spread: Content): Fact[] {
    const { step, dossier } = this;
    const links = (ids: readonly string[]): Content => ids.length > 0 && dossier.links(ids);
    const dependents = links(dossier.dependents.get(step.id) ?? []);
    if (!step.impact) return [["Affects", dependents && [dependents, spread]]];
    const { fall, stand, undecided } = step.impact;
    return [
      ["Impact", [describeImpact(step.impact), spread]],
      ["Then fall", links(fall)],
      ["Then stand", links(stand)],
      ["Then open", links(undecided)],
    ];
  }

  /** `hasSpread` says that the graph can show what rests on the step. */
  card(plot: WitnessPlot | undefined, hasSpread: boolean): Markup {
    const { step } = this;
    const anchor = this.dossier.anchorOf(step);
    const remarks = remarksOn(step).map((remark) =>
      tag(
        remark,
        remark.startsWith("reconstructed") || (missesExpectation(step) && remark.startsWith("but")) ? "loud" : "",
      ),
    );
    const spread =
      hasSpread && html`<span class="screen-only"> · <a href="#spread-${anchor}">show the spread</a></span>`;
    return html`<article class="step card ${step.verdict}" id="${anchor}" data-keys="${filterKeys(step)}">
      <header>${badgeOf(step)}<h4><a href="#${anchor}">Step ${step.id}</a></h4>${remarks}
        ${step.restsOn.length > 0 && isWrong(step) && tag("rests on an error")}
        ${step.impact?.effect === "changes-result" && tag("changes later results", "loud")}
        <span class="location">${this.location}</span></header>
      ${this.formulas()}
      <div class="evidence ${plot && plot.kind !== "none" && "plotted"}">${factList(this.facts(spread))}${plot && witnessFigure(plot, Object.keys(step.witness?.at ?? {}).length)}</div>
      <details class="background"><summary>Premises, assumptions and source</summary>${factList(this.background(true))}</details>
      </article>`;
  }

  /** A finding's row only leads to its card. */
  row(): Markup {
    const { step, dossier } = this;
    const anchor = dossier.anchorOf(step);
    const tags = [...TRAITS]
      .filter(([trait, [, has]]) => has(step) && (trait !== "tainted" || isWrong(step)))
      .map(([trait, [label]]) => tag(label, trait === "conditional" ? "" : "loud"));
    const cells = html`${badgeOf(step)}<a class="id" href="#${anchor}">${step.id}</a>
      <span class="formula">${math(this.plain, this.latex)}</span><span class="tags">${tags}</span>`;
    if (dossier.findings.has(step)) {
      return html`<div class="step row" data-keys="${filterKeys(step)}"><div class="cells">${cells}</div></div>`;
    }
    const facts: Fact[] = [...this.facts(undefined), ...this.background(false), ["Place", this.location]];
    return html`<details class="step row" id="${anchor}" data-keys="${filterKeys(step)}" ${step.verdict === "unread" && "open"}>
      <summary class="cells">${cells}</summary>${factList(facts)}</details>`;
  }
}
