import type { PlotRequest } from "../../derivation/derivation.js";
import { relation, sym } from "../../expr/tree.js";
import { isWrong } from "../status.js";
import type { Dossier } from "./dossier.js";
import type { Chart, CurveChart, Line, Range } from "./drawings.js";
import { type Content, html, joined, type Markup, math } from "./markup.js";
import { colourOf, dashOf, markerOf } from "./pens.js";
import type { Drawn } from "./plots/drawn.js";
import type { WitnessCurves, WitnessPlot } from "./plots/witness.js";
import { typesetExpr, typesetFormula } from "./readings.js";

type Pen = Partial<Pick<Line, "colour" | "dash" | "marker">>;

function key({ colour, dash = 0, marker }: Pen, label: Content): Markup {
  const stroke = colour === undefined ? "currentColor" : colourOf(colour);
  const sign = marker !== undefined && html`<text x="15" y="9.5" fill="${stroke}">${markerOf(marker)}</text>`;
  return html`<li><svg viewBox="0 0 30 12" aria-hidden="true">
    <path d="M0 6H30" stroke="${stroke}" stroke-dasharray="${dashOf(dash)}"/>${sign}</svg><span>${label}</span></li>`;
}

const canvas = (chart: Chart, description: string, size = ""): Markup =>
  html`<div class="chart ${size}" role="img" aria-label="${description}" data-chart="${JSON.stringify(chart)}"></div>`;

function pathCaption({ symbol, followers, isAdmissible, reduced }: WitnessCurves, hasOthers: boolean): Content {
  const moving = joined(followers.map(sym).map(typesetExpr), ", ");
  return [
    reduced && ["The claim comes down to ", math(reduced.plain, reduced.latex), ". "],
    ["Both sides as ", typesetExpr(sym(symbol)), " varies"],
    followers.length > 0 && [", with ", moving, " following so that the premises hold"],
    hasOthers ? ". Other symbols are as in the witness." : ".",
    !isAdmissible && " Away from the witness, the assumptions or premises need not hold.",
  ];
}

/** `symbols` is the number of symbols in the witness. */
export function witnessFigure(plot: WitnessPlot, symbols: number): Markup {
  if (plot.kind === "none") return html`<p class="no-plot">No plot: ${plot.why}.</p>`;
  if (plot.kind === "bars") {
    return html`<figure>${canvas(plot, "The two sides as bars", "bars")}
      <figcaption>${symbols > 0 ? "The two sides at the witness." : "The two sides are constants."}
        ${plot.isLog && " The bars are their logarithms to base 10."}
        ${plot.gap && ` They differ by about ${Math.abs(plot.gap).toPrecision(3)}.`}</figcaption></figure>`;
  }
  const { sides, gap, symbol, followers } = plot;
  const keys = sides.lines.map(
    (line, i) => line.vertices.length > 0 && key(line, i === 0 ? "left side" : "right side"),
  );
  return html`<figure>
    <ul class="legend">${keys}${gap && key(gap.lines[0], "left − right")}</ul>
    ${canvas(sides, `The left and the right side against ${symbol}`)}
    ${gap && canvas(gap, `The left side less the right against ${symbol}`, "low")}
    <div class="x-label">${typesetExpr(sym(symbol))}</div>
    <figcaption>${pathCaption(plot, symbols > followers.length + 1)}</figcaption></figure>`;
}

/** The coordinates that differ between the lines, and those that all share. */
function coordinatesOf(lines: readonly Drawn[]): { own: (line: Drawn) => string[]; shared: string[] } {
  const [{ point: first }] = lines;
  const isShared = (name: string): boolean =>
    lines.every(({ point }) => point.get(name)?.tree === first.get(name)?.tree);
  return {
    own: ({ point }) => [...point.keys()].filter((name) => !isShared(name)),
    shared: [...first.keys()].filter(isShared),
  };
}

const describePoint = ({ point }: Drawn, names: readonly string[]): Content =>
  joined(
    [...point]
      .filter(([name]) => names.includes(name))
      .map(([name, { tree }]) => typesetFormula(relation(sym(name), "=", tree))),
    ", ",
  );

const labelOf = ({ curve }: Drawn): Content => curve.label ?? typesetExpr(curve.expr.tree);

/** Where both the curve and the point of the grid vary, dashes tell the curves apart, and colours and markers the points. */
function pensFor(lines: readonly Drawn[]): { pens: Omit<Line, "vertices">[]; legends: Markup[][] } {
  const { own } = coordinatesOf(lines);
  const settingOf = (line: Drawn): string =>
    JSON.stringify(own(line).map((name) => [name, line.point.get(name)?.text]));
  const curves = [...new Set(lines.map(({ curve }) => curve))];
  const settings = [...new Set(lines.map(settingOf))];
  if (lines.length <= Math.max(curves.length, settings.length)) {
    const pens = lines.map((_, i) => ({ colour: i, dash: i }));
    const name = (line: Drawn): Content => {
      const isNamed = curves.length > 1 || lines.length === 1;
      return joined(
        [isNamed && labelOf(line), own(line).length > 0 && describePoint(line, own(line))].filter(Boolean),
        ", ",
      );
    };
    return { pens, legends: [lines.map((line, i) => key(pens[i], name(line)))] };
  }
  const pens = lines.map((line) => {
    const place = settings.indexOf(settingOf(line));
    return { colour: place, marker: place, dash: curves.indexOf(line.curve) };
  });
  const firstWith = (field: "dash" | "colour", place: number): Drawn =>
    lines[pens.findIndex((pen) => pen[field] === place)];
  const settingKeys = settings.map((_, place) => {
    const line = firstWith("colour", place);
    return key({ colour: place, marker: place }, describePoint(line, own(line)));
  });
  return { pens, legends: [curves.map((_, dash) => key({ dash }, labelOf(firstWith("dash", dash)))), settingKeys] };
}

function heightsOf({ y }: PlotRequest, lines: readonly Drawn[]): Range {
  const all = y.isLog
    ? lines.flatMap(({ vertices }) => vertices.flatMap(([, height]) => (height !== null && height > 0 ? height : [])))
    : lines.flatMap(({ bulk }) => bulk ?? []);
  const ends = [...all, y.min ?? [], y.max ?? []].flat();
  return ends.length === 0 ? [1, 10] : [y.min ?? Math.min(...ends), y.max ?? Math.max(...ends)];
}

/** What went wrong with a figure's lines, each fault once. */
export function faultsOf(lines: readonly Drawn[]): string[] {
  const faults = lines.flatMap(({ curve, fault, vertices, isComplete }) => {
    const name = `"${curve.label ?? curve.expr.text}"`;
    if (fault) return `${name} is not drawn: ${fault}`;
    if (!isComplete) return `${name} is drawn from fewer points, as it takes long to evaluate`;
    return vertices.length === 0 ? `${name} has a line with no value in this range, under the assumptions` : [];
  });
  return [...new Set(faults)];
}

function foundationsOf(plot: PlotRequest, dossier: Dossier): Content {
  const ids = [...new Set(plot.curves.flatMap(({ from }) => from))];
  const reports = ids.flatMap((id) => dossier.reports.get(id) ?? []);
  const errors = [...new Set(reports.flatMap((step) => [...step.restsOn, ...(isWrong(step) ? [step.id] : [])]))];
  return [
    ids.length > 0 && [" From ", dossier.links(ids), "."],
    errors.length > 0 && html` <span class="warning">✗&nbsp;Refuted: ${dossier.links(errors)}.</span>`,
  ];
}

/** A plot that a file asks for. */
export function requestedFigure(plot: PlotRequest, lines: readonly Drawn[], dossier: Dossier): Markup {
  const { title, note, x, y, curves } = plot;
  const { pens, legends } = pensFor(lines);
  const { shared } = coordinatesOf(lines);
  const chart: CurveChart = {
    kind: "curves",
    x: { range: x.range, isLog: x.isLog },
    y: { range: heightsOf(plot, lines), isLog: y.isLog, isSet: [y.min !== undefined, y.max !== undefined] },
    isDiscrete: curves[0].scope.integers.has(x.symbol),
    lines: lines.map(({ vertices }, i) => ({ ...pens[i], vertices })),
  };
  const yLabel = y.label ?? (curves.length === 1 && lines.length > 1 && labelOf(lines[0]));
  return html`<figure class="requested">
    ${title && html`<h4>${title}</h4>`}
    ${legends.map((keys) => html`<ul class="legend">${keys}</ul>`)}
    <div class="y-label">${yLabel}</div>
    ${canvas(chart, title ?? `A plot against ${x.symbol}`, "high")}
    <div class="x-label">${x.label && `${x.label} `}${typesetExpr(sym(x.symbol))}</div>
    <figcaption>${note && `${note} `}${shared.length > 0 && ["At ", describePoint(lines[0], shared), "."]}
      ${foundationsOf(plot, dossier)}
      ${faultsOf(lines).map((fault) => html`<p class="warning">Line ${plot.line}: ${fault}.</p>`)}</figcaption></figure>`;
}
