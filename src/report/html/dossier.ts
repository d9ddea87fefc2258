import { basename, extname } from "node:path";
import { InputError } from "../../base/input-error.js";
import type { Derivation } from "../../derivation/derivation.js";
import { loadDerivation } from "../../derivation/load.js";
import { indexSteps, type StepIndex } from "../../derivation/problems.js";
import { dependentsIn, findingsIn } from "../findings.js";
import type { FileReport, Report, StepReport } from "../report.js";
import type { Source, Sources } from "../sources.js";
import { abridged, type Content, html, type Markup } from "./markup.js";

/** Hands out the ids of elements. They come from names and not from places, so a link outlives an edit. */
class Anchors {
  private readonly taken = new Set<string>();
  private readonly repeats = new Map<string, number>();

  claim(name: string): string {
    const wanted = name.replace(/[^A-Za-z\d.-]+/g, "_").slice(0, 80);
    let anchor = wanted;
    while (this.taken.has(anchor)) {
      const repeat = (this.repeats.get(wanted) ?? 1) + 1;
      this.repeats.set(wanted, repeat);
      anchor = `${wanted}_${repeat}`;
    }
    this.taken.add(anchor);
    return anchor;
  }
}

function derivationOf(source?: Source): Derivation | undefined {
  try {
    return source?.derivation ?? (source?.draft === undefined ? undefined : loadDerivation(source.draft));
  } catch (error) {
    // A document without formulas has an empty draft.
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** One file's report, with what the parts of the page look up about it. */
export class Dossier {
  readonly derivation?: Derivation;
  readonly steps: StepIndex;
  readonly reports: ReadonlyMap<string, StepReport>;
  readonly findings: ReadonlySet<StepReport>;
  /** For each refuted step, the steps that rest on it. */
  readonly dependents: ReadonlyMap<string, readonly string[]>;
  readonly anchor: string;
  private readonly anchors: ReadonlyMap<StepReport, string>;

  private constructor(
    readonly file: FileReport,
    readonly source: Source | undefined,
    anchors: Anchors,
  ) {
    this.derivation = derivationOf(source);
    this.steps = this.derivation ? indexSteps(this.derivation) : new Map();
    this.reports = new Map(file.steps.map((step) => [step.id, step]));
    this.findings = new Set(findingsIn(file));
    this.dependents = dependentsIn(file);
    this.anchor = anchors.claim(basename(file.path, extname(file.path)));
    this.anchors = new Map(file.steps.map((step) => [step, anchors.claim(`step-${this.anchor}-${step.id}`)]));
  }

  static allIn({ files }: Report, sources: Sources): Dossier[] {
    const anchors = new Anchors();
    return files.map((file) => new Dossier(file, sources.get(file.path), anchors));
  }

  get name(): string {
    return this.file.title || this.file.path;
  }

  anchorOf(step: StepReport): string {
    return this.anchors.get(step) as string;
  }

  /** `--only` leaves steps out of a report that others still name. */
  link(id: string): Markup | string {
    const step = this.reports.get(id);
    return step ? html`<a href="#${this.anchorOf(step)}">${id}</a>` : id;
  }

  links(ids: readonly string[]): Content {
    return abridged(ids, 20, (id) => this.link(id));
  }
}
