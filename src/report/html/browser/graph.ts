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

function labelOf({ id, verdict }: GraphNode): string {
  const letters = [...id];
  return `${VERDICT_SIGNS.get(verdict)} ${letters.length > LONGEST_LABEL ? `${letters.slice(0, LONGEST_LABEL - 1).join("")}…` : id}`;
}

const widthOf = (node: GraphNode): number => 18 + CHARACTER_WIDTH * [...labelOf(node)].length;

/** A smooth line through the layout's bends, with its head as a shape of its own so that one class colours both. */
function arrow(points: readonly Spot[], carriesError: boolean): SVGElement {
  const [before, tip] = points.slice(-2);
  const angle = Math.atan2(tip.y - before.y, tip.x - before.x);
  const back = (turn: number, length = HEAD): string =>
    `${tip.x - length * Math.cos(angle + turn)} ${tip.y - length * Math.sin(angle + turn)}`;
  const bends = points.slice(1, -1).map(({ x, y }, i, inner) => {
    const next = inner[i + 1];
    return `Q${x} ${y} ${next ? `${(x + next.x) / 2} ${(y + next.y) / 2}` : back(0, HEAD - 2)}`;
  });
  return svg(
    "g",
    { class: carriesError ? "arrow carries" : "arrow" },
    svg("path", { d: `M${points[0].x} ${points[0].y}${bends.join("") || `L${back(0)}`}` }),
    svg("polygon", { points: `${tip.x} ${tip.y} ${back(0.5)} ${back(-0.5)}` }),
  );
}

function box(node: GraphNode, { x, y }: Spot): SVGElement {
  const width = widthOf(node);
  return svg(
    "a",
    { href: `#${node.anchor}`, class: `node ${node.verdict}${node.restsOnError ? " tainted" : ""}` },
    svg("title", {}, `${node.id}: ${node.verdict}${node.restsOnError ? ", rests on an error" : ""}`),
    svg("rect", { x: x - width / 2, y: y - HEIGHT / 2, width, height: HEIGHT, rx: 5 }),
    svg("text", { x, y }, labelOf(node)),
  );
}

export function drawGraph(element: HTMLElement): void {
  const nodes: Component = JSON.parse(element.dataset.graph as string);
  const edges = nodes.flatMap(({ from }, to) => from.map((premise) => [premise, to] as const));
  const graph = new Graph();
  graph.setGraph({ nodesep: 10, edgesep: 8, ranksep: 28, marginx: 4, marginy: 4 });
  for (const [place, node] of nodes.entries()) graph.setNode(`${place}`, { width: widthOf(node), height: HEIGHT });
  for (const [premise, to] of edges) graph.setEdge(`${premise}`, `${to}`, {});
  layout(graph);
  const arrows = edges.map(([premise, to]) =>
    arrow(graph.edge(`${premise}`, `${to}`).points, nodes[premise].isError || nodes[premise].restsOnError),
  );
  const boxes = nodes.map((node, place) => box(node, graph.node(`${place}`)));
  const { width, height } = graph.graph();
  const picture = svg("svg", { viewBox: `0 0 ${width} ${height}`, width, height }, ...arrows, ...boxes);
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
