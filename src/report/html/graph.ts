import { dependencyOrder } from "../../base/graph.js";
import { plural } from "../findings.js";
import type { StepReport } from "../report.js";
import { isWrong } from "../status.js";
import type { Dossier } from "./dossier.js";
import type { Component } from "./drawings.js";
import { abridged, type Content, html, type Markup } from "./markup.js";

const MOST_STEPS = 300;
/** The layout's cost grows with the ranks that the arrows cross. */
const MOST_CROSSED_RANKS = 2500;

/** The steps and their arrows, in both directions. */
class Links {
  private readonly premises = new Map<StepReport, StepReport[]>();
  private readonly conclusions = new Map<StepReport, StepReport[]>();

  constructor(readonly steps: readonly StepReport[]) {
    const byId = new Map(steps.map((step) => [step.id, step]));
    for (const step of steps) this.conclusions.set(step, []);
    for (const step of steps) {
      this.premises.set(step, step.from?.flatMap((id) => byId.get(id) ?? []) ?? []);
      for (const premise of this.before(step)) this.after(premise).push(step);
    }
  }

  readonly before = (step: StepReport): StepReport[] => this.premises.get(step) as StepReport[];
  readonly after = (step: StepReport): StepReport[] => this.conclusions.get(step) as StepReport[];
  readonly around = (step: StepReport): StepReport[] => [...this.before(step), ...this.after(step)];

  get linked(): StepReport[] {
    return this.steps.filter((step) => this.around(step).length > 0);
  }

  get crossedRanks(): number {
    const ranks = new Map<StepReport, number>();
    let crossed = 0;
    for (const step of dependencyOrder(this.steps, this.before).order) {
      const above = this.before(step).map((premise) => ranks.get(premise) as number);
      const rank = 1 + Math.max(0, ...above);
      ranks.set(step, rank);
      for (const other of above) crossed += rank - other;
    }
    return crossed;
  }
}

/** Nearest first. */
function reached(starts: readonly StepReport[], next: (step: StepReport) => StepReport[]): Set<StepReport> {
  const found = new Set(starts);
  for (const step of found) for (const other of next(step)) found.add(other);
  return found;
}

/** All the steps if they can be drawn, or else those nearest to the first errors. */
function drawable(all: Links): Links {
  const { linked } = all;
  const errors = linked.filter(isWrong).slice(0, MOST_STEPS / 10);
  const ranked = [...new Set([...reached(errors, all.around), ...linked])];
  for (let count = MOST_STEPS; ; count = Math.floor(0.7 * count)) {
    const chosen = new Set(ranked.slice(0, count));
    const links = new Links(linked.filter((step) => chosen.has(step)));
    if (links.crossedRanks <= MOST_CROSSED_RANKS) return links;
  }
}

function componentsOf(links: Links): StepReport[][] {
  const homes = new Map<StepReport, StepReport[]>();
  for (const step of links.linked) {
    const members: StepReport[] = [];
    if (!homes.has(step)) for (const member of reached([step], links.around)) homes.set(member, members);
    homes.get(step)?.push(step);
  }
  return [...new Set(homes.values())];
}

/** One file's steps, as the groups that `from` joins. */
export class Graph {
  private readonly links: Links;
  private readonly linkedCount: number;
  private readonly components: readonly (readonly StepReport[])[];
  /** The errors whose spread can be shown. */
  readonly spreading: ReadonlySet<StepReport>;

  constructor(private readonly dossier: Dossier) {
    const all = new Links(dossier.file.steps);
    this.linkedCount = all.linked.length;
    this.links = drawable(all);
    this.components = componentsOf(this.links);
    this.spreading = new Set(this.links.steps.filter((step) => isWrong(step) && this.links.after(step).length > 0));
  }

  private box(steps: readonly StepReport[]): Markup {
    const { dossier, links } = this;
    const places = new Map(steps.map((step, place) => [step, place]));
    const downstream = reached(steps.filter(isWrong).flatMap(links.after), links.after);
    const nodes: Component = steps.map((step) => ({
      id: step.id,
      anchor: dossier.anchorOf(step),
      verdict: step.verdict,
      isError: isWrong(step),
      restsOnError: step.restsOn.length > 0 || downstream.has(step),
      from: links.before(step).map((premise) => places.get(premise) as number),
    }));
    const button = (step: StepReport): Markup =>
      html`<button type="button" id="spread-${dossier.anchorOf(step)}" data-spread="${places.get(step)}" aria-pressed="false">${step.id}</button>`;
    const errors = steps.filter((step) => this.spreading.has(step));
    return html`<div class="component">
      ${errors.length > 0 && html`<div class="spreads">Spread of ${abridged(errors, errors.length, button, " ")}</div>`}
      <div class="graph" data-graph="${JSON.stringify(nodes)}"></div></div>`;
  }

  get markup(): Content {
    const { components, linkedCount } = this;
    if (components.length === 0) return undefined;
    const boxes = (some: typeof components): Markup =>
      html`<div class="components">${some.map((steps) => this.box(steps))}</div>`;
    const hasError = (steps: readonly StepReport[]): boolean =>
      steps.some((step) => isWrong(step) || step.restsOn.length > 0);
    const spread = (steps: readonly StepReport[]): number => steps.filter((step) => step.restsOn.length > 0).length;
    const troubled = components.filter(hasError).sort((a, b) => spread(b) - spread(a));
    const sound = components.filter((steps) => !hasError(steps));
    const drawn = components.flat().length;
    const alone = this.dossier.file.steps.length - linkedCount;
    const remarks = [
      drawn < linkedCount &&
        `Drawn: ${drawn} of ${linkedCount} linked steps, with those nearest to the first errors first. `,
      alone > 0 && `Not drawn: ${plural(alone, "step")} with no link to another.`,
    ];
    return html`${troubled.length > 0 && boxes(troubled)}
      ${
        sound.length > 0 &&
        html`<details class="sound" ${troubled.length === 0 && "open"}>
        <summary>${plural(sound.length, "group")} of steps with no error</summary>${boxes(sound)}</details>`
      }
      <p class="aside">${remarks}</p>`;
  }
}
