import { Graph, layout } from "@dagrejs/dagre";
import type { Component, GraphNode } from "../drawings.js";
import { VERDICT_SIGNS } from "../pens.js";
import { all, isPressed, press, svg } from "./dom.js";

interface Spot {
  readonly x: number;
  readonly y: number;
}

const HEIGHT = 24;
const CHARACTER_WIDTH = 7.3;
const LONGEST_LABEL = 24;
const HEAD = 7;
const PAGE_WIDTH = 760;

function labelOf({ id, verdict }: GraphNode): string {
  const letters = [...id];
  return `${VERDICT_SIGNS.get(verdict)} ${letters.length > LONGEST_LABEL ? `${letters.slice(0, LONGEST_LABEL - 1).join("")}…` : id}`;
}

const widthOf = (node: GraphNode): number => 18 + CHARACTER_WIDTH * [...labelOf(node)].length;

/**
 * An arrow runs straight within a rank and bends only in the gaps between ranks, so it never passes behind a box. The
 * layout's inner points alternate: the middle of a gap, then a lane through the next rank.
 */
function arrow(graph: Graph, from: string, to: string, carriesError: boolean): SVGElement {
  const { rankdir, ranksep } = graph.graph();
  const [along, across, depth] = rankdir === "LR" ? (["x", "y", "width"] as const) : (["y", "x", "height"] as const);
  const at = (a: number, b: number): string => (along === "x" ? `${a} ${b}` : `${b} ${a}`);
  const [source, target] = [graph.node(from), graph.node(to)];
  const route: Spot[] = [source, ...graph.edge(from, to).points.slice(1, -1), target];
  let path = `M${at(source[along] + source[depth] / 2, source[across])}`;
  for (let i = 1; i < route.length - 1; i += 2) {
    const [before, after] = [route[i - 1][across], route[i + 1][across]];
    const [start, end] = [route[i][along] - ranksep / 2, route[i][along] + ranksep / 2 - HEAD];
    const middle = (start + end) / 2;
    path += `L${at(start, before)}C${at(middle, before)} ${at(middle, after)} ${at(end, after)}`;
  }
  const [tip, lane] = [target[along] - target[depth] / 2, target[across]];
  return svg(
    "g",
    { class: carriesError ? "arrow carries" : "arrow" },
    svg("path", { d: `${path}L${at(tip - HEAD, lane)}` }),
    svg("polygon", { points: `${at(tip, lane)} ${at(tip - HEAD, lane - 4)} ${at(tip - HEAD, lane + 4)}` }),
  );
}

function box(node: GraphNode, { x, y }: Spot): SVGElement {
  const frame = (margin: number, style: string): SVGElement => {
    const [width, height] = [widthOf(node) + 2 * margin, HEIGHT + 2 * margin];
    return svg("rect", { x: x - width / 2, y: y - height / 2, width, height, rx: 5 + margin, class: style });
  };
  return svg(
    "a",
    { href: `#${node.anchor}`, class: `node ${node.verdict}` },
    svg("title", {}, `${node.id}: ${node.verdict}${node.restsOnError ? ", rests on an error" : ""}`),
    ...(node.restsOnError ? [frame(0, "ring"), frame(-3, "body")] : [frame(0, "body")]),
    svg("text", { x, y }, labelOf(node)),
  );
}

function layoutOf(nodes: Component, rankdir: "TB" | "LR"): Graph {
  const graph = new Graph();
  const [nodesep, ranksep] = rankdir === "TB" ? [12, 36] : [7, 70];
  graph.setGraph({ rankdir, nodesep, ranksep, edgesep: 6, marginx: 5, marginy: 5 });
  for (const [place, node] of nodes.entries()) graph.setNode(`${place}`, { width: widthOf(node), height: HEIGHT });
  for (const [place, { from }] of nodes.entries())
    for (const premise of from) graph.setEdge(`${premise}`, `${place}`, {});
  layout(graph);
  return graph;
}

/** Chains run down the page. Where many steps hang on one, they run across it, as pages are long and not wide. */
function narrowLayout(nodes: Component): Graph {
  const down = layoutOf(nodes, "TB");
  if (down.graph().width <= Math.min(PAGE_WIDTH, innerWidth)) return down;
  const across = layoutOf(nodes, "LR");
  return across.graph().width < down.graph().width ? across : down;
}

export function drawGraph(element: HTMLElement): void {
  const nodes: Component = JSON.parse(element.dataset.graph as string);
  const edges = nodes.flatMap(({ from }, to) => from.map((premise) => [premise, to] as const));
  const graph = narrowLayout(nodes);
  const arrows = edges.map(([premise, to]) =>
    arrow(graph, `${premise}`, `${to}`, nodes[premise].isError || nodes[premise].restsOnError),
  );
  const boxes = nodes.map((node, place) => box(node, graph.node(`${place}`)));
  const { width, height } = graph.graph();
  const thickLast = arrows.toSorted((a, b) => a.classList.length - b.classList.length);
  const picture = svg("svg", { viewBox: `0 0 ${width} ${height}`, width, height }, ...thickLast, ...boxes);
  picture.style.setProperty("--width", `${width}px`);
  element.replaceChildren(picture);

  /** Dims all but one step and what follows from it. */
  function showSpread(start?: number): void {
    const spread = new Set(start === undefined ? [] : [start]);
    for (const place of spread) for (const [premise, to] of edges) if (premise === place) spread.add(to);
    const dim = (shape: Element, place: number): boolean =>
      shape.classList.toggle("dim", spread.size > 0 && !spread.has(place));
    boxes.forEach(dim);
    for (const [i, shape] of arrows.entries()) dim(shape, edges[i][0]);
  }
  const buttons = all("[data-spread]", element.parentElement as HTMLElement);
  const showChosen = (): void => showSpread(buttons.filter(isPressed).map(({ dataset }) => Number(dataset.spread))[0]);
  for (const button of buttons) {
    button.addEventListener("click", () => {
      for (const each of buttons) press(each, each === button && !isPressed(each));
      showChosen();
    });
  }
  for (const [place, shape] of boxes.entries()) {
    for (const event of ["pointerenter", "focus"]) shape.addEventListener(event, () => showSpread(place));
    for (const event of ["pointerleave", "blur"]) shape.addEventListener(event, showChosen);
  }
}
