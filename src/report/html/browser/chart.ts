import * as Plot from "@observablehq/plot";
import type { Axis, BarChart, Chart, CurveChart, Line, Range, Vertex } from "../drawings.js";
import { colourOf, dashOf, markerOf } from "../pens.js";

const MARGINS = { marginTop: 18, marginRight: 22, marginBottom: 22, marginLeft: 54 };

function numeral(value: number, digits = 7): string {
  const size = Math.abs(value);
  const rounded = Number(value.toPrecision(digits));
  const text = size !== 0 && (size >= 1e5 || size < 1e-4) ? rounded.toExponential().replace("e+", "e") : `${rounded}`;
  return text.replaceAll("-", "−");
}

/** With room above and below, but for the ends that a file sets. */
function padded({ range: [low, high], isLog, isSet = [false, false] }: Axis): Range {
  if (isLog) return high > low ? [low, high] : [low / 2, high * 2];
  const room = high - low > 1e-5 * Math.abs(high) ? 0.06 * (high - low) : Math.abs(high) / 2 || 1;
  return [isSet[0] ? low : low - room, isSet[1] ? high : high + room];
}

/** Browsers drop a path that strays millions of pixels away, so heights are cut off well outside the frame. */
function inReach(vertices: readonly Vertex[], [low, high]: Range, isLog?: boolean): Vertex[] {
  const reach = 50 * (high - low);
  return vertices.map(([x, y]) =>
    y === null || isLog ? [x, y !== null && y > 0 ? y : null] : [x, Math.min(high + reach, Math.max(low - reach, y))],
  );
}

/** A few vertices spread along the axis, at other places for each line. */
function markerPlaces(vertices: readonly Vertex[], { range, isLog }: Axis, marker: number): Vertex[] {
  const scale = isLog ? Math.log : Number;
  const [start, end] = range.map(scale);
  const slotOf = ([x]: Vertex): number =>
    Math.floor((5 * (scale(x) - start)) / (end - start) + ((0.5 + 0.38 * marker) % 1));
  const drawn = vertices.filter(([, y]) => y !== null);
  return drawn.filter((vertex, i) => i > 0 && slotOf(vertex) !== slotOf(drawn[i - 1]));
}

function marksOf(line: Line, chart: CurveChart, heights: Range): Plot.Markish[] {
  const vertices = inReach(line.vertices, heights, chart.y.isLog);
  const [stroke, strokeDasharray] = [colourOf(line.colour), dashOf(line.dash)];
  const { marker } = line;
  const alone = vertices.filter(
    (_, i) => (vertices[i - 1]?.[1] ?? null) === null && (vertices[i + 1]?.[1] ?? null) === null,
  );
  const [strokeWidth, strokeOpacity] = chart.isDiscrete ? [1, 0.5] : [2, 1];
  return [
    Plot.line(vertices, { stroke, strokeDasharray, strokeWidth, strokeOpacity, strokeLinecap: "butt", clip: true }),
    Plot.dot(chart.isDiscrete ? vertices : alone, {
      stroke,
      fill: line.dash === 0 ? stroke : "none",
      r: 3,
      clip: true,
    }),
    marker === undefined
      ? null
      : Plot.text(markerPlaces(vertices, chart.x, marker), { text: () => markerOf(marker), fill: stroke, clip: true }),
  ];
}

function witnessMarks({ witness, lines, x }: CurveChart): Plot.Markish[] {
  if (!witness) return [];
  const share = (witness.x - x.range[0]) / (x.range[1] - x.range[0]);
  const textAnchor = share < 0.08 ? "start" : share > 0.92 ? "end" : "middle";
  const dots = witness.heights.map((y, i) =>
    Plot.dot(y === null ? [] : [[witness.x, y]], {
      r: 5 - i,
      strokeWidth: 2,
      stroke: colourOf(lines[i].colour),
      fill: i === 0 ? colourOf(lines[i].colour) : "var(--paper)",
      ariaDescription: "witness",
    }),
  );
  return [
    Plot.ruleX([witness.x], { strokeOpacity: 0.55 }),
    Plot.text([witness.x], { x: Number, text: () => "witness", frameAnchor: "top", dy: -14, textAnchor }),
    ...dots,
  ];
}

function curves(chart: CurveChart, width: number, height: number): Plot.PlotOptions {
  const heights = padded(chart.y);
  const axis = ({ isLog }: Axis, domain: Range, ticks: number): Plot.ScaleOptions =>
    isLog
      ? { type: "log", domain, ticks, tickFormat: "~g" }
      : { domain, ticks, tickFormat: (tick: number) => numeral(tick) };
  const points = chart.lines.flatMap(({ vertices }) =>
    vertices.filter(([, y]) => y !== null && y >= heights[0] && y <= heights[1]),
  );
  const span = chart.x.range[1] - chart.x.range[0];
  const across = Math.min(width / 80, chart.isDiscrete ? span : Number.POSITIVE_INFINITY);
  return {
    x: { ...axis(chart.x, chart.x.range, across), label: null, inset: chart.witness || chart.isDiscrete ? 8 : 0 },
    y: { ...axis(chart.y, heights, Math.max(3, height / 45)), label: null, grid: true },
    marks: [
      Plot.frame({ strokeOpacity: 0.25 }),
      Plot.ruleY(heights[0] < 0 && heights[1] > 0 ? [0] : [], { strokeOpacity: 0.35 }),
      ...chart.lines.flatMap((line) => marksOf(line, chart, heights)),
      ...witnessMarks(chart),
      Plot.tip(points, Plot.pointer({ title: ([x, y]) => `${numeral(x, 4)}, ${numeral(y, 4)}`, fill: "var(--paper)" })),
    ],
  };
}

function bars({ sides }: BarChart): Plot.PlotOptions {
  const names = ["left side", "right side"];
  const y = (_: number, i: number): string => names[i];
  const [low, high] = [Math.min(0, ...sides), Math.max(0, ...sides)];
  return {
    marginLeft: 66,
    marginTop: 4,
    x: {
      domain: high > low ? [low, high] : [-1, 1],
      nice: true,
      ticks: 5,
      grid: true,
      tickFormat: (tick: number) => numeral(tick),
    },
    y: { domain: names, label: null, padding: 0.45, tickSize: 0 },
    color: { type: "identity" },
    marks: [
      Plot.barX(sides, { x: Number, y, fill: (_: number, i: number) => colourOf(i), fillOpacity: 0.35 }),
      Plot.dot(sides, { x: Number, y, r: 4.5, fill: (_: number, i: number) => colourOf(i) }),
      Plot.ruleX([0]),
    ],
  };
}

function draw(element: HTMLElement): void {
  const chart: Chart = JSON.parse(element.dataset.chart as string);
  const width = element.clientWidth || 440;
  if (element.dataset.width === `${width}`) return;
  element.dataset.width = `${width}`;
  const height = Number(getComputedStyle(element).getPropertyValue("--height"));
  const options = chart.kind === "bars" ? bars(chart) : curves(chart, width, height);
  const picture = Plot.plot({ ...MARGINS, width, height, ...options });
  // Each style sheet that enters the page makes the browser restyle all of it.
  picture.querySelector("style")?.remove();
  element.replaceChildren(picture);
}

/** Redraws wait for the next frame, as they change the size that is being observed. */
const sizes = new ResizeObserver((entries) => {
  const shown = entries.map(({ target }) => target as HTMLElement).filter(({ clientWidth }) => clientWidth > 0);
  requestAnimationFrame(() => shown.forEach(draw));
});

export function drawChart(element: HTMLElement): void {
  draw(element);
  sizes.observe(element);
}
